"""The two shapes of shift/reduce conflict that precedence usually resolves.

    dangling else     S → i S •        The rule to reduce by is a proper prefix of a rule that
                      S → i S • e S    continues with the lookahead.

    operators         E → E + E •      The rule to reduce by ends in an operand, and the lookahead
                      E → E • * E      could take that operand too.

A shape depends on the rules alone, and never on how their symbols are spelled.
"""

from typing import NamedTuple

from core.conflicts.cells import Conflict, items_behind
from core.engine.table import Table
from core.grammar import Grammar, Symbol
from core.lr.actions import Reduce, Shift


class DanglingElse(NamedTuple):
    """After the right side of the shorter rule, the token may continue the longer rule."""

    shorter_rule: int
    longer_rule: int
    token: Symbol


class OperatorConflict(NamedTuple):
    """An operand stands between two operators, and either of them could take it."""

    rule_operator: Symbol
    """This is the terminal whose precedence the rule to reduce by has."""
    next_operator: Symbol


def shape_of(table: Table, conflict: Conflict) -> DanglingElse | OperatorConflict | None:
    """Return the shape of a conflict between a shift and one reduce, if it has one of the two."""
    match conflict.actions:
        case (Shift() as shift, Reduce(rule)):
            operator = _operator_of(table.grammar, rule)
            is_infix = operator is not None and table.grammar.is_nonterminal(table.grammar.rules[rule].rhs[0])
            if is_infix and operator == conflict.lookahead:
                # `E + E + E` needs an associativity, even if some longer rule begins with `E + E`.
                return OperatorConflict(conflict.lookahead, conflict.lookahead)
            # This comes next, because `S → i S` on its own looks just like the prefix operator `E → - E`.
            longer_rule = _rule_that_continues(table, conflict, shift, rule)
            if longer_rule is not None:
                return DanglingElse(rule, longer_rule, conflict.lookahead)
            if operator is not None:
                return OperatorConflict(operator, conflict.lookahead)
    return None


def _rule_that_continues(table: Table, conflict: Conflict, shift: Shift, rule: int) -> int | None:
    """Return a rule of the state that begins with all of `rule`, and can go on with the lookahead."""
    items = table.automaton.items
    prefix = table.grammar.rules[rule].rhs
    # The kernel is searched too, because the token may begin a nonterminal, as in `S → i S • Else`.
    candidates = items_behind(table, shift) + table.automaton.states[conflict.state].kernel
    for candidate in candidates:
        item = items[candidate]
        if item.before == prefix and conflict.lookahead in items.sets.first_of(item.after):
            return item.number
    return None


def _operator_of(grammar: Grammar, rule: int) -> Symbol | None:
    """Return the operator of an infix rule such as `E → E + E`, or of a prefix rule such as `E → - E`."""
    right_side = grammar.rules[rule].rhs
    if len(right_side) < 2 or not grammar.is_nonterminal(right_side[-1]):
        return None
    is_infix = grammar.is_nonterminal(right_side[0])
    is_prefix = len(right_side) == 2
    if is_infix or is_prefix:
        return grammar.precedence_symbol(rule)
    return None
