"""The pieces of a rule in textbook notation, on their way to becoming symbols."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from core.notation import spelling
from core.notation.textbook.characters.masking import MaskedText


class WordKind(Enum):
    """The kind of a word says what is known about it so far."""

    CHUNK = auto()
    """A chunk is text between spaces, and may be several symbols. `symbols` cuts it into names and marks."""
    NAME = auto()
    """A name is one symbol that has letters or digits, or that must not be cut."""
    MARK = auto()
    """A mark is punctuation, which is a terminal or an operator of EBNF."""
    QUOTED = auto()
    """The word is a terminal in quotes. Its text is what stands between them."""
    ANGLED = auto()
    """The word is a name in angle brackets. Its text is what stands between them."""
    RANGE = auto()
    """A range stands for any one of the characters of its text."""
    BAR = auto()
    """A bar separates two alternatives."""
    PREC = auto()
    """The word is `%prec` together with its terminal, which is the text."""


class Word(NamedTuple):
    """A word is one piece of a rule."""

    text: str
    kind: WordKind
    at: int
    is_attached: bool = False
    """An attached word follows the word before it without a space."""


Alternative: TypeAlias = list[Word]


@dataclass
class RuleText:
    """A rule's text is a left side with all the alternatives that follow it. Each stage rewrites `body`."""

    lhs: Word
    arrow: str
    """The arrow is given by its family, as `spelling.arrow_family` returns it."""
    body: list[Word]

    def alternatives(self) -> list[Alternative]:
        """Return the body, cut at every bar."""
        return split_at_bars(self.body)


_KIND_OF_MASK = {
    spelling.QUOTED_MASK: WordKind.QUOTED,
    spelling.ANGLED_MASK: WordKind.ANGLED,
    spelling.WHOLE_WORD_MASK: WordKind.NAME,
    spelling.RANGE_MASK: WordKind.RANGE,
}
_MASKS = "".join(_KIND_OF_MASK) + spelling.UNCLOSED_QUOTE_MASK
_WORD = re.compile(
    rf"""(?P<mask>[{_MASKS}]) {spelling.MASK_FILL}*+ (?P<primes>'*+)
    | (?P<operator>(?<!\S)\|=(?!\S) | \|\|(?!\|))       # `|=` and `||` are terminals, not bars.
    | (?P<bar>\|)
    | (?P<chunk>[^\s|{_MASKS}{spelling.MASK_FILL}]++)
    """,
    re.VERBOSE,
)


def read_words(masked: MaskedText, start: int, end: int) -> Iterator[Word]:
    """Yield the words between two offsets of the text."""
    previous_end = None
    for match in _WORD.finditer(masked.text, start, end):
        at = match.start()
        is_attached = at == previous_end
        previous_end = match.end()
        if match["chunk"]:
            # Quotations are masked, so a double quote that remains is a double prime.
            yield Word(match["chunk"].replace('"', "''"), WordKind.CHUNK, at, is_attached)
        elif match["bar"]:
            yield Word("|", WordKind.BAR, at, is_attached)
        elif match["operator"]:
            yield Word(match["operator"], WordKind.NAME, at, is_attached)
        elif match["mask"] == spelling.UNCLOSED_QUOTE_MASK:
            raise masked.source.error(_unclosed_quote_message(masked.hidden[at]), at)
        else:
            yield Word(masked.hidden[at] + match["primes"], _KIND_OF_MASK[match["mask"]], at, is_attached)


def _unclosed_quote_message(quote: str) -> str:
    other = "'" if quote == '"' else '"'
    return (
        f"This quote is never closed. Add a closing `{quote}`, "
        f"or write `{other}{quote}{other}` if the quote itself is a terminal."
    )


def split_at_bars(words: Iterable[Word]) -> list[Alternative]:
    """Return the alternatives that the bars separate. There is always at least one, which may be empty."""
    alternatives: list[Alternative] = [[]]
    for word in words:
        if word.kind is WordKind.BAR:
            alternatives.append([])
        else:
            alternatives[-1].append(word)
    return alternatives


def words_of(rules: Iterable[RuleText], *kinds: WordKind) -> list[Word]:
    """Return the words of these kinds from all the right sides, in order."""
    words: list[Word] = []
    for rule in rules:
        words += [word for word in rule.body if word.kind in kinds]
    return words


def left_sides(rules: Iterable[RuleText]) -> set[str]:
    """Return the names that have rules."""
    return {rule.lhs.text for rule in rules}
