"""Closure: where the dot stands before a nonterminal B, the parser may be at the start of any rule of B.

    kernel    F → ( • E )
    closure   E → • E + T,  E → • T,  T → • T * F,  T → • F,  F → • ( E ),  F → • id

What closure adds depends only on the nonterminals after the kernel's dots, so states share it.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from core.engine.items import ItemId, Items
from core.grammar import Symbol, TerminalSet


@dataclass(frozen=True, eq=False)
class Closure:
    """The items that closure adds to a kernel, in the order in which one finds them by hand."""

    items: Items
    nonterminals: tuple[Symbol, ...]
    added: tuple[ItemId, ...]

    @cached_property
    def moves(self) -> Mapping[Symbol, tuple[ItemId, ...]]:
        return moves(self.items, self.added)

    @cached_property
    def shifts(self) -> TerminalSet:
        return self.items.grammar.set_of(self.moves)

    @cached_property
    def complete(self) -> tuple[ItemId, ...]:
        """The items `B → •` of empty rules."""
        return tuple(item for item in self.added if self.items.next_symbol[item] is None)

    def lookaheads(self, kernel: Sequence[ItemId], given: Sequence[TerminalSet]) -> dict[Symbol, TerminalSet]:
        """The lookaheads of the added items, from those `given` to the kernel's.

        `[A → α • B β, a]` adds `[B → • γ, b]` for every b in FIRST(βa). That does not depend on γ,
        so there is one set for each B.
        """
        items = self.items
        if items.k > 1:
            return self._until_settled(zip(kernel, given, strict=True))
        found = dict(self._spontaneous)
        for item, lookahead in zip(kernel, given, strict=True):
            symbol = items.next_symbol[item]
            if symbol is not None and symbol in found:
                self._spread(found, symbol, items.passed(item, lookahead))
        return found

    def _until_settled(self, kernel: Iterable[tuple[ItemId, TerminalSet]]) -> dict[Symbol, TerminalSet]:
        """The definition itself.

        The shortcuts below hold only where a lookahead passes whole or not at all.
        """
        items, found, pending = self.items, dict.fromkeys(self.nonterminals, 0), list(kernel)
        for item, lookahead in pending:
            symbol = items.next_symbol[item]
            if symbol in found and symbol and (new := items.passed(item, lookahead) & ~found[symbol]):
                found[symbol] |= new
                pending += ((added, new) for added in items.initial[symbol])
        return found

    @cached_property
    def _spontaneous(self) -> Mapping[Symbol, TerminalSet]:
        """The lookaheads that the added items give each other, whatever the kernel's are."""
        found = dict.fromkeys(self.nonterminals, 0)
        for item in self.added:
            symbol = self.items.next_symbol[item]
            if symbol is not None and symbol in found:
                self._spread(found, symbol, self.items.rest_first[item])
        return found

    def _spread(self, found: dict[Symbol, TerminalSet], symbol: Symbol, terminals: TerminalSet) -> None:
        """Give `terminals` to `symbol`, and on to each nonterminal that inherits its lookaheads."""
        pending = [symbol]
        for heir in pending:
            if terminals & ~found[heir]:
                found[heir] |= terminals
                pending += self.items.heirs[heir]


def close(items: Items, nonterminals: Sequence[Symbol]) -> Closure:
    """The initial items of `nonterminals`, and of every nonterminal that those items call for in turn."""
    order = list(nonterminals)
    seen = set(order)
    added: list[ItemId] = []
    for lhs in order:
        added += items.initial[lhs]
        for symbol in items.leading[lhs]:
            if symbol not in seen:
                seen.add(symbol)
                order.append(symbol)
    return Closure(items, tuple(order), tuple(added))


def moves(items: Items, among: Iterable[ItemId]) -> dict[Symbol, tuple[ItemId, ...]]:
    """For each symbol X after a dot, those items with the dot moved over X: the kernel of GOTO(I, X)."""
    moved: dict[Symbol, tuple[ItemId, ...]] = {}
    for item in among:
        symbol = items.next_symbol[item]
        if symbol is not None:
            moved[symbol] = (*moved[symbol], item + 1) if symbol in moved else (item + 1,)
    return moved
