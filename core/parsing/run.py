"""Runs a parser to the end of its input, with the user's choices at conflicts and with error recovery."""

from collections.abc import Callable, Mapping
from enum import StrEnum

from core.grammar import ERROR
from core.limits import MAX_ERRORS
from core.lr.actions import Accept, Action
from core.parsing.panic import ErrorRuleRecovery, FollowSetRecovery
from core.parsing.recorder import Recorder
from core.parsing.repair import RepairRecovery
from core.parsing.trace import Move, Outcome, Trace


class Recovery(StrEnum):
    """These are the things that the parser can do after a syntax error."""

    NONE = "none"
    PANIC = "panic"
    REPAIR = "repair"


class ParseRun:
    """This is one parse. `choices` maps the number of a step to the place of an action in its cell."""

    def __init__(self, recorder: Recorder, recovery: Recovery, choices: Mapping[int, int]) -> None:
        self.recorder = recorder
        self.parser = recorder.parser
        self.recovery = recovery
        # Repairs are ranked by trials that choose as yacc does, so the real parse must do so too.
        self.choices = {} if recovery is Recovery.REPAIR else choices
        self._last_choice = max(self.choices, default=-1)

    def trace(self) -> Trace:
        """Run the parser until it accepts or cannot continue, and return the record."""
        recorder = self.recorder
        recover = self._recovery_method()
        while not self._run_until_stopped():
            if self.parser.is_looping:
                recorder.report(Move.LOOP)
                return recorder.finish(Outcome.LOOP)
            if recover is None:
                recorder.report()
                return recorder.finish(Outcome.REJECTED)
            if not recover() or len(recorder.errors) >= MAX_ERRORS:
                recorder.record(Move.GIVE_UP)
                return recorder.finish(Outcome.REJECTED)
        if recorder.errors:
            return recorder.finish(Outcome.RECOVERED)
        return recorder.finish(Outcome.ACCEPTED)

    def _recovery_method(self) -> Callable[[], bool] | None:
        match self.recovery:
            case Recovery.NONE:
                return None
            case Recovery.PANIC:
                if self.recorder.grammar.is_terminal(ERROR):
                    return ErrorRuleRecovery(self.recorder).recover
                return FollowSetRecovery(self.recorder).recover
            case Recovery.REPAIR:
                return RepairRecovery(self.recorder).recover

    def _run_until_stopped(self) -> bool:
        """Return True if the parser accepts, and False if it meets an error or a loop."""
        for action in self.parser.run(self._choose):
            if isinstance(action, Accept):
                return True
            self.recorder.after()
            if len(self.recorder.steps) <= self._last_choice + 1:
                self.parser.forget_loop()  # A choice that is still to come may leave the loop.
        return False

    def _choose(self, cell: tuple[Action, ...]) -> Action | None:
        if not cell or self.parser.is_looping:
            return None
        if self.recovery is Recovery.REPAIR and self._next_token_will_fail():
            return None
        place = self.choices.get(len(self.recorder.steps), 0)
        action = cell[min(place, len(cell) - 1)]
        self.recorder.before(action, cell)
        return action

    def _next_token_will_fail(self) -> bool:
        """A repair starts from the stack that the last shift left, so no reduction may be made in vain."""
        parser = self.parser
        if parser.stack is not parser.after_shift or parser.ahead.height > 0:
            return False
        return not self.recorder.trials.can_read(parser.stack, parser.lookahead)
