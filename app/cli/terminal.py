"""Phrases and sheets for a terminal. Colour is for a person; a pipe gets plain text."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass

import typer

from app.export.paging import column_widths, strips
from app.export.runs import Line, flatten, unstyled
from app.present.phrases import Text, width
from app.present.sheet import Sheet

_COLOURS = {
    "shift": "blue",
    "reduce": "yellow",
    "goto": "magenta",
    "accept": "green",
    "conflict": "red",
    "accent": "cyan",
}


@dataclass(frozen=True)
class Terminal:
    is_screen: bool
    colour: bool

    def text(self, text: Text) -> str:
        return "\n".join(map(self._styled, flatten(text)))

    def sheet(self, sheet: Sheet) -> str:
        parts = strips(sheet, shutil.get_terminal_size().columns - 4) if self.is_screen else [sheet]
        return "\n\n".join("\n".join(line.rstrip() for line in self._rows(part)) for part in parts)

    def _styled(self, line: Line) -> str:
        if not self.colour:
            return unstyled(line)
        return "".join(
            typer.style(
                unstyled([run]) if "subscript" in run.flags else run.text,
                fg=_COLOURS.get(run.colour),
                dim=run.colour == "faint" or None,
                bold="bold" in run.flags or None,
                strikethrough="struck" in run.flags or None,
            )
            for run in line
        )

    def _rows(self, sheet: Sheet) -> Iterator[str]:
        widths, edges = column_widths(sheet), sheet.edges
        gaps = ["", *(" │ " if edge else "  " for edge in edges[1:])]
        heads, at = [], 0
        for name, span in sheet.groups:
            room = sum(widths[at : at + span]) + 2 * (span - 1)
            widths[at] += max(0, len(name) - room)
            heads.append(gaps[at] + name.center(room))
            at += span

        def row(texts: list[Text]) -> Iterator[str]:
            cells = [flatten(text) if text else [] for text in texts]
            for number in range(max(1, *map(len, cells))):
                pieces = []
                for lines, room, gap, column in zip(cells, widths, gaps, sheet.columns, strict=True):
                    line = lines[number] if number < len(lines) else []
                    shown = "".join(run.text for run in line) if self.colour else unstyled(line)
                    spare = room - width(shown)
                    before = {"right": spare, "center": spare // 2}.get(column.align, 0)
                    pieces.append(gap + " " * before + self._styled(line) + " " * (spare - before))
                yield "".join(pieces)

        yield from ["".join(heads)] * bool(heads)
        yield from row([column.head for column in sheet.columns])
        yield "".join(
            gap.replace(" ", "─").replace("│", "┼") + "─" * room
            for gap, room in zip(gaps, widths, strict=True)
        )
        for own in sheet.rows:
            yield from row([cell.text for cell in own.cells])
