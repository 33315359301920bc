"""Finds the table in what was pasted: from a spreadsheet, CSV, Markdown, or text lined up with spaces."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core import Grammar
from core.grammar import EMPTY, Symbol
from core.practice.answers import UnreadableAnswerError, read_label
from core.text import plain, unify_lines

_Rows = list[list[str]]
_PARTED = re.compile(r"\t|\S  +\S|,,|;;|\| ?\|")
"""Shows where cells are empty."""


class Pasted(NamedTuple):
    columns: list[Symbol]
    """In the student's order. ε, which should be none, is `EMPTY`."""
    rows: dict[str, list[str]]
    """By their labels."""
    strays: list[str]
    """Heads that are no symbol."""


def read_pasted(grammar: Grammar, text: str) -> Pasted:
    lines = ["".join(c if c == "\t" else plain(c) for c in line) for line in unify_lines(text).split("\n")]
    heads = ((rows, place) for rows in _cuttings(lines) for place in range(min(len(rows), 12)))
    rows, at = max(
        heads,
        key=lambda found: len({_symbol(grammar, cell) for cell in found[0][found[1]]} - {None}),
        default=([], 0),
    )
    head = rows[at] if rows else []
    symbols = [_symbol(grammar, cell) for cell in head]
    if len(set(symbols) - {None}) < 2:
        raise UnreadableAnswerError(
            "No row names the columns. Put the grammar's symbols in one row, above the rows of the states."
        )
    body = [row for row in rows[at + 1 :] if re.search(r"\d", "".join(row))]
    if not head[0] and any(len(row) < len(head) for row in body) and not _PARTED.search("\n".join(lines)):
        raise UnreadableAnswerError(
            "With only single spaces between cells, the empty ones cannot be told. "
            "Write `-` in each empty cell, or line the columns up."
        )
    first = next(place for place, symbol in enumerate(symbols) if symbol)
    if first == 0 and body and max(map(len, body)) > len(head):  # Nothing stands above the states.
        head, symbols, first = ["", *head], [None, *symbols], 1
    others = [place for place, symbol in enumerate(symbols) if symbol is None]

    def labels_in(place: int) -> int:
        return len(
            {
                read_label(row[place])
                for row in body
                if place < len(row) and read_label(row[place])[:1].isdigit()
            }
        )

    if not others or not labels_in(where := max(others, key=labels_in)):
        raise UnreadableAnswerError(
            "No column numbers the states. Start each row with its state, such as `0` or `I0`."
        )
    places = [place for place, symbol in enumerate(symbols) if symbol]
    found: dict[str, list[str]] = {}
    for row in body:
        row = row + [""] * len(head)
        if (label := read_label(row[where]))[:1].isdigit():
            if label in found:
                raise UnreadableAnswerError(f"There are two rows for state `{label}`.")
            found[label] = [row[place] for place in places]
    strays = [
        head[p]
        for p in others
        if p != where and head[p] and any(row[p : p + 1] not in ([], [""]) for row in body)
    ]
    return Pasted([symbol for symbol in symbols if symbol], found, strays)


def _symbol(grammar: Grammar, cell: str) -> Symbol | None:
    names = grammar.terminals + grammar.nonterminals[1:]
    # A spreadsheet's apostrophe, Markdown's marks, and quotes.
    spellings = (
        cell,
        cell.removeprefix("'"),
        cell.strip("`"),
        cell.strip("*`'\"<>"),
        cell.removeprefix("GOTO "),
    )
    for fold in (str, str.lower):
        for spelling in spellings:
            if len(matches := [name for name in names if fold(name) == fold(spelling)]) == 1:
                return matches[0]
    return (
        grammar.end
        if cell.lower() in ("$", "#", "eof", "$end", "⊣")
        else EMPTY
        if cell in ("ε", "ϵ", "λ", "eps")
        else None
    )


def _cuttings(lines: Sequence[str]) -> Iterator[_Rows]:
    """The lines cut into cells, in each of the usual ways."""
    for separator in "\t,;":
        try:
            yield [
                [cell.strip() for cell in row]
                for row in csv.reader([line + "\n" for line in lines], delimiter=separator)
            ]
        except csv.Error:
            continue
    barred = (re.split(r"(?<!\\)[|│]", line.strip()) for line in lines)
    yield [[_from_markdown(cell.strip()) for cell in row] for row in barred]
    for at in range(min(len(lines), 6)):
        yield _lined_up([line.expandtabs().replace("│", " ") for line in lines[at:]])


def _from_markdown(cell: str) -> str:
    return re.sub(r"\\(.)", r"\1", cell).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def _lined_up(lines: Sequence[str]) -> _Rows:
    """The first word of a row is its state. The others go under the nearest head, or else in order."""
    heads = list(re.finditer(r"\S+", lines[0]))
    if heads and heads[0][0].lower().startswith("state"):
        heads = heads[1:]
    rows = [["", *(head[0] for head in heads)]]
    is_aligned = _PARTED.search("\n".join(lines))
    for line in lines[1:] if heads else ():
        words = list(re.finditer(r"(?i)(?:shift|reduce|state) \d+\S*|\S+", line))
        if not is_aligned:
            rows.append([word[0] for word in words])
            continue
        row = [words[0][0] if words else ""] + [""] * len(heads)
        for word in words[1:]:
            nearest = min(range(len(heads)), key=lambda n: abs(sum(heads[n].span()) - sum(word.span())))
            row[nearest + 1] = f"{row[nearest + 1]} {word[0]}".strip()
        rows.append(row)
    return rows
