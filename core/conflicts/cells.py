"""The cells of ACTION that contain more than one action."""

from collections.abc import Iterable
from typing import NamedTuple, assert_never

from core.engine.items import ItemId
from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Accept, Action, Reduce, Shift


class Conflict(NamedTuple):
    """A conflict is the cell ACTION[state, lookahead], with its actions in yacc's order of preference."""

    state: int
    lookahead: Symbol
    actions: tuple[Action, ...]


class _GroupKey(NamedTuple):
    """Conflicts that agree in all of this differ only in their lookaheads."""

    core: frozenset[ItemId]
    reductions: tuple[Reduce, ...]
    action_count: int


def conflicts_of(table: Table) -> list[Conflict]:
    """Return the conflicts of a table, row by row."""
    conflicts = []
    for state in table.conflict_states:
        for lookahead in table.conflict_columns(state):
            conflicts.append(Conflict(state, lookahead, table.action(state, lookahead)))
    return conflicts


def items_behind(table: Table, action: Action) -> tuple[ItemId, ...]:
    """Return the items that put an action into its cell."""
    items = table.automaton.items
    match action:
        case Shift(target):
            # The kernel of the target consists of these items, with the dot moved over the token.
            return tuple(advanced - 1 for advanced in table.automaton.states[target].kernel)
        case Reduce(rule):
            return (items.first_of_rule[rule] + len(table.grammar.rules[rule].rhs),)
        case Accept():
            return (items.first_of_rule[0] + len(table.grammar.goal),)
        case _:
            assert_never(action)


def grouped(table: Table, conflicts: Iterable[Conflict]) -> list[list[Conflict]]:
    """Group the conflicts that have the same reductions, and whose states have the same core."""
    groups: dict[_GroupKey, list[Conflict]] = {}
    for conflict in conflicts:
        core = frozenset(table.automaton.states[conflict.state].kernel)
        reductions = tuple(action for action in conflict.actions if isinstance(action, Reduce))
        groups.setdefault(_GroupKey(core, reductions, len(conflict.actions)), []).append(conflict)
    return list(groups.values())
