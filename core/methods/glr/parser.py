"""GLR: at a conflict, take every action. The stacks share what they have in common, as one graph.

A vertex is a state at one position of the input, and an edge leads down the stack. Stacks *split* at a
conflict, *merge* when they reach one state at one position, and *die* where the table has no action.

A reduce walks down one edge at a time, and stays waiting at each vertex of the present position in case
that gains another edge. So empty rules, hidden left recursion and cycles, on which Tomita's first
algorithm fails, need no special care.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from core.engine.table import Table
from core.errors import LabError, LimitError
from core.grammar import ERROR, Symbol
from core.limits import MAX_FOREST
from core.lr.actions import Accept, Reduce, Shift
from core.methods.glr.forest import Forest, Part
from core.methods.registry import Method
from core.parsing.scanner import Token, scan
from core.parsing.trace import ParseError

MOST_EVENTS = 400
"""A longer run is not recorded."""


@dataclass(eq=False, repr=False, slots=True)
class Vertex:
    state: int
    position: int
    below: dict["Vertex", Part] = field(default_factory=dict)


class EventKind(StrEnum):
    SPLIT = "split"
    SHIFT = "shift"
    REDUCE = "reduce"
    MERGE = "merge"
    """A reduce that ends in a vertex that is there already."""
    PACK = "pack"
    """A reduce whose very edge is there already: a second way to derive the same."""
    DIE = "die"
    ACCEPT = "accept"


class Event(NamedTuple):
    kind: EventKind
    position: int
    path: tuple[Vertex, ...]
    """The vertices that act. For a reduce, those of the handle, from the top to the one uncovered."""
    edges: tuple[tuple[Vertex, Vertex], ...] = ()
    """The edges that are made, each from its upper vertex."""
    rule: int | None = None


@dataclass(frozen=True, eq=False)
class GlrRun:
    tokens: tuple[Token, ...]
    forest: Forest | None
    error: ParseError | None
    events: tuple[Event, ...] | None


class _Walk(NamedTuple):
    """A reduce on its way down: the symbols from `dot` on lie above the vertex."""

    rule: int
    dot: int
    tail: Part
    path: tuple[Vertex, ...]


def parse_glr(table: Table, text: str) -> GlrRun:
    if not Method(table.method).description.is_classic:
        raise LabError(
            "GLR runs on a table with one token of lookahead. Choose LALR(1), or the plain parser."
        )
    tokens = scan(table.grammar, text)
    tops, events, size = [Vertex(0, 0)], list[Event](), 0
    for token in tokens:
        level = _Level(table, tops, token.terminal, events, size)
        size = level.size
        if not level.root and not level.shifts:
            break
        if not level.root:
            tops = level.shift()
    record = tuple(events) if len(events) <= MOST_EVENTS else None
    if level.root:
        return GlrRun(tokens, Forest(table.grammar, level.root), None, record)
    trials = {t: _Level(table, tops, t, None, size) for t in table.grammar.terminals if t != ERROR}
    expected = tuple(terminal for terminal, trial in trials.items() if trial.root or trial.shifts)
    return GlrRun(tokens, None, ParseError(level.position, token, expected), record)


class _Level:
    """Makes every reduction at one position. It leaves the earlier vertices as they are."""

    def __init__(
        self,
        table: Table,
        tops: Sequence[Vertex],
        lookahead: Symbol | None,
        events: list[Event] | None,
        size: int,
    ) -> None:
        self.table, self.grammar, self.lookahead, self.events, self.size = (
            table,
            table.grammar,
            lookahead,
            events,
            size,
        )
        self.position = tops[0].position
        self.vertices = {vertex.state: vertex for vertex in tops}
        self.tails: dict[tuple[int, int, Vertex], Part] = {}
        self.waiting: dict[Vertex, list[_Walk]] = {}
        self.shifts: list[tuple[Vertex, int]] = []
        self.root: Part | None = None
        self.fresh = deque(tops)
        self.arrivals: deque[tuple[int, int, tuple[Part, ...], tuple[Vertex, ...]]] = deque()
        while self.fresh or self.arrivals:
            if self.arrivals:
                self._arrive(*self.arrivals.popleft())
            else:
                self._consult(self.fresh.popleft())
        if self.root:
            self._tell(EventKind.ACCEPT, tuple(v for v in self.vertices.values() if table.accepts(v.state)))

    def _tell(
        self,
        kind: EventKind,
        path: tuple[Vertex, ...],
        *edges: tuple[Vertex, Vertex],
        rule: int | None = None,
    ) -> None:
        if self.events is not None and len(self.events) <= MOST_EVENTS:
            self.events.append(Event(kind, self.position, path, edges, rule))

    def _consult(self, vertex: Vertex) -> None:
        cell = self.table.allowed_actions(vertex.state, self.lookahead)
        if len(cell) != 1:
            self._tell(EventKind.SPLIT if cell else EventKind.DIE, (vertex,))
        for action in cell:
            match action:
                case Shift(state) if self.lookahead == self.grammar.end:  # It is never used up.
                    self._tell(
                        EventKind.SHIFT,
                        (vertex,),
                        (self._push(vertex, state, Part(self.lookahead, ways=[()])), vertex),
                    )
                case Shift(state):
                    self.shifts.append((vertex, state))
                case Reduce(rule):
                    self.arrivals.append((rule, len(self.grammar.rules[rule].rhs), (), (vertex,)))
                case Accept():
                    self.arrivals.append((0, len(self.grammar.goal), (), (vertex,)))

    def _arrive(self, rule: int, dot: int, way: tuple[Part, ...], path: tuple[Vertex, ...]) -> None:
        self.size += 1
        if self.size > MAX_FOREST:
            raise LimitError(
                f"The forest has more than {MAX_FOREST:,} parts, which is the limit. Try a shorter input."
            )
        vertex = path[-1]
        is_new = (rule, dot, vertex) not in self.tails
        tail = self.tails.setdefault((rule, dot, vertex), Part(rule=rule))
        tail.ways.append(way)
        if not dot and not rule:
            self.root = tail
        elif not dot:
            self._reduce(rule, tail if is_new else None, path)
        elif is_new:
            walk = _Walk(rule, dot, tail, path if len(path) < MOST_EVENTS else path[-1:])
            self.waiting.setdefault(vertex, []).append(walk)
            for lower, part in vertex.below.items():
                self._step_down(walk, lower, part)

    def _step_down(self, walk: _Walk, lower: Vertex, part: Part) -> None:
        self.arrivals.append((walk.rule, walk.dot - 1, (part, walk.tail), (*walk.path, lower)))

    def _reduce(self, rule: int, right_side: Part | None, path: tuple[Vertex, ...]) -> None:
        uncovered, lhs = path[-1], self.grammar.rules[rule].lhs
        state = self.table.goto(uncovered.state, lhs)
        top = self.vertices.get(state)
        kind = (
            EventKind.REDUCE if top is None else EventKind.PACK if uncovered in top.below else EventKind.MERGE
        )
        if top is None or uncovered not in top.below:
            top = self._push(uncovered, state, Part(lhs))
        if right_side is not None:
            top.below[uncovered].ways.append((right_side,))
        self._tell(kind, path, (top, uncovered), rule=rule)

    def _push(self, lower: Vertex, state: int, part: Part) -> Vertex:
        if state not in self.vertices:
            self.vertices[state] = Vertex(state, self.position)
            self.fresh.append(self.vertices[state])
        top = self.vertices[state]
        top.below[lower] = part
        for walk in self.waiting.get(top, ()):
            self._step_down(walk, lower, part)
        return top

    def shift(self) -> list[Vertex]:
        """All stacks shift together, so that they stay at one position."""
        tops: dict[int, Vertex] = {}
        token = Part(self.lookahead, ways=[()])
        for vertex, state in self.shifts:
            tops.setdefault(state, Vertex(state, self.position + 1)).below[vertex] = token
        self._tell(EventKind.SHIFT, tuple(v for v, _ in self.shifts), *((tops[s], v) for v, s in self.shifts))
        return list(tops.values())
