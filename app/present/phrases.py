"""Text that knows what its parts are, so that every medium can colour, link and escape them in its own way.

A `Text` is a string, a `Span` that gives some text a role, or a tuple of texts that follow each other.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TypeAlias

NEVER = 10**9
"""No player reaches this step."""

_BACKQUOTED = re.compile("`(.[^`]*)`")
"""The first character may itself be a backquote, because that is a possible terminal."""
_MAYBE_NOT_ONE_COLUMN = re.compile("[^\\x00-\\xff→•ε‘’…]")
"""Most texts have only Latin letters and our own notation, and are measured by their length."""


class Role(StrEnum):
    """What a span of text is. On the page, the value is the span's CSS class."""

    TERMINAL = "terminal"
    NONTERMINAL = "nonterminal"
    STATE = "state"
    RULE = "rule"
    FORMULA = "formula"
    """This is notation rather than prose: a string of symbols, a rule, an item or a set."""
    DOT = "dot"
    SUBSCRIPT = "subscript"
    SHIFT = "shift"
    REDUCE = "reduce"
    GOTO = "goto"
    ACCEPT = "accept"
    CONFLICT = "conflict"
    UNKNOWN = "unknown"
    """This part of the input is not a token of the grammar."""
    LOST = "lost"
    """Precedence has removed this action from its cell."""
    HANDLE = "handle"
    STRONG = "strong"
    FAINT = "faint"
    BEAT = "beat"
    """This describes one of the three parts of a reduce, which the player shows in turn."""
    LINE = "line"
    """This text stands on a line of its own."""
    LINK = "link"
    QUESTION = "question"
    """This text links to the reason why it is there."""
    CHOICE = "choice"
    """The user can choose this action of a conflict."""
    TIMED = "timed"
    """This text is shown only during some steps of a player."""
    CLASH = "clash"
    """These actions are in conflict with each other."""


_NOTATION_ROLES = (Role.TERMINAL, Role.NONTERMINAL, Role.FORMULA, Role.UNKNOWN)


@dataclass(frozen=True, slots=True)
class Link:
    """A link leads to another place in the same document."""

    view: str | None
    """This names a tab. With None, the link stays in this tab and keeps the options that it does not set."""
    changes: tuple[tuple[str, object], ...]
    """These are the options that the link sets, each with its new value."""


@dataclass(frozen=True, slots=True)
class Span:
    """A span is a piece of text with a role."""

    role: Role
    text: "Text"
    subject: str | int | Link | range | None = None
    """This is the symbol, state or rule that the text names, its link, or the steps at which it is shown."""


Text: TypeAlias = str | Span | tuple["Text", ...]


def to(view: str | None = None, /, **changes: object) -> Link:
    """Return a link to a tab, or within the current tab, that sets the given options."""
    return Link(view, tuple(changes.items()))


def linked(text: Text, link: Link) -> Span:
    return Span(Role.LINK, text, link)


def asking(text: Text, question: Link) -> Span:
    """Link the text to the answer to a question about it."""
    return Span(Role.QUESTION, text, question)


def timed(text: Text, since: int, until: int = NEVER) -> Span:
    """Show the text from the step `since` up to the step before `until`."""
    return Span(Role.TIMED, text, range(since, until))


def faint(text: Text) -> Span:
    return Span(Role.FAINT, text)


def formula(*parts: Text) -> Span:
    return Span(Role.FORMULA, parts)


def lines(texts: Iterable[Text]) -> Text:
    """Put each text on a line of its own."""
    return tuple([Span(Role.LINE, text) for text in texts])


def say(template: str, *parts: Text) -> Text:
    """Return the template with each `{}` replaced by the next part."""
    opening, *pieces = template.split("{}")
    sentence: list[Text] = [opening]
    for part, piece in zip(parts, pieces, strict=True):
        sentence += (part, piece)
    return tuple(sentence)


def quoting(message: str) -> Text:
    """Turn each part of a message that stands between backquotes into a formula."""
    parts: list[Text] = []
    for place, part in enumerate(_BACKQUOTED.split(message)):
        is_quoted = place % 2 == 1
        if is_quoted:
            parts.append(formula(part))
        else:
            parts.append(part)
    return tuple(parts)


def backquoted(text: Text) -> Text:
    """Put the symbols and formulas of a sentence between backquotes, for a medium that has only one font.

    A rule or a string of symbols is quoted as a whole. The members of a set are quoted one by one, so that
    a terminal `,` cannot be taken for the comma between two members.
    """
    if isinstance(text, str):
        return text
    if isinstance(text, tuple):
        return tuple([backquoted(part) for part in text])
    if text.role in _NOTATION_ROLES and not _is_set(text) and plain(text):
        return ("`", text, "`")
    return replace(text, text=backquoted(text.text))


def _is_set(span: Span) -> bool:
    """Tell whether a formula is a set. Its opening brace is faint, which a terminal `{` is not."""
    match span.text:
        case (Span(Role.FAINT, str(opening)), *_):
            return opening.startswith("{")
    return False


def join(separator: str, parts: Iterable[Text]) -> Text:
    """Put the separator between the parts, as `str.join` does."""
    joined: list[Text] = []
    for part in parts:
        if joined:
            joined.append(separator)
        joined.append(part)
    return tuple(joined)


def series(parts: Sequence[Text], conjunction: str = "and", most: int = 12) -> Text:
    """List the parts as in `a, b and c`. If there are more than `most`, the last ones are only counted."""
    if len(parts) > most:
        listed = parts[: most - 1]
        parts = [*listed, f"{len(parts) - len(listed):,} more"]
    if len(parts) < 2:
        return tuple(parts)
    return (join(", ", parts[:-1]), f" {conjunction} ", parts[-1])


def count(number: int, noun: str, plural: str = "") -> str:
    """Write a number with its noun, as in `1 state` and `2 states`. Give `plural` if it is irregular."""
    if number == 1:
        return f"1 {noun}"
    plural = plural or f"{noun}s"
    return f"{number:,} {plural}"


def plain(text: Text) -> str:
    """Return the characters of a text, without its roles."""
    if isinstance(text, str):
        return text
    if isinstance(text, Span):
        return plain(text.text)
    if text and isinstance(text[0], Span) and text[0].role is Role.LINE:
        return "\n".join(map(plain, text))
    return "".join(map(plain, text))


def width(text: Text) -> int:
    """Return the number of columns that a text takes in a monospaced font."""
    characters = plain(text)
    if _MAYBE_NOT_ONE_COLUMN.search(characters) is None:
        return len(characters)
    return sum(map(_character_width, characters))


def _character_width(character: str) -> int:
    if unicodedata.east_asian_width(character) in ("W", "F"):  # Unicode calls these wide and full-width.
        return 2
    if unicodedata.combining(character):
        return 0
    return 1


def shorten(text: str, most: int) -> str:
    """Cut a text to at most `most` characters. An ellipsis shows that it was cut."""
    if len(text) <= most:
        return text
    return text[: most - 1] + "…"
