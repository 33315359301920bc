"""Shares the boxes of a tree among columns, so that the tree has about the shape of a screen.

In the plain form, each box stands one column to the right of its parent. A long rule then gives a long row
of wide boxes, which can only be read by scrolling. So a box may instead stand directly under its parent,
and boxes that are joined in this way form a *stack*:

    0 → 1 → 2 → 3      becomes      0   2
                                    ↓ ↗ ↓
                                    1   3
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from app.present.drawings.layout import READABLE_SCALE, SCREEN_SIZE, Arrow, Size, scale_on_screen

GAP_BETWEEN_STACKS = 8
GAP_IN_STACK = 22
"""This leaves room for an arrow from one box down to the next."""
ARROW_INDENT = 18
"""That arrow is this far from the left edge, and has its label on its right."""
ARROWHEAD_LENGTH = 7

_NARROWEST_FAN = 14
_WIDEST_FAN = 60
_FAN_PER_HEIGHT = 0.025
_STACK_HEIGHTS = (110, 160, 220, 300, 400, 550, 750, 1000)
_MOST_STACKED_BOXES = 100
"""No shape lets more boxes than this be read on one screen, and the plain form is easier to follow."""
_MOST_ADJUSTED_BOXES = 30
_ACCEPTABLE_SCALE = 0.86
"""Below this scale, whose type has 11 pixels, a small tree is adjusted box by box."""
_WORTHWHILE_GAIN = 1.04
_WEIGHT_OF_THE_LARGEST = 12
"""This power makes the largest term of a sum matter most."""


@dataclass(frozen=True)
class Stack:
    """A stack is one box, or several that stand under each other."""

    boxes: tuple[int, ...]
    width: float
    height: float
    entered_by: Arrow | None
    """This arrow leads to the first box. It is None if that box is a root."""


@dataclass(frozen=True)
class Column:
    """A column has its stacks from top to bottom. Before it, the arrows fan out and then run level."""

    stacks: tuple[Stack, ...]

    @cached_property
    def width(self) -> float:
        return max(stack.width for stack in self.stacks)

    @cached_property
    def height(self) -> float:
        return sum(stack.height + GAP_BETWEEN_STACKS for stack in self.stacks) - GAP_BETWEEN_STACKS

    @cached_property
    def level_run(self) -> float:
        """The arrows run level for this distance, so that each has its label right beside its target."""
        label_widths = [stack.entered_by.label[0] for stack in self.stacks if stack.entered_by]
        return max(label_widths, default=0) + ARROWHEAD_LENGTH

    @cached_property
    def gap_before(self) -> float:
        if self.stacks[0].entered_by is None:
            return 0
        fan = min(max(self.height * _FAN_PER_HEIGHT, _NARROWEST_FAN), _WIDEST_FAN)
        return fan + self.level_run


def tightest_size(columns: Sequence[Column]) -> Size:
    """Return the size of the drawing if no room is wasted in its tallest column."""
    width = sum(column.gap_before + column.width for column in columns)
    return width, max(column.height for column in columns)


def choose_columns(boxes: Sequence[Size], arrows: Sequence[Arrow]) -> list[Column]:
    """Return the plain form if it can be read on a screen, and otherwise stack boxes as far as that helps.

    The arrows must form a tree, or several, and the arrow into a box must come before those out of it.
    """
    tree = _Tree(boxes, arrows)
    if len(boxes) > _MOST_STACKED_BOXES:
        return tree.columns({})
    columns = _stacked_by_rule(tree)
    if len(boxes) > _MOST_ADJUSTED_BOXES:
        return columns
    while _scale(columns) < _ACCEPTABLE_SCALE:
        adjusted = min(_adjustments(tree, arrows, columns), key=_excess, default=columns)
        if _excess(adjusted) * _WORTHWHILE_GAIN > _excess(columns):
            break
        columns = adjusted
    return columns


def _stacked_by_rule(tree: "_Tree") -> list[Column]:
    """Try stacks of several heights: first along paths that do not branch, then along the longest."""
    best = tree.columns({})
    for child_below in (tree.only_children(), tree.deepest_children()):
        for height in _STACK_HEIGHTS:
            if _scale(best) >= READABLE_SCALE:
                return best
            columns = tree.columns(child_below, height)
            if _scale(columns) > _scale(best) * _WORTHWHILE_GAIN:
                best = columns
    return best


def _adjustments(tree: "_Tree", arrows: Sequence[Arrow], columns: Sequence[Column]) -> Iterator[list[Column]]:
    """Yield each arrangement in which one more box, or one fewer, stands under its parent."""
    child_below: dict[int, int] = {}
    for column in columns:
        for stack in column.stacks:
            child_below.update(pairwise(stack.boxes))
    for arrow in arrows:
        changed = child_below | {arrow.source: arrow.target}
        if changed == child_below:
            del changed[arrow.source]
        yield tree.columns(changed)


def _scale(columns: Sequence[Column]) -> float:
    return scale_on_screen(tightest_size(columns))


def _excess(columns: Sequence[Column]) -> float:
    """Measure how much larger than a screen the drawing is.

    Unlike the scale, this improves when one of two equally tall columns gets shorter, so a search goes on.
    """
    screen_width, screen_height = SCREEN_SIZE
    width, _ = tightest_size(columns)
    shares = [width / screen_width, *(column.height / screen_height for column in columns)]
    return sum(share**_WEIGHT_OF_THE_LARGEST for share in shares)


class _Tree:
    """This is the tree that the arrows form. Boxes are known by their places in the list of boxes."""

    def __init__(self, boxes: Sequence[Size], arrows: Sequence[Arrow]) -> None:
        self._boxes = boxes
        self._arrows = arrows
        self._arrows_from: list[list[Arrow]] = [[] for _ in boxes]
        for arrow in arrows:
            self._arrows_from[arrow.source].append(arrow)
        self._arrow_into = {arrow.target: arrow for arrow in arrows}
        self._roots = [box for box in range(len(boxes)) if box not in self._arrow_into]

    def only_children(self) -> dict[int, int]:
        """Map each box that has exactly one child to that child."""
        return {box: arrows[0].target for box, arrows in enumerate(self._arrows_from) if len(arrows) == 1}

    def deepest_children(self) -> dict[int, int]:
        """Map each box to the child from which the longest path starts."""
        depths = [0] * len(self._boxes)
        deepest = {}
        for arrow in reversed(self._arrows):
            if depths[arrow.target] + 1 > depths[arrow.source]:
                depths[arrow.source] = depths[arrow.target] + 1
                deepest[arrow.source] = arrow.target
        return deepest

    def columns(self, child_below: Mapping[int, int], most_height: float = math.inf) -> list[Column]:
        """Put these children under their parents, as long as no stack gets higher than `most_height`."""
        columns: list[Column] = []
        stacks = [self._stack(root, None, child_below, most_height) for root in self._roots]
        while stacks:
            columns.append(Column(tuple(stacks)))
            stacks = [
                self._stack(arrow.target, arrow, child_below, most_height)
                for arrow in self._arrows_to_next_column(stacks)
            ]
        return columns

    def _arrows_to_next_column(self, stacks: Sequence[Stack]) -> list[Arrow]:
        arrows = []
        for stack in stacks:
            for box in stack.boxes:
                arrows += [arrow for arrow in self._arrows_from[box] if arrow.target not in stack.boxes]
        return arrows

    def _stack(
        self, first: int, arrow: Arrow | None, child_below: Mapping[int, int], most_height: float
    ) -> Stack:
        boxes = [first]
        width, height = self._boxes[first]
        while boxes[-1] in child_below:
            child = child_below[boxes[-1]]
            child_width, child_height = self._boxes[child]
            if height + GAP_IN_STACK + child_height > most_height:
                break
            boxes.append(child)
            width = max(width, child_width, ARROW_INDENT + self._arrow_into[child].label[0])
            height += GAP_IN_STACK + child_height
        return Stack(tuple(boxes), width, height, arrow)
