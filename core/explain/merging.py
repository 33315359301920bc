"""This module finds which LR(1) states merge into each LALR(1) state, and what that does to the table.

States are merged if they have the same *core*, which means the same items apart from their lookaheads.
`core.lr.lalr1` has the definition. This module relates two automata that are already built.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from core.engine.automaton import Automaton
from core.engine.table import Table
from core.grammar import TerminalSet


@dataclass(frozen=True)
class Merging:
    """A merging relates the numbers of the LR(1) states to those of the merged states, in both directions."""

    merged_into: tuple[int, ...]
    """For each LR(1) state, this is the merged state that has its core."""
    members: tuple[tuple[int, ...], ...]
    """For each merged state, these are the LR(1) states that have its core."""

    def stand_ins(self, done: Iterable[int]) -> tuple[int, ...]:
        """Return the state that stands for each LR(1) state, while only these merged states have been made.

        The first member of such a group stands for all its members, and any other state stands for itself.
        """
        found = list(range(len(self.merged_into)))
        for state in done:
            for member in self.members[state]:
                found[member] = self.members[state][0]
        return tuple(found)


def merging(split: Automaton, merged: Automaton) -> Merging:
    """Match the states of two automata by their cores. `merged` must have the states of LR(0)."""
    # The kernel determines the other items, so it is enough to compare kernels.
    state_with_core = {frozenset(state.kernel): number for number, state in enumerate(merged.states)}
    merged_into = tuple(state_with_core[frozenset(state.kernel)] for state in split.states)
    members: list[list[int]] = [[] for _ in merged.states]
    for number, target in enumerate(merged_into):
        members[target].append(number)
    return Merging(merged_into, tuple(tuple(group) for group in members))


def created_conflicts(lr1: Table, lalr1: Table, members: tuple[int, ...], state: int) -> TerminalSet:
    """Return the terminals on which a merged state has a conflict, although none of its members has one.

    Shifts depend only on the core, so without precedence all of these are reduce/reduce conflicts.
    """
    created = lalr1.conflict_columns(state)
    for member in members:
        created -= lr1.conflict_columns(member)
    return created
