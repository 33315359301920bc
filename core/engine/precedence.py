"""Settles shift/reduce conflicts by `%left`, `%right`, `%nonassoc` and `%precedence`, as Bison does.

The rule's precedence is weighed against the token's, and the higher wins. On a tie, `%left` reduces,
`%right` shifts, `%nonassoc` makes the cell an error, and `%precedence` leaves the conflict standing.

The automaton stays as it is, even where a shift that has lost was the only way into a state. Bison
drops such states unless `lr.keep-unreachable-state` is set; a table built by hand keeps them.
"""

from dataclasses import replace

from core.engine.table import Row, Settlement, Table, Winner
from core.grammar import Associativity, Grammar, Symbol

_ON_A_TIE = {
    Associativity.LEFT: Winner.REDUCE,
    Associativity.RIGHT: Winner.SHIFT,
    Associativity.NONASSOC: Winner.NEITHER,
}


def settle(table: Table) -> Table:
    grammar = table.grammar
    if not grammar.precedence:
        return table
    rows = tuple([_settle_row(table, row) if row.shifts & row.reduces else row for row in table.rows])
    return replace(table, rows=rows)


def winner(grammar: Grammar, rule: int, terminal: Symbol) -> Winner | None:
    """None where the rule or the token has no precedence."""
    lender = grammar.precedence_symbol(rule)
    if lender not in grammar.level_of or terminal not in grammar.level_of:
        return None
    of_rule, of_token = grammar.level_of[lender], grammar.level_of[terminal]
    if of_rule != of_token:
        return Winner.REDUCE if of_rule > of_token else Winner.SHIFT
    return _ON_A_TIE.get(grammar.precedence[of_token].associativity)


def _settle_row(table: Table, row: Row) -> Row:
    """Rule by rule, so a shift that has lost to one rule is no longer there to meet the next."""
    columns, shifts, errors = table.columns, row.shifts, 0
    reductions, settled = [], []
    for rule, lookahead in row.reductions:
        for terminal in columns.members(shifts & lookahead):
            if won := winner(table.grammar, rule, columns.spelled(terminal)[0]):
                bit = columns.bit[terminal]
                settled.append(Settlement(terminal, rule, won))
                shifts &= ~bit if won is not Winner.SHIFT else shifts
                lookahead &= ~bit if won is not Winner.REDUCE else lookahead
                errors |= bit if won is Winner.NEITHER else 0
        reductions.append((rule, lookahead))

    # An error overrules the cell's other reduce. Several stay on show, as the conflict that Bison counts.
    overruled = errors & ~Row(shifts, row.accepts, tuple(reductions)).conflicts
    for rule, lookahead in reductions:
        settled += (
            Settlement(terminal, rule, Winner.NEITHER) for terminal in columns.members(lookahead & overruled)
        )
    remaining = tuple([(rule, lookahead & ~overruled) for rule, lookahead in reductions])
    return Row(shifts, row.accepts, remaining, errors, tuple(settled))
