"""Finds the parse table in a pasted text: its column heads, its column of states, and its cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.tabs.practice.splitting import TextRows, possible_splits, shows_empty_cells
from core import Grammar
from core.grammar import EMPTY, Symbol
from core.practice.answers import UnreadableAnswerError, read_label
from core.text import plain, unify_lines

_ROWS_SEARCHED_FOR_HEADS = 12
_FEWEST_HEADS = 2
_HEADS_OF_END_MARKER = ("$", "#", "eof", "$end", "⊣")
_HEADS_OF_EMPTY = ("ε", "ϵ", "λ", "eps")


@dataclass(frozen=True)
class PastedTable:
    """The cells of this student's table are still text."""

    columns: tuple[Symbol, ...]
    """These are in the student's order. A column for ε, which is a mistake, is `EMPTY`."""
    rows: Mapping[str, tuple[str, ...]]
    """For the label of each row, these are its cells, one for each of the `columns`."""
    unknown_heads: tuple[str, ...]
    """These columns have entries, but their heads are not symbols of the grammar."""


def read_pasted(grammar: Grammar, text: str) -> PastedTable:
    """Return the table in a text, or raise `UnreadableAnswerError` with advice on how to write it."""
    lines = [_with_plain_characters(line) for line in unify_lines(text).split("\n")]
    heads, *below_heads = _rows_from_heads_on(grammar, lines)
    # A row without a digit has no state, so it is a ruled line or a remark.
    body = [row for row in below_heads if re.search(r"\d", "".join(row))]
    _check_empty_cells_are_shown(heads, body, lines)
    if _symbol_named(grammar, heads[0]) is not None and any(len(row) > len(heads) for row in body):
        heads = ["", *heads]  # The column of the states has no head.

    symbol_at = {}
    other_places = []
    for place, head in enumerate(heads):
        symbol = _symbol_named(grammar, head)
        if symbol is None:
            other_places.append(place)
        else:
            symbol_at[place] = symbol
    label_place = _place_of_labels(body, other_places)
    other_places.remove(label_place)
    return PastedTable(
        columns=tuple(symbol_at.values()),
        rows=_rows_by_label(body, label_place, list(symbol_at)),
        unknown_heads=_heads_with_entries(heads, body, other_places),
    )


def _with_plain_characters(line: str) -> str:
    """Replace unusual characters by plain ones, but keep the tabs, because they separate cells."""
    parts = ["".join(map(plain, part)) for part in line.split("\t")]
    return "\t".join(parts)


def _rows_from_heads_on(grammar: Grammar, lines: Sequence[str]) -> TextRows:
    """Split the lines in the way that gives a row with the most grammar symbols, and start at that row."""
    best_rows: TextRows = []
    most_symbols = 0
    for rows in possible_splits(lines):
        for place, row in enumerate(rows[:_ROWS_SEARCHED_FOR_HEADS]):
            symbols = {_symbol_named(grammar, cell) for cell in row} - {None}
            if len(symbols) > most_symbols:
                best_rows = rows[place:]
                most_symbols = len(symbols)
    if most_symbols < _FEWEST_HEADS:
        raise UnreadableAnswerError(
            "The table has no column headings. Write the grammar's symbols in one row, above the states."
        )
    return best_rows


def _check_empty_cells_are_shown(heads: Sequence[str], body: TextRows, lines: Sequence[str]) -> None:
    """Refuse a table whose entries cannot be assigned to columns, rather than mark them as wrong."""
    has_short_row = any(len(row) < len(heads) for row in body)
    if has_short_row and not heads[0] and not shows_empty_cells(lines):
        raise UnreadableAnswerError(
            "It is not clear which cells are empty, because single spaces separate the cells. "
            "Write `-` in each empty cell, or line up the columns."
        )


def _symbol_named(grammar: Grammar, head: str) -> Symbol | None:
    """Return the symbol that a column head stands for. Letter case is ignored if no name matches exactly."""
    symbols = grammar.terminals + grammar.nonterminals[1:]
    spellings = (
        head,
        head.removeprefix("'"),  # A spreadsheet puts an apostrophe before text that looks like a formula.
        head.strip("`"),
        head.strip("*`'\"<>"),
        head.removeprefix("GOTO "),
    )
    for spelling in spellings:
        if spelling in symbols:
            return spelling
    for spelling in spellings:
        matches = [symbol for symbol in symbols if symbol.lower() == spelling.lower()]
        if len(matches) == 1:
            return matches[0]
    if head.lower() in _HEADS_OF_END_MARKER:
        return grammar.end
    if head in _HEADS_OF_EMPTY:
        return EMPTY
    return None


def _cell_at(row: Sequence[str], place: int) -> str:
    """Return a cell of a row. A row may leave out its last cells if they are empty."""
    if place < len(row):
        return row[place]
    return ""


def _label_at(row: Sequence[str], place: int) -> str | None:
    """Return the label of a state in a cell, or None if there is none. A label begins with a digit."""
    label = read_label(_cell_at(row, place))
    if label and label[0].isdigit():
        return label
    return None


def _place_of_labels(body: TextRows, candidates: Sequence[int]) -> int:
    """Return the column of the states. It is the candidate that contains the most different labels."""
    best_place = None
    most_labels = 0
    for place in candidates:
        labels = {_label_at(row, place) for row in body} - {None}
        if len(labels) > most_labels:
            best_place = place
            most_labels = len(labels)
    if best_place is None:
        raise UnreadableAnswerError(
            "The table has no column of state numbers. Start each row with its state, such as `0` or `I0`."
        )
    return best_place


def _rows_by_label(body: TextRows, label_place: int, places: Sequence[int]) -> dict[str, tuple[str, ...]]:
    """Return the cells at `places` of each row that has a label."""
    rows = {}
    for row in body:
        label = _label_at(row, label_place)
        if label is None:
            continue
        if label in rows:
            raise UnreadableAnswerError(
                f"The table has two rows for state `{label}`. Give each state one row."
            )
        rows[label] = tuple(_cell_at(row, place) for place in places)
    return rows


def _heads_with_entries(heads: Sequence[str], body: TextRows, places: Sequence[int]) -> tuple[str, ...]:
    """Return the heads of the columns at `places`, leaving out columns with no head or no entry."""
    found = []
    for place in places:
        if heads[place] and any(_cell_at(row, place) for row in body):
            found.append(heads[place])
    return tuple(found)
