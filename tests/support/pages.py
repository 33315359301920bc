"""Reads a page as a browser without scripts would."""

from urllib.parse import urljoin

from selectolax.lexbor import LexborHTMLParser

from tests.support.server import plain_address


class Page:
    def __init__(self, client, response):
        self.client, self.response = client, response
        self.tree = LexborHTMLParser(response.text)
        base = self.tree.css_first("base")
        self.base = urljoin(str(response.url), base.attributes["href"] if base else "")

    def texts(self, selector):
        return [" ".join(node.text().split()) for node in self.tree.css(selector)]

    def text(self, selector):
        (text,) = self.texts(selector)
        return text

    def get(self, href):
        return Page(self.client, self.client.get(urljoin(self.base, href)))

    def follow(self, selector, text=None):
        links = (a for a in self.tree.css(selector) if text is None or text in " ".join(a.text().split()))
        return self.get(next(links).attributes["href"])


def visit(client, grammar=None, **options):
    return Page(client, client.get("/" if grammar is None else plain_address(grammar, **options)))
