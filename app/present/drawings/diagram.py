"""The automaton as boxes and arrows: all of it, a state's neighbourhood, or the part that a parse visits."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from app.present.drawings.layout import Arrow, Point, Route, Size, lay_out
from app.present.phrases import Text, count, faint, say, width
from app.present.worded import WordedAnalysis
from core import Method
from core.grammar import Symbol

CHARACTER, LINE, PADDING, HEAD = 7.8, 17, 9, 23
"""The measures of a box, for 13-pixel monospaced type."""

MOST_STATES = 80
_MOST_EDGES = 320
_QUICK_EDGES = 26
"""Up to here a layout takes some hundredths of a second, and the page waits for it."""
_MOST_ITEMS, _MOST_LOOKAHEADS = 24, 10
_MOST_BEFORE, _MOST_AFTER = 8, 24


class Edge(NamedTuple):
    source: int
    symbol: Symbol
    target: int


@dataclass(frozen=True)
class Plan:
    """What to draw."""

    states: tuple[int, ...]
    edges: tuple[Edge, ...]
    closed: Container[int]
    """The states that show their closure too."""
    caption: Text = ""
    across: bool = False
    """Whether it must run from left to right."""
    bare: bool = False
    """Whether the boxes hold only the states' names."""

    @property
    def outline(self) -> "Plan":
        return replace(self, bare=True)

    @property
    def quick(self) -> bool:
        return len(self.edges) <= _QUICK_EDGES


class ItemLine(NamedTuple):
    item: Text
    lookaheads: Text
    kernel: bool


@dataclass(frozen=True)
class Box:
    state: int
    name: Text
    remark: str
    """`conflict`, `accept`, `start` or nothing."""
    lines: tuple[ItemLine, ...]

    @property
    def kernel_lines(self) -> int:
        return sum(line.kernel for line in self.lines)

    @cached_property
    def lookahead_offset(self) -> float:
        return PADDING + (max(width(line.item) for line in self.lines) + 2) * CHARACTER

    @cached_property
    def size(self) -> Size:
        if not self.lines:
            return round(width(self.name) * CHARACTER + 2 * PADDING, 1), HEAD + 1
        lookaheads = max(width(line.lookaheads) for line in self.lines)
        body = self.lookahead_offset + (lookaheads or -2) * CHARACTER + PADDING
        head = (width(self.name) + len(self.remark) + 2) * CHARACTER + 2 * PADDING
        return round(max(body, head), 1), HEAD + len(self.lines) * LINE + 8


@dataclass(frozen=True)
class Diagram:
    size: Size
    boxes: tuple[tuple[Box, Point], ...]
    arrows: tuple[tuple[Edge, Text, Route], ...]
    caption: Text
    method: Method
    separator: str
    """Between an item and its lookaheads."""


def whole(analysis: WordedAnalysis) -> Plan | None:
    """None if that would be too much to read, or to lay out."""
    states = analysis.table.automaton.states
    if len(states) > MOST_STATES or sum(len(state.transitions) for state in states) > _MOST_EDGES:
        return None
    numbers = range(len(states))
    return Plan(tuple(numbers), tuple(_edges_from(analysis, numbers)), numbers)


def neighbourhood(analysis: WordedAnalysis, centre: int) -> Plan:
    automaton, words = analysis.table.automaton, analysis.words
    leaving = _edges_from(analysis, [centre])
    symbol = automaton.symbol_into(centre) or ""
    entering = [Edge(source, symbol, centre) for source in automaton.predecessors[centre] if source != centre]
    edges = (*entering[:_MOST_BEFORE], *leaving[:_MOST_AFTER])
    states = dict.fromkeys([centre, *(state for edge in edges for state in (edge.source, edge.target))])
    left_out = len(entering) + len(leaving) - len(edges)
    caption = say(
        "The automaton has {}, so this is the neighbourhood of state {}. Choose a neighbour to move there.{}",
        count(len(automaton.states), "state"),
        words.state(centre),
        f" The item sets list the edges that are not drawn ({left_out:,})." if left_out else "",
    )
    return Plan(tuple(states), edges, (centre,), caption, across=True)


def visited(analysis: WordedAnalysis) -> Plan:
    """The states and edges that the parse uses, as far as they fit."""
    states, edges = {0: None}, dict[Edge, None]()
    caption = "Only the states that this parse visits are drawn."
    for step in analysis.trace.steps:
        top = step.pushed
        if top is None or top.below is None or top.symbol is None:
            continue
        if len(states) >= MOST_STATES or len(edges) >= 2 * MOST_STATES:
            caption = f"Only the first {len(states)} states that this parse visits are drawn."
            break
        states[top.state] = edges[Edge(top.below.state, top.symbol, top.state)] = None
    return Plan(tuple(states), tuple(edges), (), caption)


def draw(analysis: WordedAnalysis, plan: Plan) -> Diagram:
    boxes = [
        Box(state, analysis.words.state(state), "", ())
        if plan.bare
        else _box(analysis, state, state in plan.closed)
        for state in plan.states
    ]
    labels = [analysis.words.symbol(edge.symbol) for edge in plan.edges]
    place = {state: index for index, state in enumerate(plan.states)}
    arrows = (
        Arrow(place[edge.source], place[edge.target], (width(label) * CHARACTER + 8, LINE))
        for edge, label in zip(plan.edges, labels, strict=True)
    )
    layout = lay_out(tuple(box.size for box in boxes), tuple(arrows), plan.across)
    return Diagram(
        layout.size,
        tuple(zip(boxes, layout.corners, strict=True)),
        tuple(zip(plan.edges, labels, layout.routes, strict=True)),
        plan.caption,
        analysis.method,
        analysis.words.before_lookaheads.strip() + " ",
    )


def _edges_from(analysis: WordedAnalysis, sources: Iterable[int]) -> Sequence[Edge]:
    states = analysis.table.automaton.states
    return [Edge(source, x, target) for source in sources for x, target in states[source].transitions.items()]


def _box(analysis: WordedAnalysis, state: int, closed: bool) -> Box:
    words, table = analysis.words, analysis.table
    entries = [entry for entry in analysis.table.automaton.item_set(state) if closed or entry.kernel]
    most = _MOST_ITEMS if closed else _MOST_ITEMS // 4
    shown = entries if len(entries) <= most + 1 else entries[:most]
    lines = [
        ItemLine(words.item(e.item), words.lookaheads(e.lookahead, _MOST_LOOKAHEADS), e.kernel) for e in shown
    ]
    if len(shown) < len(entries):
        lines.append(ItemLine(faint(f"and {len(entries) - most:,} more items"), "", entries[most].kernel))
    remark = (
        "conflict"
        if table.conflict_columns(state)
        else "accept"
        if table.accepts(state)
        else ""
        if state
        else "start"
    )
    return Box(state, ("State ", words.state(state)), remark, tuple(lines))
