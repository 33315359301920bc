"""The grammar as it was read, and its sets."""

from collections.abc import Iterable

from app.model.analysis import Lab
from app.present.phrases import Text, asking, faint, formula
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets.item_sets import first_name
from app.present.why import questions
from app.present.words import braced
from core.engine.lrk import ItemsK
from core.grammar import EMPTY, TerminalSet

_MOST_STRINGS = 200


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


def first_k_text(lab: Lab, name: str) -> Text:
    if lab.method.k == 1 or not isinstance(items := lab.automaton.items, ItemsK):
        return ""
    strings = items.columns.in_order(items.first_k.of_symbol[name])
    more = [faint(f"{len(strings) - _MOST_STRINGS:,} more")] * (len(strings) > _MOST_STRINGS)
    return braced([*map(lab.words.symbols, strings[:_MOST_STRINGS]), *more])


def sets_sheet(lab: Lab, places: Iterable[int]) -> Sheet:
    """`places` count through the nonterminals."""
    grammar, sets, words = lab.grammar, lab.sets, lab.words

    def members(kind: str, name: str, terminals: TerminalSet) -> list[Text]:
        return [
            asking(words.symbol(t), questions.member(grammar, kind, name, t))
            for t in grammar.members(terminals)
        ]

    def row(name: str) -> Row:
        nullable, empty = name in sets.nullable, asking(EMPTY, questions.nullable(grammar, name))
        return Row(
            (
                Cell(words.symbol(name)),
                Cell("yes" if nullable else faint("no"), link=questions.nullable(grammar, name)),
                Cell(braced([*members("first", name, sets.first[name]), *[empty] * nullable])),
                Cell(braced(members("follow", name, sets.follow[name]))),
                *[Cell(first_k_text(lab, name))] * (lab.method.k > 1),
            )
        )

    columns = (
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
        *[Column(first_name(lab), "wrap")] * (lab.method.k > 1),
    )
    return Sheet("Nullable, FIRST and FOLLOW", columns, tuple(row(grammar.nonterminals[p]) for p in places))
