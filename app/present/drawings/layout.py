"""Asks Graphviz where boxes and arrows go. It is told only their sizes, so no user text ever reaches DOT."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import graphviz
import pygraphviz

Point: TypeAlias = tuple[float, float]
"""A point is x and y, measured from the top left corner of the drawing."""
Size: TypeAlias = tuple[float, float]
"""A size is a width and a height."""
_Direction: TypeAlias = Literal["LR", "TB"]
"""These are Graphviz's names for left to right and top to bottom."""

_POINTS_PER_INCH = 72
_MARGIN = 12
_SCREEN_WIDTH = 1000
_SCREEN_HEIGHT = 560
_READABLE_SCALE = 0.6
_MOST_ARROWS_ACROSS = 45
"""With more arrows, a layout from left to right would be too wide, and trying it would take long."""
_MOST_ARROWS_UNTANGLED = 100
"""With more arrows, Graphviz makes fewer passes at untangling, whose cost grows faster than the graph."""
_WIDEST_LABEL = 60_000
"""Graphviz keeps the width of a label's table in 16 bits."""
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


@dataclass(frozen=True)
class _BoundingBox:
    """This is the extent of a drawing in Graphviz's coordinates, in which y points up."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> Size:
        return self.right - self.left + 2 * _MARGIN, self.top - self.bottom + 2 * _MARGIN

    def point(self, text: str) -> Point:
        """Convert a point that Graphviz has written as `x,y`, or as `e,x,y` for the tip of an arrow."""
        *_, x, y = text.split(",")
        return round(float(x) - self.left + _MARGIN, 1), round(self.top - float(y) + _MARGIN, 1)


@lru_cache(maxsize=64)
def lay_out(boxes: tuple[Size, ...], arrows: tuple[Arrow, ...], across: bool = False) -> Layout:
    """Lay the boxes out from left to right, or from top to bottom if that fits a screen much better.

    If `across` is true, they always go from left to right.
    """
    if across:
        return _run_graphviz(boxes, arrows, "LR")
    if len(arrows) > _MOST_ARROWS_ACROSS:
        return _run_graphviz(boxes, arrows, "TB")
    left_to_right = _run_graphviz(boxes, arrows, "LR")
    if _scale_on_screen(left_to_right) > _READABLE_SCALE:
        return left_to_right
    top_to_bottom = _run_graphviz(boxes, arrows, "TB")
    return max(left_to_right, top_to_bottom, key=_scale_on_screen)


def _scale_on_screen(layout: Layout) -> float:
    """Return the scale at which the whole layout just fits a typical screen."""
    width, height = layout.size
    return min(_SCREEN_WIDTH / width, _SCREEN_HEIGHT / height)


def _run_graphviz(boxes: Sequence[Size], arrows: Sequence[Arrow], direction: _Direction) -> Layout:
    graph = pygraphviz.AGraph(string=_dot_source(boxes, arrows, direction))
    drawn = json.loads(graph.draw(format="json0", prog="dot"))
    bounds = _BoundingBox(*map(float, drawn["bb"].split(",")))

    centres = {int(node["name"]): bounds.point(node["pos"]) for node in drawn["objects"]}
    corners = []
    for number, (width, height) in enumerate(boxes):
        x, y = centres[number]
        corners.append((x - width / 2, y - height / 2))

    routes = {}
    for edge in drawn.get("edges", ()):
        tip, *curve = map(bounds.point, edge["pos"].split())
        routes[int(edge["id"])] = Route(tuple(curve), _arrowhead(curve[-1], tip), bounds.point(edge["lp"]))
    return Layout(bounds.size, tuple(corners), tuple(routes[number] for number in range(len(arrows))))


def _dot_source(boxes: Sequence[Size], arrows: Sequence[Arrow], direction: _Direction) -> str:
    """Describe the graph in DOT. Boxes and arrows are named by their numbers, and have no text."""
    graph = graphviz.Digraph(
        graph_attr={"rankdir": direction, "nodesep": "0.22", "ranksep": "0.3"},
        node_attr={"shape": "box", "fixedsize": "true", "label": ""},
        edge_attr={"arrowsize": "0.8"},
    )
    if len(arrows) > _MOST_ARROWS_UNTANGLED:
        graph.attr(nslimit="2", mclimit="0.5")
    for number, (width, height) in enumerate(boxes):
        graph.node(str(number), width=_in_inches(width), height=_in_inches(height))
    for number, arrow in enumerate(arrows):
        graph.edge(str(arrow.source), str(arrow.target), label=_blank_label(arrow.label), id=str(number))
    return str(graph.source)


def _in_inches(points: float) -> str:
    return f"{points / _POINTS_PER_INCH:.3f}"


def _blank_label(size: Size) -> str:
    """Return an empty table of this size, which makes Graphviz leave room for the real label."""
    width, height = size
    attributes = f'WIDTH="{min(math.ceil(width), _WIDEST_LABEL)}" HEIGHT="{math.ceil(height)}"'
    return f'<<TABLE BORDER="0" FIXEDSIZE="TRUE" {attributes}><TR><TD></TD></TR></TABLE>>'


def _arrowhead(base: Point, tip: Point) -> tuple[Point, ...]:
    """Return the corners of a triangle that points from `base` to `tip`."""
    base_x, base_y = base
    tip_x, tip_y = tip
    # This offset is at a right angle to the arrow.
    offset_x = (tip_y - base_y) * _ARROWHEAD_SPREAD
    offset_y = (base_x - tip_x) * _ARROWHEAD_SPREAD
    one_corner = (round(base_x + offset_x, 1), round(base_y + offset_y, 1))
    other_corner = (round(base_x - offset_x, 1), round(base_y - offset_y, 1))
    return tip, one_corner, other_corner
