"""Watches a parser, and records its steps, its tree and its errors."""

from collections.abc import Iterable

from core.errors import LimitError
from core.grammar import Symbol
from core.limits import MAX_STEPS
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.stack import Stack
from core.parsing.scanner import Token
from core.parsing.table_parser import TableParser
from core.parsing.trace import Move, Node, Outcome, ParseError, Step, Trace
from core.parsing.trials import Trials


class Recorder:
    """Each action is announced to the recorder by `before`, and confirmed by `after`.

    Error recovery changes the parser only through the recorder, so that its moves are recorded too.
    """

    def __init__(self, parser: TableParser, tokens: tuple[Token, ...], trials: Trials) -> None:
        self.parser = parser
        self.grammar = parser.table.grammar
        self.tokens = tokens
        self.trials = trials
        self.steps: list[Step] = []
        self.nodes: list[Node] = []
        self.errors: list[ParseError] = []
        self.tokens_shifted = 0
        self._discarded_nodes: list[int] = []

    # The table's actions.

    def before(self, action: Action, cell: tuple[Action, ...]) -> None:
        """Record the action that the parser is about to take, and make its node of the tree."""
        parser = self.parser
        self.record(action, cell)
        match action:
            case Shift() if parser.ahead.height > 0:
                pass  # A symbol that lies in front of the input already has its node.
            case Shift() if parser.inserted is not None:
                self._add_inserted_node(parser.inserted)
            case Shift():
                self._add_node(Node(parser.lookahead, len(self.steps), token=parser.position))
                if not parser.at_end:
                    self.tokens_shifted += 1
            case Reduce():
                lhs = self.grammar.rules[action.rule].lhs
                self._add_node(Node(lhs, len(self.steps), _nodes_of(parser.handle(action))))
            case Accept() if self.grammar.goal != (self.grammar.start,):
                # Rule 0 is more than `S' → S`, so it is the root. No later step could show it.
                children = _nodes_of(parser.stack.top(parser.stack.height))
                self._add_node(Node(self.grammar.start, len(self.steps) - 1, children))

    def after(self) -> None:
        """Add the stack that the last step has pushed to the record of that step."""
        step = self.steps[-1]
        if isinstance(step.action, Reduce) and self.parser.ahead.height > 0:
            return  # This reduce has put its nonterminal in front of the input, and not on the stack.
        pushed = self.parser.stack
        self.steps[-1] = Step(
            step.stack, step.position, step.inserted, step.cell, step.action, pushed, step.ahead
        )

    def record(self, action: Action | Move, cell: tuple[Action, ...] = ()) -> None:
        """Add a step with the parser's present configuration."""
        if len(self.steps) == MAX_STEPS:
            raise LimitError(
                f"The parse takes more than {MAX_STEPS:,} steps, which is the limit. Try a shorter input."
            )
        parser = self.parser
        ahead = parser.ahead if parser.ahead.height > 0 else None
        self.steps.append(Step(parser.stack, parser.position, parser.inserted, cell, action, None, ahead))

    def finish(self, outcome: Outcome) -> Trace:
        """Return all that has been recorded."""
        return Trace(
            self.parser.table, self.tokens, tuple(self.steps), tuple(self.nodes), outcome, tuple(self.errors)
        )

    # The moves of error recovery.

    def report(self, move: Move = Move.REPORT) -> None:
        """Record a syntax error, with the tokens that were expected."""
        location = self.parser.locate_error()
        if location is None:
            location = (self.parser.position, self.trials.expected(self.parser.after_shift))
        position, expected = location
        self.errors.append(ParseError(position, self.tokens[position], expected))
        self.record(move)

    def pop(self) -> None:
        """Discard the top entry of the stack."""
        self.record(Move.POP)
        self._discarded_nodes += _nodes_of([self.parser.stack])
        self.parser.stack = self.parser.stack.pop(1)

    def discard_ahead(self) -> None:
        """Discard the symbols that lie in front of the input, because recovery works on the input itself."""
        parser = self.parser
        while parser.ahead.node is not None:
            self.record(Move.DISCARD)
            self._discarded_nodes.append(parser.ahead.node)
            parser.ahead = parser.ahead.pop(1)

    def discard_token(self) -> None:
        """Discard the next token of the input."""
        position = self.parser.position
        self.record(Move.DISCARD)
        self._discarded_nodes.append(len(self.nodes))
        self.nodes.append(Node(self.tokens[position].name, len(self.steps), token=position))
        self.parser.position += 1

    def shift_inserted(self, terminal: Symbol, shift: Shift) -> None:
        """Insert a terminal that the present state can shift, and shift it."""
        self.parser.inserted = terminal
        self.before(shift, (shift,))
        self.parser.shift(shift)
        self.after()

    def resume(self, nonterminal: Symbol, state: int) -> None:
        """Push a nonterminal as if it had been recognised."""
        self.record(Move.RESUME)
        self._add_inserted_node(nonterminal)
        self.parser.push(state, nonterminal)
        self.parser.mark_shift()
        self.after()

    def _add_inserted_node(self, symbol: Symbol) -> None:
        """A symbol that is not in the input takes the place of whatever has been discarded."""
        self._add_node(Node(symbol, len(self.steps), tuple(sorted(self._discarded_nodes)), made_up=True))
        self._discarded_nodes = []

    def _add_node(self, node: Node) -> None:
        self.parser.next_node = len(self.nodes)
        self.nodes.append(node)


def _nodes_of(entries: Iterable[Stack]) -> tuple[int, ...]:
    return tuple([entry.node for entry in entries if entry.node is not None])
