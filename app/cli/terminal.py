"""Writes sentences and sheets as text, for a person at a screen or for a pipe."""

from dataclasses import dataclass

from app.cli.aligned_table import aligned_table
from app.cli.rich_table import rich_table
from app.cli.styles import terminal_runs, with_escape_codes
from app.export.paging import strips
from app.export.runs import flatten
from app.present.phrases import Text, backquoted
from app.present.sheet import Sheet

MOST_CELLS_FOR_RICH = 3_000
"""Rich draws about 10,000 cells a second. `aligned_table` is ten to twenty times as fast."""
_STRIP_MARGIN = 4
"""A strip leaves this much room for the lines between its groups of columns."""


@dataclass(frozen=True)
class TextOutput:
    """This describes where the text goes."""

    screen_width: int | None
    """This is None for a pipe or a file, where a table is never wrapped or cut into strips."""
    colour: bool

    def sentences(self, text: Text) -> str:
        """Write prose. Its grammar symbols stand between backquotes."""
        lines = flatten(backquoted(text))
        return "\n".join(with_escape_codes(terminal_runs(line, self.colour)) for line in lines)

    def sheet(self, sheet: Sheet) -> str:
        """Write a table. One that is too wide for the screen is wrapped, or cut into strips."""
        if self.screen_width is None:
            return aligned_table(sheet, self.colour)
        parts = strips(sheet, self.screen_width - _STRIP_MARGIN)
        if len(sheet.rows) * len(sheet.columns) > MOST_CELLS_FOR_RICH:
            return "\n\n".join(aligned_table(part, self.colour) for part in parts)
        return "\n\n".join(rich_table(part, self.screen_width, self.colour) for part in parts)
