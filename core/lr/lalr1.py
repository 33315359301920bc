"""LALR(1) merges the LR(1) states that have the same core, and otherwise works like LR(1).

The *core* of a state is its items without their lookaheads. In the merged state, each item has all the
lookaheads that it had in any of the states. With `S → C C` and `C → c C | d`:

    LR(1) state 4      C → d •, c/d
    LR(1) state 7      C → d •, $
    merged             C → d •, c/d/$

The cores are the LR(0) states, so LALR(1) has just as many states as LR(0). Shifts depend only on the core,
so merging never creates a shift/reduce conflict. It can create a reduce/reduce conflict.
"""

from collections.abc import Sequence

from core.grammar.sets import Sets
from core.lr.collection import CanonicalCollection, canonical_collection
from core.lr.items import Item, ItemSet
from core.lr.lr1 import LR1Items, reduce_on
from core.lr.table import ParseTable, fill_table


def group_by_core(states: Sequence[ItemSet]) -> list[list[int]]:
    """Return, for each core, the numbers of the states that have it."""
    groups: dict[frozenset[Item], list[int]] = {}
    for number, state in enumerate(states):
        groups.setdefault(state.core, []).append(number)
    return list(groups.values())


def merge_states(states: Sequence[ItemSet]) -> ItemSet:
    """Return the union of some states that have the same core."""
    merged = dict(states[0])
    for state in states[1:]:
        for item, lookaheads in state.items():
            merged[item] |= lookaheads
    return ItemSet(merged)


def merge_collection(lr1: CanonicalCollection) -> CanonicalCollection:
    """Return the LALR(1) states and transitions, given those of LR(1)."""
    groups = group_by_core(lr1.states)
    merged_into = {}
    for new_number, group in enumerate(groups):
        for old_number in group:
            merged_into[old_number] = new_number

    states = []
    transitions = []
    for group in groups:
        states.append(merge_states([lr1.states[number] for number in group]))
        # The core of GOTO(I, X) depends only on the core of I, so any state of the group will do.
        old_transitions = lr1.transitions[group[0]]
        transitions.append({symbol: merged_into[target] for symbol, target in old_transitions.items()})
    return CanonicalCollection(tuple(states), tuple(transitions))


def build_table(sets: Sets) -> ParseTable:
    """Return the LALR(1) table."""
    return fill_table(merge_collection(canonical_collection(LR1Items(sets))), sets, reduce_on)
