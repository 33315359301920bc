"""How the states of LR(1) fall together into those of LALR(1), which are those of LR(0)."""

from dataclasses import dataclass

from core.engine.automaton import Automaton
from core.engine.table import Table
from core.grammar import TerminalSet


@dataclass(frozen=True)
class Merging:
    merged_into: tuple[int, ...]
    """For each LR(1) state."""
    members: tuple[tuple[int, ...], ...]
    """For each merged state."""


def merging(split: Automaton, merged: Automaton) -> Merging:
    """Two states have one *core* if their items are the same but for the lookaheads."""
    by_core = {frozenset(state.kernel): number for number, state in enumerate(merged.states)}
    merged_into = tuple(by_core[frozenset(state.kernel)] for state in split.states)
    members: list[list[int]] = [[] for _ in merged.states]
    for number, target in enumerate(merged_into):
        members[target].append(number)
    return Merging(merged_into, tuple(map(tuple, members)))


def created_conflicts(lr1: Table, lalr1: Table, members: tuple[int, ...], state: int) -> TerminalSet:
    """The terminals on which a merged state has a conflict, though none of its members has.

    Whether to shift depends on the core alone, so without precedence these are all reduce/reduce.
    """
    created = lalr1.conflict_columns(state)
    for member in members:
        created -= lr1.conflict_columns(member)
    return created
