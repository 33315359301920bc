"""Lays out any graph, with all of its arrows. The time that this takes grows much faster than the graph."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise, product
from typing import Literal, TypeAlias

from app.present.drawings.layout import (
    READABLE_SCALE,
    Arrow,
    Layout,
    Point,
    Route,
    Size,
    arrowhead,
    scale_on_screen,
)
from app.present.drawings.layout.dot import DotResult, add_box, graph_of_boxes

_Direction: TypeAlias = Literal["LR", "TB"]
"""These are Graphviz's names for left to right and top to bottom."""
_Line: TypeAlias = tuple[Point, Point]

_MOST_ARROWS_ACROSS = 45
"""With more arrows, a layout from left to right would be too wide, and trying it would take long."""
_MOST_ARROWS_UNTANGLED = 100
"""With more arrows, Graphviz makes fewer passes at untangling, whose cost grows faster than the graph."""
_WIDEST_LABEL = 60_000
"""Graphviz keeps the width of a label's table in 16 bits."""
_LINES_PER_SEGMENT = 4


@lru_cache(maxsize=64)
def lay_out_graph(boxes: tuple[Size, ...], arrows: tuple[Arrow, ...], across: bool = False) -> Layout:
    """Lay the boxes out from left to right, or from top to bottom if that fits a screen better.

    If `across` is true, they always go from left to right.
    """
    if across:
        return _lay_out(boxes, arrows, "LR")
    if len(arrows) > _MOST_ARROWS_ACROSS:
        return _lay_out(boxes, arrows, "TB")
    left_to_right = _lay_out(boxes, arrows, "LR")
    if scale_on_screen(left_to_right.size) >= READABLE_SCALE:
        return left_to_right
    top_to_bottom = _lay_out(boxes, arrows, "TB")
    return max(left_to_right, top_to_bottom, key=lambda layout: scale_on_screen(layout.size))


def _lay_out(boxes: Sequence[Size], arrows: Sequence[Arrow], direction: _Direction) -> Layout:
    graph = graph_of_boxes(rankdir=direction, nodesep="0.22", ranksep="0.3")
    graph.attr("edge", arrowsize="0.8")
    if len(arrows) > _MOST_ARROWS_UNTANGLED:
        graph.attr(nslimit="2", mclimit="0.5")
    for number, size in enumerate(boxes):
        add_box(graph, number, size)
    for number, arrow in enumerate(arrows):
        graph.edge(str(arrow.source), str(arrow.target), label=_blank_label(arrow.label), id=str(number))
    result = DotResult(graph)

    corners = []
    for number, (width, height) in enumerate(boxes):
        x, y = result.centres[number]
        corners.append((x - width / 2, y - height / 2))
    routes = {}
    for edge in result.edges:
        tip, *curve = map(result.point, edge["pos"].split())
        routes[int(edge["id"])] = Route(tuple(curve), arrowhead(curve[-1], tip), result.point(edge["lp"]))
    return Layout(result.size, tuple(corners), tuple(routes[number] for number in range(len(arrows))))


def _blank_label(size: Size) -> str:
    """Return an empty table of this size, which makes Graphviz leave room for the real label."""
    width, height = size
    attributes = f'WIDTH="{min(math.ceil(width), _WIDEST_LABEL)}" HEIGHT="{math.ceil(height)}"'
    return f'<<TABLE BORDER="0" FIXEDSIZE="TRUE" {attributes}><TR><TD></TD></TR></TABLE>>'


def has_crossing(routes: Sequence[Route]) -> bool:
    """Tell whether two arrows cross. Every pair is tried, so this is for small layouts."""
    arrows = [_as_lines(route.curve) for route in routes]
    for first, second in combinations(arrows, 2):
        for one, other in product(first, second):
            if _separates(one, other) and _separates(other, one):
                return True
    return False


def _as_lines(curve: Sequence[Point]) -> list[_Line]:
    """Approximate a curve by straight lines."""
    points = [curve[0]]
    for start in range(0, len(curve) - 1, 3):
        for step in range(1, _LINES_PER_SEGMENT + 1):
            points.append(_point_on_segment(curve[start : start + 4], step / _LINES_PER_SEGMENT))
    return list(pairwise(points))


def _point_on_segment(controls: Sequence[Point], t: float) -> Point:
    """Return the point of a cubic Bézier segment at which its parameter is `t`."""
    weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
    x = sum(weight * point[0] for weight, point in zip(weights, controls, strict=True))
    y = sum(weight * point[1] for weight, point in zip(weights, controls, strict=True))
    return x, y


def _separates(line: _Line, other: _Line) -> bool:
    """Tell whether the ends of `other` lie on opposite sides of the straight line through `line`."""
    (x1, y1), (x2, y2) = line
    first_side, second_side = [(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x, y in other]
    return first_side * second_side < 0
