"""This module cuts a Bison file into tokens. A whole block of code is one token."""

import re
from collections.abc import Iterator
from enum import StrEnum, auto
from typing import NamedTuple

from core.notation.generators.code import end_of_braced_code, end_of_comment, end_of_prologue
from core.notation.spelling import LETTER
from core.notation.stages.source import Source
from core.text import clean


class BisonTokenKind(StrEnum):
    """Except for END, the value of each kind of token is the name of a group in `_TOKEN`."""

    CODE = auto()
    SECTION = auto()
    DIRECTIVE = auto()
    STRING = auto()
    CHARACTER = auto()
    NUMBER = auto()
    NAME = auto()
    TAG = auto()
    REFERENCE = auto()
    MARK = auto()
    END = auto()


class BisonToken(NamedTuple):
    """This token belongs to the file itself, not to the language that the file describes."""

    kind: BisonTokenKind
    text: str
    """The text is as it was typed, except that a string or a character has its value here, without quotes."""
    at: int


_KINDS = {kind.value: kind for kind in BisonTokenKind}
_NAME = rf"(?:{LETTER}|\.(?={LETTER}))(?:{LETTER}|[-.](?!>))*+"
_NESTED_TAG = r"<(?:[^<>\n]|<[^<>\n]{0,200}+>){0,200}+>"
_TOKEN = re.compile(
    rf"""(?P<space>(?:
        [\s\ufeff\u200b\x1a]++                  # White space, and what editors leave behind unseen.
        | //.* | ^\#.*                          # A line comment, or a line for the C preprocessor.
        | (?<!\S)\.\.\.(?!\S)                   # The `...` of an excerpt.
    )++)
    | (?P<comment>/\*)
    | (?P<prologue>%\{{)
    | (?P<code>(?:%\?\s*+)?\{{)                 # An action, or a predicate if `%?` comes first.
    | (?P<section>%%)
    | (?P<directive>%[A-Za-z][\w-]*+)
    | (?:_\(\s*+)?                              # `_("…")` marks an alias for translation.
      (?P<string>["“](?:[^"”\\\n]|\\.)*+["”])
    | (?P<character>'(?:[^'\\\n]|\\.)++' | ''' | [‘’][^‘’\n]{{1,20}}’)
    | (?P<number>(?:0[xX][0-9a-fA-F]++|[0-9]++)(?!{LETTER}))
    | (?P<name>{_NAME}(?:'++(?=[\s:;|]))?)      # Bison allows no primes, but students write them.
    | (?P<tag><(?:[^<>\n|;']|->|{_NESTED_TAG}){{0,200}}+>)      # A type: `<std::vector<int>>`.
    | (?P<reference>\[\s*+{_NAME}\s*+\])        # A name for a value: `[left]`.
    | (?P<mark>''|::=|.)
    """,
    re.VERBOSE | re.MULTILINE,
)
_ESCAPE = re.compile(
    r"""\\(?: (?P<octal>[0-7]{1,3})
            | (?P<hexadecimal>x[0-9a-fA-F]{1,6} | u[0-9a-fA-F]{4} | U[0-9a-fA-F]{8})
            | (?P<other>.) )""",
    re.VERBOSE,
)
_CONTROL_CHARACTERS = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_CONTROL_ESCAPES = {character: "\\" + letter for letter, character in _CONTROL_CHARACTERS.items()}
_LAST_CODE_POINT = 0x10FFFF


def bison_tokens(source: Source, has_sections: bool) -> Iterator[BisonToken]:
    """Yield the tokens up to the `%%` that ends the rules. Everything after that is code."""
    text = source.text
    is_in_last_section = not has_sections
    at = 0
    while match := _TOKEN.match(text, at):
        start, at = match.span()
        group = str(match.lastgroup)
        if group == "space":
            continue
        if group == "comment":
            at = end_of_comment(source, start)
        elif group == "prologue":
            at = end_of_prologue(source, start)
        elif group == "code":
            at = end_of_braced_code(source, start, at)
            yield BisonToken(BisonTokenKind.CODE, _cleaned(match[0]), start)
        elif group == "section":
            if is_in_last_section:
                return
            is_in_last_section = True
            yield BisonToken(BisonTokenKind.SECTION, match[0], start)
        elif group in ("string", "character"):
            if match[0].startswith("_("):
                at = _after_closing_parenthesis(text, at)
            yield BisonToken(_KINDS[group], _name_of_literal(match[group][1:-1]), start)
        elif match[0] in ("'", '"'):
            raise source.error(f"This quote is never closed. Add a closing `{match[0]}`.", start)
        else:
            yield BisonToken(_KINDS[group], _cleaned(match[0]), start)


def _cleaned(text: str) -> str:
    """Do the same as `clean`, but quickly for the usual token, which is plain already."""
    if text.isascii() and text.isprintable():
        return text
    return clean(text)


def _after_closing_parenthesis(text: str, at: int) -> int:
    close = text.find(")", at)
    return at if close < 0 else close + 1


def _name_of_literal(inside: str) -> str:
    """Return one name for all spellings of a value, so that `'\\x41'` is `A` and `'\\012'` is `\\n`."""
    value = _ESCAPE.sub(_escaped_character, inside)
    return _cleaned("".join(map(_visible, value)))


def _escaped_character(escape: re.Match[str]) -> str:
    if escape["other"]:
        return _CONTROL_CHARACTERS.get(escape["other"], escape["other"])
    if escape["octal"]:
        return chr(int(escape["octal"], 8))
    digits = escape["hexadecimal"][1:]
    return chr(min(int(digits, 16), _LAST_CODE_POINT))


def _visible(character: str) -> str:
    if character.isprintable():
        return character
    return _CONTROL_ESCAPES.get(character, f"\\x{ord(character):02x}")
