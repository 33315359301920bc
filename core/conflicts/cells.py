"""The cells that hold more than one action."""

from collections.abc import Iterable
from typing import NamedTuple

from core.engine.items import ItemId
from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Accept, Action, Reduce, Shift


class Conflict(NamedTuple):
    state: int
    lookahead: Symbol
    actions: tuple[Action, ...]


def conflicts_of(table: Table) -> list[Conflict]:
    return [
        Conflict(state, terminal, table.action(state, terminal))
        for state in table.conflict_states
        for terminal in table.conflict_columns(state)
    ]


def items_behind(table: Table, action: Action) -> tuple[ItemId, ...]:
    items, grammar = table.automaton.items, table.grammar
    match action:
        case Shift(target):
            return tuple(moved - 1 for moved in table.automaton.states[target].kernel)
        case Reduce(rule):
            return (items.first_of_rule[rule] + len(grammar.rules[rule].rhs),)
        case Accept():
            return (len(grammar.goal),)


def grouped(table: Table, conflicts: Iterable[Conflict]) -> list[list[Conflict]]:
    """Conflicts are alike if they set the same reductions against each other, in states with one core."""
    groups: dict[object, list[Conflict]] = {}
    for conflict in conflicts:
        rivals = tuple(action if isinstance(action, Reduce) else None for action in conflict.actions)
        groups.setdefault((frozenset(table.automaton.states[conflict.state].kernel), rivals), []).append(
            conflict
        )
    return list(groups.values())
