"""Lays out a tree of boxes from left to right, with no crossing. This is quick for a thousand boxes too.

`columns` shares the boxes among columns, and Graphviz decides how high each stack of them stands. The arrows
between two columns all keep their order from top to bottom, which is why they cannot cross.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from app.present.drawings.layout import (
    MARGIN,
    READABLE_SCALE,
    SCREEN_SIZE,
    Arrow,
    Layout,
    Point,
    Route,
    Size,
    arrowhead,
    scale_on_screen,
)
from app.present.drawings.layout.columns import (
    ARROW_INDENT,
    ARROWHEAD_LENGTH,
    GAP_BETWEEN_STACKS,
    GAP_IN_STACK,
    Column,
    choose_columns,
    tightest_size,
)
from app.present.drawings.layout.dot import DotResult, add_box, graph_of_boxes, inches

_MOST_SQUEEZED_BOXES = 100
"""A larger tree is only ever seen in part. Then it matters more that a box stands near its parent."""
_MOST_EXTRA_GAP = 18
_BETWEEN_ARROWS = 5
_BELOW_CORNER = 14
_ABOVE_CORNER = 6
"""An arrow meets the side of a box at least this far from its corners. The label needs room above it."""


class _Frame(NamedTuple):
    """These are the four sides of a box that has been placed."""

    left: float
    top: float
    right: float
    bottom: float


@lru_cache(maxsize=64)
def lay_out_branches(boxes: tuple[Size, ...], arrows: tuple[Arrow, ...]) -> Layout:
    """Lay out one tree or several. The arrow into a box must come before those out of it."""
    columns = choose_columns(boxes, arrows)
    tops, height = _tops_of_stacks(columns, squeeze=len(boxes) <= _MOST_SQUEEZED_BOXES)
    extra_gap = _extra_gap(columns)

    frames: dict[int, _Frame] = {}
    routes: dict[int, Route] = {}  # Each box has at most one arrow into it, so the box is the key.
    right: float = MARGIN
    for place, column in enumerate(columns):
        left = right
        if place > 0:
            left += column.gap_before + extra_gap
        for stack in column.stacks:
            frames |= _stacked_frames(boxes, stack.boxes, (left, tops[stack.boxes[0]]))
        entering = [stack.entered_by for stack in column.stacks if stack.entered_by is not None]
        routes |= _routes_across(entering, frames, fan=(right, left - column.level_run))
        right = left + column.width
    for arrow in arrows:
        if arrow.target not in routes:
            routes[arrow.target] = _route_in_stack(frames[arrow.source], frames[arrow.target], arrow)

    corners = tuple((frames[box].left, frames[box].top) for box in range(len(boxes)))
    return Layout((right + MARGIN, height), corners, tuple(routes[arrow.target] for arrow in arrows))


def _tops_of_stacks(columns: Sequence[Column], squeeze: bool) -> tuple[Mapping[int, float], float]:
    """Ask Graphviz where each stack begins. Return that by its first box, with the height of the drawing."""
    graph = graph_of_boxes(rankdir="LR", nodesep=inches(GAP_BETWEEN_STACKS), splines="none")
    if squeeze:
        _, most_height = _room(columns)
        # Graphviz then moves boxes away from their parents as far as it must to stay within this height.
        graph.attr(ratio="compress", size=f"{inches(10**6)},{inches(most_height)}")
    stack_of = {}
    for column in columns:
        for stack in column.stacks:
            add_box(graph, stack.boxes[0], (1, stack.height))
            stack_of.update(dict.fromkeys(stack.boxes, stack.boxes[0]))
            if stack.entered_by is not None:
                graph.edge(str(stack_of[stack.entered_by.source]), str(stack.boxes[0]))
    # The stacks are listed in an order that has no crossing, so Graphviz need not look for a better one.
    graph.attr(mclimit="0.01", ordering="out")
    result = DotResult(graph)

    tops = {}
    for column in columns:
        for stack in column.stacks:
            _, middle = result.centres[stack.boxes[0]]
            tops[stack.boxes[0]] = middle - stack.height / 2
    _, height = result.size
    return tops, height


def _room(columns: Sequence[Column]) -> Size:
    """Return the size up to which the drawing can grow without getting harder to read on a screen."""
    screen_width, screen_height = SCREEN_SIZE
    scale = min(scale_on_screen(tightest_size(columns)), READABLE_SCALE)
    return screen_width / scale - 2 * MARGIN, screen_height / scale - 2 * MARGIN


def _extra_gap(columns: Sequence[Column]) -> float:
    """Return how much further apart the columns can stand, which gives the arrows gentler curves."""
    room, _ = _room(columns)
    width, _ = tightest_size(columns)
    return min(max(room - width, 0) / len(columns), _MOST_EXTRA_GAP)


def _stacked_frames(boxes: Sequence[Size], members: Sequence[int], corner: Point) -> dict[int, _Frame]:
    left, top = corner
    frames = {}
    for member in members:
        width, height = boxes[member]
        frames[member] = _Frame(left, top, left + width, top + height)
        top += height + GAP_IN_STACK
    return frames


def _routes_across(
    arrows: Sequence[Arrow], frames: Mapping[int, _Frame], fan: tuple[float, float]
) -> dict[int, Route]:
    """Route the arrows into one column, and return them by their targets. They curve within `fan`."""
    routes = {}
    for source, group in groupby(arrows, key=lambda arrow: arrow.source):
        siblings = list(group)
        ends = [_heights_of_ends(frames[source], frames[arrow.target]) for arrow in siblings]
        starts = _spread_out([start_y for start_y, _ in ends], frames[source])
        for arrow, start_y, (_, end_y) in zip(siblings, starts, ends, strict=True):
            start = (frames[source].right, start_y)
            tip = (frames[arrow.target].left, end_y)
            routes[arrow.target] = _route_across(start, tip, fan, arrow.label)
    return routes


def _spread_out(heights: Sequence[float], frame: _Frame) -> list[float]:
    """Move the points at which arrows leave a box apart, so that each can be followed from its start."""
    lowest = frame.bottom - _ABOVE_CORNER
    spacing = min(_BETWEEN_ARROWS, (lowest - frame.top - _ABOVE_CORNER) / len(heights))
    spread: list[float] = []
    for place, height in enumerate(heights):
        if spread:
            height = max(height, spread[-1] + spacing)
        room_for_the_rest = (len(heights) - 1 - place) * spacing
        spread.append(min(height, lowest - room_for_the_rest))
    return spread


def _route_across(start: Point, tip: Point, fan: tuple[float, float], label_size: Size) -> Route:
    """Run level to the edge of the column, curve up or down within `fan`, and run level again."""
    _, start_y = start
    tip_x, end_y = tip
    fan_left, fan_right = fan
    fan_middle = (fan_left + fan_right) / 2
    base_x = tip_x - ARROWHEAD_LENGTH
    curve = (
        start,
        *_straight(start, (fan_left, start_y)),
        *((fan_middle, start_y), (fan_middle, end_y), (fan_right, end_y)),
        *_straight((fan_right, end_y), (base_x, end_y)),
    )
    label_width, label_height = label_size
    label = (base_x - label_width / 2 + 1, end_y - label_height / 2)
    return Route(curve, arrowhead((base_x, end_y), tip), label)


def _heights_of_ends(source: _Frame, target: _Frame) -> tuple[float, float]:
    """Return the y at which an arrow leaves and arrives. It is level if the boxes stand side by side."""
    highest = max(source.top, target.top) + _BELOW_CORNER
    lowest = min(source.bottom, target.bottom) - _ABOVE_CORNER
    if highest <= lowest:
        middle = (highest + lowest) / 2
        return middle, middle
    if target.top < source.top:
        return source.top + _ABOVE_CORNER, target.bottom - _ABOVE_CORNER
    return source.bottom - _ABOVE_CORNER, target.top + _BELOW_CORNER


def _route_in_stack(source: _Frame, target: _Frame, arrow: Arrow) -> Route:
    """Run straight down or up to the next box."""
    x = source.left + min(ARROW_INDENT, (source.right - source.left) / 2)
    if target.top > source.top:
        start_y, base_y, tip_y = source.bottom, target.top - ARROWHEAD_LENGTH, target.top
    else:
        start_y, base_y, tip_y = source.top, target.bottom + ARROWHEAD_LENGTH, target.bottom
    start = (x, start_y)
    base = (x, base_y)
    label_width, _ = arrow.label
    label = (x + label_width / 2 + 2, (start_y + tip_y) / 2)
    return Route((start, *_straight(start, base)), arrowhead(base, (x, tip_y)), label)


def _straight(start: Point, end: Point) -> tuple[Point, ...]:
    """Return the three points of a Bézier segment that is a straight line."""
    return start, end, end
