"""SLR(1) has the states of LR(0), but `A → α •` reduces only on the terminals in FOLLOW(A).

After a reduction to A, the next token comes right after an A. If that token is not in FOLLOW(A), the
reduction cannot be right. For `E → n + E | n`, FOLLOW(E) = {$}, so the conflict of LR(0) disappears:

    E → n • + E        shifts on +
    E → n •            reduces only on $
"""

from core.grammar import TerminalSet
from core.grammar.sets import Sets
from core.lr.collection import canonical_collection
from core.lr.items import Item
from core.lr.lr0 import LR0Items
from core.lr.table import ParseTable, fill_table


def reduce_on(item: Item, lookaheads: TerminalSet, sets: Sets) -> TerminalSet:
    """A complete item reduces on FOLLOW of its left side."""
    return sets.follow[item.rule.lhs]


def build_table(sets: Sets) -> ParseTable:
    """Return the SLR(1) table."""
    return fill_table(canonical_collection(LR0Items(sets)), sets, reduce_on)
