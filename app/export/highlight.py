"""This module highlights one step of the parse in an export."""

from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

from app.model.export_options import Export
from app.present.phrases import Role, Span
from app.present.sheet import Cell, Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from core import Reduce
from core.parsing.trace import Step


class CellKey(NamedTuple):
    """A cell of a sheet is found by the keys of its row and column. In a parse table, a row is a state."""

    row: int | None
    column: str


def highlighted_number(analysis: WordedAnalysis, export: Export) -> int | None:
    """Return the number of the step to highlight, or None if no step is highlighted."""
    if not export.highlight:
        return None
    return min(export.step, len(analysis.trace.steps) - 1)


def highlighted_step(analysis: WordedAnalysis, export: Export) -> Step | None:
    """Return the step to highlight, or None if no step is highlighted."""
    number = highlighted_number(analysis, export)
    if number is None:
        return None
    return analysis.trace.steps[number]


def reduced_rule(step: Step) -> int | None:
    """Return the number of the rule by which a step reduces, or None if it does not reduce."""
    if isinstance(step.action, Reduce):
        return step.action.rule
    return None


def cells_read(analysis: WordedAnalysis, step: Step) -> list[CellKey]:
    """Return the cells that a step reads: that of its action, and after a reduction that of its GOTO."""
    action_column = tables.column_key(analysis, analysis.trace.column(step))
    cells = [CellKey(step.stack.state, action_column)]
    rule = reduced_rule(step)
    # The two-stack parser puts the left side before the input, and reads its cell in the next step.
    if rule is None or analysis.of_input.on_two_stacks:
        return cells
    if step.pushed and step.pushed.below:
        goto_column = tables.goto_key(analysis.grammar.rules[rule].lhs)
        cells.append(CellKey(step.pushed.below.state, goto_column))
    return cells


def with_lit_cells(sheet: Sheet, lit: Container[CellKey]) -> Sheet:
    """Return the sheet with these cells highlighted."""
    rows = []
    for row in sheet.rows:
        cells = list(row.cells)
        for index, column in enumerate(sheet.columns):
            if CellKey(row.key, column.key) in lit:
                cells[index] = _lit_cell(cells[index])
        rows.append(row._replace(cells=tuple(cells)))
    return replace(sheet, rows=tuple(rows))


def _lit_cell(cell: Cell) -> Cell:
    """Highlight a cell. It has only one mark, so from now on its text must show that it is a conflict."""
    if cell.mark == "conflict":
        cell = cell._replace(text=Span(Role.CLASH, cell.text))
    return cell._replace(mark="lit")


def with_lit_rows(sheet: Sheet, *keys: int | None) -> Sheet:
    """Return the sheet with the rows that have these keys highlighted. None matches no row."""
    rows = []
    for row in sheet.rows:
        if row.key is not None and row.key in keys:
            rows.append(row._replace(mark="lit"))
        else:
            rows.append(row)
    return replace(sheet, rows=tuple(rows))
