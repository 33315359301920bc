"""The complete items of a cell, and the headings of the contrasts about them."""

from collections.abc import Sequence
from typing import NamedTuple

from app.present.phrases import Text, say, series
from app.present.worded import WordedAnalysis
from core import Reduce
from core.grammar import Symbol
from core.lr.items import Item
from core.lr.table import TableEntry

MOST_CONTRASTS = 2
"""A state can have hundreds of complete items, and the first ones show the idea."""


class CellItem(NamedTuple):
    """This is a complete item in one cell, with all the lookaheads that it has in that state."""

    state: int
    token: Symbol
    """This is the first token of the cell's column."""
    item: Item
    lookaheads: Sequence[str]


def complete_entries(analysis: WordedAnalysis, state: int) -> list[TableEntry]:
    """Return what each complete item puts into the row of a state. Rule 0 accepts, so it is left out."""
    return [entry for entry in analysis.of_method.row_entries(state) if isinstance(entry.action, Reduce)]


def the_lookaheads(reduce: CellItem, members: Text) -> Text:
    """Put the singular or the plural noun before the written set of an item's lookaheads."""
    return say("the {} {}", "lookahead" if len(reduce.lookaheads) == 1 else "lookaheads", members)


def only_weaker_reduces(analysis: WordedAnalysis, reduce: CellItem, weaker: str, stronger: str) -> Text:
    rule = analysis.words.rule(reduce.item.number)
    claim = say("{} reduces by {} here, but {} does not", weaker, rule, stronger)
    return qualified(analysis, reduce.state, reduce.token, claim)


def qualified(analysis: WordedAnalysis, state: int, token: Symbol, claim: Text) -> Text:
    """Precedence can take a reduce out of a cell, and a default can put one in. A claim sets both aside."""
    set_aside = []
    if token in analysis.grammar.level_of and token in analysis.automaton.states[state].transitions:
        set_aside.append("precedence")
    if analysis.document.defaults:
        set_aside.append("default reductions")
    if not set_aside:
        return claim
    return say("{} (without {})", claim, series(set_aside))
