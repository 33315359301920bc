"""The LR(0) automaton, on which the other methods build.

This is the loop of `core.lr.collection`, with one saving. If the kernel has no dot before X, then
GOTO(I, X) comes from the closure's items alone. It is the same for every state that shares that closure,
so it is computed only once.
"""

from core.budget import too_many_states
from core.engine.automaton import Automaton, State
from core.engine.closure import Closure, close, move_dots
from core.engine.items import START_ITEM, ItemId, ItemTable
from core.grammar import Symbol

_NOT_YET_KNOWN = -1


class _Kernels:
    """These are the kernels that have been discovered so far. The place of a kernel is its state's number."""

    def __init__(self, max_states: int) -> None:
        self.in_order: list[tuple[ItemId, ...]] = []
        self._numbers: dict[frozenset[ItemId], int] = {}
        self._max_states = max_states

    def number_of(self, kernel: tuple[ItemId, ...]) -> int:
        """Return the number of the state with this kernel. A new kernel gets the next number."""
        next_number = len(self.in_order)
        number = self._numbers.setdefault(frozenset(kernel), next_number)
        if number == next_number:
            if number == self._max_states:
                raise too_many_states("LR(0)", self._max_states, "Try a part of the grammar.")
            self.in_order.append(kernel)
        return number


class _SharedClosure:
    """This is a closure, with the targets of the transitions that its items make on their own."""

    def __init__(self, closure: Closure) -> None:
        self.closure = closure
        self.targets = dict.fromkeys(closure.moves, _NOT_YET_KNOWN)
        self.unknown_symbols = list(closure.moves)


def lr0_automaton(items: ItemTable, max_states: int) -> Automaton:
    """Return the LR(0) automaton, with its states numbered in the order of discovery."""
    kernels = _Kernels(max_states)
    kernels.number_of((START_ITEM,))
    closures: dict[tuple[Symbol, ...], _SharedClosure] = {}
    states = []
    for kernel in kernels.in_order:  # The list grows as new states are discovered.
        nonterminals = items.nonterminals_after_dots(kernel)
        if nonterminals not in closures:
            closures[nonterminals] = _SharedClosure(close(items, nonterminals))
        shared = closures[nonterminals]
        states.append(State(kernel, shared.closure, _transitions(items, kernel, shared, kernels)))
    return Automaton(items, tuple(states))


def _transitions(
    items: ItemTable, kernel: tuple[ItemId, ...], shared: _SharedClosure, kernels: _Kernels
) -> dict[Symbol, int]:
    """Return GOTO(I, X) for each symbol X, with the kernel's symbols first."""
    closure_moves = shared.closure.moves
    from_kernel = {}
    for symbol, moved in move_dots(items, kernel).items():
        from_kernel[symbol] = kernels.number_of(moved + closure_moves.get(symbol, ()))

    still_unknown = []
    for symbol in shared.unknown_symbols:
        if symbol in from_kernel:
            still_unknown.append(symbol)
        else:
            shared.targets[symbol] = kernels.number_of(closure_moves[symbol])
    shared.unknown_symbols = still_unknown

    transitions = from_kernel | shared.targets
    # Where both move over a symbol, the kernel's target is the right one, because it has the items of both.
    transitions.update(from_kernel)
    return transitions
