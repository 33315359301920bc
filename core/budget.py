"""The limits on one construction of a table, and how much of them it has used."""

import math

from core.errors import LimitError
from core.limits import STEPS_PER_STATE

_FEWEST_STEPS = 500 * STEPS_PER_STATE
"""Even a tiny automaton may take this many steps."""


class Budget:
    """A construction may make `max_states` states.

    For some methods the number of states says too little about the cost, so their steps are counted too.
    """

    def __init__(self, label: str, max_states: int) -> None:
        self.label = label
        self.max_states = max_states
        self._max_steps = max(STEPS_PER_STATE * max_states, _FEWEST_STEPS)
        self._states = 0
        self._steps = 0
        self._is_closed = False

    def count_states(self, states: int, advice: str) -> None:
        """Note how many states there are now, and refuse with the `advice` if they are too many."""
        self._states = states
        if states > self.max_states:
            raise too_many_states(self.label, self.max_states, advice)

    def spend(self, steps: int) -> None:
        """Count some steps of work, and refuse if there have been too many."""
        if self._is_closed:
            return
        self._steps += steps
        if self._steps > self._max_steps:
            raise LimitError(
                f"Building the {self.label} table takes more than {self._max_steps:,} steps, which is the "
                "limit. Try a part of the grammar, or use LALR(1)."
            )

    def close(self) -> None:
        """Stop counting. Whatever is computed later is only for a state that someone is looking at."""
        self._is_closed = True

    @property
    def states_needed(self) -> int:
        """This is the smallest `max_states` with which the same work would not have been refused."""
        if self._steps <= _FEWEST_STEPS:
            return self._states
        return max(self._states, math.ceil(self._steps / STEPS_PER_STATE))


def too_many_states(label: str, max_states: int, advice: str) -> LimitError:
    """Return the error for an automaton that has grown past its limit."""
    return LimitError(
        f"The {label} automaton has more than {max_states:,} states, which is the limit. {advice}"
    )
