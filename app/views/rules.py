"""The grammar as it was read, and its sets."""

from collections.abc import Iterable

from app.views.lab import Lab
from app.views.phrases import Text, faint, formula
from app.views.sheet import Cell, Column, Row, Sheet


def rules_sheet(lab: Lab, numbers: Iterable[int]) -> Sheet:
    words, useful = lab.words, frozenset(lab.sets.useful)
    rows = (
        Row(
            (Cell(words.rule_number(n)), Cell((words.rule(n), _prec(lab, n)))),
            n,
            "" if n in useful else "useless",
        )
        for n in numbers
    )
    return Sheet("Rules", (Column("No.", "right"), Column("Rule", "left")), tuple(rows))


def _prec(lab: Lab, number: int) -> Text:
    prec = lab.grammar.rules[number].prec
    return "" if prec is None else faint(formula(" %prec ", lab.words.symbol(prec)))


def sets_sheet(lab: Lab, places: Iterable[int]) -> Sheet:
    """`places` count through the nonterminals."""
    grammar, sets, words = lab.grammar, lab.sets, lab.words

    def row(name: str) -> Row:
        nullable = name in sets.nullable
        return Row(
            (
                Cell(words.symbol(name)),
                Cell("yes" if nullable else faint("no")),
                Cell(words.set(grammar.members(sets.first[name]), with_empty=nullable)),
                Cell(words.set(grammar.members(sets.follow[name]))),
            )
        )

    columns = (
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
    )
    return Sheet("Nullable, FIRST and FOLLOW", columns, tuple(row(grammar.nonterminals[p]) for p in places))
