"""Panic mode discards some of the stack and some of the input, until the two fit together again.

Each `recover` returns whether the parser can continue. Recovery always comes to an end, because each
round either shifts or discards a token.
"""

from core.grammar import ERROR, Symbol
from core.lr.actions import Shift
from core.lr.stack import Stack
from core.parsing.recorder import Recorder
from core.parsing.trace import Move

QUIET_TOKENS = 3
"""After an error, yacc reports no other error until it has shifted this many tokens."""


class ErrorRuleRecovery:
    """This is yacc's method, for a grammar with rules such as `stmt → error ;`."""

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        self.parser = recorder.parser
        self._shifted_at_last_error: int | None = None

    def recover(self) -> bool:
        """Pop states until one can shift the token `error`, and shift it."""
        if not self._note_error():
            return False
        self.recorder.discard_ahead()
        table = self.parser.table
        while ERROR not in table.shift_columns(self.parser.stack.state):
            if self.parser.stack.height == 0:
                return False
            self.recorder.pop()
        target = table.automaton.states[self.parser.stack.state].transitions[ERROR]
        self.recorder.shift_inserted(ERROR, Shift(target))
        return True

    def _note_error(self) -> bool:
        """Report the error unless it follows another closely. Return False if nothing is left to try."""
        recorder = self.recorder
        last_error = self._shifted_at_last_error
        self._shifted_at_last_error = recorder.tokens_shifted
        if last_error is None or recorder.tokens_shifted - last_error >= QUIET_TOKENS:
            recorder.report()
        elif recorder.tokens_shifted > last_error:
            recorder.record(Move.QUIET_ERROR)
        elif self.parser.at_end:
            return False
        else:
            # Not even one token has been shifted since the last error, so this one is in the way.
            recorder.discard_ahead()
            recorder.discard_token()
        return True


class FollowSetRecovery:
    """This is the textbook's method: assume that some nonterminal A was found, and skip to FOLLOW(A).

    The book leaves the choice of A to the compiler's writer. Here it is the one that skips the fewest
    tokens, and then pops the fewest states. The token must really fit, which FOLLOW does not guarantee.
    """

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        self.parser = recorder.parser
        self.automaton = recorder.parser.table.automaton

    def recover(self) -> bool:
        """Find the nearest token at which parsing can resume, and resume there."""
        self.recorder.report()
        self.recorder.discard_ahead()
        topmost_entry: dict[int, Stack] = {}
        for entry in self.parser.stack.downwards():
            topmost_entry.setdefault(entry.state, entry)

        tried: set[Symbol] = set()
        for position in range(self.parser.position, len(self.parser.terminals)):
            terminal = self.parser.terminals[position]
            if terminal in tried or not self.automaton.grammar.is_terminal(terminal):
                continue
            tried.add(terminal)
            for entry in topmost_entry.values():
                nonterminal = self._nonterminal_before(terminal, entry)
                if nonterminal is not None:
                    self._resume(entry, nonterminal, position)
                    return True
        return False

    def _nonterminal_before(self, terminal: Symbol, stack: Stack) -> Symbol | None:
        """Return a nonterminal that can be pushed on `stack` so that the parser can then read `terminal`."""
        follow = self.automaton.items.sets.follow
        for symbol, target in self.automaton.states[stack.state].transitions.items():
            can_follow = symbol in follow and terminal in follow[symbol]
            if can_follow and self.recorder.trials.can_read(stack.push(target, symbol), terminal):
                return symbol
        return None

    def _resume(self, stack: Stack, nonterminal: Symbol, position: int) -> None:
        while self.parser.stack is not stack:
            self.recorder.pop()
        while self.parser.position < position:
            self.recorder.discard_token()
        self.recorder.resume(nonterminal, self.parser.table.goto(stack.state, nonterminal))
