"""Turns the user's options for the diagram into a plan. The Automaton tab and the exports both use this."""

import re
from dataclasses import replace

from app.model.diagram_options import DiagramLayout, DiagramOptions, ShownItems
from app.present.drawings.plan import Plan, neighbourhood, whole
from app.present.phrases import count, plain, shorten
from app.present.worded import WordedAnalysis
from core import LabError, LimitError

MOST_GRAPH_STATES = 80
MOST_GRAPH_EDGES = 320
_MOST_CHOSEN_STATES = 40
_LONGEST_QUOTED_WORD = 20

_SEPARATORS = re.compile(r"[,;\s]+")
_DASH = re.compile(r"\s*(?:[-–]|\.\.)\s*")
_NUMBER_OR_RANGE = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")


def chosen_plan(analysis: WordedAnalysis, options: DiagramOptions, centre: int | None) -> Plan:
    """Plan what the options ask for. If the automaton is too large, plan the neighbourhood of `centre`."""
    chosen = chosen_states(analysis, options.around)
    plan = neighbourhood(analysis, *chosen) if chosen else whole(analysis)
    if plan is None:
        if centre is None:
            raise LimitError(
                f"The automaton has {analysis.table.state_count:,} states, which are too many to draw. "
                "Export it as DOT, export the item sets, or choose some states to draw with their neighbours."
            )
        plan = neighbourhood(analysis, centre)
    return with_options(plan, options)


def with_options(plan: Plan, options: DiagramOptions) -> Plan:
    """Give a plan the layout and the items that the options ask for."""
    plan = replace(plan, layout=options.layout)
    match options.items:
        case ShownItems.ALL:
            return replace(plan, closed=frozenset(plan.states))
        case ShownItems.KERNEL:
            return replace(plan, closed=())
        case ShownItems.AUTO:
            return plan


def fits_a_graph(plan: Plan) -> bool:
    """Tell whether a plan is small enough to be drawn with all of its arrows."""
    return len(plan.states) <= MOST_GRAPH_STATES and len(plan.edges) <= MOST_GRAPH_EDGES


def check_layout(plan: Plan) -> None:
    """Refuse a full graph that would take too long to lay out, and that nobody could read."""
    if plan.layout is DiagramLayout.GRAPH and not fits_a_graph(plan):
        raise LimitError(
            f"A full graph can have at most {MOST_GRAPH_STATES} states and {MOST_GRAPH_EDGES} transitions, "
            f"but this one would have {count(len(plan.states), 'state')} and "
            f"{count(len(plan.edges), 'transition')}. Use the tree layout, or choose fewer states."
        )


def chosen_states(analysis: WordedAnalysis, text: str) -> tuple[int, ...]:
    """Read a list of states such as `3, 7-9`. Where the states have names, those are understood too."""
    names = analysis.words.state_names
    states: list[int] = []
    for word in _SEPARATORS.split(_DASH.sub("-", text)):
        if word in names:
            states.append(names.index(word))
        elif word:
            states += _numbered_states(analysis, word)
    chosen = tuple(dict.fromkeys(states))
    if len(chosen) > _MOST_CHOSEN_STATES:
        raise LimitError(
            f"You can choose at most {_MOST_CHOSEN_STATES} states, but {len(chosen):,} are chosen."
        )
    return chosen


def _numbered_states(analysis: WordedAnalysis, word: str) -> range:
    words = analysis.words
    last_state = analysis.table.state_count - 1
    quoted = f"“{shorten(word, _LONGEST_QUOTED_WORD)}”"
    if words.state_names:
        example = f"{plain(words.state(0))}, {plain(words.state(last_state))}"
        raise LabError(f"No state has the name {quoted}. List the states by their names, as in “{example}”.")
    match = _NUMBER_OR_RANGE.fullmatch(word)
    if match is None:
        raise LabError(f"{quoted} is not the number of a state. List the states as in “0, 2-4”.")
    first, last = sorted([int(match[1]), int(match[2] or match[1])])
    if last > last_state:
        raise LabError(f"There is no state {last}. The states are numbered from 0 to {last_state}.")
    return range(first, last + 1)
