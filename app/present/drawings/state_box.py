"""The box that shows one state in a diagram. Its measures are for 13-pixel monospaced type."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from app.present.drawings.layout import Size
from app.present.phrases import Text, faint, width
from app.present.worded import WordedAnalysis

CHARACTER_WIDTH = 7.8
LINE_HEIGHT = 17
PADDING = 9
HEAD_HEIGHT = 23

_BOTTOM_PADDING = 8
_GAP = 2
"""This many characters separate an item from its lookaheads, and the name of a state from its remark."""
_MOST_ITEMS = 24
_MOST_KERNEL_ITEMS = 6
"""This limit applies to a box that shows only its kernel."""
_MOST_LOOKAHEADS = 10

StateRemark: TypeAlias = Literal["conflict", "accept", "start", ""]


class ItemLine(NamedTuple):
    """This is one line in a box."""

    item: Text
    lookaheads: Text
    kernel: bool


@dataclass(frozen=True)
class Box:
    """A box has a head with the name and a remark, and under it a line for each item."""

    state: int
    name: Text
    remark: StateRemark = ""
    lines: tuple[ItemLine, ...] = ()

    @property
    def kernel_lines(self) -> int:
        """This many lines belong to the kernel. They come first."""
        return len([line for line in self.lines if line.kernel])

    @cached_property
    def lookahead_offset(self) -> float:
        """The lookaheads of all the lines start this far from the left edge."""
        return PADDING + (self._item_columns + _GAP) * CHARACTER_WIDTH

    @cached_property
    def size(self) -> Size:
        if not self.lines:
            return _padded_width(width(self.name)), HEAD_HEIGHT + 1
        head_columns = width(self.name) + _GAP + len(self.remark)
        body_columns = self._item_columns
        lookahead_columns = max(width(line.lookaheads) for line in self.lines)
        if lookahead_columns > 0:
            body_columns += _GAP + lookahead_columns
        height = HEAD_HEIGHT + len(self.lines) * LINE_HEIGHT + _BOTTOM_PADDING
        return _padded_width(max(head_columns, body_columns)), height

    @cached_property
    def _item_columns(self) -> int:
        return max(width(line.item) for line in self.lines)


def _padded_width(columns: int) -> float:
    return round(columns * CHARACTER_WIDTH + 2 * PADDING, 1)


def state_box(analysis: WordedAnalysis, state: int, with_closure: bool) -> Box:
    """Return the box of a state. If it has too many items, the last line counts those that are left out."""
    words = analysis.words
    entries = analysis.automaton.item_set(state)
    most = _MOST_ITEMS
    if not with_closure:
        entries = tuple(entry for entry in entries if entry.kernel)
        most = _MOST_KERNEL_ITEMS
    if len(entries) == most + 1:
        most += 1  # Counting one item would take as much room as showing it.

    lines = []
    for entry in entries[:most]:
        lookaheads = words.lookaheads_of_item(entry.lookahead, _MOST_LOOKAHEADS)
        lines.append(ItemLine(words.item(entry.item), lookaheads, entry.kernel))
    left_out = entries[most:]
    if left_out:
        lines.append(ItemLine(faint(f"and {len(left_out):,} more items"), "", left_out[0].kernel))
    return Box(state, ("State ", words.state(state)), _remark(analysis, state), tuple(lines))


def _remark(analysis: WordedAnalysis, state: int) -> StateRemark:
    if analysis.table.conflict_columns(state):
        return "conflict"
    if analysis.table.accepts(state):
        return "accept"
    if state == 0:
        return "start"
    return ""
