"""Splits pasted lines into cells: as from a spreadsheet, CSV, Markdown, or text lined up with spaces."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import TypeAlias

TextRows: TypeAlias = list[list[str]]

_CSV_SEPARATORS = "\t,;"
_MOST_TITLE_LINES = 5
"""A table that is lined up with spaces may have this many lines above its column heads."""

# A tab, a wide gap, or two separators in a row can show where a cell is empty.
_SIGN_OF_EMPTY_CELL = re.compile(r"\t|\S  +\S|,,|;;|\| ?\|")
_UNESCAPED_BAR = re.compile(r"(?<!\\)[|│]")
_WORD = re.compile(r"\S+")
# `shift 5` is one entry, although it contains a space.
_ENTRY = re.compile(r"(?:shift|reduce|state) \d+\S*|\S+", re.IGNORECASE)


def possible_splits(lines: Sequence[str]) -> Iterator[TextRows]:
    """Yield the lines split into cells in each of the usual ways. The caller chooses the one that fits."""
    for separator in _CSV_SEPARATORS:
        try:
            yield _split_as_csv(lines, separator)
        except csv.Error:
            continue
    yield _split_at_bars(lines)
    spaced_lines = [line.expandtabs().replace("│", " ") for line in lines]
    for title_lines in range(min(len(lines), _MOST_TITLE_LINES + 1)):
        yield _split_at_spaces(spaced_lines[title_lines:])


def shows_empty_cells(lines: Sequence[str]) -> bool:
    """Return whether the layout can show where a cell is empty. Single spaces between cells cannot."""
    return _SIGN_OF_EMPTY_CELL.search("\n".join(lines)) is not None


def _split_as_csv(lines: Sequence[str], separator: str) -> TextRows:
    rows = []
    for row in csv.reader([line + "\n" for line in lines], delimiter=separator):
        rows.append([cell.strip() for cell in row])
    return rows


def _split_at_bars(lines: Sequence[str]) -> TextRows:
    rows = []
    for line in lines:
        cells = _UNESCAPED_BAR.split(line.strip())
        rows.append([_without_markdown_escapes(cell.strip()) for cell in cells])
    return rows


def _without_markdown_escapes(cell: str) -> str:
    cell = re.sub(r"\\(.)", r"\1", cell)
    return cell.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def _split_at_spaces(lines: Sequence[str]) -> TextRows:
    """Split a table whose first line has the column heads, and whose other lines each begin with a state.

    If the table is lined up, each entry goes under the nearest head. Otherwise they are taken in order.
    """
    heads = list(_WORD.finditer(lines[0]))
    if heads and heads[0].group().lower().startswith("state"):
        heads = heads[1:]
    rows = [["", *(head.group() for head in heads)]]
    if not heads:
        return rows
    is_lined_up = shows_empty_cells(lines)
    for line in lines[1:]:
        entries = list(_ENTRY.finditer(line))
        if is_lined_up:
            rows.append(_under_nearest_heads(entries, heads))
        else:
            rows.append([entry.group() for entry in entries])
    return rows


def _under_nearest_heads(entries: Sequence[re.Match[str]], heads: Sequence[re.Match[str]]) -> list[str]:
    """Return a row that has the first entry as its state, and then a cell for each head."""
    cells = [""] * len(heads)
    if not entries:
        return ["", *cells]
    state, *actions = entries
    for action in actions:
        distances = [abs(_middle(head) - _middle(action)) for head in heads]
        nearest = distances.index(min(distances))
        cells[nearest] = f"{cells[nearest]} {action.group()}".strip()
    return [state.group(), *cells]


def _middle(word: re.Match[str]) -> float:
    return (word.start() + word.end()) / 2
