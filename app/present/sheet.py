"""A sheet describes a table in no particular format, so the page, the exports and the terminal share it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from app.present.phrases import Link, Text, to


class Column(NamedTuple):
    """A column has a heading, and says how its cells are aligned."""

    head: Text
    align: str = "center"
    """This is `left`, `center` or `right`, or `wrap` for prose that may take several lines."""
    group: str = ""
    """This heading, such as ACTION, stands above the column's own and is shared with its neighbours."""
    key: str = ""
    """A player finds the column by this name."""


class Cell(NamedTuple):
    """A cell has a text, and may be a link as a whole."""

    text: Text = ""
    mark: str = ""
    """This names a special style, such as `conflict`."""
    link: Link | None = None
    hint: str = ""
    """The page shows this as a tooltip."""


class Row(NamedTuple):
    """A row has one cell for each column. The first cell is the row's heading."""

    cells: tuple[Cell, ...]
    key: int | None = None
    """A player finds the row by this number."""
    mark: str = ""
    """This names a special style for the whole row."""
    since: int = 0
    """The row appears at this step of a player."""


class ColumnGroup(NamedTuple):
    """This is a run of neighbouring columns that share a heading. The heading may be empty."""

    name: str
    size: int


@dataclass(frozen=True)
class Sheet:
    """A sheet is a table with a title."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @property
    def edges(self) -> list[bool]:
        """For each column, this tells whether a group starts or ends on its left."""
        between_columns = [left.group != right.group for left, right in pairwise(self.columns)]
        return [False, *between_columns]

    @property
    def groups(self) -> tuple[ColumnGroup, ...]:
        """These are the groups from left to right. There are none unless some column belongs to a group."""
        names = [column.group for column in self.columns]
        if not any(names):
            return ()
        return tuple(ColumnGroup(name, len(list(run))) for name, run in groupby(names))

    def narrowed(self, places: Sequence[int]) -> "Sheet":
        """Return a sheet that has only the columns at these places."""
        columns = tuple(self.columns[place] for place in places)
        rows = []
        for row in self.rows:
            cells = tuple([row.cells[place] for place in places])
            rows.append(row._replace(cells=cells))
        return replace(self, columns=columns, rows=tuple(rows))


@dataclass(frozen=True)
class Window:
    """A window is the page of a long list that is being shown."""

    noun: str
    """This says what is listed, such as `States`."""
    shown: range
    total: int
    """This is the length of the whole list."""
    size: int
    """This is the length of a full page."""

    @property
    def whole(self) -> bool:
        """This is true if the list fits on one page."""
        return len(self.shown) == self.total

    @property
    def links(self) -> dict[str, Link | None]:
        """These are the links to other pages, by their labels. A link that would lead nowhere is None."""
        current = self.shown.start // self.size
        last = (self.total - 1) // self.size
        targets = {"First": 0, "Previous": current - 1, "Next": current + 1, "Last": last}
        links: dict[str, Link | None] = dict.fromkeys(targets)
        for label, page in targets.items():
            if page != current and 0 <= page <= last:
                links[label] = to(page=page)
        return links


def window(noun: str, total: int, size: int, page: int | None, around: int | None = None) -> Window:
    """Return the given page of a list. If none is given, return the page that contains entry `around`."""
    if page is None:
        page = (around or 0) // size
    last_page = max(total - 1, 0) // size
    start = min(page, last_page) * size
    return Window(noun, range(start, min(start + size, total)), total, size)
