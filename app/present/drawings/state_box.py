"""The box that shows one state in a diagram. Its measures are for 13-pixel monospaced type."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from app.present.drawings.layout import Point, Size
from app.present.drawings.plan import Edge
from app.present.phrases import Role, Span, Text, asking, faint, linked, plain, to, width
from app.present.why import questions
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core.engine.automaton import StateItem

CHARACTER_WIDTH = 7.8
LINE_HEIGHT = 16
PADDING = 6
HEAD_HEIGHT = 18

_BOTTOM_PADDING = 2
_ABOVE_REFERENCES = 2
"""A line is drawn there, so that a reference is not taken for another item."""
_GAP = 2
"""This many characters separate two references, and the name of a state from its remark."""
_MOST_ITEMS = 40
_LOOKAHEAD_COLUMNS = 40
_BRIEF_LOOKAHEAD_COLUMNS = 12
_REFERENCE_COLUMNS_PER_LINE = 9
"""A box with many references grows wider, until it has about this many columns for each line of them."""

StateRemark: TypeAlias = Literal["conflict", "accept", "start", ""]


def type_width(text: Text) -> float:
    """Return the width that a text takes in a diagram."""
    return width(text) * CHARACTER_WIDTH


class ItemLine(NamedTuple):
    """This is one line in a box."""

    item: Text
    lookaheads: Text
    """This includes the comma before them."""
    kernel: bool
    key: str = ""
    """This is the number of the item's rule and the place of its dot, as in `2:1`."""


class Reference(NamedTuple):
    """A reference such as `id → 5` stands for a transition that is not drawn as an arrow."""

    text: Text
    columns: int
    """This is the width of the text."""
    target: int
    is_goto: bool


def reference_to(words: Words, edge: Edge) -> Reference:
    # Pointing at a reference should highlight its target, and not every other mention of its symbol.
    symbol = replace(words.symbol(edge.symbol), subject=None)
    text = (symbol, " → ", Span(Role.STRONG, plain(words.state(edge.target))))
    return Reference(text, width(text), edge.target, words.grammar.is_nonterminal(edge.symbol))


class PlacedReference(NamedTuple):
    """This is a reference with its top left corner, measured from that of its box."""

    reference: Reference
    corner: Point


@dataclass(frozen=True)
class Box:
    """A box has a head with the name and a remark, then a line for each item, and then the references."""

    state: int
    name: Text
    remark: StateRemark = ""
    lines: tuple[ItemLine, ...] = ()
    references: tuple[Reference, ...] = ()

    @property
    def kernel_lines(self) -> int:
        """This many lines belong to the kernel. They come first."""
        return len([line for line in self.lines if line.kernel])

    @staticmethod
    def line_top(place: int) -> float:
        """Return how far below the top of a box a line begins. The first item has the place 0."""
        return HEAD_HEIGHT + place * LINE_HEIGHT

    @cached_property
    def placed_references(self) -> tuple[PlacedReference, ...]:
        """The references fill lines as the words of a paragraph do."""
        placed = []
        line = len(self.lines)
        column = 0
        for reference in self.references:
            if column + reference.columns > self._columns:
                line += 1
                column = 0
            corner = (PADDING + column * CHARACTER_WIDTH, self.line_top(line) + _ABOVE_REFERENCES)
            placed.append(PlacedReference(reference, corner))
            column += reference.columns + _GAP
        return tuple(placed)

    @cached_property
    def size(self) -> Size:
        bottom = self.line_top(len(self.lines))
        if self.references:
            _, last_top = self.placed_references[-1].corner
            bottom = last_top + LINE_HEIGHT
        return round(self._columns * CHARACTER_WIDTH + 2 * PADDING, 1), bottom + _BOTTOM_PADDING

    @cached_property
    def _columns(self) -> int:
        head = width(self.name)
        if self.remark:
            head += _GAP + len(self.remark)
        items = [width(line.item) + width(line.lookaheads) for line in self.lines]
        references = [reference.columns for reference in self.references]
        for_all_references = math.isqrt(sum(references) * _REFERENCE_COLUMNS_PER_LINE)
        return max(head, *items, *references, for_all_references)


def state_box(analysis: WordedAnalysis, state: int, with_closure: bool, is_brief: bool = False) -> Box:
    """Return the box of a state. If it has too many items, the last line counts those that are left out."""
    words = analysis.words
    entries = shown_items(analysis, state, with_closure)
    most = _MOST_ITEMS
    if len(entries) == most + 1:
        most += 1  # Counting one item would take as much room as showing it.

    lines = [item_line(words, state, entry, is_brief) for entry in entries[:most]]
    left_out = entries[most:]
    if left_out:
        full_list = to("automaton", show="items", state=state)
        lines.append(
            ItemLine(linked(faint(f"and {len(left_out):,} more items"), full_list), "", left_out[0].kernel)
        )
    return Box(state, ("State ", words.state(state)), _remark(analysis, state), tuple(lines))


def shown_items(analysis: WordedAnalysis, state: int, with_closure: bool) -> tuple[StateItem, ...]:
    """Return the items to draw. `A → •` is never left out, because it makes the state reduce."""
    entries = analysis.automaton.item_set(state)
    if with_closure:
        return entries
    return tuple(entry for entry in entries if entry.kernel or not entry.item.after)


def item_line(words: Words, state: int, entry: StateItem, is_brief: bool = False) -> ItemLine:
    """Write an item of a state. It and each of its lookaheads link to the question why they are there.

    A brief line lists fewer of the lookaheads.
    """
    item = asking(words.item(entry.item), questions.item(state, entry.item))
    lookaheads: Text = ""
    if entry.lookahead:
        most = _fitting_lookaheads(
            entry.lookahead, _BRIEF_LOOKAHEAD_COLUMNS if is_brief else _LOOKAHEAD_COLUMNS
        )
        lookaheads = (
            words.before_lookaheads,
            questions.askable_lookaheads_of_item(words, state, entry, most),
        )
    return ItemLine(item, lookaheads, entry.kernel, f"{entry.item.number}:{entry.item.dot}")


def _fitting_lookaheads(names: Sequence[str], room: int) -> int:
    """Return how many of the lookaheads there is room for. That is always at least one."""
    columns = 0
    for place, name in enumerate(names):
        columns += width(name) + 1
        if columns > room:
            return max(place, 1)
    return len(names)


def _remark(analysis: WordedAnalysis, state: int) -> StateRemark:
    if analysis.table.conflict_columns(state):
        return "conflict"
    if analysis.table.accepts(state):
        return "accept"
    if state == 0:
        return "start"
    return ""
