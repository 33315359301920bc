"""The two-stack machine. The input is the right stack, and a reduce puts its nonterminal *there*.

That nonterminal is then the lookahead, and is shifted like a token, so no GOTO table is needed. An
ordinary LR table runs on this machine too, with its GOTO entries read as shifts.
"""

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Action, Reduce, Shift
from core.parsing.expected import patience
from core.parsing.machine import Machine
from core.parsing.scanner import Token
from core.parsing.stack import give_back
from core.parsing.trace import Node


class TwoStackMachine(Machine):
    def __init__(self, table: Table, tokens: tuple[Token, ...]) -> None:
        super().__init__(table, tokens)
        self._idle = 0

    @property
    def lookahead(self) -> Symbol | None:
        return self.ahead.symbol or super().lookahead

    def cell(self) -> tuple[Action, ...]:
        symbol = self.lookahead
        if symbol is None or symbol in self.table.columns.bit:
            return super().cell()
        target = self.table.gotos(self.stack.state).get(symbol)
        return () if target is None else (Shift(target),)

    def act(self, action: Action, cell: tuple[Action, ...]) -> None:
        ahead, position = self.ahead, self.position
        match action:
            case Shift(state) if ahead.symbol is not None:
                pushed = self.stack.push(state, ahead.symbol, ahead.node)
                self.record(action, cell, pushed)
                self.stack, self.ahead = pushed, ahead.pop(1)
            case Reduce(number, back):
                self.record(action, cell)
                rule = self.grammar.rules[number]
                self.stack, self.ahead = give_back(self.stack, ahead, back)
                self.nodes.append(Node(rule.lhs, len(self.steps), self._top(len(rule.rhs))))
                self.stack, self.ahead = (
                    self.stack.pop(len(rule.rhs)),
                    self.ahead.push(0, rule.lhs, len(self.nodes) - 1),
                )
            case _:
                super().act(action, cell)
        self._idle = self._idle + 1 if position == self.position else 0
        if not self.table.summary.deterministic or self.table.summary.resolved:
            self.is_looping |= self._idle > patience(self.table, self.after_shift)
