"""This module writes a sheet as a table in GitHub's Markdown."""

import html
import re
from collections.abc import Iterable
from functools import cache

from app.export.formats.headings import single_row_headings
from app.export.runs import unstyled_lines
from app.present.sheet import Cell, Sheet

_DELIMITER_OF_ALIGNMENT = {"left": ":--", "wrap": ":--", "center": ":-:", "right": "--:"}
_BOLD_MARKS = ("conflict", "lit")
_SPECIAL_CHARACTER = re.compile(r"[\\`*_\[\]|~$]")


def sheet_as_markdown(sheet: Sheet) -> str:
    # A large table repeats a few cells many times.
    written = cache(_cell)
    lines = [
        _line(_escaped(heading) for heading in single_row_headings(sheet)),
        _line(_DELIMITER_OF_ALIGNMENT[column.align] for column in sheet.columns),
    ]
    for row in sheet.rows:
        lines.append(_line([written(cell, row.mark) for cell in row.cells]))
    return "".join(lines)


def _line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |\n"


def _cell(cell: Cell, row_mark: str) -> str:
    text = "<br>".join(_escaped(line) for line in unstyled_lines(cell.text))
    is_bold = cell.mark in _BOLD_MARKS or row_mark in _BOLD_MARKS
    if text and is_bold:
        return f"**{text}**"
    return text


def _escaped(text: str) -> str:
    """Escape the special characters of Markdown, and also those of HTML, which Markdown may contain."""
    return _SPECIAL_CHARACTER.sub(r"\\\g<0>", html.escape(text, quote=False))
