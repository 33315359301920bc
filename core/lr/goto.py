"""GOTO(I, X) is the state that the parser enters from the state I when it pushes the symbol X.

Take the items of I that have the dot before X, move the dot over X, and take the closure. An item keeps
its lookaheads when its dot moves.

With the rules `E → E + T | T` and `T → ( E ) | n`:

    I              T → ( E • )
                   E → E • + T
    GOTO(I, +)     E → E + • T        the dot has moved over +
                   T → • ( E )        closure adds these two
                   T → • n
"""

from core.grammar import Grammar, Symbol
from core.lr.closure import closure
from core.lr.items import ItemKind, ItemSet


def goto(items: ItemSet, symbol: Symbol, kind: ItemKind) -> ItemSet:
    """Return GOTO(items, symbol). It is empty if no item has its dot before the symbol."""
    return closure(move_dot(items, symbol, kind.grammar), kind)


def move_dot(items: ItemSet, symbol: Symbol, grammar: Grammar) -> ItemSet:
    """Return the kernel of GOTO(items, symbol)."""
    moved = {}
    for item, lookaheads in items.items():
        if item.next_symbol(grammar) == symbol:
            moved[item.advanced()] = lookaheads
    return ItemSet(moved)


def symbols_after_dots(items: ItemSet, grammar: Grammar) -> list[Symbol]:
    """Return the symbols X for which GOTO(items, X) is not empty, in the order of the items."""
    symbols = []
    for item in items:
        symbol = item.next_symbol(grammar)
        if symbol is not None and symbol not in symbols:
            symbols.append(symbol)
    return symbols
