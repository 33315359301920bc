"""The arrows and the words that the rules use tell their lines from the prose around them."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from core.notation.spelling import MASK_FILL, NAME, WORD, count_unknown_words
from core.notation.textbook.layout.lines import TextLine

SURE_FAMILIES = frozenset(["→", "::="])
"""Only a rule has an arrow of one of these families."""

_NAME = re.compile(NAME)
_DIGIT = re.compile(r"\d")
_CAPTION = re.compile(
    r"""(?:\w{2,}[ -]){1,4} \w{2,} [ ]?:[ ] [^|]*           # Input string: a a b
    | (?i:first|follow|nullable)\w? [ ]? \(.*= [^|]*        # FOLLOW(S) = {$}
    """,
    re.VERBOSE,
)
_MAX_CAPTION_LENGTH = 200
_MIN_UNKNOWN_WORDS_IN_PROSE = 3


class RuleVocabulary:
    """A vocabulary holds the arrows and the words of the lines that are most likely to be rules."""

    def __init__(self, lines: Sequence[TextLine]) -> None:
        self._lines = lines
        self.main_families = _main_arrow_families(lines)
        """The rules are written with arrows of these families."""

    @cached_property
    def on_right_sides(self) -> set[str]:
        """Return the words and names on right sides, and each capital in a word, like the `S` of `aSb`."""
        right_sides = "\n".join(line.body for line in self._lines if self._has_right_side(line))
        words = {*_NAME.findall(right_sides), *WORD.findall(right_sides)}
        capitals = {letter for letter in "".join(words) if letter.isupper()}
        return words | capitals

    @cached_property
    def known(self) -> set[str]:
        """Return the words on either side of the rules."""
        heads = [line.head for line in self._lines if line.head is not None]
        return self.on_right_sides | {head.name for head in heads if head.family in self.main_families}

    def is_prose(self, text: str) -> bool:
        """Prose has no bar, and many unknown words. One is enough before a final `:` or `?`."""
        if "|" in text:
            return False
        unknown_words = count_unknown_words(text, self.known)
        if text.endswith((":", "?")):
            return unknown_words >= 1
        half_of_the_words = len(WORD.findall(text)) // 2
        return unknown_words >= max(_MIN_UNKNOWN_WORDS_IN_PROSE, half_of_the_words)

    def is_caption(self, text: str) -> bool:
        """Tell whether a line gives an input, a set that someone has worked out, or a page number."""
        if _CAPTION.fullmatch(text[:_MAX_CAPTION_LENGTH]):
            return True
        # In a grammar that has digits, a number may be an alternative.
        return text.isdecimal() and not self._has_digits

    def looks_like_rule(self, text: str) -> bool:
        """Tell whether a line looks like a rule whose arrow is missing, as `A a B` does."""
        if "|" in text:
            return True
        words = WORD.findall(text)
        # A title such as `Exercise 3` ends in a number, and a title may also quote something.
        if len(words) < 2 or words[-1].isdigit() or MASK_FILL in text:
            return False
        return all(len(word) == 1 or word in self.known for word in words[1:])

    @cached_property
    def _has_digits(self) -> bool:
        return any(_DIGIT.search(word) for word in self.on_right_sides)

    def _has_right_side(self, line: TextLine) -> bool:
        if line.body.startswith("|"):
            return True
        return line.head is not None and line.head.family in self.main_families


def _main_arrow_families(lines: Sequence[TextLine]) -> frozenset[str]:
    """Return the families of the sure arrows in the text. Without any, return the most frequent family."""
    counts = Counter(line.head.family for line in lines if line.head and line.body)
    sure_families = SURE_FAMILIES.intersection(counts)
    if sure_families:
        return sure_families
    return frozenset(family for family, _ in counts.most_common(1))
