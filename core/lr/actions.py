"""What a cell of the ACTION table can tell the parser to do."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Shift:
    """Push the lookahead, and go to `state`."""

    state: int

    def __str__(self) -> str:
        return f"s{self.state}"


@dataclass(frozen=True)
class Reduce:
    """Replace the right side of `rule`, which is on top of the stack, by its left side."""

    rule: int
    back: int = 0
    """In a two-stack table: first give back this many symbols, which were read beyond the right side."""

    def __str__(self) -> str:
        return f"r{self.rule}+{self.back}" if self.back else f"r{self.rule}"


@dataclass(frozen=True)
class Accept:
    """Stop: the input is a sentence."""

    def __str__(self) -> str:
        return "acc"


Action: TypeAlias = Shift | Reduce | Accept
