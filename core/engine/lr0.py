"""The LR(0) automaton, on which every method builds."""

from core.engine.automaton import Automaton, State, too_many_states
from core.engine.closure import Closure, close, moves
from core.engine.items import ItemId, Items
from core.grammar import Symbol


class _SharedEdges:
    """The edges that a closure's own items make, which are the same for every state that shares it."""

    def __init__(self, closure: Closure) -> None:
        self.closure = closure
        self.targets = dict.fromkeys(closure.moves, -1)
        self.untaken = list(closure.moves)


def lr0_automaton(items: Items, max_states: int) -> Automaton:
    """Start from `S' → • S`, and take GOTO(I, X) for every state I and symbol X until no state is new.

    States are numbered as they are discovered: breadth first, symbols in the order of the items.
    """
    kernels: list[tuple[ItemId, ...]] = []
    numbers: dict[frozenset[ItemId], int] = {}
    shared_edges: dict[tuple[Symbol, ...], _SharedEdges] = {}

    def state_with(kernel: tuple[ItemId, ...]) -> int:
        number = numbers.setdefault(frozenset(kernel), len(kernels))
        if number == len(kernels):
            if number == max_states:
                raise too_many_states("LR(0)", max_states, "Try a part of the grammar.")
            kernels.append(kernel)
        return number

    states = []
    state_with((items.first_of_rule[0],))
    for kernel in kernels:  # The list grows as states are discovered.
        called = items.nonterminals_next(kernel)
        if called not in shared_edges:
            shared_edges[called] = _SharedEdges(close(items, called))
        shared = shared_edges[called]
        added = shared.closure.moves

        own = {x: state_with(moved + added.get(x, ())) for x, moved in moves(items, kernel).items()}
        for symbol in shared.untaken:
            if symbol not in own:
                shared.targets[symbol] = state_with(added[symbol])
        shared.untaken = [symbol for symbol in shared.untaken if symbol in own]
        # The kernel's edges come first in order, and win where the closure moves on the same symbol.
        states.append(State(kernel, shared.closure, {**own, **shared.targets, **own}))
    return Automaton(items, tuple(states))
