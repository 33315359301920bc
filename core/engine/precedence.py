"""Applies the rule of `core.lr.precedence` to every shift/reduce conflict of a table.

The automaton stays as it is, even where a shift that was removed was the only way into a state. Bison
drops such states unless `lr.keep-unreachable-state` is set, but a table that is built by hand keeps them.
"""

from dataclasses import replace

from core.engine.rows import Resolution, TableRow
from core.engine.table import Table
from core.lr.precedence import Winner, winner


def apply_precedence(table: Table) -> Table:
    """Return the table without the actions that lose by precedence."""
    if not table.grammar.precedence:
        return table
    rows = []
    for row in table.rows:
        if row.shifts & row.reduces:
            rows.append(_apply_errors(table, _resolve(table, row)))
        else:
            rows.append(row)
    return replace(table, rows=tuple(rows))


def _resolve(table: Table, row: TableRow) -> TableRow:
    """Take the rules in order, as Bison does. A shift that has lost to one rule does not meet the next."""
    shifts = row.shifts
    errors = 0
    reductions = []
    resolutions = []
    for rule, lookaheads in row.reductions:
        for column in table.columns.members(shifts & lookaheads):
            kept = winner(table.grammar, rule, table.symbols_of(column)[0])
            if kept is None:
                continue
            resolutions.append(Resolution(column, rule, kept))
            bit = table.columns.bit[column]
            if kept is not Winner.SHIFT:
                shifts &= ~bit
            if kept is not Winner.REDUCE:
                lookaheads &= ~bit
            if kept is Winner.NEITHER:
                errors |= bit
        reductions.append((rule, lookaheads))
    return TableRow(shifts, row.accepts, tuple(reductions), errors, tuple(resolutions))


def _apply_errors(table: Table, row: TableRow) -> TableRow:
    """Where `%nonassoc` has made a cell an error, remove a reduce by another rule too.

    If there are several such reduces, they stay in the cell, because Bison counts them as a conflict.
    """
    removed = row.errors & ~row.conflicts
    reductions = []
    resolutions = list(row.resolutions)
    for rule, lookaheads in row.reductions:
        for column in table.columns.members(lookaheads & removed):
            resolutions.append(Resolution(column, rule, Winner.NEITHER))
        reductions.append((rule, lookaheads & ~removed))
    return row._replace(reductions=tuple(reductions), resolutions=tuple(resolutions))
