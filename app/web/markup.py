"""Phrases as HTML and SVG. This is the one place where their text is escaped."""

from html import escape

from markupsafe import Markup

from app.views.phrases import Link, Role, Span, Text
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


def _render(text: Text, address: Address | None) -> str:
    """As SVG where there is no address for links to start from."""
    if isinstance(text, str):
        return escape(text)
    if not isinstance(text, Span):
        return "".join([_render(part, address) for part in text])
    inner = _render(text.text, address)
    if isinstance(text.subject, Link):
        return (
            f'<a class="{text.role}" href="{escape(address.href(text.subject))}">{inner}</a>'
            if address
            else inner
        )
    if text.role is Role.CHOICE and address and isinstance(text.subject, int):
        href = escape(address.href(address.choosing(text.subject)))
        return f'<a class="choice" data-choice="{text.subject}" href="{href}">{inner}</a>'
    if isinstance(steps := text.subject, range):
        hidden = " hidden" if address and min(address.focus.step, steps.stop) not in steps else ""
        return (
            f'<span class="timed" data-from="{steps.start}" data-until="{steps.stop}"{hidden}>{inner}</span>'
        )
    tag = _TAGS.get(text.role, "span") if address else "tspan"
    subject = "" if text.subject is None else f' data-{_SUBJECTS[text.role]}="{escape(str(text.subject))}"'
    return f'<{tag} class="{text.role}"{subject}>{inner}</{tag}>'
