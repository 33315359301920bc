"""Fits a table to a page: a grid is cut into strips, each with the row heads again; other sheets wrap."""

from collections.abc import Sequence
from dataclasses import replace

from app.export.figures import Figure, Painter
from app.export.runs import flatten, unstyled
from app.present.phrases import Text, width
from app.present.sheet import Sheet

_A4_WIDTH, _A4_LENGTH = 100, 155
"""In characters."""


def on_paper(sheet: Sheet, painter: Painter) -> list[Figure]:
    if sheet.groups:
        return [painter.sheet(strip) for strip in strips(sheet, _A4_WIDTH, gap=3)]
    widths = column_widths(sheet)
    sideways = len(widths) > 5 and sum(widths) > 1.15 * _A4_WIDTH
    fair = fair_widths(widths, (_A4_LENGTH if sideways else _A4_WIDTH) - 2 * len(widths))
    shares = [own if own < full else None for own, full in zip(fair, widths, strict=True)]
    return [painter.sheet(sheet) | {"shares": shares, "sideways": sideways}]


def widest_line(text: Text) -> int:
    return max(width(unstyled(line)) for line in flatten(text)) if text else 0


def column_widths(sheet: Sheet) -> list[int]:
    """In characters."""
    return [
        max([widest_line(column.head), *map(widest_line, {row.cells[place].text for row in sheet.rows})])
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
    parts = [sheet.narrowed(places) for places in groups]
    if len(sheet.rows) <= 100:
        return parts
    # Most rows of a strip of a large table are empty, and would only fill pages.
    return [
        replace(part, rows=tuple(row for row in part.rows if any(cell.text for cell in row.cells[1:])))
        for part in parts
    ]


def fair_widths(widths: Sequence[int], room: int) -> list[int]:
    """The widest columns give way alike until all fit into `room`, but each keeps a few characters."""
    most = max(widths)
    while most > 12 and sum(min(own, most) for own in widths) > room:
        most -= 1
    return [min(own, most) for own in widths]
