"""Cuts an input into tokens: `A*2 + 1` becomes `id * int + int`.

At each place the first of these that fits is taken:

1. the longest terminal that stands there by name, unless it would end in the middle of a word;
2. a word that is made of terminals' names, as `aabb` or `idid` is;
3. an identifier, number or string, if the grammar has a terminal for such things.

What fits none becomes a token without a terminal, at which the parser will stop.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from core.errors import LimitError
from core.grammar import EMPTY, Grammar, Symbol
from core.limits import MAX_TEXT_BYTES, MAX_TOKENS
from core.parsing.lexicon import Lexicon, lexicon_of
from core.text import is_word_character, plain, unify_lines

_REAL = re.compile(r"[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")
_INTEGER = re.compile(r"0[xX][0-9a-fA-F]+|[0-9]+")
_STRING = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'""")
_NOTHING = (EMPTY, "ϵ", "λ", "eps", "epsilon", "''", '""')

_Cut: TypeAlias = tuple[Symbol | None, int, int]


@dataclass(frozen=True)
class Token:
    terminal: Symbol | None
    """None for text that is no token. The two-stack machine also takes nonterminals."""
    text: str
    line: int
    column: int

    @property
    def name(self) -> str:
        return self.text if self.terminal is None else self.terminal


def scan(grammar: Grammar, text: str, with_nonterminals: bool = False) -> tuple[Token, ...]:
    """The tokens of `text`. The last is the end marker, whether or not it was typed."""
    if len(text) > MAX_TEXT_BYTES:
        raise LimitError(f"The input is longer than the limit of {MAX_TEXT_BYTES:,} characters. Shorten it.")
    cleaned, places = _clean_with_places(text)
    cuts = list(
        islice(_Scanner(lexicon_of(grammar, with_nonterminals), cleaned, grammar.end).cuts(), MAX_TOKENS + 1)
    )
    if len(cuts) > MAX_TOKENS:
        raise LimitError(f"The input has more than {MAX_TOKENS:,} tokens, which is the limit. Shorten it.")
    tokens = [Token(terminal, cleaned[start:stop], *places[start]) for terminal, start, stop in cuts]
    return (*tokens, Token(grammar.end, "", *places[len(cleaned.rstrip())]))


def _clean_with_places(text: str) -> tuple[str, list[tuple[int, int]]]:
    """The text in plain characters, and the line and column from which each came."""
    characters: list[str] = []
    places = []
    line, column = 1, 1
    for character in unicodedata.normalize("NFC", unify_lines(text)) + " ":
        characters += plain(character)
        places += [(line, column)] * len(plain(character))
        line, column = (line + 1, 1) if character == "\n" else (line, column + 1)
    return "".join(characters), places


