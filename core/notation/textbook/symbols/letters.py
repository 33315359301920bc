"""This module decides whether a run of letters is one symbol, as `then` is, or several, as `aSb` is.

A run is first cut into *segments*: the nonterminals in it, and the *gaps* between them. So `ifEthenS` has the
nonterminals `E` and `S`, and the gaps `if` and `then`. Some runs are plainly several symbols, judged by their
segments alone. A grammar with such a run is *compact*, and its other runs, such as `ab`, are then cut too.
"""

import re
from collections.abc import Collection, Set
from typing import NamedTuple

from core.notation.spelling import USUAL_WORDS

_SHORT_NAME = re.compile(r"[^\W\d](?:'*|_?[\d₀-₉]{1,2}'*)")
"""A short name is one letter, perhaps with an index or primes: `S`, `E'`, `A₁`, `A_12`."""
_ONE_LETTER_SYMBOL = re.compile(r".[₀-₉]*'*")
_MAX_NAME_LENGTH = 40
"""A longer nonterminal is not looked for inside a run."""
_MIN_WORD_LENGTH = 3
_MAX_ALPHABET_SPAN = 5
_MAX_NONTERMINALS_AMONG_SPACES = 3


class LetterRun(NamedTuple):
    """A run is letters, digits and primes without anything between them. It is not itself a nonterminal."""

    text: str
    among_spaces: bool
    """If its alternative has spaces between symbols, that is evidence that the run is one symbol."""


class _Segments(NamedTuple):
    """The segments of a run are found by cutting it around the nonterminals in it."""

    in_order: list[str]
    nonterminals: list[str]
    gaps: list[str]

    @property
    def ending(self) -> str | None:
        """Return the gap of a run that is one nonterminal and then a gap, such as the `tmt` of `Stmt`."""
        if len(self.nonterminals) == 1 and len(self.gaps) == 1 and self.in_order[0] in self.nonterminals:
            return self.gaps[0]
        return None


