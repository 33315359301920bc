"""A GLR run in the form that the player needs. `static/js/glr-stage.js` reads these records."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, assert_never

from app.present.phrases import Text, plain
from app.present.sheets.tables import action_key, goto_key
from app.present.worded import WordedAnalysis
from app.tabs.parse.glr.decisions import glr_decisions
from app.tabs.parse.glr.narration import narrate_run
from app.tabs.parse.glr.stack_drawing import StackDrawing, draw_stack
from app.tabs.parse.records import JsonObject, json_objects
from app.tabs.parse.state_items import StateItems
from app.tabs.parse.tapes import Tapes
from core import Token
from core.methods.glr.events import Event, EventKind


class GlrStep(NamedTuple):
    """A step says what to highlight. Vertices and edges are given by their indexes in the drawing."""

    input: int
    """This is the tape entry at the front of the input. It is the token on which the step acts."""
    reached: int
    """The tops of the stacks are at this position once the step has been taken."""
    action: str
    """This chooses the colour of the highlights."""
    vertices: tuple[int, ...]
    decision: int
    """This index into `StateItems.uses` gives the items to light. At the start, none are lit."""
    state: int | None = None
    column: str = ""
    """The state and the column give the cell of ACTION that the parser looks at."""
    pushed_edges: tuple[int, ...] = ()
    popped_edges: tuple[int, ...] = ()
    popped_vertices: tuple[int, ...] = ()
    goto_state: int | None = None
    goto_column: str = ""
    """A reduce looks at this cell of GOTO."""


_START = GlrStep(input=0, reached=0, action="shift", vertices=(0,), decision=0)


@dataclass(frozen=True)
class GlrPlayback:
    """This is everything that the player shows about one GLR run."""

    drawing: StackDrawing
    tapes: Tapes
    steps: tuple[GlrStep, ...]
    sentences: tuple[Text, ...]
    """There is one sentence for each step."""
    state_items: StateItems
    state_names: dict[int, str]

    def as_json(self) -> JsonObject:
        """Return the data for the player's script."""
        return {
            "tapes": self.tapes.as_json(),
            "steps": json_objects(self.steps),
            "stateNames": self.state_names,
        }


def glr_playback(analysis: WordedAnalysis, events: Sequence[Event]) -> GlrPlayback:
    """Prepare the events of the analysis's GLR run for the player."""
    tokens = analysis.of_input.glr.tokens
    drawing = draw_stack(analysis.words, events, tokens)
    decisions = glr_decisions(analysis, events)
    return GlrPlayback(
        drawing=drawing,
        tapes=Tapes.of_input(analysis.words, tokens),
        steps=_steps(events, decisions.of_events, tokens, drawing),
        sentences=tuple(narrate_run(analysis, events)),
        state_items=decisions.items,
        state_names={state: plain(analysis.words.state(state)) for state in decisions.items.states},
    )


def _steps(
    events: Sequence[Event], decisions: Sequence[int], tokens: Sequence[Token], drawing: StackDrawing
) -> tuple[GlrStep, ...]:
    vertex_numbers = {vertex: number for number, vertex in enumerate(drawing.vertices)}
    edge_numbers = {edge: number for number, edge in enumerate(drawing.edges)}
    steps = [_START]
    for event, decision in zip(events, decisions, strict=True):
        new_tops = [edge.upper for edge in event.edges]
        step = GlrStep(
            input=event.position,
            reached=_position_after(event, tokens),
            action=_action_name(event.kind),
            vertices=tuple(vertex_numbers[vertex] for vertex in new_tops or event.path),
            decision=decision,
            state=event.path[0].state,
            column=action_key(tokens[event.position].name),
            pushed_edges=tuple(edge_numbers[edge] for edge in event.edges),
            popped_edges=tuple(edge_numbers[edge] for edge in event.handle),
            popped_vertices=tuple(vertex_numbers[edge.upper] for edge in event.handle),
        )
        if event.rule is not None:
            lhs = str(event.edges[0].node.symbol)
            step = step._replace(goto_state=event.path[-1].state, goto_column=goto_key(lhs))
        steps.append(step)
    return tuple(steps)


def _position_after(event: Event, tokens: Sequence[Token]) -> int:
    """A shift moves on to the next token, but never past the end marker."""
    if event.kind is EventKind.SHIFT:
        return min(event.position + 1, len(tokens) - 1)
    return event.position


def _action_name(kind: EventKind) -> str:
    match kind:
        case EventKind.SHIFT:
            return "shift"
        case EventKind.REDUCE | EventKind.MERGE | EventKind.PACK:
            return "reduce"
        case EventKind.ACCEPT:
            return "accept"
        case EventKind.SPLIT | EventKind.DIE:
            return "error"
        case _:
            assert_never(kind)
