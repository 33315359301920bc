"""The graph-structured stack is laid out once, and each part says in which steps it is shown.

Step 0 shows only the bottom vertex. Step n shows the graph just after the nth event.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.drawings.layout import Point
from app.present.phrases import Text, width
from app.present.words import Words
from core.methods.glr.events import Event, EventKind
from core.methods.glr.stack import StackEdge, Vertex

# All lengths are in pixels.
_RADIUS = 16
_ROW_HEIGHT = 56
_NARROWEST_COLUMN = 96.0
_CHARACTER_WIDTH = 7.8
_ROOM_AROUND_LABEL = 64
_SIDE_MARGIN = 54
_TOP_MARGIN = 48.0
_BOTTOM_MARGIN = 42
_BASELINE_DROP = 4
"""A label's baseline is this far below its edge, which centres the label on the edge."""


class DrawnVertex(NamedTuple):
    """A vertex is drawn as a circle around the name of its state."""

    name: Text
    x: float
    y: float
    appears: int
    fades: int
    """From this step on, the vertex is not part of any stack that is still in use."""
    dies: int | None
    """In this step, the table has no action for the vertex."""


class EdgeCurve(NamedTuple):
    """A curve has a starting point, and then three points for each cubic Bézier segment."""

    points: tuple[Point, ...]
    label_at: Point


class DrawnStackEdge(NamedTuple):
    """An edge is drawn from its upper vertex leftwards to its lower vertex."""

    label: Text
    curve: EdgeCurve
    appears: int
    fades: int


@dataclass(frozen=True)
class StackDrawing:
    """The vertices and the edges are in the order in which they appear."""

    width: float
    height: float
    vertices: dict[Vertex, DrawnVertex]
    edges: dict[StackEdge, DrawnStackEdge]
    radius: int = _RADIUS


def draw_stack(words: Words, events: Sequence[Event]) -> StackDrawing:
    """Lay out every vertex and edge that a run makes."""
    bottom = events[0].path[0]
    vertex_appears = {bottom: 0}
    edge_appears: dict[StackEdge, int] = {}
    vertex_dies = {}
    for step, event in enumerate(events, 1):
        for edge in event.edges:
            vertex_appears.setdefault(edge.upper, step)
            edge_appears.setdefault(edge, step)
        if event.kind is EventKind.DIE:
            vertex_dies[event.path[0]] = step

    labels = {edge: words.symbol(str(edge.node.symbol)) for edge in edge_appears}
    centres = _centres(vertex_appears, labels.values())
    last_use = _last_uses(events, list(edge_appears))

    vertices = {}
    for vertex, step in vertex_appears.items():
        x, y = centres[vertex]
        name = words.state(vertex.state)
        vertices[vertex] = DrawnVertex(name, x, y, step, last_use[vertex] + 1, vertex_dies.get(vertex))
    edges = {}
    for edge, step in edge_appears.items():
        edges[edge] = DrawnStackEdge(labels[edge], _curve(edge, centres), step, last_use[edge.upper] + 1)

    right = max(vertex.x for vertex in vertices.values())
    lowest = max(vertex.y for vertex in vertices.values())
    return StackDrawing(right + _SIDE_MARGIN, lowest + _BOTTOM_MARGIN, vertices, edges)


def _last_uses(events: Sequence[Event], edges: Sequence[StackEdge]) -> dict[Vertex, int]:
    """Return for each vertex the last step that uses it, or that uses a vertex above it."""
    last_use = {}
    for step, event in enumerate(events, 1):
        for vertex in event.path:
            last_use[vertex] = step
        for edge in event.edges:
            last_use[edge.upper] = step
    has_changed = True
    while has_changed:
        has_changed = False
        for upper, lower in reversed(edges):
            if last_use[lower] < last_use[upper]:
                last_use[lower] = last_use[upper]
                has_changed = True
    return last_use


def _centres(vertices: Iterable[Vertex], labels: Iterable[Text]) -> dict[Vertex, Point]:
    """Give each position of the input a column, and each vertex at that position a row."""
    widest_label = max((width(label) for label in labels), default=1)
    column_width = max(_NARROWEST_COLUMN, widest_label * _CHARACTER_WIDTH + _ROOM_AROUND_LABEL)
    rows_used: Counter[int] = Counter()
    centres = {}
    for vertex in vertices:
        x = _SIDE_MARGIN + vertex.position * column_width
        y = _TOP_MARGIN + rows_used[vertex.position] * _ROW_HEIGHT
        centres[vertex] = (x, y)
        rows_used[vertex.position] += 1
    return centres


def _curve(edge: StackEdge, centres: dict[Vertex, Point]) -> EdgeCurve:
    upper_x, upper_y = centres[edge.upper]
    lower_x, lower_y = centres[edge.lower]
    start = (upper_x - _RADIUS, upper_y)
    columns = edge.upper.position - edge.lower.position
    if columns == 0:
        return _curve_within_column(start, (lower_x - _RADIUS, lower_y))
    end = (lower_x + _RADIUS, lower_y)
    if columns == 1:
        return _curve_to_next_column(start, end)
    return _curve_past_columns(start, end, columns)


def _curve_within_column(start: Point, end: Point) -> EdgeCurve:
    """The edge of a symbol that derives ε bulges to the left. It may return to its own vertex."""
    x, start_y = start
    _, end_y = end
    bulge_x = x - 40 - abs(start_y - end_y) / 8
    loop_opening = 26 if start == end else 0
    points = (start, (bulge_x, start_y + loop_opening), (bulge_x, end_y - loop_opening), end)
    return EdgeCurve(points, (bulge_x + 10, (start_y + end_y) / 2 + _BASELINE_DROP))


def _curve_to_next_column(start: Point, end: Point) -> EdgeCurve:
    start_x, start_y = start
    end_x, end_y = end
    middle_x = (start_x + end_x) / 2
    points = (start, (middle_x, start_y), (middle_x, end_y), end)
    return EdgeCurve(points, (middle_x, (start_y + end_y) / 2 + _BASELINE_DROP))


def _curve_past_columns(start: Point, end: Point, columns: int) -> EdgeCurve:
    """A long edge runs between two rows, on one of three tracks, so that such edges seldom overlap."""
    start_x, start_y = start
    end_x, end_y = end
    track_y = start_y + _ROW_HEIGHT / 2 + (columns % 3 - 1) * 5
    track_start = (start_x - 44, track_y)
    track_end = (end_x + 44, track_y)
    onto_track = ((start_x - 20, start_y), (start_x - 20, track_y), track_start)
    along_track = (track_start, track_end, track_end)
    off_track = ((end_x + 14, track_y), (end_x + 24, end_y), end)
    points = (start, *onto_track, *along_track, *off_track)
    return EdgeCurve(points, ((start_x + end_x) / 2, track_y + _BASELINE_DROP))
