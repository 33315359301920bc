"""A sheet is written here as an HTML page. Its styles are inline, so it can be pasted into a course page."""

from html import escape

from app.export.colours import Colour, background_of, colour_code
from app.export.runs import Style, StyledText, flatten
from app.present.phrases import Text
from app.present.sheet import Row, Sheet

_PAGE = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>{title}</title>
<table style="border-collapse:collapse;border-top:{border};border-bottom:{border};font-family:Georgia,serif">
<thead>{headings}</thead>
<tbody>
{rows}</tbody>
</table>
</html>
"""
_TAG_OF_STYLE = {
    Style.NONTERMINAL: "i",
    Style.TERMINAL: "code",
    Style.BOLD: "b",
    Style.SUBSCRIPT: "sub",
    Style.STRUCK: "del",
    Style.HANDLE: "u",
}


def sheet_as_html(sheet: Sheet, in_colour: bool) -> str:
    return _HtmlWriter(sheet, in_colour).page()


class _HtmlWriter:
    """A writer turns one sheet into a page."""

    def __init__(self, sheet: Sheet, in_colour: bool) -> None:
        self._sheet = sheet
        self._in_colour = in_colour
        self._dark_border = f"1px solid {colour_code(Colour.INK, in_colour)}"
        self._light_border = f"1px solid {colour_code(Colour.LINE, in_colour)}"
        self._column_styles = self._styles_of_columns()

    def page(self) -> str:
        return _PAGE.format(
            title=escape(self._sheet.title),
            border=self._dark_border,
            headings=self._group_headings() + self._column_headings(),
            rows="".join(self._row(row) for row in self._sheet.rows),
        )

    def _styles_of_columns(self) -> list[str]:
        """Return the CSS that all the cells of each column share."""
        styles = []
        for column, starts_group in zip(self._sheet.columns, self._sheet.edges, strict=True):
            alignment = "left" if column.align == "wrap" else column.align
            style = f"padding:.2em .7em;text-align:{alignment}"
            if starts_group:
                style += f";border-left:{self._light_border}"
            styles.append(style)
        return styles

    def _group_headings(self) -> str:
        if not self._sheet.groups:
            return ""
        cells = []
        for name, span in self._sheet.groups:
            cells.append(f'<th colspan="{span}" style="font-size:.85em">{escape(name)}</th>')
        return f"<tr>{''.join(cells)}</tr>"

    def _column_headings(self) -> str:
        cells = []
        for column, column_style in zip(self._sheet.columns, self._column_styles, strict=True):
            style = f"{column_style};border-bottom:{self._dark_border}"
            cells.append(f'<th scope="col" style="{style}">{self._text(column.head)}</th>')
        return f"<tr>{''.join(cells)}</tr>"

    def _row(self, row: Row) -> str:
        cells = []
        for cell, column_style in zip(row.cells, self._column_styles, strict=True):
            style = f"{column_style};border-top:{self._light_border}"
            mark = cell.mark or row.mark
            background = background_of(mark)
            if background is not None:
                style += f";background:{colour_code(background, self._in_colour)}"
            if mark == "conflict":
                style += ";font-weight:bold"
            cells.append(f'<td style="{style}">{self._text(cell.text)}</td>')
        return f"<tr>{''.join(cells)}</tr>\n"

    def _text(self, text: Text) -> str:
        if not text:
            return ""
        lines = ["".join(map(self._run, line)) for line in flatten(text)]
        return "<br>".join(lines)

    def _run(self, run: StyledText) -> str:
        markup = escape(run.text)
        for style, tag in _TAG_OF_STYLE.items():
            if style in run.flags:
                markup = f"<{tag}>{markup}</{tag}>"
        if self._in_colour and run.colour is not Colour.INK:
            markup = f'<span style="color:{colour_code(run.colour, in_colour=True)}">{markup}</span>'
        return markup
