"""In which steps each part of the graph-structured stack exists, and is in use.

Step 0 shows only the bottom vertex. Step n shows the graph just after the nth event.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from core.methods.glr.events import Event, EventKind
from core.methods.glr.stack import StackEdge, Vertex


@dataclass(frozen=True)
class Lifetimes:
    """Each field gives a step. The vertices and the edges are in the order in which they appear."""

    vertex_appears: dict[Vertex, int]
    edge_appears: dict[StackEdge, int]
    fades: dict[Vertex, int]
    """From this step on, the vertex is not part of any stack that is still in use."""
    dies: dict[Vertex, int]
    """In this step, the table has no action for the vertex."""


def lifetimes_of(events: Sequence[Event]) -> Lifetimes:
    bottom = events[0].path[0]
    vertex_appears = {bottom: 0}
    edge_appears: dict[StackEdge, int] = {}
    dies = {}
    for step, event in enumerate(events, 1):
        for edge in event.edges:
            vertex_appears.setdefault(edge.upper, step)
            edge_appears.setdefault(edge, step)
        if event.kind is EventKind.DIE:
            dies[event.path[0]] = step
    fades = {vertex: step + 1 for vertex, step in _last_uses(events, list(edge_appears)).items()}
    return Lifetimes(vertex_appears, edge_appears, fades, dies)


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
