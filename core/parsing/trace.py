"""The record of one parse: its steps, its tree and its outcome."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from core.grammar import Symbol
from core.lr.actions import Action, Reduce
from core.lr.table import Table
from core.parsing.scanner import Token
from core.parsing.stack import Stack


class Node(NamedTuple):
    """A node of the parse tree. Its children are places in `Trace.nodes`, and come before it there."""

    symbol: Symbol
    step: int
    """The first step that has it."""
    children: tuple[int, ...] = ()
    token: int | None = None
    """For a terminal, the position of its token."""


class Step(NamedTuple):
    """The parser as it stands, and what it does next."""

    stack: Stack
    position: int
    """The position of the lookahead among the tokens."""
    cell: tuple[Action, ...]
    """All that the table offers. More than one action is a conflict."""
    action: Action | None
    """The action taken; None where the parser gives up."""
    pushed: Stack | None
    """The stack after a shift or reduce."""


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    LOOP = "loop"
    """The choices made at conflicts would reduce for ever."""


@dataclass(frozen=True)
class ParseError:
    """Where the parser stopped, and the tokens with which it could have gone on."""

    position: int
    found: Token
    expected: tuple[Symbol, ...]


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
        return self.outcome is Outcome.ACCEPTED and not self.errors

    @property
    def actions(self) -> tuple[Action, ...]:
        return tuple(step.action for step in self.steps if step.action is not None)

    @property
    def reductions(self) -> tuple[int, ...]:
        """The rules reduced by, in order. Read backwards, they are a rightmost derivation."""
        return tuple(action.rule for action in self.actions if isinstance(action, Reduce))
