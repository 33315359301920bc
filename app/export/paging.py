"""This module fits a sheet into the width of a page or a terminal. All widths are counted in characters.

A grid is a sheet whose columns are in groups, such as ACTION and GOTO. It may have hundreds of columns, so it
is cut into strips. Other sheets have few columns, and the text in the widest ones is wrapped.
"""

from collections.abc import Sequence
from dataclasses import replace

from app.export.runs import unstyled_lines
from app.present.phrases import Text, width
from app.present.sheet import Sheet

COLUMN_GAP = 2
_HEADING_COLUMN = 0
"""This column holds the heading of each row, such as the number of a state."""
_MOST_ROWS_KEPT = 100
"""The strips of a grid with more rows than this leave out their empty rows, which would only fill pages."""
_NARROWEST_WRAPPED_COLUMN = 12


def is_grid(sheet: Sheet) -> bool:
    return bool(sheet.groups)


def widest_line(text: Text) -> int:
    """Return the width of the widest line of a text."""
    if not text:
        return 0
    return max(map(width, unstyled_lines(text)))


def column_widths(sheet: Sheet) -> list[int]:
    """Return the width that each column needs if nothing is wrapped."""
    widths = []
    for index, column in enumerate(sheet.columns):
        distinct_texts = {row.cells[index].text for row in sheet.rows}
        distinct_texts.add(column.head)
        widths.append(max(map(widest_line, distinct_texts)))
    return widths


def wrapped_widths(widths: Sequence[int], room: int) -> list[int]:
    """Narrow the widest columns to one width, so that all the columns and their gaps fit into `room`."""
    room_for_text = room - COLUMN_GAP * len(widths)
    limit = max(widths)
    while limit > _NARROWEST_WRAPPED_COLUMN and sum(_limited(widths, limit)) > room_for_text:
        limit -= 1
    return _limited(widths, limit)


def _limited(widths: Sequence[int], limit: int) -> list[int]:
    return [min(column_width, limit) for column_width in widths]


def strips(sheet: Sheet, room: int, gap: int = COLUMN_GAP) -> list[Sheet]:
    """Cut a grid into strips that fit into `room` and repeat the row headings. Other sheets are not cut."""
    if not is_grid(sheet):
        return [sheet]
    widths = [column_width + gap for column_width in column_widths(sheet)]
    columns_of_strips = _share_out_columns(widths, room)
    if len(columns_of_strips) == 1:
        return [sheet]
    parts = [sheet.narrowed(columns) for columns in columns_of_strips]
    if len(sheet.rows) <= _MOST_ROWS_KEPT:
        return parts
    return [_without_empty_rows(part) for part in parts]


def _share_out_columns(widths: Sequence[int], room: int) -> list[list[int]]:
    """Return the numbers of the columns in each strip."""
    columns_of_strips: list[list[int]] = []
    room_left = 0
    for column in range(_HEADING_COLUMN + 1, len(widths)):
        if widths[column] > room_left:
            columns_of_strips.append([_HEADING_COLUMN])
            room_left = room - widths[_HEADING_COLUMN]
        columns_of_strips[-1].append(column)
        room_left -= widths[column]
    return columns_of_strips


def _without_empty_rows(sheet: Sheet) -> Sheet:
    rows = []
    for row in sheet.rows:
        _heading, *cells = row.cells
        if any(cell.text for cell in cells):
            rows.append(row)
    return replace(sheet, rows=tuple(rows))
