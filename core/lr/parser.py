"""The LR parser. Its loop is the same for every method, and only the table differs.

At each step the parser looks up ACTION[state on top of the stack, next token], and does what that cell
says. With the rules (1) `E → E + n` and (2) `E → n`:

    stack                input      action
    0                    n + n $    shift 2
    0 n 2                  + n $    reduce by rule 2: pop n, and push E with GOTO[0, E] = 1
    0 E 1                  + n $    shift 3
    0 E 1 + 3                n $    shift 4
    0 E 1 + 3 n 4              $    reduce by rule 1: pop E + n, and push E with GOTO[0, E] = 1
    0 E 1                      $    accept

The right side that a reduce pops is called the *handle*. Read backwards, the reductions are a rightmost
derivation of the input.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeAlias

from core.grammar import Grammar, Symbol
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.stack import Stack

Chooser: TypeAlias = Callable[[tuple[Action, ...]], Action | None]
"""Given a cell of ACTION, a chooser returns the action to take, or None to stop the parser."""


class ActionAndGoto(Protocol):
    """This is all that the parser needs from a table."""

    @property
    def grammar(self) -> Grammar: ...

    def action(self, state: int, terminal: Symbol) -> tuple[Action, ...]: ...

    def goto(self, state: int, nonterminal: Symbol) -> int: ...


def first_action(cell: tuple[Action, ...]) -> Action | None:
    """Choose as yacc does. A cell lists its shift first, and then its reduces in the order of the rules."""
    if not cell:
        return None
    return cell[0]


class Parser:
    """A parser has a stack and a position in its input. The last terminal of the input is the end marker."""

    def __init__(self, table: ActionAndGoto, terminals: Sequence[Symbol]) -> None:
        self.table = table
        self.terminals = terminals
        self.stack = Stack()
        self.position = 0

    def run(self, choose: Chooser = first_action) -> Iterator[Action]:
        """Take one action after another, and yield each. The input is a sentence if the last is `Accept`.

        At a syntax error the parser stops. To recover, change its stack or its position and run it again.
        """
        while True:
            action = choose(self.cell())
            match action:
                case Shift():
                    self.shift(action)
                    yield action
                case Reduce():
                    self.reduce(action)
                    yield action
                case Accept():
                    yield action
                    return
                case None:
                    return

    def cell(self) -> tuple[Action, ...]:
        """Return ACTION[state on top of the stack, next token]."""
        return self.table.action(self.stack.state, self.terminals[self.position])

    def shift(self, action: Shift) -> None:
        """Move the next token from the input onto the stack."""
        self.push(action.state, self.terminals[self.position])
        self.position += 1

    def reduce(self, action: Reduce) -> None:
        """Pop the handle, and push the rule's left side with the state that GOTO gives."""
        rule = self.table.grammar.rules[action.rule]
        self.stack = self.stack.pop(len(rule.rhs))
        self.push(self.table.goto(self.stack.state, rule.lhs), rule.lhs)

    def push(self, state: int, symbol: Symbol) -> None:
        """Push a symbol together with the state that it leads to."""
        self.stack = self.stack.push(state, symbol)
