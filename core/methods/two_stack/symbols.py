"""What can stand at the front of a symbol. Unlike FIRST, these sets contain nonterminals too.

With `S → A B c`, `A → a | ε` and `B → b`:

    front(S)      S A a          only the first symbol of each rule
    forward(S)    S A B a b      also the symbols after nullable ones
    hidden(S)     B              just the symbols that stand after a nullable one
"""

from collections.abc import Sequence
from typing import TypeAlias

from core.grammar import Symbol
from core.grammar.sets import Sets
from core.memo import memoized

SymbolSet: TypeAlias = dict[Symbol, None]


class FrontSets:
    """This computes those sets for the useful rules of one grammar."""

    def __init__(self, sets: Sets) -> None:
        self.grammar = sets.grammar
        self.nullable = sets.nullable
        self.void = frozenset(name for name in sets.nullable if not sets.first[name])
        """A nonterminal is *void* if it derives nothing but ε."""
        self.rules = {name: numbers for name, numbers in sets.useful_rules_of.items() if numbers}
        """This maps each useful nonterminal to the numbers of its useful rules."""

    def right_sides(self, symbol: Symbol) -> list[tuple[Symbol, ...]]:
        """Return the right sides of a symbol's rules. A terminal has none."""
        return [self.grammar.right_side(number) for number in self.rules.get(symbol, ())]

    def lead(self, symbols: Sequence[Symbol]) -> Sequence[Symbol]:
        """Return the symbols up to and including the first one that is not nullable."""
        for place, symbol in enumerate(symbols):
            if symbol not in self.nullable:
                return symbols[: place + 1]
        return symbols

    @memoized
    def front(self, symbol: Symbol) -> SymbolSet:
        """Return the smallest set that contains `symbol` and the first symbol of each member's rules."""
        return self._reachable(symbol, past_nullable=False)

    @memoized
    def forward(self, symbol: Symbol) -> SymbolSet:
        """Return the smallest set that contains `symbol` and the lead of each member's rules."""
        return self._reachable(symbol, past_nullable=True)

    @memoized
    def hidden(self, symbol: Symbol) -> SymbolSet:
        """Return the members of `forward` that stand after a nullable symbol in the lead of some rule."""
        found: SymbolSet = {}
        for member in self.forward(symbol):
            for right_side in self.right_sides(member):
                found.update(dict.fromkeys(self.lead(right_side)[1:]))
        return found

    def _reachable(self, symbol: Symbol, past_nullable: bool) -> SymbolSet:
        found: SymbolSet = {symbol: None}
        order = [symbol]
        for member in order:  # The list grows as members are found.
            for right_side in self.right_sides(member):
                beginning = self.lead(right_side) if past_nullable else right_side[:1]
                for other in beginning:
                    if other not in found:
                        found[other] = None
                        order.append(other)
        return found
