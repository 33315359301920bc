"""Decides whether a run of letters is one symbol, as `then` is, or several, as `aSb` is."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from core.notation.spelling import USUAL_WORDS

_SHORT = re.compile(r"[^\W\d](?:'*|_?[\d₀-₉]{1,2}'*)")
_LONGEST_NAME = 40
"""A longer nonterminal is not looked for inside a run."""


class Run(NamedTuple):
    text: str
    among_spaces: bool
    """Whether its alternative has spaces between symbols."""


class Letters:
    """A grammar is *compact* if some run plainly holds nonterminals. Its other runs are then suspect too."""

    def __init__(self, runs: Iterable[Run], nonterminals: Collection[str], has_spaces: bool) -> None:
        self.nonterminals, self.has_spaces = nonterminals, has_spaces
        self.lengths = sorted(
            {len(name) for name in nonterminals if len(name) <= _LONGEST_NAME}, reverse=True
        )
        self.initials = {name[0] for name in nonterminals}
        self.short_names = bool(nonterminals) and all(map(_SHORT.fullmatch, nonterminals))
        runs = {run for run in runs if run.text not in nonterminals}
        self.singles = {run.text for run in runs if len(run.text) == 1}
        self.segments = {run.text: self._segments(run.text) for run in runs}
        self.plain = {run for run in runs if self._plainly_several(run)}
        self.compact = bool(self.plain)
        for run in self.plain:
            short = (
                piece for piece in self._leftovers(run.text) if len(piece) < 3 and piece not in USUAL_WORDS
            )
            self.singles.update("".join(short))
        self.has_words = any(self._is_wordlike(run.text) for run in runs - self.plain)

    def cut(self, run: Run, insist: bool) -> list[str]:
        """With `insist`, all that is neither a nonterminal nor a usual word falls into letters."""
        text = run.text
        if text in self.nonterminals or len(text) == 1:
            return [text]
        if not (run in self.plain or self._likely_several(run) or (insist and not _is_usual(text))):
            return [text]
        pieces: list[str] = []
        for segment in self.segments[text]:
            known = self.singles.issuperset(segment) and segment != "id"
            stays = _is_usual(segment) or (self._is_wordlike(segment) and not insist and segment.islower())
            is_whole = segment in self.nonterminals or (stays and not known)
            pieces += [segment] if is_whole else re.findall(r".[₀-₉]*'*", segment)
        return pieces

    def is_doubtful(self, run: Run) -> bool:
        """Whether a reader might well take this run, which stays whole, for several symbols."""
        text = run.text
        if text in self.nonterminals or len(text.rstrip("'")) == 1 or _is_usual(text) or "_" in text:
            return False
        return self.short_names and not run.among_spaces and (self.compact or not self._is_wordlike(text))

    def _segments(self, text: str) -> list[str]:
        """The nonterminals in a run, longest first, and what is left between them."""
        segments, at, done = list[str](), 0, 0
        while at < len(text):
            for length in self.lengths if text[at] in self.initials else ():
                name = text[at : at + length]
                if name in self.nonterminals and not text.startswith("'", at + len(name)):
                    segments += (text[done:at], name)
                    at = done = at + len(name)
                    break
            else:
                at += 1
        return [segment for segment in (*segments, text[done:]) if segment]

    def _leftovers(self, text: str) -> list[str]:
        return [segment for segment in self.segments[text] if segment not in self.nonterminals]

    def _plainly_several(self, run: Run) -> bool:
        segments, leftovers = self.segments[run.text], self._leftovers(run.text)
        names = [segment for segment in segments if segment in self.nonterminals]
        if not names or "_" in "".join(leftovers):
            return False
        short, capital = all(map(_SHORT.fullmatch, names)), all(name[0].isupper() for name in names)
        if not leftovers and capital:  # `AB`; but `ELSE` may be spelled by chance.
            return not run.among_spaces or (short and len(names) <= 3 and not _is_usual(run.text))
        if _is_usual(run.text):
            return False
        if not (short and capital):  # Such names turn up inside ordinary words.
            pieces_fit = all(len(piece) <= 1 + short or _is_usual(piece) for piece in leftovers)
            is_name_with_ending = (
                len(segments) == 2 and segments[0] in names and bool(leftovers) and not short
            )
            return (
                not self.has_spaces
                and pieces_fit
                and not is_name_with_ending
                and (short or capital or not leftovers)
            )
        if any(
            letter.isupper() for piece in leftovers for letter in piece
        ):  # `ABC`, where C has no rule yet.
            return not run.among_spaces and len("".join(leftovers).replace("'", "")) < len(segments) - 1
        if len(segments) == 2 and segments[0] in names:  # `Sa`, but not `Stmt` or `E1 + T`.
            ending = leftovers[0]
            if run.among_spaces:
                return ending in self.singles or (len(ending) == 1 and ending.isalpha())
            return _is_usual(ending) or not self._is_wordlike(ending)
        return not run.among_spaces or all(_is_usual(piece) or len(piece) < 3 for piece in leftovers)

    def _likely_several(self, run: Run) -> bool:
        text, leftovers = run.text, "".join(self._leftovers(run.text))
        if "_" in leftovers or text == "id":
            return False
        known = self.singles.issuperset(leftovers) and (len(self.segments[text]) == 1 or self.short_names)
        if _is_usual(text) or run.among_spaces:
            return known and self.compact and not (run.among_spaces and _is_usual(text))
        if self.compact:
            return known or not self._is_wordlike(text)
        if not self.short_names:
            return False
        if known:
            return leftovers == text
        is_numbered = text[0].isalpha() and text[-1].isdigit()
        return not (self.has_spaces or self.has_words or is_numbered or (text.isdigit() and text.strip("01")))

    def _is_wordlike(self, text: str) -> bool:
        """Terminals of one letter are taken from one stretch of the alphabet: `abc`, `xyz`. Words are not."""
        codes = [ord(letter) for letter in text.lower() if letter.isalpha()]
        return len(codes) >= 3 and max(codes) - min(codes) > 5


def _is_usual(text: str) -> bool:
    return text.lower() in USUAL_WORDS
