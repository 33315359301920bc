"""Draws a sheet on a screen with Rich, which wraps long cells so that the table fits the screen."""

import io
from collections.abc import Sequence

import rich.text
from rich.box import Box
from rich.console import Console, JustifyMethod
from rich.table import Table

from app.cli.aligned_table import COLUMN_GAP, total_width, widths_under_groups
from app.cli.styles import terminal_runs
from app.export.runs import flatten
from app.present.phrases import Text
from app.present.sheet import Sheet

_JUSTIFY: dict[str, JustifyMethod] = {"center": "center", "right": "right"}
_LEAST_COLUMN_WIDTH = 8
"""Rich drops a column for which it has no room. So on a very narrow screen, the table is left too wide."""
_GROUP_GAP_WIDTH = 3

# The eight lines of a box are its top, head, line under the head, body, line between sections, line over
# the foot, foot and bottom. The third character of each stands between two columns.
_LINE_UNDER_HEAD = Box("    \n    \n ── \n    \n    \n    \n    \n    \n")
_LINES_BETWEEN_GROUPS = Box("    \n  │ \n ─┼ \n  │ \n ─┼ \n    \n  │ \n    \n")


def rich_table(sheet: Sheet, screen_width: int, colour: bool) -> str:
    """Draw a sheet. One with groups of columns is not wrapped, so it should first be cut into strips."""
    if sheet.groups:
        widths = widths_under_groups(sheet)
        table = _grouped_table(sheet, widths, colour)
        least_width = total_width(widths) + _GROUP_GAP_WIDTH * len(sheet.groups)
    else:
        table = _wrapping_table(sheet, colour)
        least_width = _LEAST_COLUMN_WIDTH * len(sheet.columns)
    drawn = io.StringIO()
    console = Console(
        file=drawn,
        width=max(screen_width, least_width),
        height=1,  # Unless it is given both sizes, Rich takes a "dumb" terminal to be 80 columns wide.
        color_system="standard" if colour else None,
        legacy_windows=False,
    )
    console.print(table)
    lines = drawn.getvalue().removesuffix("\n").split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _wrapping_table(sheet: Sheet, colour: bool) -> Table:
    table = Table(box=_LINE_UNDER_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in sheet.columns:
        # A word that is wider than its column continues on the next line. By default it would be cut off.
        table.add_column(
            _rich_text(column.head, colour), justify=_JUSTIFY.get(column.align, "left"), overflow="fold"
        )
    for row in sheet.rows:
        table.add_row(*[_rich_text(cell.text, colour) for cell in row.cells])
    return table


def _grouped_table(sheet: Sheet, widths: Sequence[int], colour: bool) -> Table:
    """Rich has no heading that spans columns. So each group is one column, with its own table inside."""
    heads = [[_rich_text(column.head, colour) for column in sheet.columns]]
    body = [_row_of_even_height([cell.text for cell in row.cells], colour) for row in sheet.rows]
    names = []
    head_grids = []
    body_grids = []
    start = 0
    for name, size in sheet.groups:
        places = range(start, start + size)
        names.append(rich.text.Text(name, justify="center"))
        head_grids.append(_grid(sheet, widths, places, heads))
        body_grids.append(_grid(sheet, widths, places, body))
        start += size

    table = Table(box=_LINES_BETWEEN_GROUPS, show_header=False, show_edge=False, pad_edge=False)
    table.add_row(*names, style="bold")
    table.add_row(*head_grids, style="bold", end_section=True)
    table.add_row(*body_grids)
    return table


def _grid(
    sheet: Sheet, widths: Sequence[int], places: range, rows: Sequence[Sequence[rich.text.Text]]
) -> Table:
    """Return the columns at these places, without any lines."""
    grid = Table.grid(padding=(0, len(COLUMN_GAP), 0, 0))
    for place in places:
        justify = _JUSTIFY.get(sheet.columns[place].align, "left")
        grid.add_column(min_width=widths[place], justify=justify, overflow="fold")
    for row in rows:
        grid.add_row(*[row[place] for place in places])
    return grid


def _row_of_even_height(texts: Sequence[Text], colour: bool) -> list[rich.text.Text]:
    """Give all the cells of a row the same number of lines, so that its groups stay side by side."""
    cells = [_rich_text(text, colour) for text in texts]
    line_breaks = [cell.plain.count("\n") for cell in cells]
    most_line_breaks = max(line_breaks)
    for cell, own_line_breaks in zip(cells, line_breaks, strict=True):
        cell.append("\n" * (most_line_breaks - own_line_breaks))
    return cells


def _rich_text(text: Text, colour: bool) -> rich.text.Text:
    """Rich is never given a plain string, in which it would take a user's `[b]` or `:x:` for markup."""
    lines = [rich.text.Text.assemble(*terminal_runs(line, colour)) for line in flatten(text)]
    return rich.text.Text("\n").join(lines)
