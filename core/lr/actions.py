"""A cell of the ACTION table tells the parser to shift, reduce or accept. An empty cell is an error.

The actions print as they are written in a table: `s5`, `r2` and `acc`.
"""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Shift:
    """Push the next token onto the stack, and go to `state`."""

    state: int

    def __str__(self) -> str:
        return f"s{self.state}"


@dataclass(frozen=True)
class Reduce:
    """Replace the right side of `rule`, which is on top of the stack, by its left side.

    `core.compatibility` lets this class take one more argument, for programs written for an earlier release.
    """

    rule: int

    def __str__(self) -> str:
        return f"r{self.rule}"


@dataclass(frozen=True)
class Accept:
    """Stop, because the input is a sentence of the grammar."""

    def __str__(self) -> str:
        return "acc"


Action: TypeAlias = Shift | Reduce | Accept


def preference(action: Action) -> int:
    """Sort by this to get yacc's order at a conflict: shift or accept first, and then the earliest rule."""
    if isinstance(action, Reduce):
        return action.rule
    return -1
