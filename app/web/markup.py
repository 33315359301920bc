"""This module writes phrases and cells as HTML and SVG. This is the one place where their text is escaped."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from markupsafe import Markup

from app.present.phrases import Link, Role, Span, Text, plain
from app.present.sheet import Cell, Row, Sheet
from app.web.address import Address

_DATA_ATTRIBUTES = {
    Role.TERMINAL: "data-symbol",
    Role.NONTERMINAL: "data-symbol",
    Role.STATE: "data-state",
    Role.RULE: "data-rule",
    Role.BEAT: "data-beat",
}
"""These attributes hold the subject of a span. The scripts use them to find every mention of that subject."""
_HTML_TAGS = {Role.SUBSCRIPT: "sub", Role.STRONG: "strong", Role.LOST: "del"}


def html(text: Text, address: Address) -> Markup:
    """Write a text as HTML. Its links start from the address."""
    return Markup(_render(text, address))


def svg(text: Text, address: Address | None = None) -> Markup:
    """Write a text as the content of an SVG `text` element. Without an address, its links are left out."""
    return Markup(_render(text, address, is_svg=True))


def plain_svg(text: Text, address: Address | None = None) -> Markup:
    """Write the same as `svg`, but mark up little except the links. That takes far fewer elements."""
    return Markup(_render(_with_links_only(text), address, is_svg=True))


def _with_links_only(text: Text) -> Text:
    if isinstance(text, str):
        return text
    if isinstance(text, tuple):
        return tuple([_with_links_only(part) for part in text])
    if isinstance(text.subject, Link):
        return Span(text.role, _with_outer_role_only(text.text), text.subject)
    return _with_links_only(text.text)


def _with_outer_role_only(text: Text) -> Text:
    """A link keeps one element inside it, which says what it is about."""
    if isinstance(text, str):
        return text
    if isinstance(text, tuple):
        return tuple([_with_outer_role_only(part) for part in text])
    if text.role is Role.FORMULA:
        return _with_outer_role_only(text.text)
    return Span(text.role, plain(text.text), text.subject)


def column_classes(sheet: Sheet) -> list[str]:
    """Return the CSS classes that the cells of each column have."""
    classes = []
    for column, is_edge in zip(sheet.columns, sheet.edges, strict=True):
        names = []
        if column.align != "center":
            names.append(column.align)
        if is_edge:
            names.append("edge")
        classes.append(" ".join(names))
    return classes


def cells(row: Row, classes: Sequence[str], address: Address) -> Markup:
    """Write the cells of a row. As a loop in a template, this would take most of the time of a page."""
    elements: list[str] = []
    for cell, css_class in zip(row.cells, classes, strict=False):
        content = _cell_content(cell, address)
        attributes = _cell_attributes(cell, css_class)
        is_row_heading = not elements and cell.text
        if is_row_heading:
            elements.append(f'<th scope="row"{attributes}>{content}</th>')
        else:
            elements.append(f"<td{attributes}>{content}</td>")
    return Markup("".join(elements))


def _cell_content(cell: Cell, address: Address) -> str:
    """A screen reader is told what others see at a glance: that a cell is empty, or has a conflict."""
    content = _render(cell.text, address)
    if cell.link:
        label = "" if cell.text else ' aria-label="empty"'
        content = f'<a href="{escape(address.href(cell.link))}"{label}>{content}</a>'
    if cell.mark == "conflict":
        content += '<span class="unseen"> (conflict)</span>'
    return content


def _cell_attributes(cell: Cell, css_class: str) -> str:
    if cell.mark:
        css_class = f"{css_class} is-{cell.mark}"
    attributes = ""
    if css_class:
        attributes += f' class="{css_class}"'
    if cell.hint:
        attributes += f' title="{escape(cell.hint)}"'
    return attributes


def _render(text: Text, address: Address | None, is_svg: bool = False) -> str:
    """Write a text as HTML or as SVG. It has links only if there is an address from which they can start."""
    if isinstance(text, str):
        return text if text == " " else escape(text)  # A single space is the commonest string.
    if isinstance(text, tuple):
        return "".join([_render(part, address, is_svg) for part in text])

    content = _render(text.text, address, is_svg)
    subject = text.subject
    if isinstance(subject, Link):
        if address is None:
            return content
        # A drawing has hundreds of links, which the keyboard reaches more easily in the list of its items.
        tab_stop = ' tabindex="-1"' if is_svg else ""
        return f'<a class="{text.role}" href="{escape(address.href(subject))}"{tab_stop}>{content}</a>'
    if isinstance(subject, range):
        return _timed(content, subject, address)
    if text.role is Role.CHOICE and isinstance(subject, int) and address is not None:
        href = escape(address.href(address.choosing(subject)))
        return f'<a class="choice" data-choice="{subject}" href="{href}">{content}</a>'
    opening, closing = _tags(text.role, subject, is_svg)
    return f"{opening}{content}{closing}"


def _timed(content: str, steps: range, address: Address | None) -> str:
    """Wrap content that the player shows only at these steps. It starts hidden at any other step."""
    hidden = ""
    if address is not None and address.options.step not in steps:
        hidden = " hidden"
    return f'<span class="timed" data-from="{steps.start}" data-until="{steps.stop}"{hidden}>{content}</span>'


@lru_cache(maxsize=512)
def _tags(role: Role, subject: str | int | None, is_svg: bool) -> tuple[str, str]:
    """Return the opening and the closing tag of a span."""
    if is_svg and role is Role.FORMULA:
        return "", ""  # All the text of a drawing is set as notation already.
    tag = "tspan" if is_svg else _HTML_TAGS.get(role, "span")
    attributes = f'class="{role}"'
    if subject is not None:
        attributes += f' {_DATA_ATTRIBUTES[role]}="{escape(str(subject))}"'
    return f"<{tag} {attributes}>", f"</{tag}>"
