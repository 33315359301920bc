"""This module reads classes of characters, such as `[a-z]` and `'a'..'z'`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_BRACKETED_CLASS = re.compile(r"\[(?P<inside>(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|_){1,6})\]")
_RANGE_IN_CLASS = re.compile(r"(.)-(.)")
_QUOTED_RANGE = re.compile(
    r"""(?P<quote>['"]) (?P<first>\w) (?P=quote)
    [ ]? \.\.\.? [ ]?
    (?P=quote) (?P<last>\w) (?P=quote)
    """,
    re.VERBOSE,
)
_MAX_DISTANCE = 64
"""No alphabet is this long, so the two ends of a range are never this far apart."""


class CharacterClass(NamedTuple):
    """A class has these characters as its members, and ends at this offset in the text."""

    members: str
    end: int


def characters_from(first: str, last: str) -> str:
    """Return the characters from `first` to `last`, including both."""
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


def bracketed_class_at(text: str, at: int) -> CharacterClass | None:
    """Return the class such as `[a-zA-Z_]` that starts at this offset, if there is one."""
    match = _BRACKETED_CLASS.match(text, at)
    if match is None or _is_subtraction(match["inside"]):
        return None
    members = _members(_RANGE_IN_CLASS.findall(match["inside"]))
    if members is None:
        return None
    if "_" in match["inside"]:
        members += "_"
    return CharacterClass(members, match.end())


def quoted_range_at(text: str, at: int) -> CharacterClass | None:
    """Return the range such as `'a'..'z'` that starts at this offset, if there is one."""
    match = _QUOTED_RANGE.match(text, at)
    if match is None:
        return None
    members = _members([(match["first"], match["last"])])
    if members is None:
        return None
    return CharacterClass(members, match.end())


def _is_subtraction(inside: str) -> bool:
    """`[E-T]` and `[A-B]` more likely subtract nonterminals. A range of capitals starts at A."""
    return inside == "A-B" or (inside.isupper() and "A-" not in inside)


def _members(ranges: Sequence[tuple[str, str]]) -> str | None:
    """Return the characters of all the ranges, or None if one of them is not plausible."""
    if not ranges:
        return None
    members = ""
    for first, last in ranges:
        distance = ord(last) - ord(first)
        # A range has at least three members, except for the binary digits `[0-1]`.
        if first != "0" and not 1 < distance < _MAX_DISTANCE:
            return None
        members += characters_from(first, chr(ord(first) + min(distance, _MAX_DISTANCE)))
    return members
