"""The LR(k) parser looks at k tokens to choose a column, but still shifts one token at a time."""

from collections.abc import Sequence

from core.grammar import ERROR, Symbol
from core.lr.actions import Action
from core.parsing.table_parser import NOT_A_TOKEN, TableParser


class LRkParser(TableParser):
    """This runs an LR(k) table."""

    @property
    def window(self) -> Sequence[Symbol]:
        """These are the next k tokens, or fewer at the end of the input."""
        return self.terminals[self.position : self.position + self.table.lookahead_length]

    def cell(self) -> tuple[Action, ...]:
        if NOT_A_TOKEN in self.window:
            return ()
        return self.table.allowed_actions(self.stack.state, self.table.column_for(self.window))

    def locate_error(self) -> tuple[int, tuple[Symbol, ...]]:
        """The parser stops before it reaches an error. That is at the first token that fits no column."""
        strings = [self.table.symbols_of(column) for column in self.table.filled_columns(self.stack.state)]
        offset = 0
        while offset < len(self.window) - 1:
            fitting = [string for string in strings if _terminal_at(string, offset) == self.window[offset]]
            if not fitting:
                break
            strings = fitting
            offset += 1

        possible = {_terminal_at(string, offset) for string in strings} - {ERROR}
        expected = tuple(terminal for terminal in self.table.grammar.terminals if terminal in possible)
        return self.position + offset, expected


def _terminal_at(string: Sequence[Symbol], offset: int) -> Symbol | None:
    """A string that ends in the end marker is shorter than k, so it may have no terminal there."""
    if offset < len(string):
        return string[offset]
    return None
