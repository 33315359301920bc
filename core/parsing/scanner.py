"""The scanner turns the text of an input into tokens: `A*2 + 1` becomes `id * int + int`.

This module prepares the text and gives each token its line and column. The `lexicon` module says how each
terminal can be typed, and the `lexemes` module decides where each token begins and ends.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from core.errors import LimitError
from core.grammar import EMPTY, Grammar, Symbol
from core.limits import MAX_TEXT_BYTES, MAX_TOKENS
from core.parsing.lexemes import Lexer
from core.parsing.lexicon import Lexicon, lexicon_of
from core.text import is_word_character, plain, unify_lines

_USUAL_END_MARKERS = ("$", "⊣", "#")
_SPELLINGS_OF_EMPTY = (EMPTY, "ϵ", "λ", "eps", "epsilon", "''", '""')


@dataclass(frozen=True)
class Token:
    """A token is a piece of the input, with its terminal. Lines and columns count from 1."""

    terminal: Symbol | None
    """This is None if the text matches no terminal. For the two-stack parser it can be a nonterminal."""
    text: str
    line: int
    column: int

    @property
    def name(self) -> str:
        """Return the name of the terminal, or the text itself if it matches no terminal."""
        return self.text if self.terminal is None else self.terminal


@dataclass(frozen=True)
class _CleanedInput:
    """A cleaned input has plain characters, and knows the line and column at which each was typed."""

    text: str
    lines: Sequence[int]
    columns: Sequence[int]

    def token(self, terminal: Symbol | None, start: int, stop: int) -> Token:
        """Return the token whose text is `text[start:stop]`."""
        return Token(terminal, self.text[start:stop], self.lines[start], self.columns[start])


def scan(grammar: Grammar, text: str, with_nonterminals: bool = False) -> tuple[Token, ...]:
    """Return the tokens of `text`. The last one is the end marker, whether or not it was typed."""
    if len(text) > MAX_TEXT_BYTES:
        raise LimitError(
            f"The input has more than {MAX_TEXT_BYTES:,} characters, which is the limit. Try a shorter input."
        )
    lexicon = lexicon_of(grammar, with_nonterminals)
    cleaned = _clean_input(text)
    typed = cleaned.text.rstrip()
    sentence = _without_end_marker(typed, grammar.end, lexicon)
    if _means_empty_input(sentence.strip(), lexicon):
        sentence = ""

    lexemes = list(islice(Lexer(lexicon, sentence).lexemes(), MAX_TOKENS + 1))
    if len(lexemes) > MAX_TOKENS:
        raise LimitError(
            f"The input has more than {MAX_TOKENS:,} tokens, which is the limit. Try a shorter input."
        )
    tokens = [cleaned.token(terminal, start, stop) for terminal, start, stop in lexemes]
    tokens.append(cleaned.token(grammar.end, len(typed), len(typed)))
    return tuple(tokens)


def _clean_input(text: str) -> _CleanedInput:
    """Clean the text as `core.text.clean` does, and record where each character came from."""
    characters: list[str] = []
    lines: list[int] = []
    columns: list[int] = []
    line = 1
    column = 1
    # The added space gives the end marker a line and a column.
    for original in unicodedata.normalize("NFC", unify_lines(text)) + " ":
        for character in plain(original):
            characters.append(character)
            lines.append(line)
            columns.append(column)
        if original == "\n":
            line += 1
            column = 1
        else:
            column += 1
    return _CleanedInput("".join(characters), lines, columns)


def _without_end_marker(text: str, end_marker: Symbol, lexicon: Lexicon) -> str:
    """Remove the end marker with which students often close an input."""
    for marker in (end_marker, *_USUAL_END_MARKERS):
        if _ends_with_marker(text, marker, lexicon):
            return text.removesuffix(marker)
    return text


def _ends_with_marker(text: str, marker: str, lexicon: Lexicon) -> bool:
    """Return whether `text` ends with `marker`, and the marker is not part of a word or of a terminal."""
    if not text.endswith(marker):
        return False
    before = text.removesuffix(marker)
    if before and is_word_character(before[-1]) and is_word_character(marker[0]):
        return False
    return not any(spelling.endswith(marker) and text.endswith(spelling) for spelling in lexicon.spellings)


def _means_empty_input(text: str, lexicon: Lexicon) -> bool:
    """Return whether `text` is a way to write ε that cannot also be a token of the grammar."""
    if text not in _SPELLINGS_OF_EMPTY or text in lexicon.spellings:
        return False
    if text.startswith(("'", '"')):
        return lexicon.classes.string is None
    if text.isascii():
        return lexicon.classes.identifier is None
    return True
