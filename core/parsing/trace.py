"""The record of one parse: its steps, its tree and its outcome."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Action, Reduce
from core.lr.stack import Stack
from core.parsing.scanner import Token


class Node(NamedTuple):
    """This is a node of the parse tree. Its children are places in `Trace.nodes`, and come before it."""

    symbol: Symbol
    step: int
    """This is the first step at which the node exists."""
    children: tuple[int, ...] = ()
    token: int | None = None
    """For a terminal of the input, this is the position of its token."""
    made_up: bool = False
    """Error recovery has inserted this node. Its children are what recovery discarded."""


class Move(StrEnum):
    """These are the things that the parser does when the table gives no action."""

    REPORT = "error"
    QUIET_ERROR = "quiet error"
    """This error comes so soon after the last one that yacc does not report it."""
    POP = "pop"
    DISCARD = "discard"
    RESUME = "resume"
    """The parser pushes a nonterminal, as if it had been recognised."""
    REPAIR = "repair"
    GIVE_UP = "give up"
    LOOP = "loop"


class Step(NamedTuple):
    """A step records the parser's configuration, and what it does next."""

    stack: Stack
    position: int
    """This is the position of the next token in the input."""
    inserted: Symbol | None
    """Error recovery has put this terminal before that token."""
    cell: tuple[Action, ...]
    """These are all the actions that the table allows. More than one is a conflict."""
    action: Action | Move
    pushed: Stack | None = None
    """If the step pushes a symbol, this is the stack afterwards."""
    ahead: Stack | None = None
    """These symbols lie in front of the input. Only the two-stack parser has any."""

    def __repr__(self) -> str:
        return f"<Step {self.action} in state {self.stack.state}, at token {self.position}>"


class Outcome(StrEnum):
    """These are the ways in which a parse can end."""

    ACCEPTED = "accepted"
    RECOVERED = "recovered"
    """The parser reached the end of the input, but only by recovering from errors."""
    REJECTED = "rejected"
    LOOP = "loop"
    """The choices made at conflicts would make the parser reduce for ever."""


class Repair(NamedTuple):
    """A repair deletes the token at an error, inserts a terminal before it, or does both."""

    deletes: bool
    inserts: Symbol | None
    reach: int
    """This is the position of the next error. If there is none, it is past the end marker."""


@dataclass(frozen=True)
class ParseError:
    """This says where the parser stopped, and with which tokens it could have continued."""

    position: int
    found: Token
    expected: tuple[Symbol, ...]
    repairs: tuple[Repair, ...] = ()
    """The best repair comes first, and is the one that was made."""


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """A trace is everything that happened in one parse."""

    table: Table
    tokens: tuple[Token, ...]
    steps: tuple[Step, ...]
    nodes: tuple[Node, ...]
    """The tree is listed bottom-up, so the root is last. After an error, these are the subtrees so far."""
    outcome: Outcome
    errors: tuple[ParseError, ...] = ()

    def __repr__(self) -> str:
        return f"<Trace {self.outcome}: steps={len(self.steps)} errors={len(self.errors)}>"

    @property
    def accepted(self) -> bool:
        """An input is accepted only if it has no error at all."""
        return self.outcome is Outcome.ACCEPTED

    @property
    def actions(self) -> tuple[Action, ...]:
        """These are the table's actions in order, without the moves of error recovery."""
        return tuple(step.action for step in self.steps if not isinstance(step.action, Move))

    @property
    def reductions(self) -> tuple[int, ...]:
        """These are the rules by which the parser reduced, in order.

        Read backwards they are a rightmost derivation, unless a two-stack table postponed some of them.
        """
        return tuple(action.rule for action in self.actions if isinstance(action, Reduce))

    def lookahead(self, step: Step) -> str:
        """Return the symbol that the parser sees at a step, or the text there if that is not a token."""
        if step.ahead is not None and step.ahead.symbol is not None:
            return step.ahead.symbol
        if step.inserted is not None:
            return step.inserted
        return self.tokens[step.position].name

    def column(self, step: Step) -> str:
        """Return the column of ACTION that the parser looks at in a step."""
        later_tokens = self.tokens[step.position + 1 : step.position + self.table.lookahead_length]
        return self.table.column_for([self.lookahead(step), *(token.name for token in later_tokens)])

    def mended(self, error: ParseError, repair: Repair) -> tuple[str, ...]:
        """Return the input with this repair, and with the repairs that were made at the earlier errors."""
        names = [token.name for token in self.tokens[:-1]]
        # The repairs are applied from right to left, so that the positions stay valid.
        _apply(repair, names, error.position)
        for earlier in reversed(self.errors):
            if earlier.position < error.position:
                _apply(earlier.repairs[0], names, earlier.position)
        return tuple(names)


def _apply(repair: Repair, names: list[str], position: int) -> None:
    if repair.deletes:
        del names[position]
    if repair.inserts is not None:
        names.insert(position, repair.inserts)
