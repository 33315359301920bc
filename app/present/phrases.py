"""Text that knows what its parts are, so that every medium can colour, link and escape them itself."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias


class Role(StrEnum):
    TERMINAL = "terminal"
    NONTERMINAL = "nonterminal"
    STATE = "state"
    RULE = "rule"
    FORMULA = "formula"
    DOT = "dot"
    SUBSCRIPT = "subscript"
    SHIFT = "shift"
    REDUCE = "reduce"
    GOTO = "goto"
    ACCEPT = "accept"
    CONFLICT = "conflict"
    UNKNOWN = "unknown"
    """Input that is no token."""
    LOST = "lost"
    """An action that precedence has removed from its cell."""
    HANDLE = "handle"
    STRONG = "strong"
    FAINT = "faint"
    BEAT = "beat"
    """One of the three parts of a reduce."""
    LINE = "line"
    """A line of its own."""
    LINK = "link"
    QUESTION = "question"
    """A link to the reason for its text."""
    CHOICE = "choice"
    """One of the actions of a conflict, for the user to take."""
    TIMED = "timed"
    """There only for some steps of a player."""
    CLASH = "clash"
    """Actions that are in conflict."""


@dataclass(frozen=True, slots=True)
class Link:
    """Another place in the same document."""

    view: str | None
    """None stays in this view, and keeps whatever `changes` does not name."""
    changes: tuple[tuple[str, object], ...]


@dataclass(frozen=True, slots=True)
class Span:
    role: Role
    text: "Text"
    subject: str | int | Link | range | None = None
    """The symbol, state or rule that it stands for, where it leads, or when it is there."""


Text: TypeAlias = str | Span | tuple["Text", ...]


def to(view: str | None = None, /, **changes: object) -> Link:
    return Link(view, tuple(changes.items()))


def linked(text: Text, link: Link) -> Span:
    return Span(Role.LINK, text, link)


def asking(text: Text, question: Link) -> Span:
    return Span(Role.QUESTION, text, question)


def timed(text: Text, since: int, until: int = 10**9) -> Span:
    return Span(Role.TIMED, text, range(since, until))


def faint(text: Text) -> Span:
    return Span(Role.FAINT, text)


def formula(*parts: Text) -> Span:
    return Span(Role.FORMULA, parts)


def lines(texts: Iterable[Text]) -> Text:
    return tuple([Span(Role.LINE, text) for text in texts])


def say(template: str, *parts: Text) -> Text:
    """`template` with each `{}` replaced by the next part."""
    first, *pieces = template.split("{}")
    return (first, *(text for pair in zip(parts, pieces, strict=True) for text in pair))


def quoting(message: str) -> Text:
    """A message of the core, which sets symbols between backquotes."""
    return tuple(
        [formula(part) if place % 2 else part for place, part in enumerate(re.split("`(.[^`]*)`", message))]
    )


def join(separator: str, parts: Iterable[Text]) -> Text:
    return tuple([text for part in parts for text in (separator, part)][1:])


def series(parts: Sequence[Text], conjunction: str = "and", most: int = 12) -> Text:
    """`a, b and c`; past `most`, the rest are counted."""
    if len(parts) > most:
        parts = [*parts[: most - 1], f"{len(parts) - most + 1:,} more"]
    if len(parts) < 2:
        return tuple(parts)
    return (join(", ", parts[:-1]), f" {conjunction} ", parts[-1])


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def plain(text: Text) -> str:
    """The characters alone."""
    if isinstance(text, str):
        return text
    if isinstance(text, Span):
        return plain(text.text)
    is_lines = bool(text) and isinstance(text[0], Span) and text[0].role is Role.LINE
    return ("\n" if is_lines else "").join(map(plain, text))


def width(text: Text) -> int:
    """In columns of a monospaced font."""
    characters = plain(text)
    if characters.isascii():
        return len(characters)
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else 0 if unicodedata.combining(c) else 1
        for c in characters
    )


def shorten(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
