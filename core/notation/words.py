"""The pieces of a rule in textbook notation, on their way to becoming symbols."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from core.notation import spelling
from core.notation.masking import Masked
from core.notation.spelling import FILL


class Kind(Enum):
    CHUNK = auto()
    """Text between spaces, which may still be several symbols."""
    NAME = auto()
    MARK = auto()
    """Punctuation: a terminal, or an operator of EBNF."""
    QUOTED = auto()
    ANGLED = auto()
    RANGE = auto()
    """Any one of the characters of its text."""
    BAR = auto()
    PREC = auto()
    """`%prec` and its symbol."""


class Word(NamedTuple):
    text: str
    kind: Kind
    at: int
    glued: bool = False
    """Whether no space comes before it."""


@dataclass
class Statement:
    """A left side with all the alternatives that follow it."""

    head: Word
    arrow: str
    body: list[Word] = field(default_factory=list)


_KINDS = {
    spelling.QUOTED: Kind.QUOTED,
    spelling.ANGLED: Kind.ANGLED,
    spelling.WHOLE: Kind.NAME,
    spelling.RANGE: Kind.RANGE,
}
_WORD = re.compile(rf"([\x01-\x05]){FILL}*+('*+)|((?<!\S)\|=(?!\S)|\|\|(?!\|))|(\|)|[^\s|\x01-\x06]++")


def words_in(masked: Masked, start: int, end: int) -> Iterator[Word]:
    last_end = -1
    for match in _WORD.finditer(masked.text, start, end):
        at, glued = match.start(), match.start() == last_end
        last_end = match.end()
        if match[1] == spelling.BROKEN:
            other = "'\"'" if masked.covered[at] == '"' else '"\'"'
            raise masked.source.error(
                f"This quote is never closed. Close it, or write {other} for the mark itself.", at
            )
        if match[1]:
            yield Word(masked.covered[at] + match[2], _KINDS[match[1]], at, glued)
        elif match[3]:
            yield Word(match[3], Kind.NAME, at, glued)
        elif match[4]:
            yield Word("|", Kind.BAR, at, glued)
        else:
            yield Word(match[0].replace('"', "''"), Kind.CHUNK, at, glued)


def alternatives(body: Iterable[Word]) -> list[list[Word]]:
    """The body, cut at every bar."""
    found: list[list[Word]] = [[]]
    for word in body:
        if word.kind is Kind.BAR:
            found.append([])
        else:
            found[-1].append(word)
    return found
