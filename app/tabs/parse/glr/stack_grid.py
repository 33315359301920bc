"""Gives each vertex of the graph-structured stack a column and a row, and each long edge a track."""

from dataclasses import dataclass
from functools import cached_property

from app.tabs.parse.glr.lifetimes import Lifetimes
from core.methods.glr.stack import StackEdge, Vertex


@dataclass(frozen=True)
class Grid:
    """The grid says what is beside what. It knows nothing of pixels."""

    columns: list[list[Vertex]]
    """Each column lists its vertices from the top down."""
    edges: list[StackEdge]

    @cached_property
    def column_of(self) -> dict[Vertex, int]:
        return {vertex: number for number, column in enumerate(self.columns) for vertex in column}

    @cached_property
    def row_of(self) -> dict[Vertex, int]:
        return {vertex: row for column in self.columns for row, vertex in enumerate(column)}

    def needs_track(self, edge: StackEdge) -> bool:
        """Only an edge to the column just before its own can be drawn directly."""
        return self.column_of[edge.upper] != self.column_of[edge.lower] + 1

    @cached_property
    def track_of(self) -> dict[Vertex, int]:
        """Number the track that leads to a vertex among those below its row, with short tracks nearest."""
        gaps_of: dict[Vertex, set[int]] = {}
        for edge in self.edges:
            if self.needs_track(edge):
                # Gap n is the one before column n.
                first, last = sorted((self.column_of[edge.lower] + 1, self.column_of[edge.upper]))
                gaps_of.setdefault(edge.lower, set()).update(range(first, last + 1))

        track_of = {}
        taken_gaps: dict[tuple[int, int], set[int]] = {}
        for vertex, gaps in sorted(gaps_of.items(), key=lambda entry: len(entry[1])):
            row = self.row_of[vertex]
            track = 0
            while gaps & taken_gaps.setdefault((row, track), set()):
                track += 1
            taken_gaps[row, track] |= gaps
            track_of[vertex] = track
        return track_of

    @property
    def tracks_below_rows(self) -> list[int]:
        """Count the tracks below each row."""
        counts = [0] * max(len(column) for column in self.columns)
        for vertex, track in self.track_of.items():
            row = self.row_of[vertex]
            counts[row] = max(counts[row], track + 1)
        return counts


def arrange(lifetimes: Lifetimes) -> Grid:
    """Give each position a column. A vertex that lies on another at the same position gets a later column."""
    depth_of: dict[Vertex, int] = {}
    columns: dict[tuple[int, int], list[Vertex]] = {}
    for vertex in lifetimes.vertex_appears:
        depth = 0
        for lower in vertex.below:
            if lower.position == vertex.position and lower in depth_of:
                depth = max(depth, depth_of[lower] + 1)
        depth_of[vertex] = depth
        columns.setdefault((vertex.position, depth), []).append(vertex)

    longest_lived_first = []
    for key in sorted(columns):
        longest_lived_first.append(sorted(columns[key], key=lambda vertex: -lifetimes.fades[vertex]))
    return Grid(longest_lived_first, list(lifetimes.edge_appears))
