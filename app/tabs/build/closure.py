"""The chapter of Build that closes each state. It shows the steps of `core.lr.closure`."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from app.present.phrases import Text, count, formula, say, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Frame, Scene, Timeline, choose_states, state_title
from core.grammar import TerminalSet
from core.lr.closure import closure_steps
from core.lr.items import Item

_STEPS_PER_SCENE = 250
_FIXED_STEPS_PER_STATE = 2
"""Besides the steps that add items, a state has one step for its kernel and one for the result."""
_MOST_LOOKAHEADS = 12


class _ClosureLine(IntEnum):
    """These are the lines of `FamilyWording.closure_code` that a step can be at."""

    HEADING = 0
    ADD_ITEM = 3
    END_OF_LOOP = 4


@dataclass(frozen=True)
class _TimedLookaheads:
    """An item gets these lookaheads at this step."""

    step: int
    lookaheads: TerminalSet


@dataclass(frozen=True)
class _ItemOnBoard:
    """This is what the board says about one item."""

    number: int
    source: Item | None
    """This item of the state has added it. A kernel item has no source."""
    additions: list[_TimedLookaheads]
    """The first of these is at the step at which the item appears."""


def closure_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Close some of the states. Those to which closure adds nothing are left out."""
    states = analysis.automaton.states
    order = [number for number, state in enumerate(states) if state.closure.added]
    if not order:
        order = [0]
    most_steps = max(len(states[number].closure.added) for number in order) + _FIXED_STEPS_PER_STATE
    chosen = choose_states(order, options.state, max(1, _STEPS_PER_SCENE // most_steps))

    timeline = Timeline()
    for number in chosen.numbers:
        _add_closure(timeline, analysis, number)
    return Scene(
        analysis=analysis,
        code=analysis.wording.closure_code,
        frames=timeline.frames,
        boards=timeline.boards,
        earlier=chosen.earlier,
        later=chosen.later,
    )


def _add_closure(timeline: Timeline, analysis: WordedAnalysis, number: int) -> None:
    """Add the steps that close one state, and the board on which its items appear."""
    automaton = analysis.automaton
    start = timeline.next_step
    kernel = automaton.kernel(number)
    listed: dict[Item, _ItemOnBoard] = {}
    for item, lookaheads in kernel.items():
        listed[item] = _ItemOnBoard(len(listed) + 1, None, [_TimedLookaheads(start, lookaheads)])
    kernel_rows = [entry.number for entry in listed.values()]
    timeline.add(Frame(_describe_kernel(analysis, number), _ClosureLine.HEADING, rows=kernel_rows))

    for step in closure_steps(kernel, automaton.item_kind):
        if step.is_new_item:
            listed[step.item] = _ItemOnBoard(len(listed) + 1, step.source, [])
        listed[step.item].additions.append(_TimedLookaheads(timeline.next_step, step.new_lookaheads))
        sentence = analysis.wording.describe_closure_step(step)
        source_row = listed[step.source].number
        timeline.add(Frame(sentence, _ClosureLine.ADD_ITEM, rule=step.item.number, rows=[source_row]))

    sentence = say(
        "Nothing more can be added, so state {} is closed. It has {}.",
        analysis.words.state(number),
        count(len(listed), "item"),
    )
    timeline.add(Frame(sentence, _ClosureLine.END_OF_LOOP, stop=True))
    timeline.add_board(_closure_sheet(analysis, number, listed), since=start)


def _describe_kernel(analysis: WordedAnalysis, number: int) -> Text:
    words = analysis.words
    symbol = analysis.automaton.symbol_into(number)
    if symbol is None:
        origin = say("The kernel of state {} is the first item of rule 0.", words.state(number))
    else:
        origin = say(
            "The kernel of state {} comes from state {}, by moving the dot over {}.",
            words.state(number),
            words.state(analysis.of_method.discovery.parent[number]),
            words.symbol(symbol),
        )
    return (origin, " Closure adds the rules of each nonterminal that follows a dot.")


def _closure_sheet(analysis: WordedAnalysis, number: int, listed: dict[Item, _ItemOnBoard]) -> Sheet:
    words = analysis.words
    has_lookaheads = analysis.method.description.has_lookaheads
    columns = [Column("No.", "right"), Column("Item", "left")]
    if has_lookaheads:
        columns.append(Column(analysis.wording.lookaheads_heading, "wrap"))
    columns.append(Column("From", "left"))

    rows = []
    for item, entry in listed.items():
        cells = [Cell(str(entry.number)), Cell(words.item(item))]
        if has_lookaheads:
            cells.append(Cell(_growing_lookaheads(words, entry.additions)))
        if entry.source is None:
            rows.append(Row((*cells, Cell("kernel")), entry.number))
        else:
            origin = Cell(f"item {listed[entry.source].number}")
            rows.append(Row((*cells, origin), entry.number, mark="closure", since=entry.additions[0].step))
    return Sheet(state_title(words, number), tuple(columns), tuple(rows))


def _growing_lookaheads(words: Words, additions: Sequence[_TimedLookaheads]) -> Text:
    """Write the lookaheads of an item so that each group appears at the step that adds it."""
    parts = []
    separator = ""
    for addition in additions:
        names = words.lookaheads(tuple(addition.lookaheads), _MOST_LOOKAHEADS)
        parts.append(timed((separator, names), addition.step))
        separator = words.between_lookaheads
    return formula(*parts)
