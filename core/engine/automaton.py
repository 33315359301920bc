"""The automaton: the canonical collection in a compact form, whose states are written out on demand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from core.engine.closure import Closure
from core.engine.items import ItemId, ItemTable
from core.grammar import Grammar, Symbol, TerminalSet
from core.grammar.terminal_set import Alphabet, Bits
from core.lr.items import Item, ItemKind, ItemSet
from core.lr.lr0 import LR0Items
from core.lr.lr1 import LR1Items


class State(NamedTuple):
    """A state stores its kernel, which determines the rest of its items."""

    kernel: tuple[ItemId, ...]
    closure: Closure
    transitions: Mapping[Symbol, int]
    """This gives GOTO(I, X) for every X that follows a dot, in the order of the items."""
    lookaheads: tuple[Bits, ...] = ()
    """There is one set for each kernel item. In an LR(0) automaton there are none."""

    @property
    def item_count(self) -> int:
        return len(self.kernel) + len(self.closure.added)

    def __repr__(self) -> str:
        return f"<State with {self.item_count:,} items>"


@dataclass(frozen=True, repr=False)
class StateItem:
    """This is an item of a state, with all of its lookaheads."""

    item: Item
    lookahead: tuple[Symbol, ...]
    kernel: bool
    """This is false for an item that closure has added."""

    def __str__(self) -> str:
        if self.lookahead:
            return f"{self.item}, {'/'.join(self.lookahead)}"
        return str(self.item)

    def __repr__(self) -> str:
        return f"<StateItem {self}>"


@dataclass(frozen=True, eq=False, repr=False)
class Automaton:
    """The number of a state is its place in `states`. The parser starts in state 0."""

    items: ItemTable
    states: tuple[State, ...]
    method: str = field(default="lr0", kw_only=True)
    """Every automaton starts from LR(0). When its table is finished, it gets the name of that method."""

    def __repr__(self) -> str:
        return f"<Automaton with {len(self.states):,} states>"

    @property
    def grammar(self) -> Grammar:
        return self.items.grammar

    @property
    def alphabet(self) -> Alphabet:
        """The lookaheads of the items are taken from this alphabet."""
        return self.grammar.alphabet

    def item_set(self, number: int) -> tuple[StateItem, ...]:
        """Return the items of a state: first the kernel, and then what closure adds."""
        kernel_size = len(self.states[number].kernel)
        members = cache(self.alphabet.members)  # Many items of a state have the same lookaheads.
        entries = []
        for place, (item, bits) in enumerate(self.lookahead_bits(number).items()):
            entries.append(StateItem(self.items[item], members(bits), kernel=place < kernel_size))
        return tuple(entries)

    def lookaheads(self, number: int) -> dict[ItemId, TerminalSet]:
        """Return every item of a state with its lookaheads. In an LR(0) automaton those are empty."""
        return {item: TerminalSet(self.alphabet, bits) for item, bits in self.lookahead_bits(number).items()}

    def lookahead_bits(self, number: int) -> dict[ItemId, Bits]:
        """Return the same as `lookaheads`, but as bit sets."""
        state = self.states[number]
        if not state.lookaheads:
            return dict.fromkeys(state.kernel + state.closure.added, 0)
        found = dict(zip(state.kernel, state.lookaheads, strict=True))
        of_nonterminal = self.closure_lookaheads(state)
        for item in state.closure.added:
            found[item] = of_nonterminal[self.items.lhs[item]]
        return found

    def closure_lookaheads(self, state: State) -> Mapping[Symbol, Bits]:
        """For each nonterminal B, return the lookaheads of the items `B → • γ` that closure adds."""
        return state.closure.lookaheads(state.kernel, state.lookaheads)

    def kernel(self, number: int) -> ItemSet:
        """Return the kernel of a state as a value of `core.lr`, whose functions can then work on it."""
        state = self.states[number]
        lookaheads = state.lookaheads or (0,) * len(state.kernel)
        kernel = {}
        for item, bits in zip(state.kernel, lookaheads, strict=True):
            kernel[self.items[item]] = TerminalSet(self.alphabet, bits)
        return ItemSet(kernel)

    @cached_property
    def item_kind(self) -> ItemKind:
        """The functions of `core.lr` need this to work on the items of this automaton."""
        if self.states[0].lookaheads:
            return LR1Items(self.items.sets)
        return LR0Items(self.items.sets)

    def shifting_item(self, number: int, column: Symbol) -> Item:
        """Return an item of a state that makes it shift in this column of ACTION."""
        target = self.states[number].transitions[column]
        return self.items[self.states[target].kernel[0] - 1]

    def symbol_into(self, number: int) -> Symbol | None:
        """Return the symbol on every transition into a state. It stands before each dot of the kernel."""
        if number == 0:
            return None
        return self.items.next_symbol[self.states[number].kernel[0] - 1]

    @cached_property
    def predecessors(self) -> tuple[tuple[int, ...], ...]:
        """For each state, these are the states that have a transition to it."""
        sources: list[list[int]] = [[] for _ in self.states]
        for number, state in enumerate(self.states):
            for target in state.transitions.values():
                sources[target].append(number)
        return tuple(tuple(numbers) for numbers in sources)
