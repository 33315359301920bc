"""One description of a table, for every medium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from app.present.phrases import Link, Text, to


class Column(NamedTuple):
    head: Text
    align: str = "center"
    group: str = ""
    """A head above this column's own, which it shares with its neighbours."""
    key: str = ""
    """The name by which a player finds it."""


class Cell(NamedTuple):
    text: Text = ""
    mark: str = ""
    link: Link | None = None
    hint: str = ""


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    """The first is the row's head."""
    key: int | None = None
    mark: str = ""
    since: int = 0
    """The step of a player at which it appears."""


@dataclass(frozen=True)
class Sheet:
    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @property
    def edges(self) -> list[bool]:
        """For each column, whether a group starts or ends at its left."""
        return [False, *(left.group != right.group for left, right in pairwise(self.columns))]

    @property
    def groups(self) -> tuple[tuple[str, int], ...]:
        """Each upper head with the number of columns under it; none if no column has one."""
        runs = tuple((name, len(list(run))) for name, run in groupby(c.group for c in self.columns))
        return runs if any(name for name, _ in runs) else ()

    def narrowed(self, places: Sequence[int]) -> "Sheet":
        """With the columns at these places only."""
        rows = (row._replace(cells=tuple(row.cells[place] for place in places)) for row in self.rows)
        return replace(self, columns=tuple(self.columns[place] for place in places), rows=tuple(rows))


@dataclass(frozen=True)
class Window:
    """The part of a long list that is shown."""

    noun: str
    shown: range
    total: int
    size: int

    @property
    def whole(self) -> bool:
        return len(self.shown) == self.total

    @property
    def links(self) -> tuple[tuple[str, Link | None], ...]:
        page, last = self.shown.start // self.size, (self.total - 1) // self.size
        targets = (("First", 0), ("Previous", page - 1), ("Next", page + 1), ("Last", last))
        return tuple((name, to(page=n) if n != page and 0 <= n <= last else None) for name, n in targets)


def window(noun: str, total: int, size: int, page: int | None, around: int | None = None) -> Window:
    """The page asked for, or else the one that holds `around`."""
    if page is None:
        page = (around or 0) // size
    first = min(page, max(total - 1, 0) // size) * size
    return Window(noun, range(first, min(first + size, total)), total, size)
