"""Decides where boxes and arrows go: `graph` lays out any graph, and `tree` a tree.

Both ask Graphviz. It is told only the sizes of things, so no user text ever reaches DOT.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
"""A point is x and y, measured from the top left corner of the drawing."""
Size: TypeAlias = tuple[float, float]
"""A size is a width and a height."""

MARGIN = 5
SCREEN_SIZE: Size = (985, 545)
"""A diagram gets about this much room on a small laptop, whose screen has 1366 × 768 pixels."""
READABLE_SCALE = 0.97
"""At this scale, the type of a diagram is a little over 12 pixels high."""
SMALLEST_WHOLE_SCALE = 10 / 13
"""Seeing all of a diagram at once is worth type as small as 10 pixels."""

_ARROWHEAD_SPREAD = 0.38
"""This is half the width of an arrowhead, as a fraction of its length."""


class Arrow(NamedTuple):
    """An arrow joins two boxes, which are given by their places in the list of boxes."""

    source: int
    target: int
    label: Size


class Route(NamedTuple):
    """A route says where one arrow is drawn."""

    curve: tuple[Point, ...]
    """This is the starting point, followed by three points for each Bézier segment."""
    head: tuple[Point, ...]
    """These are the corners of the arrowhead."""
    label: Point
    """This is the centre of the label."""


@dataclass(frozen=True)
class Layout:
    """A layout has a corner for each box and a route for each arrow, in the order that they were given."""

    size: Size
    corners: tuple[Point, ...]
    """These are the top left corners of the boxes."""
    routes: tuple[Route, ...]


def scale_on_screen(size: Size) -> float:
    """Return the scale at which a drawing of this size just fits a typical screen."""
    width, height = size
    screen_width, screen_height = SCREEN_SIZE
    return min(screen_width / width, screen_height / height)


def arrowhead(base: Point, tip: Point) -> tuple[Point, ...]:
    """Return the corners of a triangle that points from `base` to `tip`."""
    base_x, base_y = base
    tip_x, tip_y = tip
    # This offset is at a right angle to the arrow.
    offset_x = (tip_y - base_y) * _ARROWHEAD_SPREAD
    offset_y = (base_x - tip_x) * _ARROWHEAD_SPREAD
    one_corner = (round(base_x + offset_x, 1), round(base_y + offset_y, 1))
    other_corner = (round(base_x - offset_x, 1), round(base_y - offset_y, 1))
    return tip, one_corner, other_corner
