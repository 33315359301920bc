"""An LR parser in motion: a stack, a place in the input, and a record of all that it does."""

from itertools import islice

from core.engine.table import Table
from core.errors import LimitError
from core.grammar import Symbol
from core.limits import MAX_STEPS
from core.lr.actions import Accept, Action, Reduce, Shift
from core.parsing.expected import expected_terminals, mismatch
from core.parsing.scanner import Token, window
from core.parsing.stack import LoopGuard, Stack
from core.parsing.trace import Move, Node, Outcome, ParseError, Step, Trace


class Machine:
    def __init__(self, table: Table, tokens: tuple[Token, ...]) -> None:
        self.table, self.grammar, self.tokens = table, table.grammar, tokens
        self.stack = self.after_shift = Stack()
        self.position = 0
        self.inserted: Symbol | None = None
        self.ahead = Stack()
        """Only the two-stack machine puts anything here."""
        self.guard, self.is_looping = LoopGuard(), False
        self.shifted = 0
        """How many tokens of the input have been shifted."""
        self.steps: list[Step] = []
        self.nodes: list[Node] = []
        self.errors: list[ParseError] = []
        self._thrown_away: list[int] = []

    @property
    def lookahead(self) -> Symbol | None:
        """None for text that is no token."""
        return self.inserted or self.tokens[self.position].terminal

    @property
    def at_end(self) -> bool:
        return self.position == len(self.tokens) - 1

    def cell(self) -> tuple[Action, ...]:
        k = self.table.automaton.items.k
        return self.table.actions_open(
            self.stack.state, self.lookahead if k == 1 else window(self.tokens, self.position, k)
        )

    def act(self, action: Action, cell: tuple[Action, ...]) -> None:
        grammar, stack = self.grammar, self.stack
        match action:
            case Shift(state) if self.inserted:
                self.make_up(action, self.inserted, state, cell)
                self.inserted = None
            case Shift(state):
                name = self.tokens[self.position].name
                self._push(action, cell, stack, state, Node(name, len(self.steps) + 1, token=self.position))
                if self.at_end:  # A Bison file may use the end marker in rules. It is never used up.
                    self.is_looping = self.guard.repeats(stack, grammar.end)
                else:
                    self.position, self.shifted = self.position + 1, self.shifted + 1
                    self.after_shift, self.guard = self.stack, LoopGuard()
            case Reduce(number):
                rule = grammar.rules[number]
                node, uncovered = (
                    Node(rule.lhs, len(self.steps) + 1, self._top(len(rule.rhs))),
                    stack.pop(len(rule.rhs)),
                )
                self._push(action, cell, uncovered, self.table.goto(uncovered.state, rule.lhs), node)
                self.is_looping = self.guard.repeats(uncovered, rule.lhs)
            case Accept():
                if grammar.goal != (grammar.start,):  # Rule 0 is more than `S' → S`, so it is the root.
                    self.nodes.append(Node(grammar.start, len(self.steps), self._top(stack.height)))
                self.record(action, cell)

    def record(
        self, action: Action | Move, cell: tuple[Action, ...] = (), pushed: Stack | None = None
    ) -> None:
        if len(self.steps) == MAX_STEPS:
            raise LimitError(
                f"The parse takes more than {MAX_STEPS:,} steps, which is the limit. Try a shorter input."
            )
        self.steps.append(
            Step(
                self.stack,
                self.position,
                self.inserted,
                cell,
                action,
                pushed,
                self.ahead if self.ahead.height else None,
            )
        )

    def report(self, move: Move = Move.REPORT) -> None:
        if self.table.automaton.items.k > 1:
            position, expected = mismatch(self.table, self.stack.state, self.tokens, self.position)
        else:
            position, expected = self.position, expected_terminals(self.table, self.after_shift)
        self.errors.append(ParseError(position, self.tokens[position], expected))
        self.record(move)

    def pop(self) -> None:
        self.record(Move.POP)
        self._thrown_away += self._top(1)
        self.stack = self.stack.pop(1)

    def throw_away_ahead(self) -> None:
        """Recovery starts from the input itself."""
        while self.ahead.node is not None:
            self.record(Move.DISCARD)
            self._thrown_away.append(self.ahead.node)
            self.ahead = self.ahead.pop(1)

    def discard(self) -> None:
        self.record(Move.DISCARD)
        self._thrown_away.append(len(self.nodes))
        self.nodes.append(Node(self.tokens[self.position].name, len(self.steps), token=self.position))
        self.position += 1

    def make_up(
        self, action: Action | Move, symbol: Symbol, state: int, cell: tuple[Action, ...] = ()
    ) -> None:
        """Pushes a symbol that the input does not hold."""
        node = Node(symbol, len(self.steps) + 1, tuple(sorted(self._thrown_away)), made_up=True)
        self._push(action, cell, self.stack, state, node)
        self.after_shift, self.guard, self._thrown_away = self.stack, LoopGuard(), []

    def finish(self, outcome: Outcome) -> Trace:
        return Trace(
            self.table, self.tokens, tuple(self.steps), tuple(self.nodes), outcome, tuple(self.errors)
        )

    def _push(
        self, action: Action | Move, cell: tuple[Action, ...], onto: Stack, state: int, node: Node
    ) -> None:
        pushed = onto.push(state, node.symbol, len(self.nodes))
        self.nodes.append(node)
        self.record(action, cell, pushed)
        self.stack = pushed

    def _top(self, count: int) -> tuple[int, ...]:
        """The tree nodes of the top `count` symbols, from left to right."""
        return tuple(
            [entry.node for entry in islice(self.stack.downwards(), count) if entry.node is not None][::-1]
        )
