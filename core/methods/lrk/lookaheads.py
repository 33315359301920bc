"""How the lookaheads of LR(k) pass from item to item."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.engine.closure import Closure
from core.engine.items import ItemId, ItemTable
from core.grammar import Symbol, TerminalSet
from core.grammar.first_k import FirstK, StringSet
from core.grammar.terminal_set import Bits
from core.lr.items import Item, ItemKind
from core.memo import memoized
from core.methods.lrk.strings import LookaheadStrings


class LRkLookaheads:
    """This computes FIRSTₖ(βw) for items and their lookaheads, and remembers the results."""

    def __init__(self, items: ItemTable, first_k: FirstK) -> None:
        self.items = items
        self.first_k = first_k
        self.strings = LookaheadStrings(items.grammar, first_k.k)
        self.at_end = self.strings.add([(items.grammar.end,)])

    @memoized
    def from_dot(self, item: ItemId, lookaheads: Bits) -> Bits:
        """Return FIRSTₖ(βw), for the item `A → α • β` and each of its lookaheads w."""
        self.first_k.budget.spend(lookaheads.bit_count())
        return self.strings.add(self.first_k.concatenate(self._rest(item), self.strings.strings(lookaheads)))

    @memoized
    def _rest(self, item: ItemId) -> StringSet:
        """Return FIRSTₖ(β), for the item `A → α • β`."""
        right_side = self.items.grammar.right_side(self.items.rule[item])
        return self.first_k.of(right_side[self.items[item].dot :])

    def of_closure(
        self, closure: Closure, kernel: Sequence[ItemId], kernel_lookaheads: Sequence[Bits]
    ) -> dict[Symbol, Bits]:
        """For each nonterminal B, return the lookaheads of the items `B → • γ` that closure adds.

        The shortcuts of `Closure.lookaheads` do not apply here. They need a lookahead to be passed on
        whole or not at all, but closure may pass on only the front of a string.
        """
        found = dict.fromkeys(closure.nonterminals, 0)
        pending = list(zip(kernel, kernel_lookaheads, strict=True))
        for item, lookaheads in pending:  # The list grows as new lookaheads are found.
            symbol = self.items.next_symbol[item]
            if symbol is None or symbol not in found:
                continue
            self.first_k.budget.spend(1)
            new = self.from_dot(item + 1, lookaheads) & ~found[symbol]
            if new:
                found[symbol] |= new
                for added in self.items.initial[symbol]:
                    pending.append((added, new))
        return found


@dataclass(frozen=True)
class LRkItems(ItemKind):
    """With this kind of item, the functions of `core.lr` work on the states of LR(k)."""

    rules: LRkLookaheads

    def start_lookaheads(self) -> TerminalSet:
        return TerminalSet(self.rules.strings, self.rules.at_end)

    def closure_lookaheads(self, item: Item, lookaheads: TerminalSet) -> TerminalSet:
        """Return FIRSTₖ(βw), for the item `A → α • B β` and each of its lookaheads w."""
        return self.from_dot(item.advanced(), lookaheads)

    def from_dot(self, item: Item, lookaheads: TerminalSet) -> TerminalSet:
        """Return the strings with which the input can continue from the item's dot."""
        bits = self.rules.from_dot(self.rules.items.id_of(item), lookaheads.bits)
        return TerminalSet(self.rules.strings, bits)
