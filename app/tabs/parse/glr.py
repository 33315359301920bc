"""A GLR run: its graph of stacks laid out once, and a sentence for each thing that happens to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.present.drawings.layout import Point
from app.present.phrases import Role, Span, Text, count, say, series, shorten, width
from app.present.sentences.recovery import describe_error
from app.present.sheets.tables import action_key
from app.present.worded import WordedAnalysis
from app.tabs.parse.playback import token_entries
from core.methods.glr.events import Event, EventKind
from core.methods.glr.stack import Vertex

_ROW, _MARGIN, _CHARACTER, _RADIUS = 56, 34, 7.8, 16


class Circle(NamedTuple):
    name: Text
    x: float
    y: float
    born: int
    fades: int
    """The step from which no live stack holds it."""
    dies: int | None


class Strand(NamedTuple):
    """An edge, from the upper vertex leftwards to the lower."""

    label: Text
    curve: tuple[Point, ...]
    middle: Point
    born: int
    fades: int


@dataclass(frozen=True)
class Stacks:
    size: Point
    circles: list[Circle]
    strands: list[Strand]
    sentences: list[Text]
    script: dict[str, Any]


def trees_in_words(analysis: WordedAnalysis) -> str:
    forest = analysis.of_input.glr.forest
    if forest is None or forest.count is None:
        return "infinitely many trees" if forest else "no tree"
    return "one tree" if forest.count == 1 else count(forest.count, "tree")


def stacks(analysis: WordedAnalysis, events: Sequence[Event]) -> Stacks:
    """Step n shows the graph just after event n − 1; the first event starts from the bottom vertex."""
    words, tokens = analysis.words, analysis.of_input.glr.tokens
    bottom = events[0].path[0]
    born: dict[Vertex, int] = {bottom: 0}
    edges: dict[tuple[Vertex, Vertex], int] = {}
    needed = {bottom: 0}
    for step, event in enumerate(events, 1):
        for edge in event.edges:
            born.setdefault(edge[0], step)
            edges.setdefault(edge, step)
        needed |= dict.fromkeys((*event.path, *(top for top, _ in event.edges)), step)
    for top, lower in [*reversed(edges)] * 2:  # A vertex is needed as long as any above it.
        needed[lower] = max(needed[lower], needed[top])

    labels = {edge: words.symbol(str(edge[0].below[edge[1]].symbol)) for edge in edges}
    places = _places(born, max((width(label) for label in labels.values()), default=1))
    deaths = {event.path[0]: step for step, event in enumerate(events, 1) if event.kind is EventKind.DIE}
    circles = [
        Circle(words.state(v.state), *places[v], step, needed[v] + 1, deaths.get(v))
        for v, step in born.items()
    ]
    strands = [
        Strand(
            labels[edge],
            *_curve(places[edge[0]], places[edge[1]], edge[0].position - edge[1].position),
            step,
            needed[edge[0]] + 1,
        )
        for edge, step in edges.items()
    ]

    vertex_numbers, edge_numbers = ({key: n for n, key in enumerate(keys)} for keys in (born, edges))
    steps: list[object] = [(0, "shift", None, "", [0], [], [])]
    for event in events:
        handle = zip(event.path, event.path[1:], strict=False) if event.rule is not None else ()
        action = {
            EventKind.SHIFT: "shift",
            EventKind.ACCEPT: "accept",
            EventKind.SPLIT: "error",
            EventKind.DIE: "error",
        }.get(event.kind, "reduce")
        lit = [top for top, _ in event.edges] or event.path
        steps.append(
            (
                min(event.position + (event.kind is EventKind.SHIFT), len(tokens) - 1),
                action,
                event.path[0].state,
                action_key(tokens[event.position].name),
                [vertex_numbers[vertex] for vertex in lit],
                [edge_numbers[edge] for edge in event.edges],
                [edge_numbers[edge] for edge in handle],
            )
        )
    sentences = [
        say(
            "GLR starts with one stack, which holds state {}. At a conflict it will take every action.",
            words.state(0),
        )
    ]
    sentences += (_told(analysis, event) for event in events)
    if analysis.of_input.glr.error:
        sentences[-1] = (
            sentences[-1],
            " No stack is left. ",
            describe_error(analysis, analysis.of_input.glr.error, tokens),
        )
    size = (
        max(x for x, _ in places.values()) + _MARGIN + 20,
        max(y for _, y in places.values()) + _MARGIN + 8,
    )
    return Stacks(size, circles, strands, sentences, {"entries": token_entries(tokens), "steps": steps})


def _places(born: dict[Vertex, int], label_width: int) -> dict[Vertex, Point]:
    """A column for each position of the input, and in it a row for each vertex."""
    column = max(96.0, label_width * _CHARACTER + 64)
    rows: dict[int, int] = {}
    places = {}
    for vertex in born:
        row = rows[vertex.position] = rows.get(vertex.position, -1) + 1
        places[vertex] = (_MARGIN + 20 + vertex.position * column, float(_MARGIN + 14 + row * _ROW))
    return places


def _curve(top: Point, lower: Point, columns: int) -> tuple[tuple[Point, ...], Point]:
    """Cubic segments, and the place for the label. An edge past other columns runs between the rows."""
    (x1, y1), (x2, y2) = (top[0] - _RADIUS, top[1]), (lower[0] + _RADIUS, lower[1])
    if not columns:
        bow, spread = x1 - 40 - abs(y1 - y2) / 8, 26 * (y1 == y2)
        return ((x1, y1), (bow, y1 + spread), (bow, y2 - spread), (x1, y2)), (bow + 10, (y1 + y2) / 2 + 4)
    if columns == 1:
        middle = (x1 + x2) / 2
        return ((x1, y1), (middle, y1), (middle, y2), (x2, y2)), (middle, (y1 + y2) / 2 + 4)
    lane = y1 + _ROW / 2 + (columns % 3 - 1) * 5
    points = (
        *((x1, y1), (x1 - 20, y1), (x1 - 20, lane), (x1 - 44, lane)),
        *((x1 - 44, lane), (x2 + 44, lane), (x2 + 44, lane)),
        *((x2 + 14, lane), (x2 + 24, y2), (x2, y2)),
    )
    return points, ((x1 + x2) / 2, lane + 4)


def _told(analysis: WordedAnalysis, event: Event) -> Text:
    words, token = analysis.words, analysis.of_input.glr.tokens[event.position]
    state, seen = words.state(event.path[0].state), words.symbol(shorten(token.name, 40))
    match event.kind:
        case EventKind.SPLIT:
            actions = [
                words.action_in_full(action)
                for action in analysis.table.allowed_actions(event.path[0].state, token.terminal)
            ]
            return say(
                "On {}, state {} can {}. The stack {} to do each.",
                seen,
                state,
                series(actions, most=4),
                Span(Role.CONFLICT, "splits"),
            )
        case EventKind.DIE:
            return say(
                "State {} has no action for {}, so that stack {}.", state, seen, Span(Role.CONFLICT, "dies")
            )
        case EventKind.ACCEPT:
            return say(
                "State {} {}. The shared forest holds {}.",
                state,
                Span(Role.ACCEPT, "accepts"),
                trees_in_words(analysis),
            )
        case EventKind.SHIFT:
            tops = dict.fromkeys(top.state for top, _ in event.edges)
            who = "The stack" if len(event.path) == 1 else f"All {len(event.path)} live stacks"
            merging = Span(Role.STRONG, "merge") if len(tops) < len(event.path) else ""
            return say(
                "{} {} {}{} into state{} {}.",
                who,
                Span(Role.SHIFT, "shift" + "s" * (len(event.path) == 1)),
                seen,
                (" and ", merging) if merging else "",
                "s" * (len(tops) > 1),
                series([words.state(s) for s in tops]),
            )
    assert event.rule is not None
    top, lhs = words.state(event.edges[0][0].state), words.symbol(analysis.grammar.rules[event.rule].lhs)
    outcome = {
        EventKind.REDUCE: say("pushes {} with state {}", lhs, top),
        EventKind.MERGE: say(
            "arrives at state {}, which another stack has reached: the two {}",
            top,
            Span(Role.STRONG, "merge"),
        ),
        EventKind.PACK: say(
            "finds that very {} there already. It is {} in the forest as a second way to derive it",
            lhs,
            Span(Role.STRONG, "packed"),
        ),
    }[event.kind]
    return say(
        "State {} {} by {} down to state {}, and {}.",
        state,
        Span(Role.REDUCE, "reduces"),
        words.rule(event.rule),
        words.state(event.path[-1].state),
        outcome,
    )
