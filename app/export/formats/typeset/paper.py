"""This module fits a sheet on pages of A4 paper. All widths are counted in characters."""

from app.export.formats.typeset.pages import Figure
from app.export.formats.typeset.sheet import SheetFigure, sheet_figure
from app.export.paging import column_widths, is_grid, strips, wrapped_widths
from app.present.sheet import Sheet

_UPRIGHT_WIDTH = 100
_SIDEWAYS_WIDTH = 155
_GRID_COLUMN_GAP = 3
_MOST_UPRIGHT_COLUMNS = 5
_MOST_UPRIGHT_TEXT = 1.15 * _UPRIGHT_WIDTH
"""A page is turned on its side for a sheet that has both more columns and wider text than these limits."""


def on_paper(sheet: Sheet) -> list[Figure]:
    """Return a figure for each strip of a grid. Any other sheet is one figure, whose widest columns wrap."""
    if is_grid(sheet):
        return [sheet_figure(strip) for strip in strips(sheet, _UPRIGHT_WIDTH, _GRID_COLUMN_GAP)]
    return [_with_wrapped_columns(sheet)]


def _with_wrapped_columns(sheet: Sheet) -> SheetFigure:
    full_widths = column_widths(sheet)
    sideways = len(full_widths) > _MOST_UPRIGHT_COLUMNS and sum(full_widths) > _MOST_UPRIGHT_TEXT
    room = _SIDEWAYS_WIDTH if sideways else _UPRIGHT_WIDTH
    widths = wrapped_widths(full_widths, room)

    figure = sheet_figure(sheet)
    figure["sideways"] = sideways
    for column, width, full_width in zip(figure["columns"], widths, full_widths, strict=True):
        if width < full_width:
            column["share"] = width
    return figure
