"""Masks hide what later stages must not look into: quotations, <angle names>, character classes and comments.

In `S → '|' | <a b>`, only the second bar separates alternatives, and the space in `<a b>` separates nothing.
So each such piece is overwritten with a mask from `spelling`, and each comment with spaces. The masked text
is as long as the source, so an offset means the same in both.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from core.notation import spelling
from core.notation.notes import Notes
from core.notation.spelling import ARROW, LABEL, LETTER, WHOLE_WORD_END, WHOLE_WORD_START
from core.notation.stages.source import Source, blanks_for, end_of_line, start_of_line
from core.notation.textbook.characters.classes import bracketed_class_at, quoted_range_at
from core.notation.textbook.characters.comments import COMMENT_OPENER, CommentFinder

_WHOLE_WORD_MARKS = WHOLE_WORD_START + WHOLE_WORD_END
_OPENER = re.compile(rf"['\"`<\[{_WHOLE_WORD_MARKS}]|{COMMENT_OPENER}")
_LETTER = re.compile(LETTER)

# The first two alternatives allow `'''` and `'\'` for a quote and a backslash that are not escaped.
_QUOTATIONS = {
    "'": re.compile(r"'(?:'(?='(?!'))|\\(?='(?!'))|(?:[^'\\\n]|\\.){0,500}+)'"),
    '"': re.compile(r'"(?:"(?="(?!"))|\\(?="(?!"))|(?:[^"\\\n]|\\.){0,500}+)"'),
    "`": re.compile(r"`[^`'\s]{1,80}+[`']"),
}
_ESCAPED_CHARACTER = re.compile(r"\\(['\"\\ ])")
_PRIMED_HEAD = re.compile(rf"(?P<letter>{LETTER}){WHOLE_WORD_END}?(?P<primes>['`]{{1,4}}|\") *+{ARROW}")
_MAX_PRIMES = 4

_IN_ANGLE_BRACKETS = r"<(?P<inside>[^<>\n]{1,200}+)>"
_ANGLED = re.compile(_IN_ANGLE_BRACKETS)
_ANGLED_HEAD = re.compile(rf"^{LABEL}{_IN_ANGLE_BRACKETS}'*+\s*+{ARROW}", re.MULTILINE)
_PLAUSIBLE_ANGLED_NAME = re.compile(rf"{LETTER}(?:{LETTER}|[-' ./])*+(?<! )")

_WHOLE_WORD = re.compile(rf"{WHOLE_WORD_START}[^{_WHOLE_WORD_MARKS}]*+{WHOLE_WORD_END}(?:_\w+)?")
_UNLISTED_CLASS = re.compile(r"\[(?:\^[^\]\s]{1,20}| ?(?:\\[rntf]){1,4})\]")
r"""A class whose characters are not worth listing, such as `[^"]` or `[ \t]`, stays one terminal."""


@dataclass(frozen=True)
class MaskedText:
    """A masked text holds a source, and the source's text with the masks written over it."""

    source: Source
    text: str
    hidden: Mapping[int, str]
    """The mask at each offset stands for this text."""

    def unmasked(self, start: int, end: int) -> str:
        """Return a piece of the text without its masks, for a message."""
        return _without_marks(self.source.text[start:end])


def mask(source: Source, comments_choice: bool | None, notes: Notes) -> MaskedText:
    """Return the text with its quotations, angle names, classes and comments hidden."""
    return _Masker(source, CommentFinder(source, comments_choice, notes)).mask()


