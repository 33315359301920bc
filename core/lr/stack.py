"""The parser's stack. State 0 is at the bottom, and each entry above it is a symbol with a state.

In the stack `0 E 1 + 3 n 4`, the symbols spell the viable prefix `E + n`, which leads to state 4.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from core.grammar import Symbol


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Stack:
    """A stack is its top entry, linked to the stack below it. `Stack()` holds only state 0.

    Pushing and popping return another stack and leave this one unchanged. So every step of a parse
    can keep its stack without copying it.
    """

    state: int = 0
    symbol: Symbol | None = None
    node: int | None = None
    """This is the number of the symbol's node in the parse tree, if a tree is being built."""
    below: "Stack | None" = None
    height: int = 0
    """This is the number of symbols on the stack."""

    def push(self, state: int, symbol: Symbol, node: int | None = None) -> "Stack":
        """Return the stack with one more entry."""
        return Stack(state, symbol, node, self, self.height + 1)

    def pop(self, count: int) -> "Stack":
        """Return the stack without its top `count` entries."""
        stack = self
        for _ in range(count):
            assert stack.below is not None, "an LR parser only pops what it has pushed"
            stack = stack.below
        return stack

    def top(self, count: int) -> list["Stack"]:
        """Return the top `count` entries, from left to right."""
        entries = list(islice(self.downwards(), count))
        entries.reverse()
        return entries

    def downwards(self) -> Iterator["Stack"]:
        """Yield the entries from the top down to state 0."""
        stack: Stack | None = self
        while stack is not None:
            yield stack
            stack = stack.below

    def __repr__(self) -> str:
        return f"<Stack of height {self.height:,}, in state {self.state}>"
