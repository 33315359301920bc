"""At each token, GLR makes every possible reduction, and then all the stacks shift.

A reduce by `A → X Y Z` must pop three edges along every path that leads down from its vertex. It pops one
edge at a time. It also stays waiting at each vertex that it passes, because a later reduce at the same
token may give that vertex another edge. So empty rules, hidden left recursion and cycles, on which Tomita's
first algorithm fails, need no special care.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from core.engine.table import Table
from core.errors import LimitError
from core.grammar import Symbol
from core.limits import MAX_FOREST
from core.lr.actions import Accept, Reduce, Shift
from core.methods.glr.events import Event, EventKind, EventLog
from core.methods.glr.forest import ForestNode, PackedChildren, leaf
from core.methods.glr.stack import StackEdge, Vertex


@dataclass(eq=False, repr=False, slots=True)
class _PartialReduce:
    """This reduce has popped the symbols of its rule from `dot` onwards, and has come down to `vertex`."""

    rule: int
    dot: int
    vertex: Vertex
    popped: PackedChildren = ()
    """These forest nodes stand for the symbol that was popped last, and for the rule's tail after it."""
    previous: "_PartialReduce | None" = None
    """This is the same reduce, one edge higher."""

    def path(self) -> tuple[Vertex, ...]:
        """Return the vertices that the reduce has passed, from the top down."""
        vertices = []
        partial: _PartialReduce | None = self
        while partial is not None:
            vertices.append(partial.vertex)
            partial = partial.previous
        return tuple(reversed(vertices))


