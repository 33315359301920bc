"""Cuts a yacc file into tokens. Code in C or Go is passed over, minding its strings and comments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core.notation.source import Source
from core.notation.spelling import LETTER
from core.text import clean


class Token(NamedTuple):
    kind: str
    """The name of a group of `_TOKEN`."""
    text: str
    at: int


_NAME = rf"(?:{LETTER}|\.(?={LETTER}))(?:{LETTER}|[-.](?!>))*+"
_TOKEN = re.compile(
    rf"""(?P<space>(?:[\s\ufeff\u200b\x1a]++|//.*|^\#.*|(?<!\S)\.\.\.(?!\S))++)
    |(?P<comment>/\*)
    |(?P<prologue>%\{{)
    |(?P<code>(?:%\?\s*+)?\{{)
    |(?P<section>%%)
    |(?P<directive>%[A-Za-z][\w-]*+)
    |(?:_\(\s*+)?(?P<string>["“](?:[^"”\\\n]|\\.)*+["”])
    |(?P<character>'(?:[^'\\\n]|\\.)++'|'''|[‘’][^‘’\n]{{1,20}}’)
    |(?P<number>(?:0[xX][0-9a-fA-F]++|[0-9]++)(?!{LETTER}))
    |(?P<name>{_NAME}(?:'++(?=[\s:;|]))?)
    |(?P<tag><(?:[^<>\n|;']|->|<(?:[^<>\n]|<[^<>\n]{{0,200}}+>){{0,200}}+>){{0,200}}+>)
    |(?P<reference>\[\s*+{_NAME}\s*+\])
    |(?P<mark>''|::=|.)""",
    re.VERBOSE | re.MULTILINE,
)
_IN_CODE = re.compile(
    r"""[{}]|%\}|/\*|//(?:\\\n|.)*+|"(?:[^"\\\n]|\\[\s\S])*+"?|'(?:[^'\\\n]|\\.[0-9a-fA-F]{0,8})'|`[^`]*+`"""
)
_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|x([0-9a-fA-F]{1,6})|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|(.))")
_CONTROLS = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_CONTROL_NAMES = {character: "\\" + letter for letter, character in _CONTROLS.items()}


def yacc_tokens(source: Source, has_sections: bool) -> Iterator[Token]:
    """Up to the second `%%`, after which all is code."""
    text, at, sections = source.text, 0, 0
    while match := _TOKEN.match(text, at):
        kind, start, at = str(match.lastgroup), at, match.end()
        if kind == "comment":
            at = _comment_end(source, start)
        elif kind in ("code", "prologue"):
            at = _code_end(source, start, at, kind)
        elif kind == "section":
            sections += 1
            if sections > has_sections:
                return
        elif match[0] in ("'", '"'):
            raise source.error("This quote is never closed.", start)
        if kind in ("string", "character"):
            if match[0].startswith("_"):  # `_("…")` marks an alias for translation.
                at = text.find(")", at) + 1 or at
            yield Token(kind, _literal_name(match[kind][1:-1]), start)
        elif kind not in ("space", "comment", "prologue"):
            yield Token(kind, clean(match[0]), start)


def _comment_end(source: Source, start: int) -> int:
    end = source.text.find("*/", start + 2)
    if end < 0:
        raise source.error("This comment is never closed. End it with `*/`.", start)
    return end + 2


def _code_end(source: Source, start: int, at: int, kind: str) -> int:
    depth = 1
    while match := _IN_CODE.search(source.text, at):
        at = _comment_end(source, match.start()) if match[0] == "/*" else match.end()
        if kind == "prologue":
            depth -= match[0] == "%}"
        else:
            depth += (match[0] == "{") - (match[0] in ("}", "%}"))
        if not depth:
            return at
    opener, closer = ("%{", "%}") if kind == "prologue" else ("{", "}")
    raise source.error(f"This `{opener}` is never closed. End the code with `{closer}`.", start)


def _literal_name(inside: str) -> str:
    """One name for each value, so that `'\\x41'` is `A` and `'\\012'` is `\\n`."""

    def character(escape: re.Match[str]) -> str:
        if escape[5]:
            return _CONTROLS.get(escape[5], escape[5])
        code = int(escape[1], 8) if escape[1] else int(escape[2] or escape[3] or escape[4], 16)
        return chr(min(code, 0x10FFFF))

    value = _ESCAPE.sub(character, inside)
    return clean("".join(c if c.isprintable() else _CONTROL_NAMES.get(c, f"\\x{ord(c):02x}") for c in value))
