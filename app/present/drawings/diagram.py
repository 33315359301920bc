"""The automaton as boxes and arrows. `draw` fills the boxes of a plan, and lays them out.

As a *tree*, the diagram has an arrow only for the transition that discovers each state. Every other
transition is a reference such as `id → 5` in the box of its source. As a *graph*, it has all the arrows.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.model.diagram_options import DiagramLayout
from app.present.drawings.layout import (
    READABLE_SCALE,
    SMALLEST_WHOLE_SCALE,
    Arrow,
    Layout,
    Point,
    Route,
    Size,
    scale_on_screen,
)
from app.present.drawings.layout.graph import has_crossing, lay_out_graph
from app.present.drawings.layout.tree import lay_out_branches
from app.present.drawings.plan import Edge, Plan, discovering_edges, edges_between_states, edges_left_over
from app.present.drawings.state_box import LINE_HEIGHT, Box, Reference, reference_to, state_box, type_width
from app.present.phrases import Link, Role, Span, Text, to
from app.present.worded import WordedAnalysis
from core import Method

_MOST_EDGES_OF_SMALL_GRAPH = 14
_MOST_EDGES_OF_NEIGHBOURHOOD_GRAPH = 40
_LABEL_PADDING = 4


@dataclass(frozen=True)
class Placement:
    """A page says by this what part the diagram plays in it."""

    is_main: bool = False
    """In the main diagram, a state is selected in place and can be reached by keyboard.

    In any other diagram, a state is a link to the main one.
    """
    smallest_scale: float = 0.8
    """The diagram opens whole if it fits at this scale. Otherwise a part is shown at its natural size."""


BESIDE_OTHER_VIEWS = Placement()


class PlacedBox(NamedTuple):
    """This is a box with the position of its top left corner."""

    box: Box
    corner: Point


class PlacedEdge(NamedTuple):
    """This is an edge with its label and its position."""

    edge: Edge
    label: Span
    route: Route

    @property
    def is_goto(self) -> bool:
        return self.label.role is Role.NONTERMINAL


@dataclass(frozen=True)
class Diagram:
    """A diagram is laid out and ready to be drawn in any format."""

    size: Size
    boxes: tuple[PlacedBox, ...]
    arrows: tuple[PlacedEdge, ...]
    plan: Plan
    """In this plan, the layout is the one that was used. It is never `auto`."""
    method: Method
    """The states are those of this method, which need not be the chosen one."""
    placement: Placement

    @property
    def caption(self) -> Text:
        return self.plan.caption

    def link_to(self, state: int) -> Link:
        """Return the link that selects a state and asks why it exists."""
        question = f"state:{state}"
        if self.placement.is_main:
            return to(state=state, why=question)
        return to("automaton", method=self.method, state=state, why=question)

    def link_along(self, reference: Reference) -> Link:
        """Return the link that goes to the target of a reference."""
        if not self.placement.is_main:
            return to("automaton", method=self.method, state=reference.target)
        if self.plan.centres and reference.target not in self.plan.states:
            return to(state=reference.target, why=None, around="")
        return to(state=reference.target, why=None)


def draw(
    analysis: WordedAnalysis,
    plan: Plan,
    placement: Placement = BESIDE_OTHER_VIEWS,
    boxes: Mapping[int, Box] | None = None,
) -> Diagram:
    """Draw a plan. A state that is in `boxes` gets that box, instead of one with its own items."""
    filled = dict(boxes or {})
    for state in plan.states:
        if state not in filled:
            filled[state] = _box(analysis, plan, state)
    drafter = _Drafter(analysis, plan, filled, placement)

    match plan.layout:
        case DiagramLayout.TREE:
            return drafter.as_tree()
        case DiagramLayout.GRAPH:
            return drafter.as_graph()
        case DiagramLayout.AUTO:
            return drafter.as_suits_the_size()


def _box(analysis: WordedAnalysis, plan: Plan, state: int) -> Box:
    if plan.bare:
        return Box(state, analysis.words.state(state))
    return state_box(analysis, state, with_closure=state in plan.closed, is_brief=plan.is_large)


@dataclass(frozen=True)
class _Drafter:
    """This draws one plan, whose boxes are filled, in either layout."""

    analysis: WordedAnalysis
    plan: Plan
    boxes: Mapping[int, Box]
    placement: Placement

    def as_suits_the_size(self) -> Diagram:
        """Draw the graph if it is small and clean, and otherwise the tree."""
        edge_count = len(edges_between_states(self.plan))
        if self.plan.centres and edge_count <= _MOST_EDGES_OF_NEIGHBOURHOOD_GRAPH:
            # Only the graph shows all the arrows into a centre, so it is worth somewhat smaller type.
            graph = self.as_graph()
            tree = self.as_tree()
            is_readable = scale_on_screen(graph.size) >= min(SMALLEST_WHOLE_SCALE, scale_on_screen(tree.size))
            return graph if is_readable else tree
        if edge_count <= _MOST_EDGES_OF_SMALL_GRAPH:
            graph = self.as_graph()
            routes = [arrow.route for arrow in graph.arrows]
            if scale_on_screen(graph.size) >= READABLE_SCALE and not has_crossing(routes):
                return graph
        return self.as_tree()

    def as_tree(self) -> Diagram:
        edges = discovering_edges(self.plan)
        boxes = self._boxes_with_references(edges)
        layout = lay_out_branches(tuple(box.size for box in boxes), self._arrows(edges))
        return self._diagram(DiagramLayout.TREE, boxes, edges, layout)

    def as_graph(self) -> Diagram:
        edges = edges_between_states(self.plan)
        boxes = self._boxes_with_references(edges)
        across = bool(self.plan.centres)
        layout = lay_out_graph(tuple(box.size for box in boxes), self._arrows(edges), across)
        return self._diagram(DiagramLayout.GRAPH, boxes, edges, layout)

    def _boxes_with_references(self, arrows: Sequence[Edge]) -> list[Box]:
        boxes = []
        for state, edges in edges_left_over(self.plan, arrows).items():
            references = tuple(reference_to(self.analysis.words, edge) for edge in edges)
            boxes.append(replace(self.boxes[state], references=references))
        return boxes

    def _arrows(self, edges: Sequence[Edge]) -> tuple[Arrow, ...]:
        place_of = {state: place for place, state in enumerate(self.plan.states)}
        arrows = []
        for edge in edges:
            label_size = (type_width(self.analysis.words.symbol(edge.symbol)) + _LABEL_PADDING, LINE_HEIGHT)
            arrows.append(Arrow(place_of[edge.source], place_of[edge.target], label_size))
        return tuple(arrows)

    def _diagram(
        self, kind: DiagramLayout, boxes: Sequence[Box], edges: Sequence[Edge], layout: Layout
    ) -> Diagram:
        labels = [self.analysis.words.symbol(edge.symbol) for edge in edges]
        return Diagram(
            size=layout.size,
            boxes=tuple(map(PlacedBox, boxes, layout.corners)),
            arrows=tuple(map(PlacedEdge, edges, labels, layout.routes)),
            plan=replace(self.plan, layout=kind),
            method=self.analysis.method,
            placement=self.placement,
        )
