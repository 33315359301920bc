"""`core.lr` works out every GOTO of one state here, so that its steps can be shown.

The finished automaton gives only the kernel to start from, and the number of each state that is reached.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from core.engine.automaton import Automaton, StateItem
from core.grammar import Symbol
from core.lr.closure import closure
from core.lr.goto import goto, move_dot
from core.lr.items import ItemSet


@dataclass(frozen=True)
class WorkedGoto:
    """A worked GOTO shows how GOTO(I, X) is found, where X is `symbol`."""

    symbol: Symbol
    taken: tuple[int, ...]
    """The items of I at these places have the dot before X."""
    kernel: ItemSet
    """These are the items that were taken, with their dots moved."""
    items: tuple[StateItem, ...]
    """The result starts with its kernel."""
    target: int
    """The transition reaches the state with this number."""
    is_merged: bool = False
    """This is true if the target has more lookaheads than `items`, because it merges several states."""

    @property
    def added(self) -> int:
        """Closure adds this many items to the kernel."""
        return len([entry for entry in self.items if not entry.kernel])


@dataclass(frozen=True)
class WorkedState:
    """A worked state holds the items of the state I, and GOTO(I, X) for each symbol X that follows a dot."""

    items: tuple[StateItem, ...]
    gotos: tuple[WorkedGoto, ...]


def work_out_gotos(automaton: Automaton, number: int, symbols: Sequence[Symbol]) -> WorkedState:
    """Close the kernel of a state, and compute its GOTO on each of the symbols."""
    kind = automaton.item_kind
    kernel = automaton.kernel(number)
    state = closure(kernel, kind)
    entries = list_items(state, kernel)
    places_before = _places_by_next_symbol(entries)

    gotos = []
    for symbol in symbols:
        # GOTO ignores all the other items. Leaving them out saves time in a state with hundreds of symbols.
        taken_items = [entries[place].item for place in places_before[symbol]]
        taken = ItemSet({item: state[item] for item in taken_items})
        moved = move_dot(taken, symbol, kind.grammar)
        reached = goto(taken, symbol, kind)
        target = automaton.states[number].transitions[symbol]
        is_merged = moved != automaton.kernel(target)
        places = tuple(places_before[symbol])
        gotos.append(WorkedGoto(symbol, places, moved, list_items(reached, moved), target, is_merged))
    return WorkedState(entries, tuple(gotos))


def look_up_gotos(automaton: Automaton, number: int, symbols: Sequence[Symbol]) -> WorkedState:
    """Read the same from the finished states. This is for a method whose closure is not the textbook's."""
    entries = automaton.item_set(number)
    places_before = _places_by_next_symbol(entries)
    gotos = []
    for symbol in symbols:
        target = automaton.states[number].transitions[symbol]
        places = tuple(places_before[symbol])
        gotos.append(WorkedGoto(symbol, places, automaton.kernel(target), automaton.item_set(target), target))
    return WorkedState(entries, tuple(gotos))


def list_items(closed: ItemSet, kernel: ItemSet) -> tuple[StateItem, ...]:
    """Return the items of a closed set in the form in which those of a state are listed."""
    entries = []
    previous_lookaheads = None
    names: tuple[Symbol, ...] = ()
    for item, lookaheads in closed.items():
        # Neighbouring items often have the same lookaheads, and listing a large set takes time.
        if lookaheads != previous_lookaheads:
            names = tuple(lookaheads)
            previous_lookaheads = lookaheads
        entries.append(StateItem(item, names, kernel=item in kernel))
    return tuple(entries)


def _places_by_next_symbol(entries: Sequence[StateItem]) -> dict[Symbol, list[int]]:
    places: dict[Symbol, list[int]] = {}
    for place, entry in enumerate(entries):
        if entry.item.after:
            places.setdefault(entry.item.after[0], []).append(place)
    return places
