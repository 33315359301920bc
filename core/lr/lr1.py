"""Canonical LR(1): each item has lookaheads, and a complete item reduces only on those.

FOLLOW(A) contains whatever can follow A anywhere in the grammar. The lookaheads of an item contain only
what can follow A in this state. The first item is `[S' → • S, $]`, and closure passes lookaheads on:

    [A → α • B β, a]   adds   [B → • γ, b]   for each b in FIRST(βa).

With `S → L = R | R`, `L → * R | id` and `R → L`, FOLLOW(R) contains =, so SLR(1) has a conflict on = in
the following state. LR(1) has none:

    S → L • = R, $        shifts on =
    R → L •, $            reduces only on $

Two item sets that differ only in their lookaheads are different states, so there can be many more states
than in LR(0).
"""

from core.grammar import TerminalSet
from core.grammar.sets import Sets
from core.lr.collection import canonical_collection
from core.lr.items import Item, ItemKind
from core.lr.table import ParseTable, fill_table


class LR1Items(ItemKind):
    """The lookaheads of LR(1) items are single terminals."""

    def start_lookaheads(self) -> TerminalSet:
        return self.grammar.terminal_set([self.grammar.end])

    def closure_lookaheads(self, item: Item, lookaheads: TerminalSet) -> TerminalSet:
        """Return FIRST(βa), for the item `A → α • B β` and each of its lookaheads a."""
        beta = self.grammar.right_side(item.number)[item.dot + 1 :]
        if self.sets.is_nullable(beta):
            return self.sets.first_of(beta) | lookaheads
        return self.sets.first_of(beta)


def reduce_on(item: Item, lookaheads: TerminalSet, sets: Sets) -> TerminalSet:
    """A complete item reduces on its own lookaheads."""
    return lookaheads


def build_table(sets: Sets) -> ParseTable:
    """Return the canonical LR(1) table."""
    return fill_table(canonical_collection(LR1Items(sets)), sets, reduce_on)