class _Masker:
    """A masker goes through a text from left to right. Each `_mask_…` method returns the next offset."""

    def __init__(self, source: Source, comments: CommentFinder) -> None:
        self._source = source
        self._text = source.text
        self._comments = comments
        self._hidden: dict[int, str] = {}
        self._pieces: list[str] = []
        self._written_to = 0

    def mask(self) -> MaskedText:
        """Find each character that may open something, and mask what it opens."""
        text = self._text
        at = 0
        line_end = -1
        while found := _OPENER.search(text, at):
            opener = found[0]
            at = found.start()
            starts_line = False
            if at > line_end:  # This is the first opener of its line.
                line_end = end_of_line(text, at)
                starts_line = not text[start_of_line(text, at) : at].strip()

            if opener in _QUOTATIONS:
                at = self._mask_quote(opener, at)
            elif opener == "[":
                at = self._mask_class(at)
            elif opener == "<":
                at = self._mask_angled_name(at)
            elif opener in (WHOLE_WORD_START, WHOLE_WORD_END):
                at = self._mask_whole_word(at)
            else:
                at = self._mask_comment(opener, at, line_end, starts_line)
        return MaskedText(self._source, "".join(self._pieces) + text[self._written_to :], self._hidden)

    def _mask_quote(self, quote: str, at: int) -> int:
        """A quote may start a range or a quotation, or be a prime, a terminal or a mistake."""
        text = self._text
        characters = quoted_range_at(text, at)
        if characters is not None:
            return self._hide(spelling.RANGE_MASK, at, characters.end, characters.members)

        quotation = _QUOTATIONS[quote].match(text, at)
        inside = quotation[0][1:-1] if quotation else None
        if self._is_prime(quote, at, inside):
            return self._write_primes(quote, at)

        is_before_space = not text[at + 1 : at + 2].strip()
        if inside is not None:
            # In `S → ' a '`, both quotes stand between spaces, so they are terminals themselves.
            are_both_terminals = is_before_space and inside.endswith(" ") and not inside.isspace()
            if not are_both_terminals:
                terminal = _ESCAPED_CHARACTER.sub(r"\1", _without_marks(inside))
                return self._hide(spelling.QUOTED_MASK, at, at + len(inside) + 2, terminal)
        if is_before_space or quote == "`":
            return self._hide(spelling.WHOLE_WORD_MASK, at, at + 1, quote)
        return self._hide(spelling.UNCLOSED_QUOTE_MASK, at, at + 1, quote)

    def _is_prime(self, quote: str, at: int, inside: str | None) -> bool:
        """A quote after a name is a prime, unless it opens a short quotation as in `E'+'T`.

        Even then it is a prime if a left side ends in the same letter and prime, as in `E' → +TE'T'`.
        """
        before = self._character_before(at)
        if not _LETTER.match(before):
            follows_angled_name = before == ">" and at == self._written_to
            return follows_angled_name and inside is None
        if not inside or " " in inside or "|" in inside[1:]:
            return True
        return before + quote in self._primed_endings

    def _character_before(self, at: int) -> str:
        """Return the character before an offset, or the last letter of a whole word that ends there."""
        if self._text.endswith(WHOLE_WORD_END, 0, at):
            at -= 1
        return self._text[at - 1] if at > 0 else ""

    def _write_primes(self, quote: str, at: int) -> int:
        """Skip a run of primes, and write each backward one as an ordinary one."""
        following = self._text[at : at + _MAX_PRIMES]
        count = len(following) - len(following.lstrip(quote))
        return self._write(at, following[:count].replace("`", "'"))

    @cached_property
    def _primed_endings(self) -> set[str]:
        """Return the last letter and the first prime of each left side that has primes."""
        return {head["letter"] + head["primes"][0] for head in _PRIMED_HEAD.finditer(self._text)}

    def _mask_class(self, at: int) -> int:
        unlisted = _UNLISTED_CLASS.match(self._text, at)
        if unlisted is not None:
            return self._hide(spelling.WHOLE_WORD_MASK, at, unlisted.end(), unlisted[0])
        characters = bracketed_class_at(self._text, at)
        if characters is not None:
            return self._hide(spelling.RANGE_MASK, at, characters.end, characters.members)
        return at + 1

    def _mask_angled_name(self, at: int) -> int:
        angled = _ANGLED.match(self._text, at)
        if angled is None or not self._is_angled_name(angled["inside"], at):
            return at + 1
        return self._hide(spelling.ANGLED_MASK, at, angled.end(), _angled_name(angled["inside"]))

    def _is_angled_name(self, inside: str, at: int) -> bool:
        """Tell whether `<` and `>` enclose a name, or are terminals as in `a < b | a > b`."""
        name = _angled_name(inside)
        if name in self._angled_left_sides:
            return True
        if not _PLAUSIBLE_ANGLED_NAME.fullmatch(name):
            return False
        # Spaces inside the brackets speak for terminals, except in LaTeX, where `\langle` needs one after it.
        if inside != inside.strip() and WHOLE_WORD_START not in inside:
            return False
        if self._angled_left_sides:
            return True
        # If no left side is in angle brackets, `<S>` and `List<type>` have brackets around a symbol.
        is_one_letter = len(name.rstrip("'")) == 1
        follows_name = _LETTER.match(self._text[at - 1 : at]) is not None
        return not (is_one_letter or follows_name)

    @cached_property
    def _angled_left_sides(self) -> set[str]:
        return {_angled_name(head["inside"]) for head in _ANGLED_HEAD.finditer(self._text)} - {""}

    def _mask_whole_word(self, at: int) -> int:
        word = _WHOLE_WORD.match(self._text, at)
        if word is None:
            return self._write(at, " ")  # The other mark of the pair is inside an earlier mask.
        return self._hide(spelling.WHOLE_WORD_MASK, at, word.end(), _without_marks(word[0]))

    def _mask_comment(self, opener: str, at: int, line_end: int, starts_line: bool) -> int:
        end = self._comments.end_of_comment(opener, at, line_end, starts_line)
        if end is None:
            return at + len(opener)
        return self._write(at, blanks_for(self._text[at:end]))

    def _hide(self, mask: str, start: int, end: int, meaning: str) -> int:
        self._hidden[start] = meaning
        return self._write(start, mask.ljust(end - start, spelling.MASK_FILL))

    def _write(self, at: int, replacement: str) -> int:
        self._pieces += (self._text[self._written_to : at], replacement)
        self._written_to = at + len(replacement)
        return self._written_to


def _without_marks(text: str) -> str:
    return text.replace(WHOLE_WORD_START, "").replace(WHOLE_WORD_END, "")


def _angled_name(inside: str) -> str:
    return " ".join(_without_marks(inside).split())
