"""This module writes out the alternatives that a writer abbreviates, as in `0 | 1 | … | 9` and `a-z`."""

import re
from collections.abc import Container, Sequence

from core.notation.notes import Notes
from core.notation.spelling import WORD
from core.notation.stages.source import Source
from core.notation.textbook.characters.classes import characters_from
from core.notation.textbook.words import RuleText, Word, WordKind, left_sides

_ELLIPSES = ("...", "…", "..")
_FINAL_ELLIPSES = ("...", "…")
"""A final `..` is more likely the terminal of Pascal's ranges."""
_TWO_OF_ONE_ALPHABET = re.compile(r"[a-z] [a-z]|[A-Z] [A-Z]|[0-9] [0-9]")
_UP_TO = r"(?:-|\.\.\.?|…)"
_BARE_RANGE = re.compile(rf"[01]{_UP_TO}[79]|a{_UP_TO}z|A{_UP_TO}Z")
"""This matches only the ranges that nobody would mean as a subtraction."""


def write_out_ranges(source: Source, rules: Sequence[RuleText], notes: Notes) -> None:
    """Replace the abbreviations in all the rules."""
    nonterminals = left_sides(rules)
    for rule in rules:
        _fill_ellipses(source, rule, notes)
        _read_bare_ranges(source, rule, nonterminals, notes)


def _fill_ellipses(source: Source, rule: RuleText, notes: Notes) -> None:
    """Replace the ellipsis in `0 | … | 9` by what it stands for, and drop the one in `a | b | …`."""
    if not any(word.text in _ELLIPSES for word in rule.body):
        return
    body = []
    for index, word in enumerate(rule.body):
        if _is_ellipsis_in_range(rule.body, index):
            body += _omitted_alternatives(source, rule.body, index, notes)
        else:
            body.append(word)
    rule.body = body
    _drop_final_ellipsis(source, rule, notes)


def _is_ellipsis_in_range(body: Sequence[Word], index: int) -> bool:
    """Tell whether the word at this index is the ellipsis of `a | … | z`, with something to leave out."""
    if not 2 <= index < len(body) - 2:
        return False
    first, bar_before, ellipsis, bar_after, last = body[index - 2 : index + 3]
    if ellipsis.kind is not WordKind.CHUNK or ellipsis.text not in _ELLIPSES:
        return False
    if bar_before.kind is not WordKind.BAR or bar_after.kind is not WordKind.BAR:
        return False
    if not _TWO_OF_ONE_ALPHABET.fullmatch(f"{first.text} {last.text}"):
        return False
    return ord(last.text) - ord(first.text) > 1


def _omitted_alternatives(source: Source, body: Sequence[Word], index: int, notes: Notes) -> list[Word]:
    """Return the alternatives that the ellipsis at this index stands for, with bars between them."""
    first, bar, ellipsis, _, last = body[index - 2 : index + 3]
    message = f"`{ellipsis.text}` is read as all the characters between `{first.text}` and `{last.text}`."
    notes.add("ellipses", message, source.line(ellipsis.at))
    words: list[Word] = []
    for character in characters_from(first.text, last.text)[1:-1]:
        if words:
            words.append(bar)
        words.append(first._replace(text=character, at=ellipsis.at))
    return words


def _drop_final_ellipsis(source: Source, rule: RuleText, notes: Notes) -> None:
    last_alternative = rule.alternatives()[-1]
    if len(last_alternative) != 1:
        return
    ellipsis = last_alternative[0]
    if ellipsis.kind is not WordKind.CHUNK or ellipsis.text not in _FINAL_ELLIPSES:
        return
    # In a list of operators, such as `+ | - | ...`, the ellipsis may be one more operator.
    if not any(WORD.search(word.text) for word in rule.body):
        return
    message = (
        f"`{ellipsis.text}` is read as “and so on”, so it is ignored. If it is a terminal, put it in quotes."
    )
    notes.add("ellipses", message, source.line(ellipsis.at))
    del rule.body[-2:]  # The bar before the ellipsis goes too.


def _read_bare_ranges(source: Source, rule: RuleText, nonterminals: Container[str], notes: Notes) -> None:
    """Read a whole alternative such as `0-9` as a range, but not `A-Z` if `Z` is a nonterminal."""
    for index, word in enumerate(rule.body):
        if not _BARE_RANGE.fullmatch(word.text) or word.kind is not WordKind.CHUNK:
            continue
        first = word.text[0]
        last = word.text[-1]
        if last in nonterminals or not _is_whole_alternative(rule.body, index):
            continue
        rule.body[index] = word._replace(text=characters_from(first, last), kind=WordKind.RANGE)
        message = f"`{word.text}` is read as any one character from `{first}` to `{last}`."
        notes.add("ranges", message, source.line(word.at))


def _is_whole_alternative(body: Sequence[Word], index: int) -> bool:
    is_first = index == 0 or body[index - 1].kind is WordKind.BAR
    is_last = index == len(body) - 1 or body[index + 1].kind is WordKind.BAR
    return is_first and is_last
