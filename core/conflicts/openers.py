"""Finds the terminal that plays the part of `if` in a dangling else.

S → if E then S | if E then S else S     It may begin the shorter rule,
S → C S | C S else S,  C → if E then     or begin a nonterminal that begins that rule,
S → if E then S X,  X → else S | ε       or begin the rule that contains the optional part.
"""

from collections.abc import Sequence

from core.conflicts.shapes import DanglingElse
from core.engine.table import Table
from core.grammar import Grammar, Symbol


def opening_terminal(table: Table, state: int, shape: DanglingElse) -> Symbol | None:
    """Return the terminal that opens what the token may continue, or None if no single terminal does."""
    openers = {_opener_of(table.grammar, phrase) for phrase in _phrases_before(table, state, shape)}
    if len(openers) != 1 or shape.token in openers:
        return None
    return openers.pop()


def _phrases_before(table: Table, state: int, shape: DanglingElse) -> list[Sequence[Symbol]]:
    """Return the strings of symbols that the token may continue in this state."""
    right_side = table.grammar.rules[shape.shorter_rule].rhs
    if right_side:
        return [right_side]
    items = table.automaton.items
    kernel = [items[item] for item in table.automaton.states[state].kernel]
    return [item.before for item in kernel if shape.token in items.sets.first_of(item.after)]


def _opener_of(grammar: Grammar, phrase: Sequence[Symbol]) -> Symbol | None:
    if not phrase or grammar.is_terminal(phrase[-1]):
        return None  # No other phrase can be nested at the end of this one, so none is the nearest.
    # A phrase such as `E ? E` begins with an operand, so it is known by its operator.
    is_infix = len(phrase) > 2 and phrase[0] == phrase[-1]
    if is_infix:
        return _leading_terminal(grammar, phrase[1])
    return _leading_terminal(grammar, phrase[0])


def _leading_terminal(grammar: Grammar, symbol: Symbol) -> Symbol | None:
    """Follow the first symbols of the rules down to a terminal, as long as all the alternatives agree."""
    visited: set[Symbol] = set()
    while grammar.is_nonterminal(symbol):
        right_sides = [grammar.rules[number].rhs for number in grammar.rules_of[symbol]]
        if symbol in visited or not all(right_sides):
            return None
        visited.add(symbol)
        first_symbols = {right_side[0] for right_side in right_sides}
        if len(first_symbols) != 1:
            return None
        symbol = first_symbols.pop()
    return symbol
