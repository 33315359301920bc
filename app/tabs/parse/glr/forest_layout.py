"""Places the nodes of a forest in rows, with the tokens in the bottom row and each node above its span.

A node stands higher than all its children, except those that close a cycle. Its *stem* keeps the space above
it free, up to its highest parent. Branches run down that stem, so none of them passes behind a node. Graphviz
is not used here, because it does not keep the children of a shared node in their order.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

_ROUNDS = 8
"""Parents and children are moved towards each other this many times. More rounds mostly add width."""
_GAP = 12
"""Neighbours in a row are at least this many pixels apart."""


class Box(NamedTuple):
    """A box is what the layout knows of a node. Its children are places in the list of boxes."""

    width: float
    middle: float
    """This is the middle of the node's span, which decides the order from left to right."""
    children: tuple[int, ...]


class Spot(NamedTuple):
    """A spot is the centre of a box. Rows are counted from the bottom."""

    x: float
    row: int


class _Neighbours(NamedTuple):
    """The centres of these two boxes must be at least `distance` apart."""

    left: int
    right: int
    distance: float


def place_boxes(boxes: Sequence[Box]) -> list[Spot]:
    """Place the boxes, of which the first is the root. The leftmost box starts at 0."""
    rows = _rows(boxes)
    # The sort is stable, so empty phrases at the same position stay in the order of the walk.
    from_the_left = sorted(rows, key=lambda place: boxes[place].middle)
    neighbours = _neighbours(boxes, rows, from_the_left)

    xs = _moved_apart([0.0] * len(boxes), neighbours)
    leaves = [place for place in from_the_left if rows[place] == 0]
    for _ in range(_ROUNDS):
        xs = _moved_apart(_above_children(xs, boxes, rows), neighbours)
        xs = _moved_apart(_below_parents(_evenly_spaced(xs, leaves), boxes, rows), neighbours)
    for _ in range(_ROUNDS):
        xs = _moved_apart(_below_parents(xs, boxes, rows), neighbours)
    left_edge = min(x - box.width / 2 for x, box in zip(xs, boxes, strict=True))
    return [Spot(x - left_edge, rows[place]) for place, x in enumerate(xs)]


def _rows(boxes: Sequence[Box]) -> dict[int, int]:
    """Return the row of each box, with children before their parents.

    The walk is depth first. So a child that has no row yet when its parent gets one closes a cycle.
    """
    rows: dict[int, int] = {}
    seen = {0}
    path = [(0, iter(boxes[0].children))]
    while path:
        place, remaining_children = path[-1]
        for child in remaining_children:
            if child not in seen:
                seen.add(child)
                path.append((child, iter(boxes[child].children)))
                break
        else:
            rows[place] = max((rows.get(child, 0) + 1 for child in boxes[place].children), default=0)
            path.pop()
    return rows


def _neighbours(boxes: Sequence[Box], rows: dict[int, int], from_the_left: list[int]) -> list[_Neighbours]:
    """Return the pairs of boxes or stems that are side by side in some row, from the left."""
    stem_top = dict(rows)
    for place, row in rows.items():
        for child in boxes[place].children:
            stem_top[child] = max(stem_top[child], row - 1)

    widths_in_row: dict[int, list[tuple[int, float]]] = {}
    for place in from_the_left:
        for row in range(rows[place], stem_top[place] + 1):
            width = boxes[place].width if row == rows[place] else 0
            widths_in_row.setdefault(row, []).append((place, width))

    neighbours = set()
    for widths in widths_in_row.values():
        for (left, left_width), (right, right_width) in pairwise(widths):
            neighbours.add(_Neighbours(left, right, (left_width + right_width) / 2 + _GAP))
    order = {place: number for number, place in enumerate(from_the_left)}
    return sorted(neighbours, key=lambda pair: (order[pair.left], pair))


def _above_children(xs: Sequence[float], boxes: Sequence[Box], rows: dict[int, int]) -> list[float]:
    moved = list(xs)
    for place, row in rows.items():
        child_xs = [moved[child] for child in boxes[place].children if rows[child] < row]
        if child_xs:
            moved[place] = (min(child_xs) + max(child_xs)) / 2
    return moved


def _evenly_spaced(xs: Sequence[float], leaves: Sequence[int]) -> list[float]:
    """Put each leaf halfway between its neighbours."""
    moved = list(xs)
    for before, leaf, after in zip(leaves, leaves[1:], leaves[2:], strict=False):
        moved[leaf] = (xs[before] + xs[after]) / 2
    return moved


def _below_parents(xs: Sequence[float], boxes: Sequence[Box], rows: dict[int, int]) -> list[float]:
    """Put each only child directly below its parent."""
    moved = list(xs)
    for place in reversed(rows):
        children = boxes[place].children
        if len(children) == 1 and rows[children[0]] < rows[place]:
            moved[children[0]] = moved[place]
    return moved


def _moved_apart(xs: Sequence[float], neighbours: Sequence[_Neighbours]) -> list[float]:
    """Make room once by pushing boxes right, and once by pushing them left. The mean of both has room."""
    pushed_right = list(xs)
    for left, right, distance in neighbours:
        pushed_right[right] = max(pushed_right[right], pushed_right[left] + distance)
    pushed_left = list(xs)
    for left, right, distance in reversed(neighbours):
        pushed_left[left] = min(pushed_left[left], pushed_left[right] - distance)
    return [(one + other) / 2 for one, other in zip(pushed_right, pushed_left, strict=True)]
