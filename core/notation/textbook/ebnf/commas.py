"""Drops the commas with which ISO's EBNF joins symbols, as in `pair = "(" , item , ")" ;`."""

from collections.abc import Sequence

from core.notation.notes import Notes
from core.notation.stages.source import Source
from core.notation.textbook.words import RuleText, WordKind, words_of

_MARKS_OF_EBNF = frozenset("[](){},*+?")


def drop_iso_commas(source: Source, rules: Sequence[RuleText], choice: bool | None, notes: Notes) -> None:
    """ISO's EBNF is recognised by its arrow `=`, and by quoting every mark that is a terminal."""
    if choice is False or rules[0].arrow != "=":
        return
    marks = words_of(rules, WordKind.MARK)
    commas = [mark for mark in marks if mark.text == ","]
    has_quoted_terminal = any(word.text for word in words_of(rules, WordKind.QUOTED))
    has_bare_terminal = any(mark.text not in _MARKS_OF_EBNF for mark in marks)
    if not commas or not has_quoted_terminal or has_bare_terminal:
        return
    for rule in rules:
        rule.body = [word for word in rule.body if word.kind is not WordKind.MARK or word.text != ","]
    message = "A `,` without quotes is read as a separator between symbols, as in ISO EBNF."
    notes.add_once("commas", message, source.line(commas[0].at))
