"""Lays out the graph-structured stack as Tomita does: a symbol on each edge, and arrows down the stack.

The whole graph is laid out once, so nothing moves while it grows. Each position of the input has a column.
All the edges that leave a vertex have the same symbol, so that symbol is written once, to the vertex's left.
The vertices that stay in use longest are at the top, which makes the main stack a straight line. An edge that
passes other columns runs on a *track* between two rows, and edges to the same vertex share their track.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from app.present.drawings.layout import Point
from app.present.phrases import Text
from app.present.words import Words
from app.tabs.parse.glr.lifetimes import Lifetimes, lifetimes_of
from app.tabs.parse.glr.shapes import Curve, Label, arrowhead_to_the_left, straight_to, text_width
from app.tabs.parse.glr.stack_grid import Grid, arrange
from core import Token
from core.methods.glr.events import Event
from core.methods.glr.stack import StackEdge, Vertex

# All lengths are in pixels.
_HALF_SQUARE = 14
_TEXT_PADDING = 10
_LINK = 7
"""A line of this length joins a vertex to its symbol."""
_GAP = 34
"""Edges change their height in this gap, between one column and the symbols of the next."""
_ARROW_SHAFT = 9
_ROW_HEIGHT = 42
_TRACK_SPACING = 8
_BAND_PADDING = 4
_HEADING_Y = 14.0
_FIRST_ROW_Y = 50.0
_LEFT_MARGIN = 12.0
_RIGHT_MARGIN = 30


class DrawnSymbol(NamedTuple):
    """This box is on the edges that leave a vertex."""

    name: Text
    left: float
    width: float
    is_terminal: bool


class DrawnVertex(NamedTuple):
    """A vertex is a square around the name of its state, as on the ordinary stack. A long name widens it."""

    name: Text
    x: float
    y: float
    width: float
    symbol: DrawnSymbol | None
    """The bottom vertex has none."""


class DrawnStackEdge(NamedTuple):
    """An edge is drawn from the symbol of its upper vertex to its lower vertex."""

    curve: Curve
    head: tuple[Point, ...]


class Band(NamedTuple):
    """A shaded band holds the vertices at one position of the input."""

    position: int
    left: float
    width: float


@dataclass(frozen=True)
class StackDrawing:
    """The vertices and the edges are in the order in which they appear."""

    width: float
    height: float
    vertices: dict[Vertex, DrawnVertex]
    edges: dict[StackEdge, DrawnStackEdge]
    lifetimes: Lifetimes
    bands: tuple[Band, ...]
    tokens: tuple[Label, ...]
    """Each token is written between the headings of two bands."""
    half_square: int = _HALF_SQUARE
    heading_y: float = _HEADING_Y


class _Column(NamedTuple):
    """A column has symbols from `left` on, and vertices from `middle` to `right`."""

    left: float
    middle: float
    right: float


def draw_stack(words: Words, events: Sequence[Event], tokens: Sequence[Token]) -> StackDrawing:
    """Lay out every vertex and edge that a run makes."""
    lifetimes = lifetimes_of(events)
    grid = arrange(lifetimes)
    columns = _columns(words, grid)
    row_ys = _row_ys(grid)

    vertices = {}
    for vertex in lifetimes.vertex_appears:
        column = columns[grid.column_of[vertex]]
        x = (column.middle + column.right) / 2
        y = row_ys[grid.row_of[vertex]]
        symbol = _symbol(words, vertex, column.middle - _LINK)
        vertices[vertex] = DrawnVertex(words.state(vertex.state), x, y, _vertex_width(words, vertex), symbol)
    edges = {edge: _edge(edge, vertices, grid, columns) for edge in lifetimes.edge_appears}

    bands = _bands(grid, columns)
    token_labels = []
    for (before, after), token in zip(pairwise(bands), tokens, strict=False):
        x = (before.left + before.width + after.left) / 2
        token_labels.append(Label(words.symbol(token.name), x, _HEADING_Y))
    width = columns[-1].right + _RIGHT_MARGIN
    height = row_ys[-1] - _ROW_HEIGHT / 2 + _TRACK_SPACING
    return StackDrawing(width, height, vertices, edges, lifetimes, bands, tuple(token_labels))


def _vertex_width(words: Words, vertex: Vertex) -> float:
    return max(2 * _HALF_SQUARE, text_width(words.state(vertex.state)) + _TEXT_PADDING)


def _symbol(words: Words, vertex: Vertex, right: float = 0) -> DrawnSymbol | None:
    if not vertex.below:
        return None
    symbol = str(next(iter(vertex.below.values())).symbol)
    name = words.symbol(symbol)
    width = max(_HALF_SQUARE, text_width(name)) + _TEXT_PADDING
    return DrawnSymbol(name, right - width, width, not words.grammar.is_nonterminal(symbol))


def _columns(words: Words, grid: Grid) -> list[_Column]:
    """Make each column as wide as its own names need."""
    columns = []
    left = _LEFT_MARGIN
    for vertices in grid.columns:
        symbols = [_symbol(words, vertex) for vertex in vertices]
        middle = left + max((symbol.width + _LINK for symbol in symbols if symbol), default=0)
        right = middle + max(_vertex_width(words, vertex) for vertex in vertices)
        columns.append(_Column(left, middle, right))
        left = right + _GAP
    return columns


def _row_ys(grid: Grid) -> list[float]:
    """Return the centre of each row, and then that of one more, with room for the tracks below each row."""
    row_ys = [_FIRST_ROW_Y]
    for track_count in grid.tracks_below_rows:
        row_ys.append(row_ys[-1] + _ROW_HEIGHT + max(track_count - 1, 0) * _TRACK_SPACING)
    return row_ys


def _bands(grid: Grid, columns: Sequence[_Column]) -> tuple[Band, ...]:
    lefts: dict[int, float] = {}
    bands = {}
    for vertices, column in zip(grid.columns, columns, strict=True):
        position = vertices[0].position
        left = lefts.setdefault(position, column.middle - _BAND_PADDING)
        bands[position] = Band(position, left, column.right + _BAND_PADDING - left)
    return tuple(bands.values())


def _edge(
    edge: StackEdge, vertices: dict[Vertex, DrawnVertex], grid: Grid, columns: Sequence[_Column]
) -> DrawnStackEdge:
    upper = vertices[edge.upper]
    lower = vertices[edge.lower]
    assert upper.symbol is not None
    upper_column = columns[grid.column_of[edge.upper]]
    lower_column = columns[grid.column_of[edge.lower]]
    start = (upper_column.left, upper.y)
    end = (lower_column.right + _ARROW_SHAFT, lower.y)
    tip = (lower.x + lower.width / 2, lower.y)

    curve: Curve = ((upper.symbol.left, upper.y), *straight_to(start))
    if grid.needs_track(edge):
        track_y = lower.y + _ROW_HEIGHT / 2 + grid.track_of[edge.lower] * _TRACK_SPACING
        curve += _along_track(start, track_y, end)
    else:
        curve += _bend(start, end)
    # The line stops inside the arrowhead, so that a thick line does not blunt the tip.
    curve += straight_to((tip[0] + _ARROW_SHAFT / 2, lower.y))
    return DrawnStackEdge(curve, arrowhead_to_the_left(tip))


def _bend(start: Point, end: Point) -> Curve:
    """Return a segment that starts and ends level."""
    middle_x = (start[0] + end[0]) / 2
    return (middle_x, start[1]), (middle_x, end[1]), end


def _along_track(start: Point, track_y: float, end: Point) -> Curve:
    start_x, start_y = start
    end_x, end_y = end
    turn = _GAP - _ARROW_SHAFT
    if start_x > end_x:
        track_start = (start_x - turn, track_y)
        track_end = (end_x + turn, track_y)
        return (*_bend(start, track_start), *straight_to(track_end), *_bend(track_end, end))
    # Empty rules can make an edge to the same column, or to a later one. Such an edge turns round twice.
    turning_right = ((start_x - turn / 2, start_y), (start_x - turn / 2, track_y), (start_x, track_y))
    turning_left = ((end_x + turn / 2, track_y), (end_x + turn / 2, end_y), end)
    return (*turning_right, *straight_to((end_x, track_y)), *turning_left)
