"""Shares the boxes of a tree among columns, so that the tree has about the shape of a screen.

In the plain form, each box stands one column to the right of its parent. A long rule then gives a long row
of wide boxes, which can only be read by scrolling. So a box may instead stand directly under its parent,
and boxes that are joined in this way form a *stack*:

    0 → 1 → 2 → 3      becomes      0   2
                                    ↓ ↗ ↓
                                    1   3

A box with two children still needs another column for one of them. If long names leave no room for that,
the box at which a stack is entered gets one child under it and one above it.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from app.present.drawings.layout import READABLE_SCALE, SCREEN_SIZE, Arrow, Size, scale_on_screen

GAP_BETWEEN_STACKS = 8
GAP_IN_STACK = 22
"""This leaves room for an arrow from one box to the next."""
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
_LEAST_SCALE_READING_DOWN = 0.8
"""Below this scale, whose type has a little over 10 pixels, a box may also stand above its parent."""
_WORTHWHILE_GAIN = 1.04
_WEIGHT_OF_THE_LARGEST = 12
"""This power makes the largest term of a sum matter most."""


@dataclass(frozen=True)
class Stack:
    """A stack is one box, or several that stand under each other. They are listed from top to bottom."""

    boxes: tuple[int, ...]
    width: float
    height: float
    entered_by: Arrow | None
    """This arrow leads to the box from which the others descend. It is None if that box is a root."""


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
        return tree.columns(())
    columns = _stacked_by_rule(tree)
    if len(boxes) > _MOST_ADJUSTED_BOXES:
        return columns
    columns = _adjusted(tree, columns, most_children=1)
    if _scale(columns) >= _LEAST_SCALE_READING_DOWN:
        return columns
    # Arrows that point up are harder to follow, so they must bring a clear gain.
    starts = [columns, tree.columns(tree.deepest_children(2))]
    both_ways = max([_adjusted(tree, start, most_children=2) for start in starts], key=_scale)
    return both_ways if _scale(both_ways) > _scale(columns) * _WORTHWHILE_GAIN else columns


def _adjusted(tree: "_Tree", columns: list[Column], most_children: int) -> list[Column]:
    """Move one box at a time while that helps. A box has at most `most_children` in its own stack."""
    while _scale(columns) < _ACCEPTABLE_SCALE:
        adjusted = min(_adjustments(tree, columns, most_children), key=_excess, default=columns)
        if _excess(adjusted) * _WORTHWHILE_GAIN > _excess(columns):
            break
        columns = adjusted
    return columns


def _stacked_by_rule(tree: "_Tree") -> list[Column]:
    """Try stacks of several heights: first along paths that do not branch, then along the longest."""
    best = tree.columns(())
    for stacked in (tree.only_children(), tree.deepest_children(1)):
        for height in _STACK_HEIGHTS:
            if _scale(best) >= READABLE_SCALE:
                return best
            columns = tree.columns(stacked, height)
            if _scale(columns) > _scale(best) * _WORTHWHILE_GAIN:
                best = columns
    return best


def _adjustments(tree: "_Tree", columns: Sequence[Column], most_children: int) -> Iterator[list[Column]]:
    """Yield each arrangement in which one box joins its parent's stack, or leaves it."""
    stacked: set[int] = set()
    for column in columns:
        for stack in column.stacks:
            stacked.update([box for box in stack.boxes if tree.parent.get(box) in stack.boxes])
    for box, parent in tree.parent.items():
        if box in stacked:
            yield tree.columns(stacked - {box})
            continue
        siblings = [sibling for sibling in tree.children[parent] if sibling in stacked]
        if len(siblings) < most_children:
            yield tree.columns(stacked | {box})
        for sibling in siblings:
            yield tree.columns((stacked - {sibling}) | {box})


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
        self._arrow_into = {arrow.target: arrow for arrow in arrows}
        self.parent = {arrow.target: arrow.source for arrow in arrows}
        self.children: list[list[int]] = [[] for _ in boxes]
        for arrow in arrows:
            self.children[arrow.source].append(arrow.target)

    def only_children(self) -> set[int]:
        """Return the boxes that have no siblings."""
        return {children[0] for children in self.children if len(children) == 1}

    def deepest_children(self, count: int) -> set[int]:
        """Return, for each box, the `count` children from which the longest paths start."""
        depths = [0] * len(self._boxes)
        for box, parent in reversed(self.parent.items()):
            depths[parent] = max(depths[parent], depths[box] + 1)
        deepest: set[int] = set()
        for children in self.children:
            deepest.update(sorted(children, key=depths.__getitem__)[-count:])
        return deepest

    def columns(self, stacked: Collection[int], most_height: float = math.inf) -> list[Column]:
        """Put these boxes in their parents' stacks, as long as no stack gets higher than `most_height`."""
        columns: list[Column] = []
        heads = [box for box in range(len(self._boxes)) if box not in self.parent]
        while heads:
            stacks = tuple(self._stack(head, stacked, most_height) for head in heads)
            columns.append(Column(stacks))
            heads = []
            for stack in stacks:
                for box in stack.boxes:
                    heads += [child for child in self.children[box] if child not in stack.boxes]
        return columns

    def _stack(self, head: int, stacked: Collection[int], most_height: float) -> Stack:
        """Grow a stack down from its head, and then up from it if the head has a second child to stack."""
        width, height = self._boxes[head]
        below = [head]
        above = [head]
        for path in (below, above):
            while True:
                children = [box for box in self.children[path[-1]] if box in stacked and box not in below]
                if not children:
                    break
                child = children[-1]
                child_width, child_height = self._boxes[child]
                if height + GAP_IN_STACK + child_height > most_height:
                    break
                path.append(child)
                width = max(width, child_width, ARROW_INDENT + self._arrow_into[child].label[0])
                height += GAP_IN_STACK + child_height
        return Stack((*reversed(above), *below[1:]), width, height, self._arrow_into.get(head))
