"""Trial runs of the parser, which tell which tokens can really come next.

The row in which an error is found is a poor guide. LR(0), SLR(1) and LALR(1) may reduce on a token that
cannot follow. So that row can contain tokens that would fail a moment later, and those reductions may
already have popped a state in which other tokens were allowed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from core.engine.table import Table
from core.grammar import ERROR, Symbol
from core.limits import MAX_STEPS
from core.lr.actions import Accept
from core.lr.stack import Stack
from core.parsing.table_parser import TableParser


@dataclass(frozen=True)
class Trials:
    """Each trial runs a new parser of `parser_class`, which chooses at conflicts as yacc does."""

    table: Table
    parser_class: type[TableParser]

    def after_reading(self, stack: Stack, symbol: Symbol) -> Stack | None:
        """Return the stack once `symbol` has been shifted or accepted, or None if it never is."""
        if symbol not in self.table.columns:
            return None
        terminals = [symbol]
        if symbol != self.table.grammar.end:
            terminals.append(self.table.grammar.end)
        parser = self._parser(stack, terminals, position=0)
        for action in islice(parser.run(), MAX_STEPS):
            if parser.position > 0 or isinstance(action, Accept):
                return parser.stack
            if parser.is_looping:
                break
        return None

    def reach(self, stack: Stack, terminals: Sequence[Symbol], position: int, horizon: int) -> int:
        """Parse on from `position`, and return the position of the next error, or `horizon` at most."""
        parser = self._parser(stack, terminals, position)
        for action in islice(parser.run(), MAX_STEPS):
            if isinstance(action, Accept):
                return len(terminals)
            if parser.position >= horizon or parser.is_looping:
                break
        return parser.position

    def can_read(self, stack: Stack, symbol: Symbol) -> bool:
        """Return whether the parser would shift or accept `symbol`, perhaps after some reductions."""
        return self.after_reading(stack, symbol) is not None

    def expected(self, stack: Stack) -> tuple[Symbol, ...]:
        """Return the terminals that the parser can read, given its stack just after a shift."""
        expected = []
        for symbol in self.table.filled_columns(stack.state):
            if self.table.grammar.is_terminal(symbol) and symbol != ERROR and self.can_read(stack, symbol):
                expected.append(symbol)
        return tuple(expected)

    def _parser(self, stack: Stack, terminals: Sequence[Symbol], position: int) -> TableParser:
        parser = self.parser_class(self.table, terminals)
        parser.stack = stack
        parser.after_shift = stack
        parser.position = position
        return parser
