"""The parser's stack, and the guard that notices when it goes round in circles."""

from collections.abc import Iterator
from dataclasses import dataclass

from core.grammar import Symbol


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Stack:
    """The top entry of a stack, linked to the rest. Steps share entries, so each keeps its stack for free."""

    state: int = 0
    symbol: Symbol | None = None
    node: int | None = None
    """The symbol's node in the parse tree."""
    below: "Stack | None" = None
    height: int = 0
    """The number of symbols on the stack."""

    def push(self, state: int, symbol: Symbol, node: int | None = None) -> "Stack":
        return Stack(state, symbol, node, self, self.height + 1)

    def pop(self, count: int) -> "Stack":
        stack = self
        for _ in range(count):
            assert stack.below is not None, "an LR parser only pops what it has pushed"
            stack = stack.below
        return stack

    def downwards(self) -> Iterator["Stack"]:
        """The entries from the top to state 0."""
        stack: Stack | None = self
        while stack is not None:
            yield stack
            stack = stack.below


def give_back(left: Stack, right: Stack, count: int) -> tuple[Stack, Stack]:
    """Moves symbols from one stack of the two-stack machine to the other. The right one has no states."""
    for _ in range(count):
        left, right = left.pop(1), right.push(0, str(left.symbol), left.node)
    return left, right


class LoopGuard:
    """Watches the pushes between two shifts, which a table with conflicts can repeat for ever.

    While the lookahead stays the same, what follows "push A on state s" depends on nothing below s,
    as long as s is not popped. So if A is pushed on a state s again in that time, it always will be.
    This catches both a cycle (`A → A`) and a stack that grows by empty rules.
    """

    def __init__(self) -> None:
        self._heights: dict[tuple[int, Symbol], int] = {}  # In order of height, like the stack itself.

    def repeats(self, onto: Stack, symbol: Symbol) -> bool:
        heights = self._heights
        while heights and heights[next(reversed(heights))] > onto.height:
            heights.popitem()
        if (onto.state, symbol) in heights:
            return True
        heights[onto.state, symbol] = onto.height
        return False
