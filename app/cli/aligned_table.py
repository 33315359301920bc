"""Writes a sheet as lines of aligned text. Nothing is wrapped, so a script can read it line by line.

      │    ACTION   │ GOTO
State │ +   n    $  │  E
──────┼─────────────┼─────
  0   │     s2      │  1
"""

from collections.abc import Iterator, Sequence

from app.cli.styles import terminal_runs, with_escape_codes
from app.export.paging import column_widths
from app.export.runs import Line, flatten, unstyled
from app.present.phrases import Text, width
from app.present.sheet import Sheet

COLUMN_GAP = "  "
_GROUP_GAP = " │ "


def aligned_table(sheet: Sheet, colour: bool) -> str:
    return "\n".join(line.rstrip() for line in _AlignedTable(sheet, colour).lines())


def widths_under_groups(sheet: Sheet) -> list[int]:
    """Return the width of each column. The first column of a group grows if the group's name needs room."""
    widths = column_widths(sheet)
    start = 0
    for name, size in sheet.groups:
        widths[start] += max(0, len(name) - total_width(widths[start : start + size]))
        start += size
    return widths


def total_width(widths: Sequence[int]) -> int:
    """Return the width of some columns of one group, with the gaps between them."""
    return sum(widths) + len(COLUMN_GAP) * (len(widths) - 1)


class _AlignedTable:
    """This holds the measures of one sheet while its lines are written."""

    def __init__(self, sheet: Sheet, colour: bool) -> None:
        self._sheet = sheet
        self._colour = colour
        self._widths = widths_under_groups(sheet)
        # Every column but the first has a gap on its left. A blank is an empty cell together with its gap.
        self._gaps = [_GROUP_GAP if is_edge else COLUMN_GAP for is_edge in sheet.edges]
        self._gaps[0] = ""
        self._blanks = [gap + " " * room for gap, room in zip(self._gaps, self._widths, strict=True)]

    def lines(self) -> Iterator[str]:
        if self._sheet.groups:
            yield self._group_names()
        yield from self._row([column.head for column in self._sheet.columns])
        yield self._horizontal_line()
        for row in self._sheet.rows:
            yield from self._row([cell.text for cell in row.cells])

    def _group_names(self) -> str:
        pieces = []
        start = 0
        for name, size in self._sheet.groups:
            room = total_width(self._widths[start : start + size])
            pieces.append(self._gaps[start] + name.center(room))
            start += size
        return "".join(pieces)

    def _horizontal_line(self) -> str:
        return "".join(self._blanks).replace(" ", "─").replace("│", "┼")

    def _row(self, texts: Sequence[Text]) -> Iterator[str]:
        """Yield the lines of a row. It has as many as its tallest cell."""
        cells = [flatten(text) if text else [] for text in texts]
        height = max(1, *map(len, cells))
        for line_number in range(height):
            pieces = []
            for place, lines in enumerate(cells):
                if line_number < len(lines):
                    pieces.append(self._gaps[place] + self._padded(lines[line_number], place))
                else:
                    pieces.append(self._blanks[place])
            yield "".join(pieces)

    def _padded(self, line: Line, place: int) -> str:
        if self._colour:
            runs = terminal_runs(line, colour=True)
            written = with_escape_codes(runs)
            spare = self._widths[place] - sum(width(run.text) for run in runs)
        else:
            written = unstyled(line)
            spare = self._widths[place] - width(written)
        match self._sheet.columns[place].align:
            case "right":
                indent = spare
            case "center":
                indent = spare // 2
            case _:
                indent = 0
        return " " * indent + written + " " * (spare - indent)
