"""Covers up what must not be looked into: quotes, <angle names>, character ranges and comments.

The masked text is as long as the source, so later stages can search it freely for arrows and bars.
"""

import re
from dataclasses import dataclass

from core.notation import spelling
from core.notation.comments import OPENER, Comments
from core.notation.source import Source
from core.notation.spelling import ARROW, CLOSE_WHOLE, FILL, LABEL, LETTER, OPEN_WHOLE

_OPENER = re.compile(rf"['\"`<\[{OPEN_WHOLE}{CLOSE_WHOLE}]|{OPENER}")
_LETTER = re.compile(LETTER)
_PRIMED_HEAD = re.compile(rf"({LETTER}){CLOSE_WHOLE}?(['`]{{1,4}}|\") *+{ARROW}")
_ANGLED = re.compile(r"<([^<>\n]{1,200}+)>")
_ANGLED_HEAD = re.compile(rf"^{LABEL}<(?P<name>[^<>\n]{{1,200}}+)>'*+\s*+{ARROW}", re.MULTILINE)
_ANGLED_TEXT = re.compile(rf"{LETTER}(?:{LETTER}|[-' ./])*+(?<! )")
_WHOLE = re.compile(rf"{OPEN_WHOLE}([^{OPEN_WHOLE}{CLOSE_WHOLE}]*+){CLOSE_WHOLE}(_\w+)?")
_CLASS = re.compile(r"\[((?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|_){1,6})\]|(['\"])(\w)\2 ?\.\.\.? ?\2(\w)\2")
_PATTERN = re.compile(r"\[(?:\^[^\]\s]{1,20}| ?(?:\\[rntf]){1,4})\]")
"""A class of characters that is not worth spelling out, such as `[^"]`, stays one terminal."""
_QUOTES = {
    "'": re.compile(r"'(')'(?!')|'(\\)'(?!')|'((?:[^'\\\n]|\\.){0,500}+)'"),
    '"': re.compile(r'"(")"(?!")|"(\\)"(?!")|"((?:[^"\\\n]|\\.){0,500}+)"'),
    "`": re.compile(r"`([^`'\s]{1,80}+)[`']"),
}


@dataclass(frozen=True)
class Masked:
    source: Source
    text: str
    covered: dict[int, str]
    """What each mask stands for, by its place."""

    def typed(self, start: int, end: int) -> str:
        return _without_marks(self.source.text[start:end])


def mask(source: Source, comments: Comments) -> Masked:
    return _Masker(source, comments).run()


def _without_marks(text: str) -> str:
    return text.replace(OPEN_WHOLE, "").replace(CLOSE_WHOLE, "")


def _angled_name(text: str) -> str:
    return " ".join(_without_marks(text).split())


class _Masker:
    def __init__(self, source: Source, comments: Comments) -> None:
        self.source, self.text, self.comments = source, source.text, comments
        self.primed = {(match[1], match[2][0]) for match in _PRIMED_HEAD.finditer(self.text)}
        self.angled_heads = {_angled_name(match["name"]) for match in _ANGLED_HEAD.finditer(self.text)} - {""}
        self.pieces: list[str] = []
        self.covered: dict[int, str] = {}
        self.done = 0

    def run(self) -> Masked:
        text, at, line_end, first_on_line = self.text, 0, -1, 0
        while found := _OPENER.search(text, at):
            opener, at = found[0], found.start()
            if at > line_end:
                line_start = text.rfind("\n", 0, at) + 1
                line_end = end if (end := text.find("\n", at)) >= 0 else len(text)
                first_on_line = at if not text[line_start:at].strip() else -1
            if opener in _QUOTES:
                at = self._range(at) or self._quote(opener, at)
            elif opener == "[":
                pattern = _PATTERN.match(text, at)
                at = (
                    self._cover(spelling.WHOLE, at, pattern.end(), pattern[0])
                    if pattern
                    else self._range(at) or at + 1
                )
            elif opener == "<":
                at = self._angled(at) or at + 1
            elif opener in (OPEN_WHOLE, CLOSE_WHOLE):
                whole = _WHOLE.match(text, at)
                at = (
                    self._cover(spelling.WHOLE, at, whole.end(), _without_marks(whole[0]))
                    if whole
                    else self._put(at, " ")
                )
            elif (close := self.comments.end_of(opener, at, line_end, at == first_on_line)) is not None:
                at = self._put(at, re.sub(".", " ", text[at:close]))
            else:
                at += 1 if opener in ("(*", "/*") else len(opener)
        return Masked(self.source, "".join(self.pieces) + text[self.done :], self.covered)

    def _put(self, at: int, replacement: str) -> int:
        self.pieces += (self.text[self.done : at], replacement)
        self.done = at + len(replacement)
        return self.done

    def _cover(self, kind: str, at: int, end: int, meaning: str) -> int:
        self.covered[at] = meaning
        return self._put(at, kind + FILL * (end - at - 1))

    def _quote(self, quote: str, at: int) -> int:
        text = self.text
        match = _QUOTES[quote].match(text, at)
        inside = "".join(filter(None, match.groups())) if match else ""
        before = text[max(0, at - 2) : at].removesuffix(CLOSE_WHOLE)[-1:]
        if _LETTER.match(before) or (before == ">" and not match and at == self.done):
            # After a name it is a prime, unless no such name has rules and it opens a short quotation.
            is_quotation = inside and " " not in inside and "|" not in inside[1:]
            if (before, quote) in self.primed or not is_quotation:
                count = len(text[at : at + 4]) - len(text[at : at + 4].lstrip(quote))
                return self._put(at, (quote if quote == '"' else "'") * count)
        stands_alone = not text[at + 1 : at + 2].strip()
        if match and not (stands_alone and inside.strip() and inside.endswith(" ")):
            return self._cover(
                spelling.QUOTED, at, match.end(), re.sub(r"\\(['\"\\ ])", r"\1", _without_marks(inside))
            )
        if stands_alone or quote == "`":
            return self._cover(spelling.WHOLE, at, at + 1, quote)
        return self._cover(spelling.BROKEN, at, at + 1, quote)

    def _angled(self, at: int) -> int | None:
        match = _ANGLED.match(self.text, at)
        if match is None:
            return None
        name = _angled_name(match[1])
        if name not in self.angled_heads:
            if not _ANGLED_TEXT.fullmatch(name) or (
                match[1].strip() != match[1] and OPEN_WHOLE not in match[1]
            ):
                return None
            # Where no left side is in angles, `<S>` and `List<type>` are brackets around a symbol.
            if not self.angled_heads and (
                len(name.rstrip("'")) == 1 or _LETTER.match(self.text[at - 1 : at])
            ):
                return None
        return self._cover(spelling.ANGLED, at, match.end(), name)

    def _range(self, at: int) -> int | None:
        """`[a-z]` or `'a'..'z'`; but `[E-T]` after a name is more likely a subtraction."""
        match = _CLASS.match(self.text, at)
        if match is None or (match[1] and match[1].isupper() and "A-" not in match[1]) or match[1] == "A-B":
            return None
        pairs = re.findall(r"(.)-(.)", match[1]) if match[1] else [(match[3], match[4])]
        if not pairs or any(not 1 < ord(last) - ord(first) < 64 for first, last in pairs if first != "0"):
            return None
        members = "".join(
            chr(code)
            for first, last in pairs
            for code in range(ord(first), min(ord(last), ord(first) + 64) + 1)
        )
        return self._cover(spelling.RANGE, at, match.end(), members + "_" * ("_" in (match[1] or "")))
