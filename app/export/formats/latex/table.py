"""This module writes a sheet as one or more LaTeX tables, in the style of the package booktabs."""

from collections.abc import Iterable, Sequence

from app.export.formats.latex.document import whole_document
from app.export.formats.latex.text import command, text_as_latex
from app.export.paging import column_widths, is_grid, strips, widest_line, wrapped_widths
from app.export.runs import flatten
from app.present.phrases import Text
from app.present.sheet import Cell, Row, Sheet

_CHARACTERS_PER_LINE = 95
_LINES_PER_PAGE = 45
_LETTER_OF_ALIGNMENT = {"left": "l", "wrap": "l", "center": "c", "right": "r"}
_BETWEEN_STRIPS = "\n\n\\bigskip\n"


def sheet_as_latex(sheet: Sheet, in_colour: bool) -> str:
    tables = [_table(strip, in_colour) for strip in strips(sheet, _CHARACTERS_PER_LINE)]
    return whole_document(_BETWEEN_STRIPS.join(tables))


def _table(sheet: Sheet, in_colour: bool) -> str:
    """Write a `tabular`, or a `longtable` if the sheet would not fit on one page."""
    full_widths = column_widths(sheet)
    widths = full_widths if is_grid(sheet) else wrapped_widths(full_widths, _CHARACTERS_PER_LINE)
    is_long = _estimate_lines(sheet, widths) > _LINES_PER_PAGE
    environment = "longtable" if is_long else "tabular"

    columns = _column_specification(sheet, widths, full_widths)
    lines = [r"\noindent" + command("begin", environment, columns), r"\toprule"]
    if is_grid(sheet):
        lines += _group_headings(sheet, in_colour)
    lines.append(_line(text_as_latex(column.head, in_colour) for column in sheet.columns))
    lines.append(r"\midrule")
    if is_long:
        lines.append(r"\endhead")
    for index, row in enumerate(sheet.rows):
        line = _line(_cell(cell, row, in_colour) for cell in row.cells)
        if row.mark == "first" and index > 0:
            line = r"\addlinespace " + line
        lines.append(line)
    lines += [r"\bottomrule", command("end", environment)]
    return "\n".join(lines)


def _column_specification(sheet: Sheet, widths: Sequence[int], full_widths: Sequence[int]) -> str:
    """Return the argument of `tabular`. A column that has less than its full width is set as a paragraph."""
    specification = ""
    for column, width, full_width in zip(sheet.columns, widths, full_widths, strict=True):
        if width < full_width:
            share = width / _CHARACTERS_PER_LINE
            specification += rf">{{\raggedright\arraybackslash}}p{{{share:.2f}\linewidth}}"
        else:
            specification += _LETTER_OF_ALIGNMENT[column.align]
    return specification


def _estimate_lines(sheet: Sheet, widths: Sequence[int]) -> int:
    """Return about how many lines the rows take, if the columns have these widths."""
    total = 0
    for row in sheet.rows:
        heights = [_lines_of_cell(cell.text, width) for cell, width in zip(row.cells, widths, strict=True)]
        total += max(heights)
    return total


def _lines_of_cell(text: Text, column_width: int) -> int:
    if not text:
        return 1
    breaks_per_line = widest_line(text) // (column_width + 1)
    return len(flatten(text)) * (1 + breaks_per_line)


def _group_headings(sheet: Sheet, in_colour: bool) -> list[str]:
    """Return the row with the names of the groups, and the lines under those names."""
    headings = []
    underlines = []
    first_column = 1
    for name, span in sheet.groups:
        headings.append(command("multicolumn", str(span), "c", text_as_latex(name, in_colour)))
        if name:
            underlines.append(command("cmidrule(lr)", f"{first_column}-{first_column + span - 1}"))
        first_column += span
    return [_line(headings), " ".join(underlines)]


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _cell(cell: Cell, row: Row, in_colour: bool) -> str:
    source = text_as_latex(cell.text, in_colour)
    if source and (cell.mark == "conflict" or row.mark == "lit"):
        source = command("textbf", source)
    if cell.mark in ("conflict", "lit"):
        # The frame of an empty cell gets a space, so that it has a width.
        source = command("fbox", source or "~")
    return source
