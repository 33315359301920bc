"""Each event of a GLR run is a decision in one state, so the ordinary player's card of items can show it."""

from collections.abc import Sequence
from typing import NamedTuple

from app.present.worded import WordedAnalysis
from app.tabs.parse.state_items import StateItems, state_items
from core import Accept, Reduce, Shift, Step
from core.lr.stack import Stack
from core.methods.glr.events import Event, EventKind
from core.parsing.trace import Move


class Decisions(NamedTuple):
    """These are the different decisions of a run, with their items."""

    items: StateItems
    of_events: tuple[int, ...]
    """Each event has an index into `items.uses`. If several stacks shift, it is that of the first stack."""


def glr_decisions(analysis: WordedAnalysis, events: Sequence[Event]) -> Decisions:
    """List the items of every state that acts in the run."""
    steps: list[Step] = []
    of_events = []
    for event in events:
        of_events.append(len(steps))
        acting = event.path if event.kind is EventKind.SHIFT else event.path[:1]
        steps += [_as_step(analysis, event, vertex.state) for vertex in acting]
    return Decisions(state_items(analysis, steps), tuple(of_events))


def _as_step(analysis: WordedAnalysis, event: Event, state: int) -> Step:
    """Describe what one state does. Its stacks contain only the states that the card of items reads."""
    token = analysis.of_input.glr.tokens[event.position]
    cell = analysis.table.allowed_actions(state, token.terminal)
    # A split prefers no action, so all the items of its conflict are shown as rivals.
    step = Step(Stack(state), event.position, None, cell, Move.REPORT)
    if event.rule is not None:
        reduce = Reduce(event.rule)
        edge = event.edges[0]
        pushed = Stack(edge.lower.state).push(edge.upper.state, str(edge.node.symbol))
        return step._replace(cell=(reduce,), action=reduce, pushed=pushed)
    if event.kind in (EventKind.SHIFT, EventKind.ACCEPT):
        action = next(action for action in cell if isinstance(action, Shift | Accept))
        return step._replace(cell=(action,), action=action)
    return step
