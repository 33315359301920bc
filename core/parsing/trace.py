"""The record of one parse: its steps, its tree and its outcome."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Action, Reduce
from core.parsing.scanner import Token
from core.parsing.stack import Stack


class Node(NamedTuple):
    """A node of the parse tree. Its children are places in `Trace.nodes`, and come before it there."""

    symbol: Symbol
    step: int
    """The first step that has it."""
    children: tuple[int, ...] = ()
    token: int | None = None
    """For a terminal of the input, the position of its token."""
    made_up: bool = False
    """Put there by error recovery. Its children are what recovery threw away."""


class Move(StrEnum):
    """What the parser does when the table gives no action."""

    REPORT = "error"
    HUSH = "quiet error"
    """An error so soon after the last that yacc does not report it."""
    POP = "pop"
    DISCARD = "discard"
    RESUME = "resume"
    """Push a nonterminal, as if it had been found."""
    MEND = "repair"
    GIVE_UP = "give up"
    LOOP = "loop"


class Step(NamedTuple):
    """The parser as it stands, and what it does next."""

    stack: Stack
    position: int
    """Of the next token of the input."""
    inserted: Symbol | None
    """A terminal that recovery has put before that token."""
    cell: tuple[Action, ...]
    """All that the table offers. More than one action is a conflict."""
    action: Action | Move
    pushed: Stack | None = None
    """The stack after a symbol is pushed."""
    ahead: Stack | None = None
    """On the two-stack machine: what lies on the right stack, on top of the input."""


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    RECOVERED = "recovered"
    """It reached the end, but only by recovering from errors."""
    REJECTED = "rejected"
    LOOP = "loop"
    """The choices made at conflicts would reduce for ever."""


class Repair(NamedTuple):
    """An insertion, a deletion, or both at once, at the place of an error."""

    deletes: bool
    inserts: Symbol | None
    reach: int
    """The position of the next error; past the end marker if there is none."""


@dataclass(frozen=True)
class ParseError:
    """Where the parser stopped, and the tokens with which it could have gone on."""

    position: int
    found: Token
    expected: tuple[Symbol, ...]
    repairs: tuple[Repair, ...] = ()
    """The best first, which is the one made."""


@dataclass(frozen=True, eq=False)
class Trace:
    table: Table
    tokens: tuple[Token, ...]
    steps: tuple[Step, ...]
    nodes: tuple[Node, ...]
    """The tree, bottom-up: the root is last. After an error, the forest built so far."""
    outcome: Outcome
    errors: tuple[ParseError, ...] = ()

    @property
    def accepted(self) -> bool:
        return self.outcome is Outcome.ACCEPTED

    @property
    def actions(self) -> tuple[Action, ...]:
        return tuple(step.action for step in self.steps if not isinstance(step.action, Move))

    @property
    def reductions(self) -> tuple[int, ...]:
        """The rules reduced by, in order.

        Backwards they are a rightmost derivation, unless some were put off.
        """
        return tuple(action.rule for action in self.actions if isinstance(action, Reduce))

    def lookahead(self, step: Step) -> str:
        return (step.ahead and step.ahead.symbol) or step.inserted or self.tokens[step.position].name

    def column(self, step: Step) -> str:
        """The lookahead; for LR(k), all k tokens of it."""
        further = self.tokens[step.position + 1 : step.position + self.table.automaton.items.k]
        return " ".join([self.lookahead(step), *(token.name for token in further)])

    def mended(self, error: ParseError, repair: Repair) -> tuple[str, ...]:
        """The input with this repair, and with those made at the errors before."""
        names = [token.name for token in self.tokens[:-1]]
        earlier = [(e.position, e.repairs[0]) for e in self.errors if e.position < error.position]
        for position, (deletes, inserts, _) in reversed([*earlier, (error.position, repair)]):
            names[position : position + deletes] = [inserts] if inserts else []
        return tuple(names)
