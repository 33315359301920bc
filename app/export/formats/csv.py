"""This module writes a sheet as CSV, for a spreadsheet."""

import csv
import io
import re
from functools import cache

from app.export.formats.headings import single_row_headings
from app.export.runs import unstyled_lines
from app.present.phrases import Text
from app.present.sheet import Sheet

_BYTE_ORDER_MARK = "\ufeff"
"""Excel reads a file as UTF-8 only if it starts with this."""
_FORMULA_OR_DATE = re.compile(r"\s*[-=+@]|\d+[-/]\d+$")
"""A spreadsheet would take `=1+1` or `+` for a formula, and `3-16` for a date."""


def sheet_as_csv(sheet: Sheet) -> str:
    # A large table repeats a few texts many times.
    field_of = cache(_field)
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow([_kept_as_text(heading) for heading in single_row_headings(sheet)])
    for row in sheet.rows:
        writer.writerow([field_of(cell.text) for cell in row.cells])
    return _BYTE_ORDER_MARK + output.getvalue()


def _field(text: Text) -> str:
    return _kept_as_text("\n".join(unstyled_lines(text)))


def _kept_as_text(field: str) -> str:
    """Put an apostrophe before a field that a spreadsheet would not otherwise read as text."""
    if _FORMULA_OR_DATE.match(field):
        return "'" + field
    return field
