"""Highlighting one step of the parse in an export."""

from collections.abc import Container
from dataclasses import replace

from app.model.export_options import Export
from app.present.phrases import Role, Span
from app.present.sheet import Cell, Row, Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from core import Reduce
from core.parsing.trace import Step


def highlighted_number(analysis: WordedAnalysis, export: Export) -> int | None:
    """Return the number of the step to highlight, or None if no step is highlighted."""
    if not export.highlight:
        return None
    return min(export.step, len(analysis.trace.steps) - 1)


def highlighted_step(analysis: WordedAnalysis, export: Export) -> Step | None:
    number = highlighted_number(analysis, export)
    if number is None:
        return None
    return analysis.trace.steps[number]


def cells_read(analysis: WordedAnalysis, step: Step) -> list[tuple[int, str]]:
    """By state and column key: the step's action, and after a reduce its GOTO."""
    cells = [(step.stack.state, tables.column_key(analysis, analysis.trace.column(step)))]
    if (
        isinstance(step.action, Reduce)
        and step.pushed
        and step.pushed.below
        and not analysis.of_input.on_two_stacks
    ):
        cells.append((step.pushed.below.state, tables.goto_key(analysis.grammar.rules[step.action.rule].lhs)))
    return cells


def with_lit_cells(sheet: Sheet, lit: Container[tuple[int | None, str]]) -> Sheet:
    def light(cell: Cell) -> Cell:
        return cell._replace(
            text=Span(Role.CLASH, cell.text) if cell.mark == "conflict" else cell.text, mark="lit"
        )

    def marked(row: Row) -> Row:
        cells = (
            light(cell) if (row.key, column.key) in lit else cell
            for cell, column in zip(row.cells, sheet.columns, strict=True)
        )
        return row._replace(cells=tuple(cells))

    return replace(sheet, rows=tuple(map(marked, sheet.rows)))


def with_lit_rows(sheet: Sheet, *keys: int | None) -> Sheet:
    rows = (
        row._replace(mark="lit") if row.key is not None and row.key in keys else row for row in sheet.rows
    )
    return replace(sheet, rows=tuple(rows))
