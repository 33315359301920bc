"""The marks that can be operators of EBNF, and the record of one that may be."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from core.notation.textbook.words import Word, WordKind

POSTFIX_MARKS = ("*", "+", "?")
OPENING_BRACKETS = ("(", "[", "{")
CLOSING_BRACKETS = (")", "]", "}")
_CLOSING_BRACKET_OF = dict(zip(OPENING_BRACKETS, CLOSING_BRACKETS, strict=True))
POSTFIX = "*"
"""All three postfix marks have this family. The family of a pair of brackets is its opening bracket."""


class MarkEvidence(Enum):
    """What one use of a mark says about the marks of its family."""

    EBNF = auto()
    TERMINAL = auto()
    NEITHER = auto()


@dataclass(frozen=True)
class PossibleOperator:
    """A candidate is a postfix mark, or a pair of brackets, that could be EBNF."""

    family: str
    word: Word
    evidence: MarkEvidence
    rule_index: int
    word_indexes: Sequence[int]
    """Where its marks are in the rule's body. The `*` of `( a b )*` includes the brackets."""


class BracketPair(NamedTuple):
    """The indexes of two matching brackets, and whether a bar stands directly between them."""

    open: int
    close: int
    has_bar: bool

    @property
    def word_count(self) -> int:
        """This counts the words between the brackets."""
        return self.close - self.open - 1


def match_brackets(body: Sequence[Word]) -> list[BracketPair]:
    """Return the pairs of brackets. A bracket without a partner can only be a terminal."""
    pairs = []
    open_indexes: list[int] = []
    with_bar: set[int] = set()
    for index, word in enumerate(body):
        if word.kind is WordKind.MARK and word.text in OPENING_BRACKETS:
            open_indexes.append(index)
        elif open_indexes:
            innermost = open_indexes[-1]
            if word.kind is WordKind.BAR:
                with_bar.add(innermost)
            elif word.kind is WordKind.MARK and word.text == _CLOSING_BRACKET_OF[body[innermost].text]:
                open_indexes.pop()
                pairs.append(BracketPair(innermost, index, innermost in with_bar))
    return pairs
