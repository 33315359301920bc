"""The GLR parser runs an ordinary LR table, but at a conflict it takes every action.

All of its stacks move through the input together. At each token they first make every reduction that the
table allows, and then they shift. The input is a sentence if some stack accepts, and it has a syntax error
at the first token that no stack can shift.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from core.engine.table import Table
from core.errors import LabError
from core.grammar import ERROR, Symbol
from core.methods.glr.events import Event, EventLog
from core.methods.glr.forest import Forest
from core.methods.glr.frontier import Frontier
from core.methods.glr.stack import Vertex
from core.methods.registry import Method
from core.parsing.scanner import Token, scan
from core.parsing.trace import ParseError


@dataclass(frozen=True, eq=False, repr=False)
class GlrRun:
    """A run of the GLR parser ends either with a forest or with an error."""

    tokens: tuple[Token, ...]
    forest: Forest | None
    error: ParseError | None
    events: tuple[Event, ...] | None
    """This is None if the run was too long to record."""

    def __repr__(self) -> str:
        outcome = "accepted" if self.error is None else "rejected"
        return f"<GlrRun {outcome}: tokens={len(self.tokens) - 1}>"


def parse_glr(table: Table, text: str) -> GlrRun:
    """Find all the parse trees of `text`, or else its first syntax error."""
    description = Method(table.method).description
    if not description.has_terminal_columns:
        raise LabError(
            f"The GLR parser cannot run the {description.label} table. "
            "Choose the ordinary LR parser, or choose another method, such as LALR(1)."
        )
    tokens = scan(table.grammar, text)
    log = EventLog()
    tops = [Vertex(state=0, position=0)]
    forest_size = 0
    while True:
        token = tokens[tops[0].position]
        frontier = Frontier(table, tops, token.terminal, log, forest_size)
        frontier.reduce_all()
        forest_size = frontier.forest_size
        if frontier.root is not None:
            return GlrRun(tokens, Forest(table.grammar, frontier.root), None, log.events())
        if not frontier.can_shift:
            error = ParseError(frontier.position, token, _expected_terminals(table, tops, forest_size))
            return GlrRun(tokens, None, error, log.events())
        tops = frontier.shift_all()


def _expected_terminals(table: Table, tops: Sequence[Vertex], forest_size: int) -> tuple[Symbol, ...]:
    """Return the terminals that some stack could shift or accept, by trying each as the lookahead."""
    expected = []
    for terminal in table.grammar.terminals:
        if terminal == ERROR:
            continue
        trial = Frontier(table, tops, terminal, EventLog(is_open=False), forest_size)
        trial.reduce_all()
        if trial.can_shift or trial.root is not None:
            expected.append(terminal)
    return tuple(expected)
