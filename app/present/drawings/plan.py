"""Chooses what a diagram of the automaton shows. That is quick, whereas laying it out can be slow."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.model.diagram_options import DiagramLayout
from app.present.phrases import Text, count, say, series
from app.present.worded import WordedAnalysis
from core.grammar import Symbol

MOST_STATES = 1_200
_MOST_EDGES = 25_000
_MOST_DETAILED_STATES = 200
_MOST_ITEMS_WITH_CLOSURE = 3_000
_MOST_VISITED_STATES = 200
_MOST_VISITED_EDGES = 600
_MOST_ENTERING_EDGES = 8
_MOST_LEAVING_EDGES = 24
_MOST_LISTED_EDGES = 100

_QUICK_GRAPH_EDGES = 26
_QUICK_TREE_EDGES = 400
"""With up to this many edges, a drawing takes some hundredths of a second, and the page waits for it."""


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
    """An edge whose target is not among the states is written as a reference in any layout."""
    closed: Container[int]
    """These states show their closure too. The others show only their kernel."""
    caption: Text = ""
    layout: DiagramLayout = DiagramLayout.AUTO
    centres: tuple[int, ...] = ()
    """If the plan is a neighbourhood, it is that of these states."""
    bare: bool = False
    """If this is true, the boxes contain no items."""

    @property
    def outline(self) -> "Plan":
        """This is the same plan with bare boxes."""
        return replace(self, bare=True)

    @property
    def is_large(self) -> bool:
        """A large diagram has less detail, or it would take too long to send and to show."""
        return len(self.states) > _MOST_DETAILED_STATES

    @property
    def quick(self) -> bool:
        """This says whether the drawing is quick enough for a page to wait for it."""
        if self.layout is DiagramLayout.GRAPH:
            return len(self.edges) <= _QUICK_GRAPH_EDGES
        return len(self.edges) <= _QUICK_TREE_EDGES


def whole(analysis: WordedAnalysis) -> Plan | None:
    """Plan the whole automaton, with only its kernels if it is large. Return None if it is too large."""
    states = analysis.automaton.states
    if len(states) > MOST_STATES or sum(len(state.transitions) for state in states) > _MOST_EDGES:
        return None
    plan = everything(analysis)
    if sum(state.item_count for state in states) > _MOST_ITEMS_WITH_CLOSURE:
        return replace(plan, closed=())
    return plan


def everything(analysis: WordedAnalysis) -> Plan:
    """Plan every state with all of its items, however many there are."""
    states = range(analysis.table.state_count)
    return Plan(tuple(states), tuple(edges_from(analysis, states)), closed=states)


def neighbourhood(analysis: WordedAnalysis, *centres: int) -> Plan:
    """Plan these states, with some of the states that lead to each and some of those that it leads to."""
    # Dicts serve as sets that keep their order.
    states = dict.fromkeys(centres)
    edges: dict[Edge, None] = {}
    left_out: set[Edge] = set()
    for centre in centres:
        entering = _edges_into(analysis, centre)
        leaving = edges_from(analysis, [centre])
        states |= dict.fromkeys(edge.source for edge in entering[:_MOST_ENTERING_EDGES])
        states |= dict.fromkeys(edge.target for edge in leaving[:_MOST_LEAVING_EDGES])
        edges |= dict.fromkeys(entering[:_MOST_ENTERING_EDGES] + leaving[:_MOST_LISTED_EDGES])
        left_out.update(entering + leaving)
    caption = _neighbourhood_caption(analysis, centres, len(left_out - edges.keys()))
    return Plan(tuple(states), tuple(edges), closed=centres, caption=caption, centres=centres)


def _neighbourhood_caption(analysis: WordedAnalysis, centres: Sequence[int], edges_left_out: int) -> Text:
    names = series([analysis.words.state(centre) for centre in centres])
    if len(centres) == 1:
        chosen = say("state {} and its neighbours", names)
    else:
        chosen = say("states {} and their neighbours", names)
    caption = say(
        "The automaton has {}. Only {} are drawn.", count(analysis.table.state_count, "state"), chosen
    )
    if edges_left_out == 0:
        return caption
    transitions = count(edges_left_out, "transition")
    return (caption, f" The drawing leaves out {transitions}, which you can find in the item sets.")


def visited(analysis: WordedAnalysis) -> Plan:
    """Plan the states and transitions that the parse uses, or the first of them if there are too many."""
    states: dict[int, None] = {0: None}
    edges: dict[Edge, None] = {}
    caption = "Only the states that this parse visits are drawn."
    for step in analysis.trace.steps:
        top = step.pushed
        if top is None or top.below is None or top.symbol is None:
            continue
        if len(states) >= _MOST_VISITED_STATES or len(edges) >= _MOST_VISITED_EDGES:
            caption = f"Only the first {len(states)} states that this parse visits are drawn."
            break
        states[top.state] = None
        edges[Edge(top.below.state, top.symbol, top.state)] = None
    return Plan(tuple(states), tuple(edges), closed=(), caption=caption)


def edges_from(analysis: WordedAnalysis, sources: Iterable[int]) -> list[Edge]:
    """Return the edges that leave these states, in the order in which the construction finds them."""
    edges = []
    for source in sources:
        transitions = analysis.automaton.states[source].transitions
        for symbol in analysis.of_method.discovery.symbols_from(source):
            edges.append(Edge(source, symbol, transitions[symbol]))
    return edges


def _edges_into(analysis: WordedAnalysis, target: int) -> list[Edge]:
    """Return the edges that lead to a state from other states."""
    automaton = analysis.automaton
    symbol = automaton.symbol_into(target)
    if symbol is None:
        return []
    return [Edge(source, symbol, target) for source in automaton.predecessors[target] if source != target]


def edges_between_states(plan: Plan) -> list[Edge]:
    """Return the edges that can be drawn as arrows, because both of their ends are in the plan."""
    states = set(plan.states)
    return [edge for edge in plan.edges if edge.target in states]


def edges_left_over(plan: Plan, arrows: Iterable[Edge]) -> dict[int, list[Edge]]:
    """Return, for each state, the edges from it that are not among these arrows. They become references."""
    drawn = set(arrows)
    left_over: dict[int, list[Edge]] = {state: [] for state in plan.states}
    for edge in plan.edges:
        if edge not in drawn:
            left_over[edge.source].append(edge)
    return left_over


def discovering_edges(plan: Plan) -> list[Edge]:
    """Search the plan breadth first, and return the edge by which each state is first reached.

    For a whole automaton, these are the edges by which the construction discovers the states.
    """
    edges_of: dict[int, list[Edge]] = {state: [] for state in plan.states}
    for edge in edges_between_states(plan):
        edges_of[edge.source].append(edge)
    # A search that starts from a state with no edge into it finds most, so those states are tried first.
    targets = {edge.target for edge in plan.edges}
    roots = sorted(plan.states, key=lambda state: state in targets)

    found: set[int] = set()
    discovering = []
    for root in roots:
        if root in found:
            continue
        found.add(root)
        queue = [root]
        for state in queue:  # The list grows as states are found.
            for edge in edges_of[state]:
                if edge.target not in found:
                    found.add(edge.target)
                    queue.append(edge.target)
                    discovering.append(edge)
    return discovering
