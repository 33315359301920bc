"""LR(0), SLR(1), LALR(1) and LR(1). `core.lr` defines them, and `core.engine` builds their tables.

          states                            a complete item reduces on
LR(0)     LR(0)                             every terminal
SLR(1)    LR(0)                             FOLLOW of its left side
LALR(1)   LR(1), merged by their cores      its lookaheads
LR(1)     LR(1)                             its lookaheads
"""

from dataclasses import replace
from functools import partial

from core.budget import Budget
from core.engine.automaton import Automaton
from core.engine.lalr1 import lalr1_automaton
from core.engine.lr1 import lr1_automaton
from core.engine.numbering import Numbering, renumber
from core.engine.rows import fill_rows, on_every_terminal, on_follow, on_lookaheads
from core.engine.table import Table
from core.lr import lr0, lr1, slr1
from core.lr.closure import closure
from core.lr.table import ReduceOn, TableEntry, row_entries
from core.methods.description import Family, MethodDescription, SharedParts
from core.parsing.table_parser import TableParser


def _build_lr0(parts: SharedParts, numbering: Numbering, budget: Budget) -> Table:
    automaton = renumber(parts.lr0, numbering)
    return Table(automaton, fill_rows(automaton, on_every_terminal))


def _build_slr1(parts: SharedParts, numbering: Numbering, budget: Budget) -> Table:
    automaton = renumber(parts.lr0, numbering)
    return Table(automaton, fill_rows(automaton, on_follow))


def _build_lalr1(parts: SharedParts, numbering: Numbering, budget: Budget) -> Table:
    automaton = renumber(lalr1_automaton(parts.lr0), numbering)
    return Table(automaton, fill_rows(automaton, on_lookaheads))


def _build_lr1(parts: SharedParts, numbering: Numbering, budget: Budget) -> Table:
    automaton = renumber(lr1_automaton(parts.lr0, budget), numbering)
    return Table(automaton, fill_rows(automaton, on_lookaheads))


def entries_by_hand(automaton: Automaton, number: int, reduce_on: ReduceOn) -> list[TableEntry]:
    """Close the kernel of one state and fill its row, with the code of `core.lr`."""
    kind = automaton.item_kind
    state = closure(automaton.kernel(number), kind)
    return row_entries(state, automaton.states[number].transitions, kind.sets, reduce_on)


LR0 = MethodDescription(
    label="LR(0)",
    summary="Reduces without looking at the next token.",
    family=Family.LR0,
    build=_build_lr0,
    row_entries=partial(entries_by_hand, reduce_on=lr0.reduce_on),
    parser=TableParser,
    lookahead_length=1,
    has_lookaheads=False,
    has_lr0_states=True,
    is_merged=False,
    has_goto_table=True,
    is_classic=True,
    can_recover=True,
    runs_on_two_stacks=True,
)

SLR1 = replace(
    LR0,
    label="SLR(1)",
    summary="Reduces only if the next token is in FOLLOW.",
    family=Family.SLR1,
    build=_build_slr1,
    row_entries=partial(entries_by_hand, reduce_on=slr1.reduce_on),
)

LR1 = replace(
    LR0,
    label="LR(1)",
    summary="Reduces only on the lookaheads of an item.",
    family=Family.LR1,
    build=_build_lr1,
    row_entries=partial(entries_by_hand, reduce_on=lr1.reduce_on),
    has_lookaheads=True,
    has_lr0_states=False,
)

LALR1 = replace(
    LR1,
    label="LALR(1)",
    summary="Merges the LR(1) states that have the same core.",
    build=_build_lalr1,
    has_lr0_states=True,
    is_merged=True,
)
