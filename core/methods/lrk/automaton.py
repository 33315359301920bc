"""The LR(k) automaton splits the LR(0) states just as LR(1) does, but by lookahead strings."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from core.budget import Budget
from core.engine.automaton import Automaton, State
from core.engine.lr1 import split_states
from core.grammar import Symbol
from core.grammar.first_k import FirstK
from core.grammar.terminal_set import Bits
from core.lr.items import Item
from core.methods.lrk.lookaheads import LRkItems, LRkLookaheads
from core.methods.lrk.strings import LookaheadStrings


@dataclass(frozen=True, eq=False, repr=False)
class LRkAutomaton(Automaton):
    """The lookaheads of this automaton's items are strings of up to k terminals."""

    rules: LRkLookaheads

    @property
    def first_k(self) -> FirstK:
        return self.rules.first_k

    @property
    def alphabet(self) -> LookaheadStrings:
        return self.rules.strings

    @cached_property
    def item_kind(self) -> LRkItems:
        return LRkItems(self.items.sets, self.rules)

    def closure_lookaheads(self, state: State) -> Mapping[Symbol, Bits]:
        return self.rules.of_closure(state.closure, state.kernel, state.lookaheads)

    def shifting_item(self, number: int, column: Symbol) -> Item:
        """The item must be able to continue with all the terminals of the column."""
        target = self.states[number].transitions[self.alphabet.string_of(column)[0]]
        lookaheads = self.lookahead_bits(number)
        for moved in self.states[target].kernel:
            item = moved - 1
            if self.rules.from_dot(item, lookaheads[item]) & self.alphabet.bit[column]:
                return self.items[item]
        raise ValueError(f"State {number} does not shift on {column!r}.")


def lrk_automaton(lr0: Automaton, k: int, budget: Budget) -> LRkAutomaton:
    """Return the canonical LR(k) automaton."""
    rules = LRkLookaheads(lr0.items, FirstK(lr0.items.sets, k, budget))
    return LRkAutomaton(lr0.items, split_states(lr0, rules.at_end, rules.of_closure, budget), rules)
