"""Precedence declarations resolve shift/reduce conflicts, as they do in yacc and Bison.

The precedence of the rule is compared with that of the next token, and the higher one wins. If they are
equal, `%left` reduces, `%right` shifts, `%nonassoc` makes the cell an error, and `%precedence` leaves
the conflict unresolved. With `%left +` and then `%left *`:

    E → E + E •  with * next      * is higher than +, so shift
    E → E * E •  with + next      * is higher than +, so reduce
    E → E + E •  with + next      they are equal and + is %left, so reduce
"""

from enum import StrEnum

from core.grammar import Associativity, Grammar, Symbol


class Winner(StrEnum):
    """This is the action that precedence keeps in a cell."""

    SHIFT = "shift"
    REDUCE = "reduce"
    NEITHER = "neither"


def winner(grammar: Grammar, rule: int, terminal: Symbol) -> Winner | None:
    """Decide between reducing by `rule` and shifting `terminal`. Return None if precedence cannot decide."""
    rule_level = grammar.level_of.get(grammar.precedence_symbol(rule))
    token_level = grammar.level_of.get(terminal)
    if rule_level is None or token_level is None:
        return None
    if rule_level > token_level:
        return Winner.REDUCE
    if rule_level < token_level:
        return Winner.SHIFT
    match grammar.precedence[token_level].associativity:
        case Associativity.LEFT:
            return Winner.REDUCE
        case Associativity.RIGHT:
            return Winner.SHIFT
        case Associativity.NONASSOC:
            return Winner.NEITHER
        case Associativity.PRECEDENCE:
            return None
