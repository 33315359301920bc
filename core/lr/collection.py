"""The canonical collection contains every item set that the parser can reach. These are its *states*.

State 0 is CLOSURE({S' → • S}). For each state I and each symbol X, GOTO(I, X) is also a state, unless it
is empty. With GOTO as their transitions, the states form an automaton that recognises the *viable
prefixes*: the strings of symbols that can be on the parser's stack.

The rules `S → ( S ) | n` have six LR(0) states:

    state 0    S' → • S     S → • ( S )    S → • n        on S go to 1, on ( to 2, on n to 3
    state 1    S' → S •
    state 2    S → ( • S )  S → • ( S )    S → • n        on S go to 4, on ( to 2, on n to 3
    state 3    S → n •
    state 4    S → ( S • )                                on ) go to 5
    state 5    S → ( S ) •
"""

from collections.abc import Mapping
from dataclasses import dataclass

from core.grammar import Symbol
from core.lr.closure import closure
from core.lr.goto import goto, symbols_after_dots
from core.lr.items import Item, ItemKind, ItemSet


@dataclass(frozen=True)
class CanonicalCollection:
    """The number of a state is its place in `states`, and `transitions[i][X]` is the number of GOTO(i, X)."""

    states: tuple[ItemSet, ...]
    transitions: tuple[Mapping[Symbol, int], ...]


def canonical_collection(kind: ItemKind) -> CanonicalCollection:
    """Return all the states, numbered in the order in which they are discovered, as in the Dragon Book."""
    start = start_state(kind)
    states = [start]
    number_of = {start: 0}
    transitions = []
    for state in states:  # The list grows as new states are discovered.
        targets = {}
        for symbol in symbols_after_dots(state, kind.grammar):
            target = goto(state, symbol, kind)
            if target not in number_of:
                number_of[target] = len(states)
                states.append(target)
            targets[symbol] = number_of[target]
        transitions.append(targets)
    return CanonicalCollection(tuple(states), tuple(transitions))


def start_state(kind: ItemKind) -> ItemSet:
    """Return CLOSURE({S' → • S})."""
    first_item = Item(0, kind.grammar.rules[0], dot=0)
    return closure(ItemSet({first_item: kind.start_lookaheads()}), kind)
