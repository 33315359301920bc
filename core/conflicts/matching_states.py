"""Which states of a stronger method stand for each state of a weaker one.

Two states *match* if some stack of symbols leads to both, each in its own automaton. For example, an
LALR(1) state matches the LR(1) states that it merges.
"""

from collections.abc import Sequence

from core.engine.automaton import Automaton
from core.engine.table import Table
from core.explain.merging import merging
from core.methods.registry import Method


def have_same_states(first: Table, second: Table) -> bool:
    """Return whether two tables of one grammar have the same states, with the same numbers."""
    return first.method == second.method or (_has_lr0_states(first) and _has_lr0_states(second))


def matching_states(weaker: Table, stronger: Table) -> Sequence[tuple[int, ...]]:
    """For each state of the weaker table, return the states of the stronger one that match it."""
    if have_same_states(weaker, stronger):
        return [(state,) for state in range(weaker.state_count)]
    if _has_lr0_states(weaker):
        # There is only one such state for each core, so it is enough to compare the cores.
        return merging(stronger.automaton, weaker.automaton).members
    return states_reached_together(weaker.automaton, stronger.automaton)


def states_reached_together(weaker: Automaton, stronger: Automaton) -> list[tuple[int, ...]]:
    """Find the matching states by following the same transitions in both automata, starting in state 0."""
    matches: list[set[int]] = [set() for _ in weaker.states]
    pending = [(0, 0)]
    while pending:
        weaker_state, stronger_state = pending.pop()
        if stronger_state in matches[weaker_state]:
            continue
        matches[weaker_state].add(stronger_state)
        stronger_targets = stronger.states[stronger_state].transitions
        for symbol, target in weaker.states[weaker_state].transitions.items():
            pending.append((target, stronger_targets[symbol]))
    return [tuple(sorted(states)) for states in matches]


def _has_lr0_states(table: Table) -> bool:
    return Method(table.method).description.has_lr0_states
