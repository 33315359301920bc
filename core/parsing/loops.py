"""A table with conflicts can make the parser reduce for ever without reading a token."""

from core.grammar import Symbol
from core.lr.stack import Stack


class LoopGuard:
    """A guard watches the pushes between two shifts.

    While the lookahead stays the same, what happens after "push A on the state s" depends on nothing
    below s, as long as s is not popped. So if A is pushed on a state s again in that time, it always
    will be. This catches both a cycle, such as `A → A`, and a stack that grows by empty rules.
    """

    def __init__(self) -> None:
        # For each push, this is the height of its state s. The pushes are in order of height.
        self._heights: dict[tuple[int, Symbol], int] = {}

    def repeats(self, onto: Stack, symbol: Symbol) -> bool:
        """Note that `symbol` is pushed onto a stack, and return whether that closes a loop."""
        heights = self._heights
        # Forget the pushes whose state has been popped since.
        while heights and next(reversed(heights.values())) > onto.height:
            heights.popitem()
        if (onto.state, symbol) in heights:
            return True
        heights[onto.state, symbol] = onto.height
        return False
