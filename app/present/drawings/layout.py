"""Asks Graphviz where boxes and arrows go. It is told sizes only, so no user text ever reaches DOT."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import graphviz
import pygraphviz

Point: TypeAlias = tuple[float, float]
Size: TypeAlias = tuple[float, float]

_POINTS_PER_INCH = 72
_MARGIN = 12
_SCREEN = (1000, 560)
_FEW_ARROWS, _MANY_ARROWS = 45, 100


class Arrow(NamedTuple):
    source: int
    target: int
    """Places in the list of boxes."""
    label: Size


class Route(NamedTuple):
    curve: tuple[Point, ...]
    """A start, and three more points for each Bézier segment."""
    head: tuple[Point, ...]
    label: Point


@dataclass(frozen=True)
class Layout:
    size: Size
    corners: tuple[Point, ...]
    """The top left of each box."""
    routes: tuple[Route, ...]


@lru_cache(maxsize=64)
def lay_out(boxes: tuple[Size, ...], arrows: tuple[Arrow, ...], across: bool = False) -> Layout:
    """From left to right, unless that comes out much too wide for a screen and `across` does not insist."""
    if len(arrows) > _FEW_ARROWS and not across:  # It would be too wide, and trying takes long.
        return _lay_out(boxes, arrows, "TB")
    layout = _lay_out(boxes, arrows, "LR")
    if across or _scale_on_screen(layout) > 0.6:
        return layout
    return max(layout, _lay_out(boxes, arrows, "TB"), key=_scale_on_screen)


def _scale_on_screen(layout: Layout) -> float:
    return min(_SCREEN[0] / layout.size[0], _SCREEN[1] / layout.size[1])


def _lay_out(boxes: Sequence[Size], arrows: Sequence[Arrow], direction: str) -> Layout:
    graph = pygraphviz.AGraph(string=_dot(boxes, arrows, direction))
    drawn = json.loads(graph.draw(format="json0", prog="dot"))
    left, bottom, right, top = map(float, drawn["bb"].split(","))

    def point(text: str) -> Point:
        x, y = map(float, text.split(",")[-2:])
        return round(x - left + _MARGIN, 1), round(top - y + _MARGIN, 1)  # Graphviz's y points up.

    centres = {int(node["name"]): point(node["pos"]) for node in drawn["objects"]}
    corners = tuple((centres[n][0] - w / 2, centres[n][1] - h / 2) for n, (w, h) in enumerate(boxes))
    routes = {}
    for edge in drawn.get("edges", ()):
        tip, *curve = map(point, edge["pos"].split())
        routes[int(edge["id"])] = Route(tuple(curve), _arrowhead(curve[-1], tip), point(edge["lp"]))
    size = (right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN)
    return Layout(size, corners, tuple(routes[n] for n in range(len(arrows))))


def _dot(boxes: Sequence[Size], arrows: Sequence[Arrow], direction: str) -> str:
    graph = graphviz.Digraph(
        graph_attr={"rankdir": direction, "nodesep": "0.22", "ranksep": "0.3"},
        node_attr={"shape": "box", "fixedsize": "true", "label": ""},
        edge_attr={"arrowsize": "0.8"},
    )
    if len(arrows) > _MANY_ARROWS:  # Fewer passes at untangling, whose cost grows much faster than the graph.
        graph.attr(nslimit="2", mclimit="0.5")
    for number, (width, height) in enumerate(boxes):
        graph.node(
            str(number), width=f"{width / _POINTS_PER_INCH:.3f}", height=f"{height / _POINTS_PER_INCH:.3f}"
        )
    for number, (source, target, (width, height)) in enumerate(arrows):
        size = f'WIDTH="{min(math.ceil(width), 60_000)}" HEIGHT="{math.ceil(height)}"'
        blank = f'<<TABLE BORDER="0" FIXEDSIZE="TRUE" {size}><TR><TD></TD></TR></TABLE>>'
        graph.edge(str(source), str(target), label=blank, id=str(number))
    return str(graph.source)


def _arrowhead(base: Point, tip: Point) -> tuple[Point, ...]:
    across_x, across_y = (tip[1] - base[1]) * 0.38, (base[0] - tip[0]) * 0.38
    return (
        tip,
        (round(base[0] + across_x, 1), round(base[1] + across_y, 1)),
        (round(base[0] - across_x, 1), round(base[1] - across_y, 1)),
    )