class LetterCutter:
    """A letter cutter cuts the runs of one grammar."""

    def __init__(self, runs: Collection[LetterRun], nonterminals: Set[str], has_spaces: bool) -> None:
        """`runs` are all the runs of the grammar. `has_spaces` says whether any alternative has spaces."""
        self._nonterminals = nonterminals
        self._has_spaces = has_spaces
        self._has_short_nonterminals = bool(nonterminals) and all(map(_is_short_name, nonterminals))
        self._initials = {name[0] for name in nonterminals}
        lengths = {len(name) for name in nonterminals if len(name) <= _MAX_NAME_LENGTH}
        self._lengths_longest_first = sorted(lengths, reverse=True)
        self._segments = {run.text: self._cut_into_segments(run.text) for run in runs}

        self._one_letter_terminals = {run.text for run in runs if len(run.text) == 1}
        self._plainly_several = {run for run in runs if self._is_plainly_several(run)}
        self._is_compact = bool(self._plainly_several)
        # From `aSb`, we learn that `a` and `b` are terminals.
        for run in self._plainly_several:
            for gap in self._segments[run.text].gaps:
                if len(gap) < _MIN_WORD_LENGTH and gap not in USUAL_WORDS:
                    self._one_letter_terminals.update(gap)
        self._has_words = any(_is_wordlike(run.text) for run in runs if run not in self._plainly_several)

    def cut(self, run: LetterRun, is_forced: bool) -> list[str]:
        """Return the symbols of a run. `is_forced` cuts everything but nonterminals and usual words."""
        is_several = run in self._plainly_several or self._is_probably_several(run)
        if not is_several and (not is_forced or _is_usual(run.text)):
            return [run.text]
        symbols = []
        for segment in self._segments[run.text].in_order:
            if segment in self._nonterminals or self._is_gap_one_word(segment, is_forced):
                symbols.append(segment)
            else:
                symbols += _ONE_LETTER_SYMBOL.findall(segment)
        return symbols

    def is_doubtful(self, run: LetterRun) -> bool:
        """Tell whether a run that stays whole might well have been meant as several symbols."""
        text = run.text
        if run.among_spaces or not self._has_short_nonterminals:
            return False
        if len(text.rstrip("'")) == 1 or _is_usual(text) or "_" in text:
            return False
        return self._is_compact or not _is_wordlike(text)

    def _is_gap_one_word(self, gap: str, is_forced: bool) -> bool:
        """The gap `then` is one word, but `do` is two symbols if `d` and `o` are terminals."""
        if gap != "id" and self._one_letter_terminals.issuperset(gap):
            return False
        return _is_usual(gap) or (not is_forced and gap.islower() and _is_wordlike(gap))

    def _cut_into_segments(self, text: str) -> _Segments:
        pieces = []
        gap_start = 0
        at = 0
        while at < len(text):
            name = self._nonterminal_at(text, at)
            if name is None:
                at += 1
            else:
                pieces += [text[gap_start:at], name]
                at += len(name)
                gap_start = at
        pieces.append(text[gap_start:])
        in_order = [piece for piece in pieces if piece]
        nonterminals = [piece for piece in in_order if piece in self._nonterminals]
        gaps = [piece for piece in in_order if piece not in self._nonterminals]
        return _Segments(in_order, nonterminals, gaps)

    def _nonterminal_at(self, text: str, at: int) -> str | None:
        """Return the longest nonterminal at this offset. `E` does not count where `E'` is written."""
        if text[at] not in self._initials:
            return None
        for length in self._lengths_longest_first:
            name = text[at : at + length]
            if name in self._nonterminals and not text.startswith("'", at + len(name)):
                return name
        return None

    def _is_plainly_several(self, run: LetterRun) -> bool:
        """Tell whether the nonterminals in a run show by themselves that it is several symbols."""
        segments = self._segments[run.text]
        # An underscore joins the parts of one name, as in `S_list`.
        if not segments.nonterminals or any("_" in gap for gap in segments.gaps):
            return False
        are_short = all(map(_is_short_name, segments.nonterminals))
        are_capitalised = all(name[0].isupper() for name in segments.nonterminals)

        if are_capitalised and not segments.gaps:
            if not run.among_spaces:
                return True  # This is a run such as `AB` or `TermRest`.
            # Among spaces, a keyword such as `ELSE` may consist of nonterminals by chance.
            is_few = len(segments.nonterminals) <= _MAX_NONTERMINALS_AMONG_SPACES
            return are_short and is_few and not _is_usual(run.text)
        if _is_usual(run.text):
            return False
        if are_short and are_capitalised:
            return self._is_several_around_capitals(run, segments)

        # Other nonterminals, such as `s` or `expr`, often turn up inside ordinary words by chance.
        if self._has_spaces:
            return False
        if are_short:
            return _are_gaps_symbols(segments, max_length=2)  # This is a run such as `asb`.
        if segments.ending is not None:
            return False  # This is a name with an ending, such as `Exprs`.
        if not are_capitalised:
            return not segments.gaps
        return _are_gaps_symbols(segments, max_length=1)

    def _is_several_around_capitals(self, run: LetterRun, segments: _Segments) -> bool:
        """Judge a run that has gaps, and whose nonterminals are single capitals such as `S` or `E'`."""
        gap_letters = "".join(segments.gaps).replace("'", "")
        if any(letter.isupper() for letter in gap_letters):
            # `ABC` is three symbols even if `C` has no rule yet, but `PRINT` is one even if `T` has.
            return not run.among_spaces and len(gap_letters) < len(segments.in_order) - 1
        ending = segments.ending
        if ending is None:
            return not run.among_spaces or _are_gaps_symbols(segments, max_length=2)
        # `Sa` is two symbols, but `Stmt` is one, and so is the `E1` of `E1 + T`.
        if run.among_spaces:
            return ending in self._one_letter_terminals or (len(ending) == 1 and ending.isalpha())
        return _is_usual(ending) or not _is_wordlike(ending)

    def _is_probably_several(self, run: LetterRun) -> bool:
        """Tell whether the rest of the grammar suggests that a run is several symbols."""
        text = run.text
        segments = self._segments[text]
        gap_letters = "".join(segments.gaps)
        if "_" in gap_letters or text == "id":
            return False
        # A long nonterminal inside a run may be there by chance, so it does not count as a known symbol.
        has_only_letters = len(segments.in_order) == 1 or self._has_short_nonterminals
        has_only_known_symbols = has_only_letters and self._one_letter_terminals.issuperset(gap_letters)

        if self._is_compact:
            # Spaces around a run, or its being a usual word, each speak for one symbol.
            if run.among_spaces and _is_usual(text):
                return False
            if run.among_spaces or _is_usual(text):
                return has_only_known_symbols
            return has_only_known_symbols or not _is_wordlike(text)

        if run.among_spaces or _is_usual(text) or not self._has_short_nonterminals:
            return False
        if has_only_known_symbols:
            return not segments.nonterminals  # This is the `ab` of `S → a | b | ab`.
        # In `S → aa | bb`, nothing suggests that the grammar has longer names at all.
        return not (self._has_spaces or self._has_words or _is_number_or_indexed(text))


def _are_gaps_symbols(segments: _Segments, max_length: int) -> bool:
    """Tell whether every gap is a usual word, or is too short to be part of a word."""
    return all(len(gap) <= max_length or _is_usual(gap) for gap in segments.gaps)


def _is_short_name(name: str) -> bool:
    return _SHORT_NAME.fullmatch(name) is not None


def _is_usual(text: str) -> bool:
    return text.lower() in USUAL_WORDS


def _is_wordlike(text: str) -> bool:
    """One-letter terminals come from one stretch of the alphabet, as in `abc` or `xyz`. Words do not."""
    codes = [ord(letter) for letter in text.lower() if letter.isalpha()]
    return len(codes) >= _MIN_WORD_LENGTH and max(codes) - min(codes) > _MAX_ALPHABET_SPAN


def _is_number_or_indexed(text: str) -> bool:
    """`42` and `a1` are each one symbol, but `01` is more likely a string of bits."""
    if text.isdigit():
        return not set(text) <= {"0", "1"}
    return text[0].isalpha() and text[-1].isdigit()
