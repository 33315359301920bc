"""The canonical LR(1) automaton: LR(0) states, split wherever their lookaheads differ."""

from typing import TypeAlias

from core.engine.automaton import Automaton, State, too_many_states
from core.grammar import Symbol, TerminalSet

_Kernel: TypeAlias = tuple[int, tuple[TerminalSet, ...]]
"""An LR(1) kernel: its *core*, which is an LR(0) state, and the lookaheads of the core's kernel items."""

_Edge: TypeAlias = tuple[Symbol, int, tuple[int, ...]]


def lr1_automaton(lr0: Automaton, max_states: int) -> Automaton:
    """The same search as for LR(0), where moving the dot also carries the item's lookaheads along.

    Lookaheads never change which items closure and GOTO give, so those are taken from `lr0`.
    With the items of `lrk`, this builds LR(k).
    """
    kernels: list[_Kernel] = [(0, (lr0.items.at_end,))]
    numbers = {kernels[0]: 0}
    edges: dict[int, list[_Edge]] = {}

    states = []
    for core, lookaheads in kernels:  # The list grows as states are discovered.
        kernel, closure, _, _ = lr0.states[core]
        if core not in edges:
            edges[core] = _edges(lr0, core)
        sets = (*lookaheads, *closure.lookaheads(kernel, lookaheads).values())

        transitions = {}
        for symbol, target_core, sources in edges[core]:
            target = (target_core, tuple([sets[source] for source in sources]))
            transitions[symbol] = numbers.setdefault(target, len(kernels))
            if len(numbers) > len(kernels):
                kernels.append(target)
        if len(kernels) > max_states:
            raise too_many_states(
                f"LR({lr0.items.k})", max_states, f"Try LALR(1), which has {len(lr0.states):,}."
            )
        states.append(State(kernel, closure, transitions, lookaheads))
    return Automaton(lr0.items, tuple(states))


def _edges(lr0: Automaton, core: int) -> list[_Edge]:
    """Each edge of a core, and for each kernel item of its target, which of the core's sets it gets.

    A state's sets are counted through its kernel items, and then through its closure's nonterminals.
    """
    state = lr0.states[core]
    of_lhs = {lhs: place for place, lhs in enumerate(state.closure.nonterminals, len(state.kernel))}
    source = {item: of_lhs[lr0.items.lhs[item]] for item in state.closure.added}
    source.update((item, place) for place, item in enumerate(state.kernel))
    return [
        (symbol, target, tuple([source[item - 1] for item in lr0.states[target].kernel]))
        for symbol, target in state.transitions.items()
    ]
