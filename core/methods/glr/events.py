"""The events of a GLR run say what happened to the graph-structured stack, in order."""

from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from core.methods.glr.stack import StackEdge, Vertex

MOST_EVENTS = 400
"""A run with more events than this is not recorded, because its graph would be too large to follow."""


class EventKind(StrEnum):
    """These things can happen to a stack."""

    SPLIT = "split"
    SHIFT = "shift"
    REDUCE = "reduce"
    """A reduce makes a new vertex."""
    MERGE = "merge"
    """A reduce adds an edge to a vertex that already exists."""
    PACK = "pack"
    """A reduce finds that its edge already exists, so it has found another way to derive that symbol."""
    DIE = "die"
    ACCEPT = "accept"


class Event(NamedTuple):
    """An event is one step of a GLR run. `position` is that of the next token."""

    kind: EventKind
    position: int
    path: tuple[Vertex, ...]
    """These vertices act. For a reduce, they lead from the top to the uncovered vertex."""
    edges: tuple[StackEdge, ...] = ()
    """A shift or a reduce pushes these edges."""
    rule: int | None = None
    """A reduce uses this rule."""

    @property
    def handle(self) -> list[StackEdge]:
        """Return the edges that the event pops, from the top down. Only a reduce has any."""
        if self.rule is None:
            return []
        return [StackEdge(upper, lower) for upper, lower in pairwise(self.path)]

    def __repr__(self) -> str:
        return f"<Event {self.kind} position={self.position}>"


class EventLog:
    """A log collects events until there are too many. Callers make an event only while it `is_open`."""

    def __init__(self, is_open: bool = True) -> None:
        self.is_open = is_open
        self._events: list[Event] = []

    def add(self, event: Event) -> None:
        """Record an event, and close the log if that is one too many."""
        self._events.append(event)
        if len(self._events) > MOST_EVENTS:
            self.is_open = False

    def events(self) -> tuple[Event, ...] | None:
        """Return all the events of the run, or None if some were not recorded."""
        if not self.is_open:
            return None
        return tuple(self._events)
