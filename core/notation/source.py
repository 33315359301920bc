"""Text that remembers where each of its characters was typed, however it has been rewritten since."""

import re
import unicodedata
from array import array
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.errors import GrammarError
from core.text import plain, unify_lines


@dataclass(frozen=True)
class Source:
    text: str
    origins: Sequence[int]
    """For each character, and for the end, its offset in the text as typed."""
    line_starts: Sequence[int]

    @staticmethod
    def of(text: str) -> "Source":
        text = unicodedata.normalize("NFC", unify_lines(text).removeprefix("\ufeff"))
        return Source(text, range(len(text) + 1), [0, *(match.end() for match in re.finditer("\n", text))])

    def rewrite(self, pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str]) -> "Source":
        pieces, origins, done = list[str](), array("l"), 0
        for match in pattern.finditer(self.text):
            new = replace(match)
            if new != match[0]:
                pieces += (self.text[done : match.start()], new)
                origins.extend(self.origins[done : match.start()])
                origins.extend([self.origins[match.start()]] * len(new))
                done = match.end()
        if not pieces:
            return self
        origins.extend(self.origins[done:])
        return Source("".join(pieces) + self.text[done:], origins, self.line_starts)

    def cleaned(self) -> "Source":
        return self.rewrite(re.compile(r"[^\n -~]"), lambda match: plain(match[0]))

    def line(self, at: int) -> int:
        return bisect_right(self.line_starts, self.origins[at])

    def place(self, at: int) -> tuple[int, int]:
        line = self.line(at)
        return line, self.origins[at] - self.line_starts[line - 1] + 1

    def error(self, message: str, at: int) -> GrammarError:
        return GrammarError(message, *self.place(at))
