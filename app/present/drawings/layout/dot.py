"""Runs Graphviz's program `dot`, and converts its answer to our coordinates."""

import json
from collections.abc import Mapping
from contextlib import redirect_stderr
from io import StringIO
from typing import Any

import graphviz
import pygraphviz

from app.present.drawings.layout import MARGIN, Point, Size

_POINTS_PER_INCH = 72


def inches(points: float) -> str:
    return f"{points / _POINTS_PER_INCH:.3f}"


def graph_of_boxes(**attributes: str) -> graphviz.Digraph:
    """Return an empty graph, whose nodes will be boxes of a fixed size with no text."""
    return graphviz.Digraph(
        graph_attr=attributes, node_attr={"shape": "box", "fixedsize": "true", "label": ""}
    )


def add_box(graph: graphviz.Digraph, number: int, size: Size) -> None:
    width, height = size
    graph.node(str(number), width=inches(width), height=inches(height))


class DotResult:
    """This is what `dot` makes of a graph whose nodes are named by numbers."""

    def __init__(self, graph: graphviz.Digraph) -> None:
        # Past 1,000 nodes, pygraphviz prints a warning that the layout may be slow. That of a tree is not.
        with redirect_stderr(StringIO()):
            drawn = json.loads(pygraphviz.AGraph(string=graph.source).draw(format="json0", prog="dot"))
        left, bottom, right, top = map(float, drawn["bb"].split(","))
        self._left = left
        self._top = top
        self.size: Size = (right - left + 2 * MARGIN, top - bottom + 2 * MARGIN)
        self.centres = {int(node["name"]): self.point(node["pos"]) for node in drawn["objects"]}
        self.edges: list[Mapping[str, Any]] = drawn.get("edges", [])

    def point(self, text: str) -> Point:
        """Convert a point that is written `x,y`, or `e,x,y` for the tip of an arrow. Its y points up."""
        *_, x, y = text.split(",")
        return round(float(x) - self._left + MARGIN, 1), round(self._top - float(y) + MARGIN, 1)
