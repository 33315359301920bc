"""This module finds the lexemes of an input. A lexeme is the part of the text that makes up one token.

At each position the lexer takes the first of these that matches:

1. a string or a real number, if the grammar has a terminal for such things;
2. the longest spelling of a terminal, unless it would end in the middle of a word;
3. a word that consists of the names of terminals, such as `aabb` or `idid`;
4. an identifier or an integer, if the grammar has a terminal for such things.

Text that matches none of them becomes a lexeme without a terminal, at which the parser will stop.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core.grammar import Symbol
from core.parsing.lexicon import Lexicon
from core.text import is_word_character

_REAL = re.compile(r"[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")
_INTEGER = re.compile(r"0[xX][0-9a-fA-F]+|[0-9]+")
_STRING = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'""")


class Lexeme(NamedTuple):
    """A lexeme is the characters `text[start:stop]`. Its terminal is None if they match no terminal."""

    terminal: Symbol | None
    start: int
    stop: int


class Lexer:
    """A lexer splits one text into lexemes."""

    def __init__(self, lexicon: Lexicon, text: str) -> None:
        self._text = text
        self._spellings = lexicon.spellings
        self._keywords = lexicon.keywords
        self._classes = lexicon.classes
        self._spelling_lengths = lexicon.lengths_by_first_character()

    def lexemes(self) -> Iterator[Lexeme]:
        """Yield the lexemes from left to right, skipping white space."""
        position = 0
        while position < len(self._text):
            if self._text[position].isspace():
                position += 1
                continue
            lexemes = self._lexemes_at(position)
            yield from lexemes
            position = lexemes[-1].stop

    def _lexemes_at(self, start: int) -> list[Lexeme]:
        """Return the lexeme that begins at `start`, or all the lexemes of the word that begins there."""
        lexeme = (
            self._string_or_real(start)
            or self._negative_number(start)
            or self._whole_spelling(start)
            or self._quoted_spelling(start)
        )
        if lexeme is not None:
            return [lexeme]
        if is_word_character(self._text[start]):
            return self._read_word(start)
        spellings = self._spellings_at(start)
        if spellings:
            return [spellings[0]]
        return [Lexeme(None, start, start + 1)]

    def _string_or_real(self, start: int) -> Lexeme | None:
        """Match a string or a real number, unless it is itself the spelling of a terminal."""
        for pattern, terminal in ((_STRING, self._classes.string), (_REAL, self._classes.real)):
            if terminal is None:
                continue
            match = pattern.match(self._text, start)
            if match and match[0] not in self._spellings:
                return Lexeme(terminal, start, match.end())
        return None

    def _negative_number(self, start: int) -> Lexeme | None:
        """Match a number with a minus sign. If the grammar has a `-` of its own, that is an operator."""
        if self._text[start] != "-" or "-" in self._spellings:
            return None
        if not self._text[start + 1 : start + 2].isdecimal():
            return None
        number = self._lexemes_at(start + 1)[0]
        if number.terminal is None or number.terminal not in (self._classes.integer, self._classes.real):
            return None
        return Lexeme(number.terminal, start, number.stop)

    def _whole_spelling(self, start: int) -> Lexeme | None:
        """Match the longest spelling of a terminal that does not end in the middle of a word."""
        for lexeme in self._spellings_at(start):
            if not self._is_inside_word(lexeme.stop):
                return lexeme
        return None

    def _quoted_spelling(self, start: int) -> Lexeme | None:
        """Match a terminal that is typed in quotes, as it may be in the grammar: `'+'`."""
        match = _STRING.match(self._text, start)
        if match is None:
            return None
        unquoted = match[0][1:-1]
        if unquoted not in self._spellings:
            return None
        return Lexeme(self._spellings[unquoted], start, match.end())

    def _read_word(self, start: int) -> list[Lexeme]:
        """Read the word at `start` as a keyword, a run of terminals, an integer or an identifier."""
        stop = start + 1
        while self._is_inside_word(stop):
            stop += 1
        keyword = self._keywords.get(self._text[start:stop].lower())
        if keyword is not None:
            return [Lexeme(keyword, start, stop)]

        pieces = self._split_word(start, stop)
        whole = self._integer_or_identifier(start, stop)
        if whole is not None:
            return pieces if self._is_run_of_terminals(pieces) else [whole]
        if all(piece.terminal is None for piece in pieces):
            return [Lexeme(None, start, stop)]
        return pieces

    def _integer_or_identifier(self, start: int, stop: int) -> Lexeme | None:
        """Match the integer with which a word begins, or else the whole word as an identifier."""
        digits = _INTEGER.match(self._text, start, stop)
        if digits is None:
            lexeme = Lexeme(self._classes.identifier, start, stop)
        else:
            lexeme = Lexeme(self._classes.integer, start, digits.end())
        return None if lexeme.terminal is None else lexeme

    def _is_run_of_terminals(self, pieces: list[Lexeme]) -> bool:
        """Return whether a word was meant as these pieces, although it could also be a single token.

        Take a grammar with the terminals `in`, `to`, `a`, `b` and `id`. The word `into` is an identifier
        that happens to consist of two terminals. The words `ab` and `idid` are runs of terminals, because
        a piece has only one character, or is the name of a token class.
        """
        if any(piece.terminal is None for piece in pieces):
            return False
        for piece in pieces:
            text = self._text[piece.start : piece.stop]
            if text in self._spellings and (len(text) == 1 or piece.terminal in self._classes):
                return True
        return False

    def _split_word(self, start: int, stop: int) -> list[Lexeme]:
        """Split a word into terminals so that as few characters as possible match no terminal."""
        first_piece = self._best_first_pieces(start, stop)
        pieces: list[Lexeme] = []
        position = start
        while position < stop:
            piece = first_piece[position]
            if piece.terminal is None and pieces and pieces[-1].terminal is None:
                # Neighbouring characters that match no terminal are reported together.
                pieces[-1] = Lexeme(None, pieces[-1].start, piece.stop)
            else:
                pieces.append(piece)
            position = piece.stop
        return pieces

    def _best_first_pieces(self, start: int, stop: int) -> dict[int, Lexeme]:
        """For each position in a word, return the first piece of the best split of the rest of the word.

        This is dynamic programming from right to left. Of equally good pieces, the longest spelling wins.
        """
        first_piece: dict[int, Lexeme] = {}
        unmatched: dict[int, int] = {}  # The best split leaves this many characters unmatched.
        for position in reversed(range(start, stop)):
            candidates = self._spellings_at(position)
            class_member = self._class_member_in_word(position, stop)
            if class_member is not None:
                candidates.append(class_member)

            best = None
            fewest = unmatched.get(position + 1, 0) + 1  # This is the count if we skip this character.
            for candidate in reversed(candidates):
                count = unmatched.get(candidate.stop, 0)
                if count <= fewest:
                    best = candidate
                    fewest = count
            first_piece[position] = best or Lexeme(None, position, position + 1)
            unmatched[position] = fewest
        return first_piece

    def _class_member_in_word(self, start: int, word_stop: int) -> Lexeme | None:
        """Match one digit, one letter or, if the grammar has no identifiers to contain it, an integer."""
        classes = self._classes
        character = self._text[start]
        if classes.digit is not None and character.isdigit():
            return Lexeme(classes.digit, start, start + 1)
        if classes.letter is not None and character.isalpha():
            return Lexeme(classes.letter, start, start + 1)
        if classes.integer is None or classes.identifier is not None:
            return None
        if start > 0 and self._text[start - 1].isdigit():
            return None
        digits = _INTEGER.match(self._text, start, word_stop)
        if digits is None:
            return None
        return Lexeme(classes.integer, start, digits.end())

    def _spellings_at(self, start: int) -> list[Lexeme]:
        """Return a lexeme for each spelling of a terminal that begins at `start`, the longest first."""
        lexemes = []
        for length in self._spelling_lengths.get(self._text[start], ()):
            text = self._text[start : start + length]
            if len(text) == length and text in self._spellings:
                lexemes.append(Lexeme(self._spellings[text], start, start + length))
        return lexemes

    def _is_inside_word(self, position: int) -> bool:
        """Return whether the characters on both sides of `position` belong to one word."""
        if position >= len(self._text):
            return False
        return is_word_character(self._text[position - 1]) and is_word_character(self._text[position])
