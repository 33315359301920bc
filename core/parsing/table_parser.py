"""The parser of `core.lr.parser`, with the cases that the textbook leaves out.

The input may contain text that is not a token. Error recovery may insert a token. A Bison file may use the
end marker in its rules. And a table with conflicts may send the parser into a loop.
"""

from collections.abc import Sequence

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Action, Reduce, Shift
from core.lr.parser import Parser
from core.lr.stack import Stack
from core.parsing.loops import LoopGuard

NOT_A_TOKEN = ""
"""In a parser's input, this stands for text that is not a token. No symbol has an empty name."""


class TableParser(Parser):
    """This runs a `Table`. A method that needs another parser overrides how it looks, shifts or reduces."""

    table: Table

    def __init__(self, table: Table, terminals: Sequence[Symbol]) -> None:
        super().__init__(table, terminals)
        self.inserted: Symbol | None = None
        """Error recovery has put this terminal before the next token."""
        self.ahead = Stack()
        """These symbols lie in front of the input. The ordinary parser never puts any there."""
        self.after_shift = self.stack
        """This is the stack as the last shift left it, before any reduction on the present lookahead."""
        self.next_node: int | None = None
        """The next symbol that is pushed gets this node of the parse tree."""
        self.is_looping = False
        self._guard = LoopGuard()

    @property
    def lookahead(self) -> Symbol:
        """This is the symbol that the parser reads next."""
        if self.inserted is not None:
            return self.inserted
        return self.terminals[self.position]

    @property
    def at_end(self) -> bool:
        """The parser is at the end when only the end marker remains of the input."""
        return self.position == len(self.terminals) - 1

    def cell(self) -> tuple[Action, ...]:
        return self.table.allowed_actions(self.stack.state, self.lookahead or None)

    def shift(self, action: Shift) -> None:
        if self.inserted is not None:
            self.push(action.state, self.inserted)
            self.inserted = None
            self.mark_shift()
        elif self.at_end:
            # As in Bison, the end marker can be shifted any number of times and is never used up.
            self.is_looping = self._guard.repeats(self.stack, self.lookahead)
            self.push(action.state, self.lookahead)
        else:
            super().shift(action)
            self.mark_shift()

    def reduce(self, action: Reduce) -> None:
        super().reduce(action)
        lhs = self.table.grammar.rules[action.rule].lhs
        self.is_looping = self._guard.repeats(self.stack.pop(1), lhs)

    def push(self, state: int, symbol: Symbol) -> None:
        self.stack = self.stack.push(state, symbol, self.next_node)

    def mark_shift(self) -> None:
        """Note that the parser has made progress, so that what it did before is not part of a loop."""
        self.after_shift = self.stack
        self._guard = LoopGuard()

    def forget_loop(self) -> None:
        """Start watching for a loop anew."""
        self.is_looping = False
        self._guard = LoopGuard()

    def handle(self, action: Reduce) -> list[Stack]:
        """Return the stack entries that this reduce would replace, from left to right."""
        return self.stack.top(len(self.table.grammar.rules[action.rule].rhs))

    def locate_error(self) -> tuple[int, tuple[Symbol, ...]] | None:
        """A parser that looks beyond the next token returns where the error is, and what was expected."""
        return None
