"""Repair tries every insertion, deletion and replacement of one token, and makes the one that gets furthest.

With `E → E + n | n`, the input `n + + n` has an error at its second `+`. Deleting that token and inserting
`n` before it both lead to a sentence. Where repairs are equally good, a deletion is preferred, and then
an insertion.
"""

from dataclasses import replace

from core.grammar import Symbol
from core.lr.stack import Stack
from core.parsing.recorder import Recorder
from core.parsing.trace import Move, ParseError, Repair

_TRIAL_TOKENS = 20_000
"""The trials at one error may read this many tokens in all. Those that get that far count as equal."""
_FEWEST_TRIAL_TOKENS = 10


class RepairRecovery:
    """This recovers from an error by changing one token of the input."""

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        self.parser = recorder.parser

    def recover(self) -> bool:
        """Make the best repair, and return whether there is one."""
        self.recorder.report()
        error = self.recorder.errors[-1]
        repairs = self._ranked_repairs(error)
        if not repairs:
            return False
        self.recorder.errors[-1] = replace(error, repairs=tuple(repairs))
        self.recorder.record(Move.REPAIR)
        if repairs[0].deletes:
            self.parser.position += 1
        self.parser.inserted = repairs[0].inserts
        return True

    def _ranked_repairs(self, error: ParseError) -> list[Repair]:
        """Return the repairs that get past the error, with those that get furthest first."""
        candidates = self._candidates(error)
        # Later errors get a smaller share, so that an input that is full of errors stays quick.
        share = _TRIAL_TOKENS // (len(candidates) + 1) // len(self.recorder.errors)
        horizon = min(error.position + max(share, _FEWEST_TRIAL_TOKENS), len(self.parser.terminals))
        repairs = []
        for candidate in candidates:
            reach = self._reach(candidate, horizon)
            if reach > error.position:
                repairs.append(candidate._replace(reach=reach))
        return sorted(repairs, key=lambda repair: repair.reach, reverse=True)

    def _candidates(self, error: ParseError) -> list[Repair]:
        """Return the repairs to try. The end marker is never inserted or deleted."""
        end = self.parser.table.grammar.end
        terminals: list[Symbol] = [terminal for terminal in error.expected if terminal != end]
        insertions = [Repair(False, terminal, error.position) for terminal in terminals]
        if self.parser.at_end:
            return insertions
        deletion = Repair(True, None, error.position)
        replacements = [Repair(True, terminal, error.position) for terminal in terminals]
        return [deletion, *insertions, *replacements]

    def _reach(self, repair: Repair, horizon: int) -> int:
        """Return the position at which the parser would stop after this repair, or else `horizon`."""
        trials = self.recorder.trials
        position = self.parser.position
        if repair.deletes:
            position += 1
        stack: Stack | None = self.parser.stack
        if repair.inserts is not None:
            stack = trials.after_reading(self.parser.stack, repair.inserts)
        if stack is None:
            return position
        return trials.reach(stack, self.parser.terminals, position, horizon)
