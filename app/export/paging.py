"""Cuts a table that is too wide for a page into several, each with the row heads again."""

from dataclasses import replace

from app.export.runs import flatten, unstyled
from app.views.phrases import Text, width
from app.views.sheet import Sheet


def widest_line(text: Text) -> int:
    return max(width(unstyled(line)) for line in flatten(text)) if text else 0


def column_widths(sheet: Sheet) -> list[int]:
    """In characters."""
    return [
        max([widest_line(column.head), *(widest_line(row.cells[place].text) for row in sheet.rows)])
        for place, column in enumerate(sheet.columns)
    ]


def strips(sheet: Sheet, room: int, gap: int = 2) -> list[Sheet]:
    """`room` is in characters. Only a grid is cut: other sheets have few columns, which wrap."""
    if not sheet.groups:
        return [sheet]
    widths = [own + gap for own in column_widths(sheet)]
    groups: list[list[int]] = []
    used = room
    for place in range(1, len(widths)):
        if used + widths[place] > room:
            groups.append([0])
            used = widths[0]
        groups[-1].append(place)
        used += widths[place]
    if len(groups) == 1:
        return [sheet]
    # Most rows of a strip of a large table are empty, and would only fill pages.
    return [
        replace(
            sheet,
            columns=tuple(sheet.columns[place] for place in places),
            rows=tuple(
                row._replace(cells=tuple(row.cells[place] for place in places))
                for row in sheet.rows
                if len(sheet.rows) <= 100 or any(row.cells[place].text for place in places[1:])
            ),
        )
        for places in groups
    ]
