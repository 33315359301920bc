"""This module blanks out the margins of rules: `(1)`, `…… (4.1)`, `[5 marks]`, `(empty string)`.

The danger is a rule such as `call → id (args)`, so a remark must be set apart from the rule, or have words
that occur nowhere else in the text.
"""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import islice

from core.limits import MAX_LINES
from core.notation.notes import Notes, Offer, shown
from core.notation.spelling import ARROW, USUAL_WORDS, WORD
from core.notation.stages.source import TextRange, blank_out
from core.notation.textbook.characters.comments import READ_AS_SYMBOLS
from core.notation.textbook.characters.masking import MaskedText

_RIGHT_SIDE = re.compile(
    rf"""^(?: [^\n|]{{1,200}}? {ARROW}      # A line with an arrow,
            | [ \d]*+ \| )                  # or one that starts with a bar.
    [ ]*+ (?P<right_side>.*)
    """,
    re.VERBOSE | re.MULTILINE,
)
_ALTERNATIVE = re.compile(r"[^|]+")

_AFTER_SYMBOL = r"(?<=[^\s|])"
_GAP = r"(?: *[-.…_]{3,40} *| +)"
"""A gap consists of spaces, or of a row of dots or dashes that leads to the margin."""
_RULE_NUMBER = re.compile(rf"{_AFTER_SYMBOL}{_GAP}[(\[]\w?(?P<number>\d{{1,5}})[)\]] *$")
_DIGIT_BEFORE_BRACKET = re.compile(r"\d[)\]]")
_FINAL_BRACKETS = re.compile(
    rf"{_AFTER_SYMBOL}(?P<gap>{_GAP})[(\[](?P<inside>\w[\w .,'-]{{0,60}})(?<! )[)\]]$"
)
_SURE_LABEL = re.compile(
    r"""(?:rule|prod\w*|eq\w*)\.?[ ]?\d+    # Rule 2, eq. 3
    | \d+[ ]?(?:marks?|points?|pts?)        # 5 marks
    | \d+\.\d+                              # 4.1
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NUMBERS = re.compile(r"\d[\d, -]*")
_FINAL_PROSE = re.compile(
    rf"""{_AFTER_SYMBOL}
    (?: [ ][ ]+;[ ] (?=\w+[ ]\w)                            # S → a   ; a comment as in assembly code
      | (?=\.[ ][A-Z][a-z]+[ ][a-z].*[.?]$)                 # S → a. Is the grammar ambiguous?
      | (?=[ ]with[ ](?:the[ ])?(?:input|string)[ ]) )      # S → a with the input a
    (?P<prose>.*)
    """,
    re.VERBOSE,
)

_MARGIN_WIDTH = 120
"""This many characters at the end of a line are examined."""
_WIDE_GAP = 3
_MIN_NAMED_RULES = 3
_WORDS_OF_RULES = USUAL_WORDS - {"case", "string"}
"""These two are also usual in remarks, as in `(base case)` and `(empty string)`."""


def without_margins(masked: MaskedText, choice: bool | None, notes: Notes) -> MaskedText:
    """Blank out the rule numbers in the margin or, if there are none, the remarks."""
    right_sides = _find_right_sides(masked.text)
    margins = _find_rule_numbers(masked.text, right_sides)
    if not margins:
        margins = _RemarkFinder(masked.text).find(right_sides)
        if not margins or not _confirm_remarks(masked, margins[0], choice, notes):
            return masked
    return MaskedText(masked.source, blank_out(masked.text, margins), masked.hidden)


def _confirm_remarks(masked: MaskedText, first: TextRange, choice: bool | None, notes: Notes) -> bool:
    """Tell whether the user allows remarks, and leave a note that offers the opposite."""
    remark = shown(masked.unmasked(first.start, first.end))
    line = masked.source.line(first.start)
    if choice is False:
        offer = Offer("Read it as a comment", "comments", True)
        notes.add_once("remarks", f"{remark} is read as symbols of the rule.", line, offer)
        return False
    notes.add_once("remarks", f"{remark} is read as a comment on the rule.", line, READ_AS_SYMBOLS)
    return True


def _find_right_sides(text: str) -> list[TextRange]:
    right_sides = []
    for line in islice(_RIGHT_SIDE.finditer(text), MAX_LINES):
        start = line.start("right_side")
        right_sides.append(TextRange(start, start + len(line["right_side"].rstrip())))
    return right_sides


def _search_margin(pattern: re.Pattern[str], text: str, piece: TextRange) -> re.Match[str] | None:
    return pattern.search(text, max(piece.start, piece.end - _MARGIN_WIDTH), piece.end)


def _find_rule_numbers(text: str, right_sides: Sequence[TextRange]) -> list[TextRange]:
    """Rule numbers count up, either alternative by alternative or line by line."""
    if not _DIGIT_BEFORE_BRACKET.search(text):
        return []  # This is the usual case, and one search settles it.
    alternatives: list[TextRange] = []
    for start, end in right_sides:
        alternatives += [TextRange(*match.span()) for match in _ALTERNATIVE.finditer(text, start, end)]
    return _consecutive_numbers(text, alternatives) or _consecutive_numbers(text, right_sides)


def _consecutive_numbers(text: str, pieces: Sequence[TextRange]) -> list[TextRange]:
    """Return the numbers that end the pieces, if they are consecutive and at most one piece has none."""
    labels = []
    for piece in pieces:
        label = _search_margin(_RULE_NUMBER, text, piece)
        if label is not None:
            labels.append(label)
    if len(labels) < max(2, len(pieces) - 1):
        return []
    numbers = [int(label["number"]) for label in labels]
    if numbers != list(range(numbers[0], numbers[0] + len(numbers))):
        return []
    return [TextRange(*label.span()) for label in labels]


class _RemarkFinder:
    """This class finds remarks at the ends of right sides. A *foreign* word occurs only once in the text."""

    def __init__(self, text: str) -> None:
        self._text = text

    def find(self, right_sides: Sequence[TextRange]) -> list[TextRange]:
        """Return the remarks, which are either in final brackets or are prose after the rule."""
        all_brackets = [_search_margin(_FINAL_BRACKETS, self._text, side) for side in right_sides]
        names_every_rule = self._names_every_rule(all_brackets)
        remarks = []
        for right_side, brackets in zip(right_sides, all_brackets, strict=True):
            if brackets is not None:
                if names_every_rule or self._is_remark(brackets):
                    remarks.append(TextRange(*brackets.span()))
                continue
            prose = _search_margin(_FINAL_PROSE, self._text, right_side)
            if prose is not None and len(self._foreign_words(prose["prose"])) > 1:
                remarks.append(TextRange(*prose.span()))
        return remarks

    def _names_every_rule(self, all_brackets: Sequence[re.Match[str] | None]) -> bool:
        """Some books give every rule a name, as in `Exp → id (IdExp)`."""
        if len(all_brackets) < _MIN_NAMED_RULES:
            return False
        return all(brackets and self._foreign_words(brackets["inside"]) for brackets in all_brackets)

    def _is_remark(self, brackets: re.Match[str]) -> bool:
        inside = brackets["inside"]
        if _SURE_LABEL.fullmatch(inside):
            return True
        has_wide_gap = len(brackets["gap"]) >= _WIDE_GAP
        if has_wide_gap and _NUMBERS.fullmatch(inside):
            return True
        explains_empty_string = self._text[brackets.start() - 1] in "εϵλ"
        if not (has_wide_gap or explains_empty_string):
            return False
        words = _longer_words(inside)
        return bool(words) and all(map(self._is_foreign, words))

    def _foreign_words(self, text: str) -> list[str]:
        return [word for word in _longer_words(text) if self._is_foreign(word)]

    def _is_foreign(self, word: str) -> bool:
        return self._word_counts[word] == 1 and word not in _WORDS_OF_RULES

    @cached_property
    def _word_counts(self) -> Counter[str]:
        return Counter(WORD.findall(self._text))


def _longer_words(text: str) -> list[str]:
    """Return the words of more than one letter. A single letter is no evidence of prose."""
    return [word for word in WORD.findall(text) if len(word) > 1]
