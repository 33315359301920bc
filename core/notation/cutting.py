"""Cuts the text between spaces into symbols: first at punctuation, then, by `letters`, within words."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from core.limits import MAX_SYMBOLS
from core.notation.draft import check_symbol_count
from core.notation.letters import Letters, Run
from core.notation.notes import Notes, Offer, shown
from core.notation.source import Source
from core.notation.spelling import USUAL_WORDS, WORD
from core.notation.words import Kind, Statement, Word, alternatives

_OPERATOR = re.compile(r"::=|\.\.\.?|<->|<=>|[=!]==|<<=?|>>=?|[-=]>|[-+*/<>=!:]=|<>|&&|\+\+|--|\*\*|::|.")
_JOINED = re.compile(rf"[$@#%\\]{{0,2}}{WORD.pattern}(?:[-.]{WORD.pattern}){{0,9}}+")
_ONE_IN_BRACKETS = re.compile(r"[(\[{]*+[\w'-]*+[)\]}*+?,;]*+")
"""As in `(expr)` or `stmt*`, where cutting is no guess."""
_BRACKETS = frozenset("()[]{},;")


def cut_symbols(
    source: Source,
    statements: Sequence[Statement],
    declared: Collection[str],
    by_spaces: bool,
    choice: bool | None,
    notes: Notes,
) -> None:
    """`declared` are terminals. `by_spaces` is for a notation in which only spaces part symbols."""
    parts = [part for statement in statements for part in alternatives(statement.body)]
    spaced = {word.at for part in parts if _has_spaces(part) for word in part}
    nonterminals = {s.head.text for s in statements if s.head.kind is not Kind.ANGLED}
    chunks = [word for part in parts for word in part if word.kind is Kind.CHUNK]
    punctuation = _Punctuation(nonterminals, {*declared}, {word.text for word in chunks}, bool(spaced))
    pieces: dict[int, list[str]] = {}
    odd_names = {word.at for s in statements for word in _odd_names(s, nonterminals) if word.at in spaced}
    size = 0
    for word in chunks:
        cut = [word.text] if word.at in odd_names and not choice else punctuation.cut(word.text)
        pieces[word.at] = list(islice(cut, MAX_SYMBOLS + 1))
        size += len(pieces[word.at])
        check_symbol_count(size)

    def runs(word: Word) -> Iterator[Run | str]:
        for piece in pieces[word.at]:
            yield Run(piece, word.at in spaced) if WORD.fullmatch(piece) and piece not in declared else piece

    letters = Letters(
        (r for word in chunks for r in runs(word) if isinstance(r, Run)), nonterminals, bool(spaced)
    )

    def symbols(word: Word) -> list[str]:
        cut = [
            s
            for run in runs(word)
            for s in (letters.cut(run, bool(choice)) if isinstance(run, Run) else [run])
        ]
        holds_name = len(cut) > 1 and not nonterminals.isdisjoint(pieces[word.at])
        stays = choice is False or (by_spaces and bool(spaced) and choice is None and not holds_name)
        if len(cut) > 1 and not stays:
            message = f"{shown(word.text)} is read as {len(cut)} symbols: {shown(' '.join(cut[:40]))}."
            if not (spaced and _ONE_IN_BRACKETS.fullmatch(word.text) and cut == pieces[word.at]):
                notes.once(
                    "cut words", message, source.line(word.at), Offer("Keep words whole", "split", False)
                )
            return cut
        is_doubtful = not stays and any(isinstance(r, Run) and letters.is_doubtful(r) for r in runs(word))
        if is_doubtful or (len(cut) > 1 and (choice is False or not nonterminals.isdisjoint(cut))):
            offer = Offer("Split it", "split", None if choice is False else True)
            notes.once(
                "whole words", f"{shown(word.text)} is read as one symbol.", source.line(word.at), offer
            )
        return [word.text]

    size = 0
    for statement in statements:
        body: list[Word] = []
        for word in statement.body:
            if word.kind is not Kind.CHUNK:
                body.append(word)
                continue
            for place, text in enumerate(symbols(word)):
                kind = Kind.NAME if WORD.search(text) else Kind.MARK
                body.append(Word(text, kind, word.at, word.glued or place > 0))
            check_symbol_count(size + len(body))
        statement.body = body
        size += len(body)


def _has_spaces(alternative: Sequence[Word]) -> bool:
    return any(not word.glued and word.kind is not Kind.PREC for word in alternative[1:])


def _odd_names(statement: Statement, nonterminals: Collection[str]) -> Iterator[Word]:
    """`sq)` with no `(` for it to close, and `*)`, are terminals that happen to hold a bracket."""
    text = " ".join(word.text for word in statement.body)
    opens, has_bars = "(" in text, "|" in text
    for word in statement.body:
        is_unmatched = not opens and word.text[:-1].isalpha() and word.text[:-1] not in nonterminals
        if word.text.endswith(")") and (is_unmatched or (word.text == "*)" and not has_bars)):
            yield word


class _Punctuation:
    def __init__(
        self, nonterminals: set[str], declared: set[str], chunks: set[str], has_spaces: bool
    ) -> None:
        self.nonterminals, self.chunks, self.has_spaces = nonterminals, chunks, has_spaces
        self.names = nonterminals | declared

    def cut(self, chunk: str) -> Iterator[str]:
        if chunk in self.names or self._is_one_operator(chunk):
            yield chunk
            return
        at = 0
        while at < len(chunk):
            piece = (
                self._joined_name(chunk, at)
                or (WORD.match(chunk, at) or _OPERATOR.match(chunk, at) or [chunk[at]])[0]
            )
            yield piece
            at += len(piece)

    def _is_one_operator(self, chunk: str) -> bool:
        """Punctuation by itself is one terminal, as `<=` is, unless it is brackets, as `()` is."""
        if WORD.search(chunk):
            return False
        if chunk in ("(*", "*)", "[[", "]]"):
            return self.has_spaces and self.chunks.issuperset(("(*", "*)") if "*" in chunk else ("[[", "]]"))
        return _BRACKETS.isdisjoint(chunk)

    def _joined_name(self, chunk: str, at: int) -> str | None:
        """A name with punctuation in it: `arg-list`, `#include`, `3.14`; but not `expr-term` or `a.b`."""
        match = _JOINED.match(chunk, at)
        if match is None or WORD.fullmatch(match[0]):
            return None
        text = match[0]
        ends = [mark.start() for mark in re.finditer(r"[-.]", text)]
        for name in (text, *(text[:end] for end in reversed(ends))):
            if name in self.names and not WORD.fullmatch(name):
                return name
        parts = WORD.findall(text)
        known = [part in self.names or part in self.chunks or part in ("id", "num") for part in parts]
        if re.fullmatch(r"\d+\.\d+", text) or text == "%empty":
            return text
        if not ends:
            return (
                text
                if len(parts[0]) > 1
                and parts[0].islower()
                and not known[0]
                and (self.has_spaces or text == chunk)
                else None
            )
        if "." in text or not text[0].isalpha() or all(known):
            return None
        if any(len(part) == 1 for part in parts):
            return text if self.has_spaces and not any(known) and max(map(len, parts)) > 2 else None
        return text if self.has_spaces or (not any(known) and not USUAL_WORDS.issuperset(parts)) else None
