"""The canonical LR(1) automaton: each LR(0) state is split wherever its lookaheads differ.

Lookaheads never change which items closure and GOTO give. So the items and transitions are taken from
the LR(0) automaton, and only the lookaheads are computed here.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from core.budget import Budget
from core.engine.automaton import Automaton, State
from core.engine.closure import Closure
from core.engine.items import ItemId
from core.grammar import Symbol
from core.grammar.terminal_set import Bits

ClosureLookaheads: TypeAlias = Callable[[Closure, Sequence[ItemId], Sequence[Bits]], Mapping[Symbol, Bits]]
"""Given a kernel and its lookaheads, such a function returns the lookaheads of the closure's items."""

_Kernel: TypeAlias = tuple[int, tuple[Bits, ...]]
"""An LR(1) kernel is the number of its *core*, which is an LR(0) state, and a set for each kernel item."""


class _CoreTransition(NamedTuple):
    """This is a transition of the LR(0) automaton, with the way in which lookaheads move along it."""

    symbol: Symbol
    target: int
    sources: tuple[int, ...]
    """For each kernel item of the target, this is the place of its lookaheads among the source's sets.

    The sets of a state are those of its kernel items, followed by those of its closure's nonterminals.
    """


def lr1_automaton(lr0: Automaton, budget: Budget) -> Automaton:
    """Return the canonical LR(1) automaton."""
    end = lr0.grammar.alphabet.bit[lr0.grammar.end]
    return Automaton(lr0.items, split_states(lr0, end, Closure.lookaheads, budget))


def split_states(
    lr0: Automaton, start_lookaheads: Bits, closure_lookaheads: ClosureLookaheads, budget: Budget
) -> tuple[State, ...]:
    """Return a state for each set of lookaheads with which the parser can reach an LR(0) state."""
    kernels: list[_Kernel] = [(0, (start_lookaheads,))]
    numbers = {kernels[0]: 0}
    transitions_of: dict[int, list[_CoreTransition]] = {}
    advice = f"Try LALR(1), which has {len(lr0.states):,} states."

    states = []
    for core, lookaheads in kernels:  # The list grows as new states are discovered.
        kernel = lr0.states[core].kernel
        closure = lr0.states[core].closure
        if core not in transitions_of:
            transitions_of[core] = _core_transitions(lr0, core)
        sets = (*lookaheads, *closure_lookaheads(closure, kernel, lookaheads).values())

        transitions = {}
        for symbol, target_core, sources in transitions_of[core]:
            target = (target_core, tuple([sets[source] for source in sources]))
            number = numbers.setdefault(target, len(kernels))
            if number == len(kernels):
                kernels.append(target)
            transitions[symbol] = number
        budget.count_states(len(kernels), advice)
        states.append(State(kernel, closure, transitions, lookaheads))
    return tuple(states)


def _core_transitions(lr0: Automaton, core: int) -> list[_CoreTransition]:
    state = lr0.states[core]
    place_of_nonterminal = {}
    for place, nonterminal in enumerate(state.closure.nonterminals, start=len(state.kernel)):
        place_of_nonterminal[nonterminal] = place
    place_of_item = {item: place for place, item in enumerate(state.kernel)}
    for item in state.closure.added:
        place_of_item[item] = place_of_nonterminal[lr0.items.lhs[item]]

    transitions = []
    for symbol, target in state.transitions.items():
        sources = [place_of_item[item - 1] for item in lr0.states[target].kernel]
        transitions.append(_CoreTransition(symbol, target, tuple(sources)))
    return transitions
