"""How each state is first reached. The search is breadth first, so that is also a shortest way there."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.engine.automaton import Automaton
from core.grammar import Symbol


@dataclass(frozen=True, eq=False)
class Discovery:
    automaton: Automaton
    terminals_first: bool
    order: tuple[int, ...]
    parent: Mapping[int, int]
    """The state whose GOTO found it. State 0 has none."""

    def path_to(self, state: int) -> tuple[int, ...]:
        path = [state]
        while path[-1] in self.parent:
            path.append(self.parent[path[-1]])
        return tuple(reversed(path))

    def viable_prefix(self, state: int) -> tuple[Symbol, ...]:
        return tuple(filter(None, map(self.automaton.symbol_into, self.path_to(state))))

    def symbols_from(self, state: int) -> list[Symbol]:
        return _symbols_from(self.automaton, state, self.terminals_first)


def discover(automaton: Automaton, terminals_first: bool = False) -> Discovery:
    order, parent = [0], dict[int, int]()
    for state in order:
        transitions = automaton.states[state].transitions
        for symbol in _symbols_from(automaton, state, terminals_first):
            if transitions[symbol] not in parent:
                parent[transitions[symbol]] = state
                order.append(transitions[symbol])
    return Discovery(automaton, terminals_first, tuple(order), parent)


def _symbols_from(automaton: Automaton, state: int, terminals_first: bool) -> list[Symbol]:
    symbols = list(automaton.states[state].transitions)
    return sorted(symbols, key=automaton.grammar.rules_of.__contains__) if terminals_first else symbols
