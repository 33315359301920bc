"""The chapter of Build that finds the transitions one by one, and closes each state that it makes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import IntEnum
from typing import TypeAlias

from app.present.phrases import Text, plain
from app.present.sentences.verdicts import capitalised
from app.present.sheet import Sheet
from app.present.sheets.item_sets import state_sheet
from app.present.worded import WordedAnalysis
from app.tabs.build import goto_wording
from app.tabs.build.closing import Close, Closing
from app.tabs.build.growth import Growth, lightened, surroundings
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import (
    Board,
    Frame,
    LitEdge,
    Picture,
    Scene,
    Timeline,
    choose_states,
    state_title,
    whole_if_small,
)
from core.engine.automaton import Automaton
from core.explain.gotos import WorkedGoto, WorkedState
from core.grammar import Symbol

FindGotos: TypeAlias = Callable[[Automaton, int, Sequence[Symbol]], WorkedState]
"""Given a state and the symbols after its dots, such a function returns its GOTO on each of them."""

_TRANSITIONS_PER_SCENE = 45
_MOST_ROWS = 24
_MOST_CLOSING_STEPS = 40
_STEPS_WITH_CLOSINGS = 600
"""A longer closure, or one that begins later in its scene, is summed up in one step."""

_CODE = (
    "start with CLOSURE({S' → • S})",
    "for each state I and symbol X:",
    "  take the items A → α • X β of I",
    "  move their dots: A → α X • β",
    "  GOTO(I, X) = the state with this kernel",
    "  if there is none, make it and close it",
)


class _GotoLine(IntEnum):
    """These are the lines of the pseudocode."""

    START = 0
    LOOP = 1
    TAKE = 2
    MOVE = 3
    KNOWN_STATE = 4
    NEW_STATE = 5


def goto_scene(analysis: WordedAnalysis, options: BuildOptions, find_gotos: FindGotos, close: Close) -> Scene:
    """Find the transitions from some of the states, in the order in which the states are discovered."""
    discovery = analysis.of_method.discovery
    states = analysis.automaton.states
    order = [number for number in discovery.order if states[number].transitions] or [0]
    plan = whole_if_small(analysis)
    if plan is None:
        chosen = choose_states(order, options.state, 1)
        plan = surroundings(analysis, chosen.numbers[0])
    else:
        per_scene = len(plan.states) * _TRANSITIONS_PER_SCENE // max(1, len(plan.edges))
        chosen = choose_states(order, options.state, max(1, per_scene))
        plan = lightened(analysis, plan, chosen.numbers)
    growth = Growth(analysis, plan, finished=set(order[: order.index(chosen.numbers[0])]))

    steps = _GotoSteps(analysis, close, growth)
    for source in chosen.numbers:
        steps.add_state(source, find_gotos(analysis.automaton, source, discovery.symbols_from(source)))
    if chosen.later is None:
        steps.timeline.add(Frame(goto_wording.describe_automaton(analysis), _GotoLine.LOOP, stop=True))
    return Scene(
        analysis=analysis,
        code=_CODE,
        called_code=analysis.wording.closure_code,
        frames=steps.timeline.frames,
        boards=steps.timeline.boards,
        pictures=[Picture(f"{capitalised(analysis.method.label)} automaton", analysis, plan)],
        born=growth.born,
        drafts=growth.drafts,
        remark=chosen.remark,
        earlier=chosen.earlier,
        later=chosen.later,
    )


class _GotoSteps:
    """This collects the steps of a scene, and tells the diagram what each of them adds."""

    def __init__(self, analysis: WordedAnalysis, close: Close, growth: Growth) -> None:
        self.timeline = Timeline()
        self._analysis = analysis
        self._words = analysis.words
        self._close = close
        self._growth = growth

    def add_state(self, source: int, state: WorkedState) -> None:
        """Add the steps of every GOTO from one state, and a board with the items of that state."""
        timeline = self.timeline
        start = timeline.next_step
        if source == 0:
            timeline.add(
                Frame(goto_wording.describe_start(self._words), _GotoLine.START, stop=True, states=[0])
            )
        for goto in state.gotos:
            self._add_goto(source, goto)
        timeline.stop_here()
        # This board comes first, so that it stands before each GOTO's board.
        sheet = state_sheet(self._analysis, state_title(self._words, source), state.items)
        timeline.boards.insert(0, Board(sheet, start, timeline.next_step))

    def _add_goto(self, source: int, goto: WorkedGoto) -> None:
        """Add the steps of one GOTO, and a board on which its items appear."""
        timeline = self.timeline
        words = self._words
        taking = goto_wording.describe_taking(words, source, goto)
        timeline.add(Frame(taking, _GotoLine.TAKE, rows=goto.taken, states=[source]))
        moved_at = timeline.next_step
        moving = goto_wording.describe_moving(words, goto)
        timeline.add(Frame(moving, _GotoLine.MOVE, rows=goto.taken, states=[source]))

        self._growth.add_transition(source, goto.target, timeline.next_step)
        if self._analysis.of_method.discovery.parent[goto.target] == source:
            sheet = self._add_new_state(source, goto)
        else:
            sheet = self._sheet_closed_at(goto, timeline.next_step)
            sentence = goto_wording.describe_known_state(words, source, goto)
            timeline.add(_arrival(sentence, _GotoLine.KNOWN_STATE, source, goto))
        timeline.conclude_here()
        title = plain(goto_wording.goto_name(words, source, goto))
        heading = goto_wording.goto_heading(words, source, goto)
        timeline.add_board(replace(sheet, title=title), moved_at, heading)

    def _add_new_state(self, source: int, goto: WorkedGoto) -> Sheet:
        """Add the steps that make a state and close it. Return the sheet of its items."""
        timeline = self.timeline
        made = goto_wording.describe_new_state(self._words, source, goto)
        first_step = timeline.next_step + 1
        # Each item takes a step, so a closure with too many items need not be worked out in steps at all.
        has_room = goto.added < _MOST_CLOSING_STEPS and first_step < _STEPS_WITH_CLOSINGS
        closing = self._close(self._analysis, goto.target, goto.kernel, first_step) if has_room else None

        if closing is not None and len(closing.frames) <= _MOST_CLOSING_STEPS:
            timeline.add(_arrival((made, " ", closing.opening), _GotoLine.NEW_STATE, source, goto))
            self._add_closing(source, goto, closing)
            return closing.narrow_sheet
        if goto.added:
            timeline.add(_arrival(made, _GotoLine.NEW_STATE, source, goto))
            summary = goto_wording.describe_long_closing(self._words, goto)
            timeline.add(_arrival(summary, _GotoLine.NEW_STATE, source, goto))
            self._growth.close_at_once(goto.target, first_step)
        else:
            timeline.add(_arrival((made, " Closure adds no items."), _GotoLine.NEW_STATE, source, goto))
        return self._sheet_closed_at(goto, first_step)

    def _add_closing(self, source: int, goto: WorkedGoto, closing: Closing) -> None:
        edge = LitEdge(source, goto.target)
        for frame in closing.frames:
            self.timeline.add(replace(frame, line=len(_CODE) + frame.line, states=edge, edge=edge))
        self._growth.close_in_steps(goto.target, closing.additions, self.timeline.next_step - 1)

    def _sheet_closed_at(self, goto: WorkedGoto, step: int) -> Sheet:
        """List the result of a GOTO. The items that closure adds all appear at one step."""
        sheet = state_sheet(self._analysis, "", goto.items, _MOST_ROWS)
        rows = []
        for row in sheet.rows:
            since = step if row.mark == "closure" and goto.added else 0
            # The keys that a frame lights are those of the source's items, so these rows must have none.
            rows.append(row._replace(key=None, since=since))
        return replace(sheet, rows=tuple(rows))


def _arrival(sentence: Text, line: _GotoLine, source: int, goto: WorkedGoto) -> Frame:
    """Return a frame that lights a transition, with the state that it reaches in hand."""
    return Frame(sentence, line, states=[source, goto.target], edge=LitEdge(source, goto.target))
