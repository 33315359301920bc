"""The cells of a parse table as they are written on paper, where states have labels instead of numbers."""

from typing import NamedTuple, TypeAlias

SHIFT = "s"
"""A GOTO entry also has this kind, because both move to a state."""
REDUCE = "r"
ACCEPT = "acc"


class WrittenAction(NamedTuple):
    """One action in a cell, such as `s5`, `r2` or `acc`."""

    kind: str
    target: str = ""
    """The label of the state for a shift, or the number of the rule for a reduce."""


WrittenCell: TypeAlias = frozenset[tuple[str, str]]
"""The actions in one cell, each with the two fields of a `WrittenAction`."""

EMPTY_CELL: WrittenCell = frozenset()
