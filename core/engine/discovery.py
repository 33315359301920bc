"""How each state is first reached. The search is breadth first, so that is also a shortest way there."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.engine.automaton import Automaton
from core.grammar import Symbol


@dataclass(frozen=True, eq=False, repr=False)
class Discovery:
    """This records a breadth-first search of an automaton from state 0."""

    automaton: Automaton
    terminals_first: bool
    order: tuple[int, ...]
    """These are the states in the order in which they were found."""
    parent: Mapping[int, int]
    """This maps each state but 0 to the state from which it was found."""

    def path_to(self, state: int) -> tuple[int, ...]:
        """Return the states on a shortest path from state 0 to `state`."""
        path = [state]
        while path[-1] in self.parent:
            path.append(self.parent[path[-1]])
        return tuple(reversed(path))

    def viable_prefix(self, state: int) -> tuple[Symbol, ...]:
        """Return the symbols along that path. With them on its stack, the parser is in `state`."""
        symbols = []
        for number in self.path_to(state):
            symbol = self.automaton.symbol_into(number)
            if symbol is not None:
                symbols.append(symbol)
        return tuple(symbols)

    def symbols_from(self, state: int) -> list[Symbol]:
        """Return the symbols of a state's transitions, in the order in which the search tried them."""
        return _symbols_from(self.automaton, state, self.terminals_first)


def discover(automaton: Automaton, terminals_first: bool = False) -> Discovery:
    """Search the automaton breadth first. A state's terminals may be tried before its nonterminals."""
    order = [0]
    parent: dict[int, int] = {}
    for state in order:  # The list grows as states are found.
        transitions = automaton.states[state].transitions
        for symbol in _symbols_from(automaton, state, terminals_first):
            target = transitions[symbol]
            if target not in parent:
                parent[target] = state
                order.append(target)
    return Discovery(automaton, terminals_first, tuple(order), parent)


def _symbols_from(automaton: Automaton, state: int, terminals_first: bool) -> list[Symbol]:
    symbols = list(automaton.states[state].transitions)
    if terminals_first:
        symbols.sort(key=automaton.grammar.is_nonterminal)
    return symbols