class Frontier:
    """The frontier is the set of vertices at the present position. Earlier vertices never change."""

    def __init__(
        self, table: Table, tops: Sequence[Vertex], lookahead: Symbol | None, log: EventLog, forest_size: int
    ) -> None:
        """Begin with the vertices that the last shift made. `lookahead` is None for an unknown token."""
        self.position = tops[0].position
        self.forest_size = forest_size
        """This counts the alternatives in the forest so far, so that their number can be limited."""
        self.root: ForestNode | None = None
        """The root of the forest is set once a stack has accepted."""
        self._table = table
        self._grammar = table.grammar
        self._lookahead = lookahead
        self._log = log
        self._vertex_of_state = {vertex.state: vertex for vertex in tops}
        self._new_vertices = deque(tops)
        self._reduces: deque[_PartialReduce] = deque()
        self._waiting_at: dict[Vertex, list[_PartialReduce]] = {}
        self._tails: dict[tuple[int, int, Vertex], ForestNode] = {}
        self._shift_targets: dict[Vertex, int] = {}

    @property
    def can_shift(self) -> bool:
        """Return whether any stack can shift the lookahead. Ask this after `reduce_all`."""
        return bool(self._shift_targets)

    def reduce_all(self) -> None:
        """Make every reduction that the lookahead allows, also those that other reductions make possible."""
        while self._reduces or self._new_vertices:
            if self._reduces:
                self._continue_reduce(self._reduces.popleft())
            else:
                self._start_actions(self._new_vertices.popleft())
        if self.root is not None and self._log.is_open:
            vertices = self._vertex_of_state.values()
            accepting = tuple(vertex for vertex in vertices if self._table.accepts(vertex.state))
            self._log.add(Event(EventKind.ACCEPT, self.position, accepting))

    def shift_all(self) -> list[Vertex]:
        """Shift the lookahead on all stacks together, and return the top vertices at the next position."""
        token = leaf(self._lookahead, self.position, self.position + 1)
        tops: dict[int, Vertex] = {}
        for vertex, state in self._shift_targets.items():
            if state not in tops:
                tops[state] = Vertex(state, self.position + 1)
            tops[state].below[vertex] = token
        if self._log.is_open:
            edges = tuple(StackEdge(tops[state], vertex) for vertex, state in self._shift_targets.items())
            self._log.add(Event(EventKind.SHIFT, self.position, tuple(self._shift_targets), edges))
        return list(tops.values())

    def _start_actions(self, vertex: Vertex) -> None:
        """Start every action in the cell of ACTION that belongs to a new vertex."""
        cell = self._table.allowed_actions(vertex.state, self._lookahead)
        if len(cell) != 1 and self._log.is_open:
            kind = EventKind.SPLIT if cell else EventKind.DIE
            self._log.add(Event(kind, self.position, (vertex,)))
        for action in cell:
            match action:
                case Shift() if self._lookahead == self._grammar.end:
                    self._shift_end_marker(vertex, action.state)
                case Shift():
                    self._shift_targets[vertex] = action.state
                case Reduce():
                    length = len(self._grammar.rules[action.rule].rhs)
                    self._reduces.append(_PartialReduce(action.rule, length, vertex))
                case Accept():
                    # Accepting is a reduce by rule 0, and its result is the root of the forest.
                    self._reduces.append(_PartialReduce(0, len(self._grammar.goal), vertex))

    def _shift_end_marker(self, vertex: Vertex, state: int) -> None:
        """The end marker is never used up, so a rule that contains it shifts it without moving on."""
        top = self._push(vertex, state, leaf(self._lookahead, self.position, self.position))
        if self._log.is_open:
            self._log.add(Event(EventKind.SHIFT, self.position, (vertex,), (StackEdge(top, vertex),)))

    def _continue_reduce(self, partial: _PartialReduce) -> None:
        """Add what a reduce has popped to the forest. Then pop the next symbol, or finish the reduce."""
        self.forest_size += 1
        if self.forest_size > MAX_FOREST:
            raise LimitError(
                f"The parse forest has more than {MAX_FOREST:,} branches, which is the limit. "
                "Try a shorter input."
            )
        key = (partial.rule, partial.dot, partial.vertex)
        tail = self._tails.get(key)
        is_new = tail is None
        if tail is None:
            tail = ForestNode(rule=partial.rule)
            self._tails[key] = tail
        tail.alternatives.append(partial.popped)

        if partial.dot == 0:
            self._finish_reduce(partial, tail, is_new)
        elif is_new:
            # If the tail is not new, an earlier reduce has already gone down from here with the same node.
            self._waiting_at.setdefault(partial.vertex, []).append(partial)
            for lower, node in partial.vertex.below.items():
                self._pop_edge(partial, lower, (node, tail))

    def _pop_edge(self, partial: _PartialReduce, lower: Vertex, popped: PackedChildren) -> None:
        self._reduces.append(_PartialReduce(partial.rule, partial.dot - 1, lower, popped, partial))

    def _finish_reduce(self, partial: _PartialReduce, right_side: ForestNode, is_new: bool) -> None:
        """Push the rule's left side on the uncovered vertex, unless that edge already exists."""
        if partial.rule == 0:
            self.root = right_side
            return
        uncovered = partial.vertex
        lhs = self._grammar.rules[partial.rule].lhs
        state = self._table.goto(uncovered.state, lhs)
        top = self._vertex_of_state.get(state)
        if top is not None and uncovered in top.below:
            kind = EventKind.PACK
        else:
            kind = EventKind.REDUCE if top is None else EventKind.MERGE
            top = self._push(uncovered, state, ForestNode(lhs, span=(uncovered.position, self.position)))
        if is_new:
            top.below[uncovered].alternatives.append((right_side,))
        if self._log.is_open:
            edge = StackEdge(top, uncovered)
            self._log.add(Event(kind, self.position, partial.path(), (edge,), partial.rule))

    def _push(self, lower: Vertex, state: int, node: ForestNode) -> Vertex:
        """Add an edge from the frontier's vertex for `state` down to `lower`, and return that vertex."""
        top = self._vertex_of_state.get(state)
        if top is None:
            top = Vertex(state, self.position)
            self._vertex_of_state[state] = top
            self._new_vertices.append(top)
        top.below[lower] = node
        for partial in self._waiting_at.get(top, ()):
            tail = self._tails[partial.rule, partial.dot, top]
            self._pop_edge(partial, lower, (node, tail))
        return top
