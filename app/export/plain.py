"""Sheets as CSV, Markdown and HTML."""

import csv
import io
import re
from collections.abc import Sequence
from functools import cache
from html import escape

from app.export.runs import Line, StyledText, flatten, paint, unstyled
from app.present.sheet import Cell, Sheet


def single_heads(sheet: Sheet) -> list[str]:
    """For a format with one row of heads. A name that is there twice gets its group's name too."""
    heads: dict[str, None] = {}
    for column in sheet.columns:
        name = unstyled(flatten(column.head)[0])
        heads[f"{column.group} {name}" if name in heads else name] = None
    return list(heads)


def as_csv(sheet: Sheet) -> str:
    """With the byte-order mark by which Excel knows UTF-8."""
    out = io.StringIO()
    written = cache(lambda text: _inert("\n".join(map(unstyled, flatten(text)))))
    writer = csv.writer(out)
    writer.writerow(map(_inert, single_heads(sheet)))
    writer.writerows([written(cell.text) for cell in row.cells] for row in sheet.rows)
    return "\ufeff" + out.getvalue()


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking `=1+1` or `+` for a formula, or `3-16` for a date."""
    return "'" + text if re.match(r"\s*[-=+@]|\d+[-/]\d+$", text) else text


def as_markdown(sheet: Sheet) -> str:
    @cache
    def written(cell: Cell, row_mark: str) -> str:
        text = "<br>".join(_markdown_escaped(unstyled(line)) for line in flatten(cell.text))
        return f"**{text}**" if text and {cell.mark, row_mark} & {"conflict", "lit"} else text

    rows = [
        [_markdown_escaped(head) for head in single_heads(sheet)],
        [{"center": ":-:", "right": "--:"}.get(column.align, ":--") for column in sheet.columns],
        *([written(cell, row.mark) for cell in row.cells] for row in sheet.rows),
    ]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _markdown_escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|~$]", r"\\\g<0>", escape(text, quote=False))


def as_html(sheet: Sheet, colour: bool) -> str:
    """Styled inline, so that it survives being pasted into a course page."""
    heavy, light = (f"1px solid {paint(name, colour)}" for name in ("ink", "line"))
    edges = sheet.edges

    def cell(tag: str, place: int, lines: Sequence[Line], style: str, attributes: str = "") -> str:
        align = sheet.columns[place].align.replace("wrap", "left")
        style = f"padding:.2em .7em;text-align:{align};{f'border-left:{light};' * edges[place]}{style}"
        content = "<br>".join("".join(_html_run(run, colour) for run in line) for line in lines)
        return f'<{tag}{attributes} style="{style}">{content}</{tag}>'

    def wash(mark: str) -> str:
        name = {"conflict": "conflict-wash", "lit": "highlight", "closure": "shade"}.get(mark)
        return (
            f";background:{paint(name, colour)}" + ";font-weight:bold" * (mark == "conflict") if name else ""
        )

    groups = "".join(
        f'<th colspan="{span}" style="font-size:.85em">{escape(name)}</th>' for name, span in sheet.groups
    )
    heads = "".join(
        cell("th", n, flatten(c.head), f"border-bottom:{heavy}", ' scope="col"')
        for n, c in enumerate(sheet.columns)
    )
    body = (
        "".join(
            cell("td", n, flatten(c.text), f"border-top:{light}{wash(c.mark or row.mark)}")
            for n, c in enumerate(row.cells)
        )
        for row in sheet.rows
    )
    return "\n".join(
        (
            '<!doctype html>\n<html lang="en">\n<meta '
            f'charset="utf-8">\n<title>{escape(sheet.title)}</title>',
            "<table "
            f'style="border-collapse:collapse;border-top:{heavy};border-bottom:{heavy};font-family:Georgia,serif">',
            f"<thead>{f'<tr>{groups}</tr>' * bool(groups)}<tr>{heads}</tr></thead>\n<tbody>",
            *(f"<tr>{row}</tr>" for row in body),
            "</tbody>\n</table>\n</html>\n",
        )
    )


def _html_run(run: StyledText, colour: bool) -> str:
    text = escape(run.text)
    for flag, tag in (
        ("nonterminal", "i"),
        ("terminal", "code"),
        ("bold", "b"),
        ("subscript", "sub"),
        ("struck", "del"),
        ("handle", "u"),
    ):
        text = f"<{tag}>{text}</{tag}>" if flag in run.flags else text
    return f'<span style="color:{paint(run.colour, colour)}">{text}</span>' if run.colour and colour else text
