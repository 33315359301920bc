"""LR(0): items have no lookaheads, and a complete item reduces whatever the next token is.

So a grammar is LR(0) only if a state that reduces has nothing else to do. `E → n + E | n` is not LR(0),
because of this state:

    E → n • + E        shifts on +
    E → n •            reduces on every terminal, so there is a conflict on +

The item `S' → S •` does not reduce. It accepts, and only on the end marker, so it may share its state with
items that shift. Some books count that as a conflict too.
"""

from core.grammar import TerminalSet
from core.grammar.sets import Sets
from core.lr.collection import canonical_collection
from core.lr.items import Item, ItemKind
from core.lr.table import ParseTable, fill_table


class LR0Items(ItemKind):
    """LR(0) items have no lookaheads."""

    def start_lookaheads(self) -> TerminalSet:
        return self.grammar.terminal_set()

    def closure_lookaheads(self, item: Item, lookaheads: TerminalSet) -> TerminalSet:
        return self.grammar.terminal_set()


def reduce_on(item: Item, lookaheads: TerminalSet, sets: Sets) -> TerminalSet:
    """A complete item reduces on every terminal, including the end marker."""
    return sets.grammar.terminal_set(sets.grammar.terminals)


def build_table(sets: Sets) -> ParseTable:
    """Return the LR(0) table."""
    return fill_table(canonical_collection(LR0Items(sets)), sets, reduce_on)
