"""What closure adds to a kernel depends only on the nonterminals after the kernel's dots.

    kernel    F → ( • E )
    added     E → • E + T    E → • T    T → • T * F    T → • F    F → • ( E )    F → • id

Every kernel that has its dots only before E gets these same items, so such states share one `Closure`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from core.engine.items import ItemId, ItemTable
from core.grammar import Symbol
from core.grammar.terminal_set import Bits


@dataclass(frozen=True, eq=False, repr=False)
class Closure:
    """These are the items that closure adds to a kernel, in the order in which one finds them by hand."""

    items: ItemTable
    nonterminals: tuple[Symbol, ...]
    """These are the left sides of the added items."""
    added: tuple[ItemId, ...]

    def __repr__(self) -> str:
        return f"<Closure that adds {len(self.added):,} items>"

    @cached_property
    def moves(self) -> Mapping[Symbol, tuple[ItemId, ...]]:
        """For each symbol X, this is what the added items contribute to the kernel of GOTO(I, X)."""
        return move_dots(self.items, self.added)

    @cached_property
    def shifts(self) -> Bits:
        """These are the terminals that follow a dot in the added items."""
        return self.items.grammar.alphabet.bits_of(self.moves)

    @cached_property
    def complete(self) -> tuple[ItemId, ...]:
        """These are the added items `B → •`, which come from empty rules."""
        return tuple(item for item in self.added if self.items.next_symbol[item] is None)

    def lookaheads(self, kernel: Sequence[ItemId], kernel_lookaheads: Sequence[Bits]) -> dict[Symbol, Bits]:
        """Return the LR(1) lookaheads of the added items, given those of the kernel.

        `[A → α • B β, a]` adds `[B → • γ, b]` for every b in FIRST(βa). That does not depend on γ,
        so there is one set for each nonterminal B.
        """
        items = self.items
        found = dict(self._spontaneous)
        for item, lookaheads in zip(kernel, kernel_lookaheads, strict=True):
            symbol = items.next_symbol[item]
            if symbol is not None and symbol in found:
                terminals = items.beta_first[item]
                if items.beta_nullable[item]:
                    terminals |= lookaheads
                self._propagate(found, symbol, terminals)
        return found

    @cached_property
    def _spontaneous(self) -> Mapping[Symbol, Bits]:
        """The added items give each other these lookaheads, whatever the kernel's lookaheads are."""
        found = dict.fromkeys(self.nonterminals, 0)
        for item in self.added:
            symbol = self.items.next_symbol[item]
            if symbol is not None and symbol in found:
                self._propagate(found, symbol, self.items.beta_first[item])
        return found

    def _propagate(self, found: dict[Symbol, Bits], symbol: Symbol, terminals: Bits) -> None:
        """Add `terminals` to the lookaheads of `symbol`, and of each nonterminal that they propagate to."""
        pending = [symbol]
        for nonterminal in pending:  # The list grows as the lookaheads are passed on.
            if terminals & ~found[nonterminal]:
                found[nonterminal] |= terminals
                pending += self.items.propagates_to[nonterminal]


def close(items: ItemTable, nonterminals: Sequence[Symbol]) -> Closure:
    """Return what closure adds to a kernel that has its dots before `nonterminals`."""
    order = list(nonterminals)
    seen = set(order)
    added: list[ItemId] = []
    for lhs in order:  # The list grows as more nonterminals are found after a dot.
        added += items.initial[lhs]
        for symbol in items.left_corners[lhs]:
            if symbol not in seen:
                seen.add(symbol)
                order.append(symbol)
    return Closure(items, tuple(order), tuple(added))


def move_dots(items: ItemTable, among: Iterable[ItemId]) -> dict[Symbol, tuple[ItemId, ...]]:
    """For each symbol X that follows a dot, return those items with the dot moved over X."""
    moved: dict[Symbol, tuple[ItemId, ...]] = {}
    for item in among:
        symbol = items.next_symbol[item]
        if symbol is None:
            continue
        if symbol in moved:
            moved[symbol] += (item + 1,)
        else:
            moved[symbol] = (item + 1,)
    return moved