class _Scanner:
    def __init__(self, lexicon: Lexicon, text: str, end_marker: Symbol) -> None:
        self.lexicon = lexicon
        self.lengths = sorted({len(name) for name in lexicon.exact}, reverse=True)
        self.text = self._without_end_marker(text.rstrip(), end_marker)

    def _without_end_marker(self, text: str, end_marker: Symbol) -> str:
        """People close an input with the marker, and write the empty input as ε."""
        for marker in (end_marker, "$", "⊣", "#"):
            rest = text.removesuffix(marker)
            inside_word = rest and is_word_character(rest[-1]) and is_word_character(marker[0])
            ends_a_terminal = any(
                name.endswith(marker) and text.endswith(name) for name in self.lexicon.exact
            )
            if rest != text and not inside_word and not ends_a_terminal:
                text = rest
                break
        if text.strip() in _NOTHING and not self._classes_take(text.strip()):
            return text if text.strip() in self.lexicon.exact else ""
        return text

    def _classes_take(self, text: str) -> bool:
        return (
            "string" if text[0] in "'\"" else "identifier" if text.isascii() else ""
        ) in self.lexicon.classes

    def cuts(self) -> Iterator[_Cut]:
        at = 0
        while at < len(self.text):
            if self.text[at].isspace():
                at += 1
                continue
            found = self._cuts_at(at)
            yield from found
            at = found[-1][2]

    def _cuts_at(self, at: int) -> list[_Cut]:
        text, classes = self.text, self.lexicon.classes
        for pattern, kind in ((_STRING, "string"), (_REAL, "real")):
            if kind in classes and (match := pattern.match(text, at)) and match[0] not in self.lexicon.exact:
                return [(classes[kind], at, match.end())]
        if text[at] == "-" and "-" not in self.lexicon.exact and text[at + 1 : at + 2].isdecimal():
            # With no minus in the grammar, it is a number's sign.
            terminal, _, stop = self._cuts_at(at + 1)[0]
            if terminal and terminal in (classes.get("integer"), classes.get("real")):
                return [(terminal, at, stop)]
        for terminal, stop in self._names_at(at):
            if not self._inside_word(stop):
                return [(terminal, at, stop)]
        if (match := _STRING.match(text, at)) and match[0][1:-1] in self.lexicon.exact:
            return [(self.lexicon.exact[match[0][1:-1]], at, match.end())]
        if not is_word_character(text[at]):
            longest = next(self._names_at(at), (None, at + 1))
            return [(longest[0], at, longest[1])]
        stop = at + 1
        while self._inside_word(stop):
            stop += 1
        return self._word(at, stop)

    def _word(self, at: int, stop: int) -> list[_Cut]:
        word, classes = self.text[at:stop], self.lexicon.classes
        if word.lower() in self.lexicon.keywords:
            return [(self.lexicon.keywords[word.lower()], at, stop)]
        number = _INTEGER.match(word)
        whole = classes.get("integer" if number else "identifier")
        pieces = self._pieces(at, stop)
        # With `in`, `to` and `id` in the grammar, `into` is an identifier; `aidb` and `idid` are not.
        if all(terminal is not None for terminal, _, _ in pieces) and (
            whole is None or any(self._is_evidence(piece) for piece in pieces)
        ):
            return pieces
        if whole is not None:
            return [(whole, at, at + number.end() if number else stop)]
        return [(None, at, stop)] if all(piece[0] is None for piece in pieces) else pieces

    def _is_evidence(self, piece: _Cut) -> bool:
        """Whether nobody would type this piece as part of an identifier by chance."""
        terminal, start, stop = piece
        by_name = self.text[start:stop] in self.lexicon.exact
        return by_name and (stop - start == 1 or terminal in self.lexicon.classes.values())

    def _pieces(self, at: int, stop: int) -> list[_Cut]:
        """A word cut into terminals, longest first, such that the fewest characters are left over."""
        best: dict[int, tuple[int, _Cut]] = {}
        for place in range(stop - 1, at - 1, -1):
            options: list[_Cut] = [(terminal, place, end) for terminal, end in self._names_at(place)]
            options += self._class_piece(place, stop)
            options.append((None, place, place + 1))
            scored = [((best[o[2]][0] if o[2] < stop else 0) + (o[0] is None), o) for o in options]
            best[place] = min(scored, key=lambda option: option[0])
        pieces: list[_Cut] = []
        while at < stop:
            terminal, start, at = best[at][1]
            if terminal is None and pieces and pieces[-1][0] is None:
                start = pieces.pop()[1]
            pieces.append((terminal, start, at))
        return pieces

    def _class_piece(self, place: int, stop: int) -> list[_Cut]:
        """Inside a word: one `letter`, one `digit`, or a number where no identifier could hold it."""
        classes, character = self.lexicon.classes, self.text[place]
        kind = "digit" if character.isdigit() else "letter" if character.isalpha() else ""
        if kind in classes:
            return [(classes[kind], place, place + 1)]
        starts_number = not self.text[place - 1 : place].isdigit() and "identifier" not in classes
        if starts_number and "integer" in classes and (match := _INTEGER.match(self.text, place, stop)):
            return [(classes["integer"], place, match.end())]
        return []

    def _names_at(self, at: int) -> Iterator[tuple[Symbol, int]]:
        """Each terminal whose name stands at `at`, the longest first, with the place where it ends."""
        for length in self.lengths:
            if at + length <= len(self.text) and (name := self.text[at : at + length]) in self.lexicon.exact:
                yield self.lexicon.exact[name], at + length

    def _inside_word(self, at: int) -> bool:
        return (
            at < len(self.text) and is_word_character(self.text[at - 1]) and is_word_character(self.text[at])
        )


def window(tokens: Sequence[Token], position: int, k: int) -> Symbol | None:
    """The column that k tokens of lookahead choose; None if one of them is no token."""
    seen = [token.terminal for token in tokens[position : position + k]]
    return None if None in seen else " ".join(map(str, seen))
