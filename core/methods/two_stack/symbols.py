"""What can stand at the front of a symbol. Unlike FIRST, these sets hold nonterminals too."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache

from core.grammar import Grammar, Symbol
from core.grammar.sets import Sets


class FrontSets:
    def __init__(self, grammar: Grammar, sets: Sets) -> None:
        self.grammar, self.nullable = grammar, sets.nullable
        self.void = frozenset(name for name in sets.nullable if not sets.first[name])
        """The nonterminals that derive nothing but ε."""
        self.rules: dict[Symbol, list[int]] = {}
        for number in sets.useful:
            self.rules.setdefault(grammar.rules[number].lhs, []).append(number)
        self.front = cache(lambda symbol: self._reached(symbol, lambda rhs: rhs[:1]))
        """X, and the first symbol of each rule of a member."""
        self.forward = cache(lambda symbol: self._reached(symbol, self.lead))
        """The same, but also past nullable symbols."""
        self.hidden = cache(self._hidden)
        """The members of `forward` that come after a nullable symbol."""

    def lead(self, symbols: Sequence[Symbol]) -> Sequence[Symbol]:
        """Up to and including the first symbol that is not nullable."""
        return symbols[: next((n for n, s in enumerate(symbols, 1) if s not in self.nullable), len(symbols))]

    def _right_sides(self, symbol: Symbol) -> Iterable[tuple[Symbol, ...]]:
        return map(self.grammar.right_side, self.rules.get(symbol, ()))

    def _reached(
        self, symbol: Symbol, openers: Callable[[Sequence[Symbol]], Sequence[Symbol]]
    ) -> dict[Symbol, None]:
        found, order = {symbol: None}, [symbol]
        for member in order:
            new = dict.fromkeys(
                s for rhs in self._right_sides(member) for s in openers(rhs) if s not in found
            )
            found |= new
            order += new
        return found

    def _hidden(self, symbol: Symbol) -> dict[Symbol, None]:
        return dict.fromkeys(
            s for b in self.forward(symbol) for rhs in self._right_sides(b) for s in self.lead(rhs)[1:]
        )
