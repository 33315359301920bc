"""Phrases and cells as HTML and SVG. This is the one place where their text is escaped."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from markupsafe import Markup

from app.present.phrases import Link, Role, Text
from app.present.sheet import Row
from app.web.address import Address

_SUBJECTS = {
    Role.TERMINAL: "symbol",
    Role.NONTERMINAL: "symbol",
    Role.STATE: "state",
    Role.RULE: "rule",
    Role.BEAT: "beat",
}
_TAGS = {Role.SUBSCRIPT: "sub", Role.STRONG: "strong", Role.LOST: "del"}


def html(text: Text, address: Address) -> Markup:
    return Markup(_render(text, address))


def svg(text: Text) -> Markup:
    return Markup(_render(text, None))


def cells(row: Row, classes: Sequence[str], address: Address) -> Markup:
    """A row of a sheet. In a template this loop would take most of the time of a page."""
    parts: list[str] = []
    for cell, kind in zip(row.cells, classes, strict=False):
        inner = _render(cell.text, address)
        if cell.link:
            label = "" if cell.text else ' aria-label="empty"'
            inner = f'<a href="{escape(address.href(cell.link))}"{label}>{inner}</a>'
        if cell.mark == "conflict":
            inner += '<span class="unseen"> (conflict)</span>'
        names = f"{kind} is-{cell.mark}" if cell.mark else kind
        attributes = f' class="{names}"' if names else ""
        if cell.hint:
            attributes += f' title="{escape(cell.hint)}"'
        is_head = not parts and cell.text
        parts.append(
            f'<th scope="row"{attributes}>{inner}</th>' if is_head else f"<td{attributes}>{inner}</td>"
        )
    return Markup("".join(parts))


def _render(text: Text, address: Address | None) -> str:
    """As SVG where there is no address for links to start from."""
    if isinstance(text, str):
        return text if text == " " else escape(text)
    if isinstance(text, tuple):
        return "".join([_render(part, address) for part in text])
    inner, subject = _render(text.text, address), text.subject
    if isinstance(subject, Link):
        return (
            f'<a class="{text.role}" href="{escape(address.href(subject))}">{inner}</a>' if address else inner
        )
    if isinstance(subject, range):
        hidden = " hidden" if address and min(address.options.step, subject.stop) not in subject else ""
        return (
            f'<span class="timed" data-from="{subject.start}" '
            f'data-until="{subject.stop}"{hidden}>{inner}</span>'
        )
    if address and isinstance(subject, int) and text.role is Role.CHOICE:
        href = escape(address.href(address.choosing(subject)))
        return f'<a class="choice" data-choice="{subject}" href="{href}">{inner}</a>'
    opening, closing = _tags(text.role, subject, address is None)
    return f"{opening}{inner}{closing}"


@lru_cache(maxsize=512)
def _tags(role: Role, subject: str | int | None, is_svg: bool) -> tuple[str, str]:
    tag = "tspan" if is_svg else _TAGS.get(role, "span")
    data = "" if subject is None else f' data-{_SUBJECTS[role]}="{escape(str(subject))}"'
    return f'<{tag} class="{role}"{data}>', f"</{tag}>"
