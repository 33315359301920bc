"""Default reductions, with which yacc keeps its tables small.

A row's commonest reduce also fills its empty cells. No bad token is ever shifted because of that,
but an error may be found only after more reductions.
"""

from core.engine.table import Row, Table
from core.grammar import ERROR


def with_default_reductions(table: Table) -> Table:
    # As in Bison, a state that can shift `error` gets none: it must still be there when the error is found.
    error = table.grammar.bit.get(ERROR, 0)
    rows = (row if row.shifts & error else row._replace(default=_commonest(row)) for row in table.rows)
    return Table(table.automaton, tuple(rows))


def _commonest(row: Row) -> int | None:
    if len(row.reductions) == 1 and not row.shifts and not row.settled:
        return row.reductions[0][0]
    taken, best, most = row.shifts | row.errors, None, 0
    for rule, lookahead in row.reductions:
        if (cells := (lookahead & ~taken).bit_count()) > most:
            best, most = rule, cells
        taken |= lookahead
    return best
