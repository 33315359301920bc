"""Reads a page as a browser without scripts would."""

from urllib.parse import urljoin

from selectolax.lexbor import LexborHTMLParser

from tests.support.server import plain_address


def text_in(element):
    """Return the text of an element, with each run of white space as one space."""
    return " ".join(element.text().split())


def rows_in(element, selector="tbody tr"):
    """Return the texts of the cells in each of the selected rows."""
    return [[text_in(cell) for cell in row.css("th, td")] for row in element.css(selector)]


class Page:
    """A response, with the means to look into it and to follow its links."""

    def __init__(self, client, response):
        self.client = client
        self.response = response
        self.tree = LexborHTMLParser(response.text)
        self.base = str(response.url)
        base = self.tree.css_first("base")
        if base is not None:
            self.base = urljoin(self.base, base.attributes["href"])

    def texts(self, selector):
        return [text_in(element) for element in self.tree.css(selector)]

    def text(self, selector):
        """Return the text of the only element that matches."""
        (text,) = self.texts(selector)
        return text

    def attributes(self, selector, name):
        return [element.attributes[name] for element in self.tree.css(selector)]

    def attribute(self, selector, name):
        """Return an attribute of the only element that matches."""
        (value,) = self.attributes(selector, name)
        return value

    def rows(self, table):
        """Return the texts of the cells in the body of the selected table."""
        return rows_in(self.tree, f"{table} tbody tr")

    def get(self, href):
        return Page(self.client, self.client.get(urljoin(self.base, href)))

    def follow(self, selector, text=""):
        """Open the first link that matches the selector and contains the text."""
        for link in self.tree.css(selector):
            if text in text_in(link):
                return self.get(link.attributes["href"])
        raise AssertionError(f"No link matches {selector!r} and contains {text!r}.")


def visit(client, grammar=None, **options):
    """Open the plain address of a grammar, or the front page if none is given."""
    if grammar is None:
        return Page(client, client.get("/"))
    return Page(client, client.get(plain_address(grammar, **options)))
