"""The chapter of Build that finds the states and their transitions, one GOTO at a time."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from enum import IntEnum
from typing import TypeAlias

from app.present.drawings import diagram
from app.present.drawings.diagram import Plan
from app.present.phrases import Role, Span, Text, count, formula, plain, say
from app.present.sheet import Sheet
from app.present.sheets.item_sets import state_sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, LitEdge, Scene, Timeline, choose_states, state_title
from core.engine.automaton import Automaton
from core.explain.gotos import WorkedGoto, WorkedState
from core.grammar import Symbol

FindGotos: TypeAlias = Callable[[Automaton, int, Sequence[Symbol]], WorkedState]
"""Given a state and the symbols after its dots, such a function returns its GOTO on each of them."""

_TRANSITIONS_PER_SCENE = 70
_MOST_ROWS = 24
_MOST_LOOKAHEADS = 8
_BEFORE_THE_SCENE = -1
"""What earlier scenes have found appears at this step, so it is in the diagram from the start."""

_CODE = (
    "start with CLOSURE({S' → • S})",
    "for each state I and symbol X:",
    "  take the items A → α • X β of I",
    "  move their dots: A → α X • β",
    "  J = CLOSURE of those items",
    "  if J is new, make it a state",
    "  GOTO(I, X) = J",
)


class _GotoLine(IntEnum):
    """These are the lines of the pseudocode."""

    START = 0
    LOOP = 1
    TAKE = 2
    MOVE = 3
    CLOSE = 4
    NEW_STATE = 5
    KNOWN_STATE = 6


def goto_scene(analysis: WordedAnalysis, options: BuildOptions, find_gotos: FindGotos) -> Scene:
    """Find the transitions from some of the states, in the order in which the states are discovered."""
    discovery = analysis.of_method.discovery
    order = [number for number in discovery.order if analysis.automaton.states[number].transitions]
    if not order:
        order = [0]
    plan = diagram.whole(analysis)
    chosen = choose_states(order, options.state, _states_per_scene(plan))
    first_state = chosen.numbers[0]
    if plan is None:
        plan = diagram.neighbourhood(analysis, first_state)
    finished = set(order[: order.index(first_state)])

    timeline = Timeline()
    for source in chosen.numbers:
        state = find_gotos(analysis.automaton, source, discovery.symbols_from(source))
        _add_state(timeline, analysis, source, state)
    if chosen.later is None:
        timeline.add(Frame(_describe_automaton(analysis), _GotoLine.LOOP, stop=True))
    return Scene(
        analysis=analysis,
        code=_CODE,
        frames=timeline.frames,
        boards=timeline.boards,
        plan=plan,
        born=_appearance_steps(analysis, plan, finished, timeline.frames),
        earlier=chosen.earlier,
        later=chosen.later,
    )


def _states_per_scene(whole: Plan | None) -> int:
    """If the whole automaton cannot be drawn, each scene draws one state with its neighbours."""
    if whole is None:
        return 1
    transition_count = max(1, len(whole.edges))
    return max(1, len(whole.states) * _TRANSITIONS_PER_SCENE // transition_count)


def _appearance_steps(
    analysis: WordedAnalysis, plan: Plan, finished: Collection[int], frames: Sequence[Frame]
) -> dict[str, int]:
    """Return the step at which each state and edge appears. Earlier scenes did the `finished` states."""
    parent = analysis.of_method.discovery.parent
    steps = {}
    for state in plan.states:
        if state == 0 or parent[state] in finished:
            steps[str(state)] = _BEFORE_THE_SCENE
    for edge in plan.edges:
        if edge.source in finished:
            steps[f"{edge.source} {edge.target}"] = _BEFORE_THE_SCENE
    for step, frame in enumerate(frames):
        if frame.edge is not None:
            steps.setdefault(str(frame.edge.target), step)
            steps[f"{frame.edge.source} {frame.edge.target}"] = step
    return steps


def _add_state(timeline: Timeline, analysis: WordedAnalysis, source: int, state: WorkedState) -> None:
    """Add the steps of every GOTO from one state, and a board with the items of that state."""
    words = analysis.words
    start = timeline.next_step
    if source == 0:
        sentence = say(
            "State {} is the closure of the first item of rule 0. GOTO finds all the other states from it.",
            words.state(0),
        )
        timeline.add(Frame(sentence, _GotoLine.START, stop=True, states=[0]))
    for goto in state.gotos:
        _add_goto(timeline, analysis, source, goto)
    timeline.stop_here()
    # This board comes first, so that it stands to the left of each GOTO's board.
    sheet = state_sheet(analysis, state_title(words, source), state.items)
    timeline.boards.insert(0, Board(sheet, start, timeline.next_step))


def _add_goto(timeline: Timeline, analysis: WordedAnalysis, source: int, goto: WorkedGoto) -> None:
    """Add the four steps of one GOTO, and a board on which its items appear."""
    words = analysis.words
    name = formula("GOTO(", words.state(source), ", ", words.symbol(goto.symbol), ")")
    is_new = analysis.of_method.discovery.parent[goto.target] == source

    def add_step(sentence: Text, line: _GotoLine) -> None:
        timeline.add(Frame(sentence, line, rows=goto.taken, states=[source]))

    add_step(_describe_taking(words, name, source, goto), _GotoLine.TAKE)
    moved_at = timeline.next_step
    add_step(_describe_moving(words, goto), _GotoLine.MOVE)
    closed_at = timeline.next_step
    add_step(_describe_closing(goto), _GotoLine.CLOSE)

    line = _GotoLine.NEW_STATE if is_new else _GotoLine.KNOWN_STATE
    sentence = _describe_target(words, name, goto, is_new)
    timeline.add(Frame(sentence, line, states=[source, goto.target], edge=LitEdge(source, goto.target)))
    timeline.add_board(_goto_sheet(analysis, plain(name), goto, closed_at), since=moved_at)


def _describe_taking(words: Words, name: Text, source: int, goto: WorkedGoto) -> Text:
    items = "item" if len(goto.taken) == 1 else count(len(goto.taken), "item")
    return say(
        "To find {}, take the {} of state {} with the dot before {}.",
        name,
        items,
        words.state(source),
        words.symbol(goto.symbol),
    )


def _describe_moving(words: Words, goto: WorkedGoto) -> Text:
    symbol = words.symbol(goto.symbol)
    first_item = words.state_item(goto.items[0], _MOST_LOOKAHEADS)
    if len(goto.taken) == 1:
        return say("Move the dot over {}. The new kernel is {}.", symbol, first_item)
    return say(
        "Move each dot over {}. The new kernel has {}, and the first is {}.",
        symbol,
        count(len(goto.taken), "item"),
        first_item,
    )


def _describe_closing(goto: WorkedGoto) -> Text:
    added = [entry for entry in goto.items if not entry.kernel]
    if not added:
        return "Take the closure of this kernel. It adds no items."
    return f"Take the closure of this kernel. It adds {count(len(added), 'item')}."


def _describe_target(words: Words, name: Text, goto: WorkedGoto, is_new: bool) -> Text:
    target = Span(Role.STRONG, say("state {}", words.state(goto.target)))
    if goto.is_merged and is_new:
        template = (
            "No state so far has this core, so {} is the new {}. Merging will add more lookaheads to it."
        )
    elif goto.is_merged:
        template = "A state with this core already exists. These items are merged into it, so {} is {}."
    elif is_new:
        template = "No state so far has exactly these items, so {} is the new {}."
    else:
        template = "A state with exactly these items already exists, so {} is {}."
    return say(template, name, target)


def _describe_automaton(analysis: WordedAnalysis) -> Text:
    states = count(analysis.table.state_count, "state")
    return f"Every GOTO has been found, so the automaton is complete. It has {states}."


def _goto_sheet(analysis: WordedAnalysis, title: str, goto: WorkedGoto, closed_at: int) -> Sheet:
    """List the result of a GOTO. The items that closure adds appear at the step `closed_at`."""
    sheet = state_sheet(analysis, title, goto.items, _MOST_ROWS)
    rows = []
    for row in sheet.rows:
        since = closed_at if row.mark == "closure" else 0
        # The keys that a frame lights are those of the source's items, so these rows must have none.
        rows.append(row._replace(key=None, since=since))
    return replace(sheet, rows=tuple(rows))
