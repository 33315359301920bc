"""A source remembers where each of its characters was typed, however it has been rewritten since.

Throughout the reader, a variable named `at` is an offset into the current text of a `Source`.
"""

import re
import unicodedata
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.errors import GrammarError
from core.text import plain, unify_lines

_BYTE_ORDER_MARK = "\ufeff"
_LINE_END = re.compile("\n")
_NOT_PRINTABLE_ASCII = re.compile(r"[^\n -~]")


class TextRange(NamedTuple):
    """A range holds the offsets of a piece of text, as in `text[start:end]`."""

    start: int
    end: int


@dataclass(frozen=True)
class Source:
    """A source is a text that can trace each of its offsets back to the user's line and column."""

    text: str
    origins: Sequence[int]
    """Each character, and the end of the text, had this offset in the text as it was typed."""
    line_starts: Sequence[int]
    """The lines start at these offsets in the text as it was typed."""

    @staticmethod
    def from_text(text: str) -> "Source":
        """Wrap what the user typed, with one kind of line end and with accents joined to their letters."""
        text = unicodedata.normalize("NFC", unify_lines(text).removeprefix(_BYTE_ORDER_MARK))
        line_starts = [0] + [match.end() for match in _LINE_END.finditer(text)]
        return Source(text, range(len(text) + 1), line_starts)

    @cached_property
    def cleaned(self) -> "Source":
        """Return the text in plain characters: straight quotes, ordinary spaces, no control characters."""
        return self.rewrite(_NOT_PRINTABLE_ASCII, lambda match: plain(match[0]))

    def rewrite(self, pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str]) -> "Source":
        """Replace every match, as `re.sub` does. New text has the origin of the text that it replaces."""
        pieces: list[str] = []
        origins = array("l")
        copied_to = 0
        for match in pattern.finditer(self.text):
            replacement = replace(match)
            if replacement == match[0]:
                continue
            pieces += (self.text[copied_to : match.start()], replacement)
            origins.extend(self.origins[copied_to : match.start()])
            origins.extend([self.origins[match.start()]] * len(replacement))
            copied_to = match.end()
        if not pieces:
            return self
        pieces.append(self.text[copied_to:])
        origins.extend(self.origins[copied_to:])
        return Source("".join(pieces), origins, self.line_starts)

    def remove(self, pattern: re.Pattern[str]) -> "Source":
        """Remove every match."""
        return self.rewrite(pattern, lambda _: "")

    def blank_out(self, *ranges: TextRange) -> "Source":
        """Write spaces over the ranges, which must be in order."""
        return Source(blank_out(self.text, ranges), self.origins, self.line_starts)

    def line(self, at: int) -> int:
        """Return the line, counted from 1, on which the character at this offset was typed."""
        return bisect_right(self.line_starts, self.origins[at])

    def column(self, at: int) -> int:
        """Return the column, counted from 1, in which the character at this offset was typed."""
        line_start = self.line_starts[self.line(at) - 1]
        return self.origins[at] - line_start + 1

    def error(self, message: str, at: int) -> GrammarError:
        """Return an error that points at the character at this offset."""
        return GrammarError(message, self.line(at), self.column(at))


def blanks_for(text: str) -> str:
    """Return a text of the same shape that has only spaces and line ends."""
    return "\n".join([" " * len(line) for line in text.split("\n")])


def blank_out(text: str, ranges: Iterable[TextRange]) -> str:
    """Write spaces over the ranges, which must be in order. Every other character keeps its offset."""
    pieces: list[str] = []
    copied_to = 0
    for start, end in ranges:
        pieces += (text[copied_to:start], blanks_for(text[start:end]))
        copied_to = end
    pieces.append(text[copied_to:])
    return "".join(pieces)


def start_of_line(text: str, at: int) -> int:
    """Return the offset of the first character of the line that contains `at`."""
    return text.rfind("\n", 0, at) + 1


def end_of_line(text: str, at: int) -> int:
    """Return the offset just after the last character of the line that contains `at`."""
    end = text.find("\n", at)
    return len(text) if end < 0 else end
