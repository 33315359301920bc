"""Panic mode: throw away some of the stack and some of the input, until the two fit together again.

Each `recover` returns whether the parser can go on. It always ends, since every round of it either
shifts or discards a token.
"""

from functools import cached_property

from core.grammar import ERROR, Symbol
from core.grammar.sets import Sets, compute_sets
from core.parsing.expected import advance
from core.parsing.machine import Machine
from core.parsing.stack import Stack
from core.parsing.trace import Move

QUIET_TOKENS = 3


class ErrorRules:
    """yacc's way, for a grammar with rules such as `stmt → error ;`."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.last_error: int | None = None
        """How many tokens had been shifted then."""

    def recover(self) -> bool:
        machine = self.machine
        since = QUIET_TOKENS if self.last_error is None else machine.shifted - self.last_error
        self.last_error = machine.shifted
        if since >= QUIET_TOKENS:
            machine.report()
        elif since:
            machine.record(Move.HUSH)
        elif machine.at_end:
            return False
        else:  # Not even one token has fitted since the last error.
            machine.throw_away_ahead()
            machine.discard()
        machine.throw_away_ahead()
        while not machine.table.rows[machine.stack.state].shifts & machine.table.columns.bit[ERROR]:
            if not machine.stack.height:
                return False
            machine.pop()
        machine.inserted = ERROR
        shift = machine.table.action(machine.stack.state, ERROR)[0]
        machine.act(shift, (shift,))
        return True


class Synchroniser:
    """The textbook's way: act as if some nonterminal A had been found, and skip to a token in FOLLOW(A).

    The book leaves the choice of A to the compiler's writer. Here it is the one that skips the fewest
    tokens, and then pops the fewest states; and the token must really fit, which FOLLOW does not promise.
    """

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    @cached_property
    def sets(self) -> Sets:
        return compute_sets(self.machine.grammar)

    def recover(self) -> bool:
        machine = self.machine
        machine.report()
        machine.throw_away_ahead()
        nearest: dict[int, Stack] = {}
        for entry in machine.stack.downwards():
            nearest.setdefault(entry.state, entry)
        tried: set[Symbol | None] = {None}
        for position in range(machine.position, len(machine.tokens)):
            terminal = machine.tokens[position].terminal
            if terminal not in machine.grammar.bit or terminal is None or terminal in tried:
                continue
            tried.add(terminal)
            for entry in nearest.values():
                for nonterminal, state in machine.table.automaton.states[entry.state].transitions.items():
                    follows = self.sets.follow.get(nonterminal, 0) & machine.grammar.bit[terminal]
                    if follows and advance(machine.table, entry.push(state, nonterminal), terminal):
                        while machine.stack is not entry:
                            machine.pop()
                        while machine.position < position:
                            machine.discard()
                        machine.make_up(Move.RESUME, nonterminal, state)
                        return True
        return False
