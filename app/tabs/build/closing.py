"""The steps that close one kernel. Closure shows them for state 0, and GOTO for each state that it makes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import NamedTuple, TypeAlias

from app.present.phrases import Text, count, faint, formula, say, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import MOST_MEMBERS
from app.tabs.build.scene import Frame, state_title
from core.grammar import TerminalSet
from core.lr.closure import closure_steps
from core.lr.items import Item, ItemSet

_MOST_LOOKAHEADS_BESIDE_ITEM = 8


class Addition(NamedTuple):
    """At this step, an item gets these lookaheads."""

    step: int
    lookaheads: tuple[str, ...]


@dataclass(frozen=True)
class Closing:
    """This shows how one state is closed. Its frames are at the lines of `FamilyWording.closure_code`."""

    frames: Sequence[Frame]
    """These follow the step that shows the kernel. The last one says that the state is closed."""
    sheet: Sheet
    narrow_sheet: Sheet
    """This lists the same items, where there is little room."""
    additions: Mapping[Item, Sequence[Addition]]
    """An item that is not in the kernel appears with the first of its additions."""
    opening: Text
    """This says what closure is about to do with the kernel."""


Close: TypeAlias = Callable[[WordedAnalysis, int, ItemSet, int], Closing | None]
"""Such a function takes the number of a state, its kernel, and the step that the first frame will have.

It returns None if closure has nothing to do.
"""


class _ClosureLine(IntEnum):
    """These are the lines of `FamilyWording.closure_code` that a step can be at."""

    ADD_ITEM = 3
    END_OF_LOOP = 4


@dataclass(frozen=True)
class _ListedItem:
    """This is what a board says about one item."""

    number: int
    source: Item | None
    """This item of the state has added it. A kernel item has no source."""
    additions: list[Addition]

    @property
    def key(self) -> int:
        """The key is negative, because GOTO shows another board whose keys count up from 0."""
        return -self.number

    def row(self, *cells: Cell) -> Row:
        if self.source is None:
            return Row(cells, self.key)
        return Row(cells, self.key, mark="closure", since=self.additions[0].step)


def close_item_by_item(
    analysis: WordedAnalysis, number: int, kernel: ItemSet, first_step: int
) -> Closing | None:
    """Show the steps of `core.lr.closure`."""
    steps = closure_steps(kernel, analysis.automaton.item_kind)
    if not steps:
        return None
    listed: dict[Item, _ListedItem] = {}
    for item, lookaheads in kernel.items():
        listed[item] = _ListedItem(len(listed) + 1, None, [_addition(0, lookaheads)])

    frames: list[Frame] = []
    for step in steps:
        if step.is_new_item:
            listed[step.item] = _ListedItem(len(listed) + 1, step.source, [])
        listed[step.item].additions.append(_addition(first_step + len(frames), step.new_lookaheads))
        sentence = analysis.wording.describe_closure_step(step)
        rows = [listed[step.source].key]
        frames.append(Frame(sentence, _ClosureLine.ADD_ITEM, rule=step.item.number, rows=rows))

    sentence = say(
        "Nothing more can be added, so state {} is closed. It has {}.",
        analysis.words.state(number),
        count(len(listed), "item"),
    )
    frames.append(Frame(sentence, _ClosureLine.END_OF_LOOP))
    return Closing(
        frames=frames,
        sheet=_sheet(analysis, number, listed),
        narrow_sheet=_narrow_sheet(analysis, number, listed),
        additions={item: entry.additions for item, entry in listed.items() if item not in kernel},
        opening="Closure adds the rules of each nonterminal that follows a dot.",
    )


def _addition(step: int, lookaheads: TerminalSet) -> Addition:
    return Addition(step, tuple(lookaheads))


def _sheet(analysis: WordedAnalysis, number: int, listed: Mapping[Item, _ListedItem]) -> Sheet:
    words = analysis.words
    has_lookaheads = analysis.method.description.has_lookaheads
    columns = [Column("No.", "right"), Column("Item", "left")]
    if has_lookaheads:
        columns.append(Column(analysis.wording.lookaheads_heading, "wrap"))
    columns.append(Column("From", "left"))

    in_column = partial(words.lookaheads, most=MOST_MEMBERS)
    rows = []
    for item, entry in listed.items():
        cells = [Cell(str(entry.number)), Cell(words.item(item))]
        if has_lookaheads:
            cells.append(Cell(_growing(entry.additions, in_column, words.between_lookaheads)))
        origin = "kernel" if entry.source is None else f"item {listed[entry.source].number}"
        rows.append(entry.row(*cells, Cell(origin)))
    return Sheet(state_title(words, number), tuple(columns), tuple(rows))


def _narrow_sheet(analysis: WordedAnalysis, number: int, listed: Mapping[Item, _ListedItem]) -> Sheet:
    words = analysis.words
    after_item = partial(words.lookaheads_of_item, most=_MOST_LOOKAHEADS_BESIDE_ITEM)
    rows = []
    for item, entry in listed.items():
        text: Text = words.item(item)
        if entry.additions[0].lookaheads:
            lookaheads = _growing(entry.additions, after_item, analysis.wording.between_lookaheads_of_item)
            text = formula(text, faint(words.before_lookaheads), lookaheads)
        rows.append(entry.row(Cell(text)))
    return Sheet(state_title(words, number), (Column("Items", "left"),), tuple(rows))


def _growing(additions: Sequence[Addition], write: Callable[[Sequence[str]], Text], separator: str) -> Text:
    """Write the lookaheads of an item so that each group appears at the step that adds it."""
    first, *later = additions
    parts = [write(first.lookaheads)]
    for addition in later:
        parts.append(timed((separator, write(addition.lookaheads)), addition.step))
    return formula(*parts)
