"""The automaton as boxes and arrows.

A `Plan` chooses what to draw: the `whole` automaton, the `neighbourhood` of a state, or the states that a
parse has `visited`. That is quick. Then `draw` lays the plan out, which can be slow.
"""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.present.drawings.layout import Arrow, Point, Route, Size, lay_out
from app.present.drawings.state_box import CHARACTER_WIDTH, LINE_HEIGHT, Box, state_box
from app.present.phrases import Link, Text, count, say, to, width
from app.present.worded import WordedAnalysis
from core import Method
from core.grammar import Symbol

MOST_STATES = 80
_MOST_EDGES = 320
_MOST_VISITED_EDGES = 160
_MOST_ENTERING_EDGES = 8
_MOST_LEAVING_EDGES = 24
_QUICK_EDGES = 26
"""With up to this many edges, a layout takes some hundredths of a second, and the page waits for it."""
_LABEL_PADDING = 8


class Edge(NamedTuple):
    """An edge shows the transition from `source` to `target` on `symbol`."""

    source: int
    symbol: Symbol
    target: int


@dataclass(frozen=True)
class Plan:
    """A plan lists the states and edges to draw."""

    states: tuple[int, ...]
    edges: tuple[Edge, ...]
    closed: Container[int]
    """These states show their closure too. The others show only their kernel."""
    caption: Text = ""
    across: bool = False
    """If this is true, the diagram must run from left to right."""
    bare: bool = False
    """If this is true, the boxes contain only the names of the states."""

    @property
    def outline(self) -> "Plan":
        """This is the same plan with bare boxes."""
        return replace(self, bare=True)

    @property
    def quick(self) -> bool:
        """This says whether the layout is quick enough for a page to wait for it."""
        return len(self.edges) <= _QUICK_EDGES


@dataclass(frozen=True)
class Placement:
    """A page says by this what part the diagram plays in it."""

    is_main: bool = False
    """In the main diagram, a state is selected in place and can be reached by keyboard.

    In any other diagram, a state is a link to the main one.
    """
    smallest_scale: float = 0.7
    """The diagram does not start smaller than this, so that it can be read."""


BESIDE_OTHER_VIEWS = Placement()


class PlacedBox(NamedTuple):
    """This is a box with the position of its top left corner."""

    box: Box
    corner: Point


class PlacedEdge(NamedTuple):
    """This is an edge with its label and its position."""

    edge: Edge
    label: Text
    route: Route


@dataclass(frozen=True)
class Diagram:
    """A diagram is laid out and ready to be drawn in any format."""

    size: Size
    boxes: tuple[PlacedBox, ...]
    arrows: tuple[PlacedEdge, ...]
    caption: Text
    method: Method
    """The states are those of this method, which need not be the chosen one."""
    separator: str
    """This stands between an item and its lookaheads."""
    placement: Placement

    def link_to(self, state: int) -> Link:
        """Return the link that selects a state and asks why it exists."""
        question = f"state:{state}"
        if self.placement.is_main:
            return to(state=state, why=question)
        return to("automaton", method=self.method, state=state, why=question)


def whole(analysis: WordedAnalysis) -> Plan | None:
    """Plan the whole automaton. Return None if that would be too much to read or to lay out."""
    states = range(analysis.table.state_count)
    if len(states) > MOST_STATES:
        return None
    edges = _edges_from(analysis, states)
    if len(edges) > _MOST_EDGES:
        return None
    return Plan(tuple(states), tuple(edges), closed=states)


def neighbourhood(analysis: WordedAnalysis, centre: int) -> Plan:
    """Plan one state, with some of the states that lead to it and some of those that it leads to."""
    entering = _edges_into(analysis, centre)
    leaving = _edges_from(analysis, [centre])
    edges = entering[:_MOST_ENTERING_EDGES] + leaving[:_MOST_LEAVING_EDGES]
    states = [centre]
    for edge in edges:
        for state in (edge.source, edge.target):
            if state not in states:
                states.append(state)
    left_out = len(entering) + len(leaving) - len(edges)
    caption = _neighbourhood_caption(analysis, centre, left_out)
    return Plan(tuple(states), tuple(edges), closed=(centre,), caption=caption, across=True)


def _neighbourhood_caption(analysis: WordedAnalysis, centre: int, edges_left_out: int) -> Text:
    caption = say(
        "The automaton has {}, so only state {} and its neighbours are drawn. "
        "Choose a neighbour to move there.",
        count(analysis.table.state_count, "state"),
        analysis.words.state(centre),
    )
    if edges_left_out == 0:
        return caption
    transitions = count(edges_left_out, "transition")
    return (caption, f" The drawing leaves out {transitions}, which you can find under Item sets.")


def visited(analysis: WordedAnalysis) -> Plan:
    """Plan the states and transitions that the parse uses, or the first of them if there are too many."""
    # Dicts serve as sets that keep their order.
    states: dict[int, None] = {0: None}
    edges: dict[Edge, None] = {}
    caption = "Only the states that this parse visits are drawn."
    for step in analysis.trace.steps:
        top = step.pushed
        if top is None or top.below is None or top.symbol is None:
            continue
        if len(states) >= MOST_STATES or len(edges) >= _MOST_VISITED_EDGES:
            caption = f"Only the first {len(states)} states that this parse visits are drawn."
            break
        states[top.state] = None
        edges[Edge(top.below.state, top.symbol, top.state)] = None
    return Plan(tuple(states), tuple(edges), closed=(), caption=caption)


def _edges_from(analysis: WordedAnalysis, sources: Iterable[int]) -> list[Edge]:
    edges = []
    for source in sources:
        for symbol, target in analysis.automaton.states[source].transitions.items():
            edges.append(Edge(source, symbol, target))
    return edges


def _edges_into(analysis: WordedAnalysis, target: int) -> list[Edge]:
    """Return the edges that lead to a state from other states."""
    automaton = analysis.automaton
    symbol = automaton.symbol_into(target)
    if symbol is None:
        return []
    return [Edge(source, symbol, target) for source in automaton.predecessors[target] if source != target]


def draw(analysis: WordedAnalysis, plan: Plan, placement: Placement = BESIDE_OTHER_VIEWS) -> Diagram:
    """Fill the boxes of a plan, and lay them out."""
    boxes = [_box(analysis, plan, state) for state in plan.states]
    labels = [analysis.words.symbol(edge.symbol) for edge in plan.edges]
    place_of = {state: place for place, state in enumerate(plan.states)}
    arrows = []
    for edge, label in zip(plan.edges, labels, strict=True):
        label_size = (width(label) * CHARACTER_WIDTH + _LABEL_PADDING, LINE_HEIGHT)
        arrows.append(Arrow(place_of[edge.source], place_of[edge.target], label_size))

    layout = lay_out(tuple(box.size for box in boxes), tuple(arrows), plan.across)
    return Diagram(
        size=layout.size,
        boxes=tuple(map(PlacedBox, boxes, layout.corners)),
        arrows=tuple(map(PlacedEdge, plan.edges, labels, layout.routes)),
        caption=plan.caption,
        method=analysis.method,
        separator=analysis.words.before_lookaheads.lstrip(),
        placement=placement,
    )


def _box(analysis: WordedAnalysis, plan: Plan, state: int) -> Box:
    if plan.bare:
        return Box(state, analysis.words.state(state))
    return state_box(analysis, state, with_closure=state in plan.closed)
