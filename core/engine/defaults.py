"""Default reductions, with which yacc keeps its tables small.

The most common reduce of a row also fills its empty cells. That never makes the parser shift a wrong
token, but it may find an error only after some more reductions.
"""

from dataclasses import replace

from core.engine.rows import TableRow
from core.engine.table import Table
from core.grammar import ERROR


def with_default_reductions(table: Table) -> Table:
    """Return the table with a default reduction in each row that can have one."""
    rows = []
    for state, row in enumerate(table.rows):
        if ERROR in table.shift_columns(state):
            # As in Bison, this state gets none. It must still be on the stack when the error is found.
            rows.append(row)
        else:
            rows.append(row._replace(default=_most_common_reduction(row)))
    return replace(table, rows=tuple(rows))


def _most_common_reduction(row: TableRow) -> int | None:
    """Return the rule by which the parser reduces in the most cells, or None if it never reduces."""
    if len(row.reductions) == 1 and not row.shifts and not row.resolutions:
        rule, _ = row.reductions[0]
        return rule
    taken = row.shifts | row.errors
    best_rule = None
    most_cells = 0
    for rule, lookaheads in row.reductions:
        cells = (lookaheads & ~taken).bit_count()
        if cells > most_cells:
            best_rule = rule
            most_cells = cells
        taken |= lookaheads
    return best_rule
