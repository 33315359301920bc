"""This module describes a sheet for `templates/typst/sheet.typ`."""

from heapq import nlargest
from typing import Literal, TypedDict

from app.export.colours import Colour, background_of
from app.export.formats.typeset.text import TypesetLine, typeset_lines
from app.export.paging import is_grid
from app.present.phrases import Role, Span, Text, faint, width
from app.present.sheet import Cell, Row, Sheet

_FRAME_OF_MARK = {"conflict": Colour.CONFLICT, "lit": Colour.INK}
_WIDEST_CELLS = 3
"""A count of characters only estimates a width, so any of a column's few longest cells may be widest."""


class TypesetGroup(TypedDict):
    """A group is a heading above several columns, such as ACTION."""

    name: str
    span: int


class TypesetColumn(TypedDict):
    """A column has a heading, and settings that all its cells share."""

    heading: list[TypesetLine]
    align: str
    has_line_on_left: bool
    share: int | None
    """Columns whose text wraps divide the remaining width in these proportions. Other columns have None."""


class TypesetCell(TypedDict):
    """A cell is described only if it has text or a background."""

    lines: list[TypesetLine]
    reserved_for: list[TypesetLine] | None
    """If this is given, the cell takes the space that these lines would take."""
    fill: Colour | None
    frame: Colour | None


class TypesetRow(TypedDict):
    """In a row, None stands for an empty cell."""

    cells: list[TypesetCell | None]
    has_line_above: bool


class SheetFigure(TypedDict):
    """This figure is a table."""

    kind: Literal["sheet"]
    groups: list[TypesetGroup]
    columns: list[TypesetColumn]
    rows: list[TypesetRow]
    sideways: bool
    """This says whether a page of paper is turned on its side for the table."""


def sheet_figure(sheet: Sheet, step: int | None = None) -> SheetFigure:
    """Describe a sheet, either whole or as it is at one step of the construction.

    At a step, what appears later already has its space, so that nothing moves from slide to slide.
    """
    return SheetFigure(
        kind="sheet",
        groups=[TypesetGroup(name=name, span=span) for name, span in sheet.groups],
        columns=_columns(sheet),
        rows=_rows(sheet, step),
        sideways=False,
    )


def _columns(sheet: Sheet) -> list[TypesetColumn]:
    columns = []
    for column, starts_group in zip(sheet.columns, sheet.edges, strict=True):
        heading = typeset_lines(column.head)
        columns.append(
            TypesetColumn(heading=heading, align=column.align, has_line_on_left=starts_group, share=None)
        )
    return columns


def _rows(sheet: Sheet, step: int | None) -> list[TypesetRow]:
    reserving = set() if step is None else _cells_that_set_sizes(sheet)
    separates_all_rows = is_grid(sheet)
    rows = []
    for row_index, row in enumerate(sheet.rows):
        cells = []
        for column_index, cell in enumerate(row.cells):
            reserves_space = (row_index, column_index) in reserving
            cells.append(_cell(cell, row, step, reserves_space))
        is_separated = separates_all_rows or row.mark == "first"
        rows.append(TypesetRow(cells=cells, has_line_above=is_separated and row_index > 0))
    return rows


def _cells_that_set_sizes(sheet: Sheet) -> set[tuple[int, int]]:
    """Return the row and column of each row heading, and of the widest cells of every other column.

    Only these cells reserve space, since reserving it in every cell would triple Typst's work.
    """
    row_indices = range(len(sheet.rows))
    positions = {(row_index, 0) for row_index in row_indices}
    for column_index in range(1, len(sheet.columns)):
        widths = [width(row.cells[column_index].text) for row in sheet.rows]
        for row_index in nlargest(_WIDEST_CELLS, row_indices, key=widths.__getitem__):
            positions.add((row_index, column_index))
    return positions


def _cell(cell: Cell, row: Row, step: int | None, reserves_space: bool) -> TypesetCell | None:
    background = background_of(cell.mark or row.mark)
    if not cell.text and background is None:
        return None
    text = _marked_text(cell)
    reserved_for = typeset_lines(text) if reserves_space else None
    frame = _FRAME_OF_MARK.get(cell.mark)
    if step is not None and step < row.since:
        return {"lines": [], "reserved_for": reserved_for, "fill": None, "frame": frame}
    if row.mark == "useless":
        text = Span(Role.LOST, text)
    lines = typeset_lines(text, step)
    return {"lines": lines, "reserved_for": reserved_for, "fill": background, "frame": frame}


def _marked_text(cell: Cell) -> Text:
    """Return the text of a cell, in bold for a conflict and faint for a default reduction."""
    if cell.mark == "conflict":
        return Span(Role.STRONG, cell.text)
    if cell.mark == "default":
        return faint(cell.text)
    return cell.text
