"""A chunk is cut at its punctuation, but operators such as `<=` and names such as `arg-list` stay whole."""

import re
from collections.abc import Container, Iterator, Set

from core.notation.spelling import USUAL_WORDS, WORD
from core.notation.textbook.words import RuleText, Word

_LONG_OPERATOR = r"::=|\.\.\.?|<->|<=>|[=!]==|<<=?|>>=?|[-=]>|[-+*/<>=!:]=|<>|&&|\+\+|--|\*\*|::"
_SIMPLE_PIECE = re.compile(rf"{WORD.pattern}|{_LONG_OPERATOR}|.", re.DOTALL)
_COMPOUND = re.compile(
    rf"""[$@#%\\]{{0,2}}                    # A prefix, as in `#include`.
    {WORD.pattern}
    (?:[-.]{WORD.pattern}){{0,9}}+          # Further parts, as in `arg-list` or `3.14`.
    """,
    re.VERBOSE,
)
_JOINER = re.compile(r"[-.]")
_DECIMAL_NUMBER = re.compile(r"\d+\.\d+")
_BRACKETS_AND_SEPARATORS = frozenset("()[]{},;")
_DOUBLE_BRACKET_PARTNERS = {"(*": "*)", "*)": "(*", "[[": "]]", "]]": "[["}


class PunctuationCutter:
    """A punctuation cutter cuts the chunks of one grammar."""

    def __init__(self, names: Set[str], chunks: Set[str], has_spaces: bool) -> None:
        """`names` are known to be symbols. `has_spaces` says whether any alternative has spaces in it."""
        self._names = names
        self._chunks = chunks
        self._has_spaces = has_spaces

    def cut(self, chunk: str) -> Iterator[str]:
        """Yield the pieces of a chunk: runs of letters, compound names, operators and single marks."""
        if WORD.fullmatch(chunk) or self._is_one_operator(chunk):
            yield chunk
            return
        at = 0
        while simple_piece := _SIMPLE_PIECE.match(chunk, at):
            piece = self._compound_name_at(chunk, at) or simple_piece[0]
            yield piece
            at += len(piece)

    def _is_one_operator(self, chunk: str) -> bool:
        """Punctuation by itself is one terminal, as `<=>` is, unless it has brackets, as `()` does."""
        if WORD.search(chunk):
            return False
        if chunk in _DOUBLE_BRACKET_PARTNERS:
            return self._has_spaces and _DOUBLE_BRACKET_PARTNERS[chunk] in self._chunks
        return _BRACKETS_AND_SEPARATORS.isdisjoint(chunk)

    def _compound_name_at(self, chunk: str, at: int) -> str | None:
        """Return the name with punctuation in it that starts at this offset, if there is one."""
        match = _COMPOUND.match(chunk, at)
        if match is None or WORD.fullmatch(match[0]):
            return None
        text = match[0]
        known_name = self._known_name_starting(text)
        if known_name is not None:
            return known_name
        if _DECIMAL_NUMBER.fullmatch(text) or text == "%empty":
            return text
        if _JOINER.search(text):
            is_name = self._is_hyphenated_name(text)
        else:
            is_name = self._is_prefixed_name(text, is_whole_chunk=text == chunk)
        return text if is_name else None

    def _known_name_starting(self, text: str) -> str | None:
        """Return the longest known compound name that the text starts with, as `arg-list` in `arg-list-x`."""
        ends = [joiner.start() for joiner in _JOINER.finditer(text)] + [len(text)]
        for end in reversed(ends):
            name = text[:end]
            if name in self._names and not WORD.fullmatch(name):
                return name
        return None

    def _is_prefixed_name(self, text: str, is_whole_chunk: bool) -> bool:
        """`#include` is one name, but `#a`, `$S` and `@id` are a mark and a symbol."""
        (word,) = WORD.findall(text)
        if len(word) == 1 or not word.islower() or self._is_known_symbol(word):
            return False
        return self._has_spaces or is_whole_chunk

    def _is_hyphenated_name(self, text: str) -> bool:
        """`end-of-list` is one name, but `a.b` is not, and `expr-term` is a subtraction of two symbols."""
        parts = WORD.findall(text)
        are_known = [self._is_known_symbol(part) for part in parts]
        if "." in text or not text[0].isalpha() or all(are_known):
            return False
        # A single letter is usually a symbol, as in `a-b`, but not beside a real word, as in `l-value`.
        if any(len(part) == 1 for part in parts):
            has_real_word = any(len(part) > 2 for part in parts)
            return self._has_spaces and has_real_word and not any(are_known)
        # A writer who puts spaces between symbols would have put them around a minus.
        if self._has_spaces:
            return True
        return not any(are_known) and not USUAL_WORDS.issuperset(parts)

    def _is_known_symbol(self, word: str) -> bool:
        return word in self._names or word in self._chunks or word in ("id", "num")


def names_ending_in_bracket(rule: RuleText, nonterminals: Container[str]) -> list[Word]:
    """Return the terminals of a rule that only happen to end in `)`.

    These are words such as `sq)` in a rule that has no `(`, and `*)` in a rule that has no bar.
    """
    candidates = [word for word in rule.body if word.text.endswith(")")]
    if not candidates:
        return []
    has_opening_bracket = any("(" in word.text for word in rule.body)
    has_bar = any("|" in word.text for word in rule.body)
    names = []
    for word in candidates:
        stem = word.text[:-1]
        is_unmatched = not has_opening_bracket and stem.isalpha() and stem not in nonterminals
        if is_unmatched or (stem == "*" and not has_bar):
            names.append(word)
    return names
