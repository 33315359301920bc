"""The automaton that recognises viable prefixes: item sets, joined by GOTO."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from core.engine.closure import Closure
from core.engine.items import Item, ItemId, Items
from core.errors import LimitError
from core.grammar import Grammar, Symbol, TerminalSet


class State(NamedTuple):
    """An item set. Its kernel determines all the rest."""

    kernel: tuple[ItemId, ...]
    closure: Closure
    transitions: Mapping[Symbol, int]
    """GOTO(I, X) for every X that follows a dot, in the order of the items."""
    lookaheads: tuple[TerminalSet, ...] = ()
    """One set for each kernel item; none in an LR(0) automaton."""

    def all_lookaheads(self) -> dict[ItemId, TerminalSet]:
        """Every item, the kernel first, with its lookaheads (the empty set in an LR(0) automaton)."""
        if not self.lookaheads:
            return dict.fromkeys(self.kernel + self.closure.added, 0)
        of_lhs, lhs = self.closure.lookaheads(self.kernel, self.lookaheads), self.closure.items.lhs
        added = {item: of_lhs[lhs[item]] for item in self.closure.added}
        return dict(zip(self.kernel, self.lookaheads, strict=True)) | added


@dataclass(frozen=True)
class StateItem:
    """An item in a state. The LR(1) items that differ only in their lookahead are held as one."""

    item: Item
    lookahead: tuple[Symbol, ...]
    kernel: bool

    def __str__(self) -> str:
        return f"{self.item}, {'/'.join(self.lookahead)}" if self.lookahead else str(self.item)


@dataclass(frozen=True, eq=False)
class Automaton:
    """The canonical collection. A state's number is its place in `states`; the parser starts in 0."""

    items: Items
    states: tuple[State, ...]

    @property
    def grammar(self) -> Grammar:
        return self.items.grammar

    def item_set(self, number: int) -> tuple[StateItem, ...]:
        """The items of a state, written out: the kernel, then what closure adds."""
        state, members = self.states[number], cache(self.items.columns.members)
        return tuple(
            StateItem(self.items[item], members(lookahead), place < len(state.kernel))
            for place, (item, lookahead) in enumerate(state.all_lookaheads().items())
        )

    def symbol_into(self, number: int) -> Symbol | None:
        """The symbol on every edge into a state: the one before its kernel's dots. State 0 has none."""
        return self.items.next_symbol[self.states[number].kernel[0] - 1] if number else None

    @cached_property
    def predecessors(self) -> tuple[tuple[int, ...], ...]:
        """For each state, the states with an edge to it."""
        sources: list[list[int]] = [[] for _ in self.states]
        for number, state in enumerate(self.states):
            for target in state.transitions.values():
                sources[target].append(number)
        return tuple(map(tuple, sources))


def too_many_states(name: str, max_states: int, advice: str) -> LimitError:
    return LimitError(
        f"The {name} automaton has more than {max_states:,} states, which is the limit. {advice}"
    )
