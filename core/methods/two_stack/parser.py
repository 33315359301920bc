"""The two-stack parser treats its input as a second stack, and a reduce pushes its nonterminal *there*.

That nonterminal is then the lookahead, and is shifted like a token. So no GOTO table is needed:

    left stack    right stack    action
    0 n 2               + n $    reduce by E → n
    0                 E + n $    shift 1
    0 E 1               + n $

An ordinary LR table runs on this parser too, with its GOTO entries read as shifts.
"""

from collections.abc import Sequence

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Action, Reduce, Shift
from core.lr.stack import Stack
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.table_parser import TableParser

_NO_STATE = 0
"""The entries of the right stack have no states."""


class TwoStackParser(TableParser):
    """The left stack is `stack`. The right stack is `ahead`, followed by the rest of the input."""

    def __init__(self, table: Table, terminals: Sequence[Symbol]) -> None:
        super().__init__(table, terminals)
        self._steps_without_reading = 0
        # Only a choice at a conflict, made by yacc's rule or by precedence, can lead into a loop.
        self._can_loop = not table.summary.deterministic or table.summary.resolved > 0

    @property
    def lookahead(self) -> Symbol:
        if self.ahead.symbol is not None:
            return self.ahead.symbol
        return super().lookahead

    def cell(self) -> tuple[Action, ...]:
        gotos_are_shifts = self.lookahead not in self.table.columns
        if gotos_are_shifts and self.table.grammar.is_nonterminal(self.lookahead):
            return (Shift(self.table.goto(self.stack.state, self.lookahead)),)
        return super().cell()

    def shift(self, action: Shift) -> None:
        position_before = self.position
        if self.ahead.symbol is not None:
            self.stack = self.stack.push(action.state, self.ahead.symbol, self.ahead.node)
            self.ahead = self.ahead.pop(1)
        else:
            super().shift(action)
        if self.position > position_before:
            self._steps_without_reading = 0
        else:
            self._count_step_without_reading()

    def reduce(self, action: Reduce) -> None:
        for _ in range(given_back_by(action)):
            assert self.stack.symbol is not None, "only symbols that were shifted are given back"
            self.ahead = self.ahead.push(_NO_STATE, self.stack.symbol, self.stack.node)
            self.stack = self.stack.pop(1)
        rule = self.table.grammar.rules[action.rule]
        self.stack = self.stack.pop(len(rule.rhs))
        self.ahead = self.ahead.push(_NO_STATE, rule.lhs, self.next_node)
        self._count_step_without_reading()

    def handle(self, action: Reduce) -> list[Stack]:
        length = len(self.table.grammar.rules[action.rule].rhs)
        return self.stack.pop(given_back_by(action)).top(length)

    def _count_step_without_reading(self) -> None:
        """`LoopGuard` needs a fixed lookahead. Here, a very long time without reading counts as a loop."""
        self._steps_without_reading += 1
        # Between two tokens, each entry of the stack may be reduced to each nonterminal in turn. The
        # constants leave a generous margin for empty rules and for symbols that are given back.
        limit = 8 * (self.after_shift.height + 4) * (len(self.table.grammar.nonterminals) + 2)
        if self._can_loop and self._steps_without_reading > limit:
            self.is_looping = True
