"""The cells of a parse table as they are written on paper, where states have labels instead of numbers."""

from collections.abc import Mapping, Sequence
from typing import Final, Literal, NamedTuple, TypeAlias, assert_never

from core.grammar import Symbol
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.table import TableEntry

SHIFT: Final = "s"
"""A GOTO entry also has this kind, because both move to a state."""
REDUCE: Final = "r"
ACCEPT: Final = "acc"
UNREADABLE: Final = "?"
"""Text that is not an action has this kind, so that it differs from every correct action."""


class WrittenAction(NamedTuple):
    """A written action is one action in a cell, such as `s5`, `r2` or `acc`."""

    kind: Literal["s", "r", "acc", "?"]
    target: str = ""
    """The target is the label of the state for a shift, or the number of the rule for a reduce."""


WrittenCell: TypeAlias = frozenset[WrittenAction]
"""A cell is a set of actions. More than one action is a conflict."""
GridRow: TypeAlias = Mapping[Symbol, WrittenCell]
"""A row maps each column to its cell, and leaves out the empty cells."""
Grid: TypeAlias = Mapping[str, GridRow]
"""A grid maps each label to its row of the table."""

EMPTY_CELL: WrittenCell = frozenset()
UNREADABLE_CELL: WrittenCell = frozenset([WrittenAction(UNREADABLE)])


def written_action(action: Action) -> WrittenAction:
    """Return an action as it is written when the label of each state is its number."""
    match action:
        case Shift(state):
            return WrittenAction(SHIFT, str(state))
        case Reduce(rule):
            return WrittenAction(REDUCE, str(rule))
        case Accept():
            return WrittenAction(ACCEPT)
        case _:
            assert_never(action)


def written_row(entries: Sequence[TableEntry], removed: Mapping[Symbol, Sequence[Action]]) -> GridRow:
    """Return the row that these entries fill, without the actions that precedence has `removed`."""
    row: dict[Symbol, WrittenCell] = {}
    for entry in entries:
        for column in entry.columns:
            if entry.action not in removed.get(column, ()):
                row[column] = row.get(column, EMPTY_CELL) | {written_action(entry.action)}
    return row
