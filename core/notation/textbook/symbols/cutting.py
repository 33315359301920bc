"""This module cuts each chunk into symbols, and tells the user about the cuts that are guesses."""

import re
from collections.abc import Iterable, Sequence, Set
from itertools import islice

from core.limits import MAX_SYMBOLS
from core.notation.notes import Notes, Offer, shown
from core.notation.spelling import WORD
from core.notation.stages.draft import check_symbol_count
from core.notation.stages.source import Source
from core.notation.textbook.symbols.letters import LetterCutter, LetterRun
from core.notation.textbook.symbols.punctuation import PunctuationCutter, names_ending_in_bracket
from core.notation.textbook.words import Alternative, RuleText, Word, WordKind, words_of

_ONE_NAME_WITH_BRACKETS = re.compile(r"[(\[{]*+[\w'-]*+[)\]}*+?,;]*+")
"""This matches a chunk such as `(expr)` or `stmt*`."""
_MAX_SYMBOLS_SHOWN = 40


def cut_into_symbols(
    source: Source,
    rules: Sequence[RuleText],
    declared: Set[str],
    only_spaces_separate: bool,
    choice: bool | None,
    notes: Notes,
) -> None:
    """Replace every chunk by names and marks.

    `declared` are terminals that are never cut. `only_spaces_separate` is for the notations of tools that
    never cut a chunk.
    """
    cutter = _ChunkCutter(source, rules, declared, only_spaces_separate, choice, notes)
    symbol_count = 0
    for rule in rules:
        body: list[Word] = []
        for word in rule.body:
            if word.kind is WordKind.CHUNK:
                body += _as_words(word, cutter.symbols_of(word))
                check_symbol_count(symbol_count + len(body))
            else:
                body.append(word)
        rule.body = body
        symbol_count += len(body)


def _as_words(chunk: Word, symbols: Iterable[str]) -> list[Word]:
    words = []
    is_attached = chunk.is_attached
    for text in symbols:
        kind = WordKind.NAME if WORD.search(text) else WordKind.MARK
        words.append(Word(text, kind, chunk.at, is_attached))
        is_attached = True
    return words


class _ChunkCutter:
    """A cutter first sees all the chunks of its grammar, since each is evidence about the others."""

    def __init__(
        self,
        source: Source,
        rules: Sequence[RuleText],
        declared: Set[str],
        only_spaces_separate: bool,
        choice: bool | None,
        notes: Notes,
    ) -> None:
        self._source = source
        self._declared = declared
        self._choice = choice
        self._notes = notes
        # A name in angle brackets is never part of a chunk.
        self._nonterminals = {rule.lhs.text for rule in rules if rule.lhs.kind is not WordKind.ANGLED}
        self._among_spaces = _offsets_among_spaces(rules)
        self._has_spaces = bool(self._among_spaces)
        self._trusts_spaces = only_spaces_separate and self._has_spaces and choice is None

        chunks = words_of(rules, WordKind.CHUNK)
        self._pieces = self._cut_at_punctuation(rules, chunks)
        """The chunk at each offset has these pieces."""
        runs: set[LetterRun] = set()
        for chunk in chunks:
            runs.update(self._runs_of(chunk))
        self._letters = LetterCutter(runs, self._nonterminals, self._has_spaces)

    def symbols_of(self, chunk: Word) -> list[str]:
        """Return the symbols that a chunk is read as, and leave a note if another reading is plausible."""
        if chunk.text in self._nonterminals:
            return [chunk.text]
        symbols = self._cut(chunk)
        if self._must_stay_whole(chunk):
            if len(symbols) > 1 and (self._choice is False or not self._nonterminals.isdisjoint(symbols)):
                self._note_whole(chunk)
        elif len(symbols) > 1:
            if not self._is_obvious_cut(chunk, symbols):
                self._note_cut(chunk, symbols)
            return symbols
        elif any(map(self._letters.is_doubtful, self._runs_of(chunk))):
            self._note_whole(chunk)
        return [chunk.text]

    def _cut_at_punctuation(self, rules: Sequence[RuleText], chunks: Sequence[Word]) -> dict[int, list[str]]:
        kept_whole: set[int] = set()
        if not self._choice:
            for rule in rules:
                kept_whole.update(word.at for word in names_ending_in_bracket(rule, self._nonterminals))
            kept_whole &= self._among_spaces

        names = self._nonterminals | self._declared
        cutter = PunctuationCutter(names, {chunk.text for chunk in chunks}, self._has_spaces)
        pieces: dict[int, list[str]] = {}
        piece_count = 0
        for chunk in chunks:
            if chunk.at in kept_whole or chunk.text in names:
                pieces[chunk.at] = [chunk.text]
            else:
                pieces[chunk.at] = list(islice(cutter.cut(chunk.text), MAX_SYMBOLS + 1))
            piece_count += len(pieces[chunk.at])
            check_symbol_count(piece_count)
        return pieces

    def _is_run(self, piece: str) -> bool:
        """Tell whether a piece is letters that are not known to be one symbol."""
        if piece in self._nonterminals or piece in self._declared:
            return False
        return WORD.fullmatch(piece) is not None

    def _runs_of(self, chunk: Word) -> list[LetterRun]:
        among_spaces = chunk.at in self._among_spaces
        return [LetterRun(piece, among_spaces) for piece in self._pieces[chunk.at] if self._is_run(piece)]

    def _cut(self, chunk: Word) -> list[str]:
        symbols = []
        for piece in self._pieces[chunk.at]:
            if len(piece) > 1 and self._is_run(piece):
                run = LetterRun(piece, chunk.at in self._among_spaces)
                symbols += self._letters.cut(run, is_forced=self._choice is True)
            else:
                symbols.append(piece)
        return symbols

    def _must_stay_whole(self, chunk: Word) -> bool:
        """Even where only spaces separate symbols, `(E)` is cut, because `E` is a nonterminal."""
        if self._choice is False:
            return True
        return self._trusts_spaces and self._nonterminals.isdisjoint(self._pieces[chunk.at])

    def _is_obvious_cut(self, chunk: Word, symbols: list[str]) -> bool:
        """In a grammar with spaces, it is no guess to cut only the brackets or the star from a name."""
        if not self._has_spaces or symbols != self._pieces[chunk.at]:
            return False
        return _ONE_NAME_WITH_BRACKETS.fullmatch(chunk.text) is not None

    def _note_cut(self, chunk: Word, symbols: Sequence[str]) -> None:
        spaced = " ".join(symbols[:_MAX_SYMBOLS_SHOWN])
        message = f"{shown(chunk.text)} is read as {len(symbols)} symbols: {shown(spaced)}."
        offer = Offer("Keep words whole", "split", False)
        self._notes.add_once("split words", message, self._source.line(chunk.at), offer)

    def _note_whole(self, chunk: Word) -> None:
        # If the user chose to keep words whole, it is enough to take that choice back.
        value = None if self._choice is False else True
        offer = Offer("Split it into symbols", "split", value)
        message = f"{shown(chunk.text)} is read as one symbol."
        self._notes.add_once("whole words", message, self._source.line(chunk.at), offer)


def _offsets_among_spaces(rules: Iterable[RuleText]) -> set[int]:
    """Return the offsets of the words of every alternative that has a space between two of its symbols."""
    offsets: set[int] = set()
    for rule in rules:
        for alternative in rule.alternatives():
            if _has_spaces(alternative):
                offsets.update([word.at for word in alternative])
    return offsets


def _has_spaces(alternative: Alternative) -> bool:
    return any(not word.is_attached and word.kind is not WordKind.PREC for word in alternative[1:])
