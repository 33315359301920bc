"""The grammar as it was read, and its sets."""

from collections.abc import Iterable

from app.present.phrases import Text, asking, faint, formula
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets.item_sets import first_name
from app.present.why import questions
from app.present.worded import WordedAnalysis
from app.present.words import braced
from core.grammar import EMPTY, TerminalSet
from core.methods.lrk.automaton import LRkAutomaton

_MOST_STRINGS = 200


def rules_sheet(analysis: WordedAnalysis, numbers: Iterable[int]) -> Sheet:
    words, useful = analysis.words, frozenset(analysis.sets.useful)
    rows = (
        Row(
            (Cell(words.rule_number(n)), Cell((words.rule(n), _prec(analysis, n)))),
            n,
            "" if n in useful else "useless",
        )
        for n in numbers
    )
    return Sheet("Rules", (Column("No.", "right"), Column("Rule", "left")), tuple(rows))


def _prec(analysis: WordedAnalysis, number: int) -> Text:
    prec = analysis.grammar.rules[number].prec
    return "" if prec is None else faint(formula(" %prec ", analysis.words.symbol(prec)))


def first_k_text(analysis: WordedAnalysis, name: str) -> Text:
    if analysis.method.k == 1 or not isinstance(automaton := analysis.automaton, LRkAutomaton):
        return ""
    strings = sorted(automaton.first_k.of_symbol[name], key=automaton.alphabet.sort_key)
    more = [faint(f"{len(strings) - _MOST_STRINGS:,} more")] * (len(strings) > _MOST_STRINGS)
    return braced([*map(analysis.words.symbols, strings[:_MOST_STRINGS]), *more])


def sets_sheet(analysis: WordedAnalysis, places: Iterable[int]) -> Sheet:
    """`places` count through the nonterminals."""
    grammar, sets, words = analysis.grammar, analysis.sets, analysis.words

    def members(kind: str, name: str, terminals: TerminalSet) -> list[Text]:
        return [asking(words.symbol(t), questions.member(grammar, kind, name, t)) for t in terminals]

    def row(name: str) -> Row:
        nullable, empty = name in sets.nullable, asking(EMPTY, questions.nullable(grammar, name))
        return Row(
            (
                Cell(words.symbol(name)),
                Cell("yes" if nullable else faint("no"), link=questions.nullable(grammar, name)),
                Cell(braced([*members("first", name, sets.first[name]), *[empty] * nullable])),
                Cell(braced(members("follow", name, sets.follow[name]))),
                *[Cell(first_k_text(analysis, name))] * (analysis.method.k > 1),
            )
        )

    columns = (
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
        *[Column(first_name(analysis), "wrap")] * (analysis.method.k > 1),
    )
    return Sheet("Nullable, FIRST and FOLLOW", columns, tuple(row(grammar.nonterminals[p]) for p in places))
