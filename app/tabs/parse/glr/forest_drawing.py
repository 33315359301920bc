"""Draws the shared packed forest as Scott and Johnstone do.

A node shows its symbol and its span. If it has several alternatives, each is a small circle below it, which
they call a *packed node*. If it has only one, its branches start at the node itself.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from app.present.drawings.layout import Point
from app.present.phrases import Text
from app.present.words import Words
from app.tabs.parse.glr.forest_layout import Box, Spot, place_boxes
from app.tabs.parse.glr.shapes import Curve, Label, arrowhead_to_the_left, straight_to, text_width
from core.grammar import EMPTY
from core.methods.glr.flat import FlatForest, FlatNode, PlacedAlternative

# All lengths are in pixels.
_HALF_HEIGHT = 10
_TEXT_PADDING = 14
_NARROWEST_NODE = 26
_PACKED_RADIUS = 6
_PACKED_SPACING = 40
_PACKED_DROP = 18
"""The centre of a packed node is this far below the edge of its node."""
_LEAST_DROP = 12
_MOST_DROP = 64
_SLOPE = 0.11
"""The space below a row grows with the width of its branches, so that they are not drawn nearly level."""
_CLEARANCE = 4
"""A branch passes this far above the nodes of the next row."""
_BRANCH_SPACING = 5
_CYCLE_REACH = 30
"""A branch that closes a cycle passes this far to the right of its nodes."""
_POSITION_DROP = 20
_MARGIN = 14.0


class Branch(NamedTuple):
    """A branch leads to a child. It has an arrowhead only if it closes a cycle, and so leads upwards."""

    curve: Curve
    head: tuple[Point, ...] = ()


class DrawnAlternative(NamedTuple):
    """An alternative is drawn as its branches, which start at its packed node if it has one."""

    rule: Text
    packed_node: Point | None
    branches: tuple[Branch, ...]


class DrawnNode(NamedTuple):
    """A node is drawn as a box with this centre."""

    name: Text
    span: str
    """A leaf has no span written in it."""
    x: float
    y: float
    width: float
    is_leaf: bool
    is_packed: bool

    @property
    def right(self) -> float:
        return self.x + self.width / 2


@dataclass(frozen=True)
class ForestDrawing:
    """The nodes are in the order of the flat forest, and are followed by a leaf for each ε."""

    width: float
    height: float
    nodes: tuple[DrawnNode, ...]
    alternatives: dict[PlacedAlternative, DrawnAlternative]
    children: dict[PlacedAlternative, tuple[int, ...]]
    """These are the places of the nodes to which an alternative's branches lead."""
    positions: tuple[Label, ...]
    """The positions of the input are written below the gaps between the tokens."""
    half_height: int = _HALF_HEIGHT
    packed_radius: int = _PACKED_RADIUS

    @property
    def has_packed_nodes(self) -> bool:
        return any(node.is_packed for node in self.nodes)

    @property
    def has_cycle(self) -> bool:
        return any(branch.head for drawn in self.alternatives.values() for branch in drawn.branches)


def draw_forest(words: Words, forest: FlatForest) -> ForestDrawing:
    nodes, children = _with_empty_leaves(forest)
    unplaced = [_unplaced_node(words, node) for node in nodes]
    boxes = []
    for place, node in enumerate(nodes):
        below = [
            child
            for alternative in node.alternatives
            for child in children[PlacedAlternative(place, alternative)]
        ]
        width = max(unplaced[place].width, (len(node.alternatives) - 1) * _PACKED_SPACING + _NARROWEST_NODE)
        boxes.append(Box(width, (node.start + node.end) / 2, tuple(below)))
    spots = place_boxes(boxes)
    row_ys = _row_ys(unplaced, boxes, spots)
    drawn = [
        node._replace(x=spot.x + _MARGIN, y=row_ys[spot.row])
        for node, spot in zip(unplaced, spots, strict=True)
    ]

    alternatives = {}
    right_edge = max(node.x + box.width / 2 for node, box in zip(drawn, boxes, strict=True))
    for place, node in enumerate(nodes):
        for number, alternative in enumerate(node.alternatives):
            packed_node = _packed_node(drawn[place], number, len(node.alternatives))
            targets = [drawn[child] for child in children[PlacedAlternative(place, alternative)]]
            branches = _branches(drawn[place], packed_node, targets, row_ys[spots[place].row - 1])
            rule = words.rule(alternative.rule)
            alternatives[PlacedAlternative(place, alternative)] = DrawnAlternative(
                rule, packed_node, branches
            )
            right_edge = max(right_edge, *(x for branch in branches for x, _ in branch.curve))
    positions = _positions(nodes, drawn)
    height = row_ys[0] + _POSITION_DROP + _HALF_HEIGHT
    return ForestDrawing(right_edge + _MARGIN, height, tuple(drawn), alternatives, children, positions)


def _with_empty_leaves(
    forest: FlatForest,
) -> tuple[list[FlatNode], dict[PlacedAlternative, tuple[int, ...]]]:
    """Return the nodes with a leaf ε for each empty rule, and the children of each alternative."""
    nodes = list(forest.nodes)
    children = {}
    for place, node in enumerate(forest.nodes):
        for alternative in node.alternatives:
            children[PlacedAlternative(place, alternative)] = alternative.children or (len(nodes),)
            if not alternative.children:
                nodes.append(FlatNode(EMPTY, node.start, node.end, ()))
    return nodes, children


def _unplaced_node(words: Words, node: FlatNode) -> DrawnNode:
    is_leaf = not node.alternatives
    name = EMPTY if node.symbol == EMPTY else words.symbol(node.symbol)
    span = "" if is_leaf else f" {node.start}–{node.end}"
    width = max(_NARROWEST_NODE, text_width((name, span)) + _TEXT_PADDING)
    return DrawnNode(name, span, 0, 0, width, is_leaf, is_packed=len(node.alternatives) > 1)


def _row_ys(nodes: Sequence[DrawnNode], boxes: Sequence[Box], spots: Sequence[Spot]) -> list[float]:
    """Return the centre of each row, from the bottom row up."""
    top_row = spots[0].row
    space_below = [0.0] * (top_row + 1)
    for node, box, spot in zip(nodes, boxes, spots, strict=True):
        reach = max((abs(spots[child].x - spot.x) for child in box.children), default=0)
        space = min(_LEAST_DROP + reach * _SLOPE, _MOST_DROP)
        if node.is_packed:
            space += _PACKED_DROP + _PACKED_RADIUS
        space_below[spot.row] = max(space_below[spot.row], space)
    row_ys = [_MARGIN / 2 + _HALF_HEIGHT]
    for row in range(top_row, 0, -1):
        row_ys.append(row_ys[-1] + 2 * _HALF_HEIGHT + space_below[row])
    return row_ys[::-1]


def _positions(nodes: Sequence[FlatNode], drawn: Sequence[DrawnNode]) -> tuple[Label, ...]:
    """Write each position halfway between the edges of the tokens that end and start there."""
    edges_at: dict[int, list[float]] = {}
    for node, box in zip(nodes, drawn, strict=True):
        if box.is_leaf and node.start < node.end:
            edges_at.setdefault(node.start, []).append(box.right - box.width)
            edges_at.setdefault(node.end, []).append(box.right)
    y = max(box.y for box in drawn) + _POSITION_DROP
    return tuple(Label(str(position), fmean(edges), y) for position, edges in sorted(edges_at.items()))


def _packed_node(node: DrawnNode, number: int, total: int) -> Point | None:
    if not node.is_packed:
        return None
    return node.x + (number - (total - 1) / 2) * _PACKED_SPACING, node.y + _HALF_HEIGHT + _PACKED_DROP


def _branches(
    node: DrawnNode, packed_node: Point | None, children: Sequence[DrawnNode], next_row_y: float
) -> tuple[Branch, ...]:
    """A branch gets above its child before it reaches the next row, and then drops down the child's stem."""
    start = packed_node or (node.x, node.y + _HALF_HEIGHT)
    branches = []
    for number, child in enumerate(children):
        if child.y <= node.y:
            branches.append(_branch_upwards(start, node, child))
            continue
        # A node that derives ε can be a child twice, as in `S → A A`. Its branches then run side by side.
        x = (
            child.x
            + (children[:number].count(child) - children[number + 1 :].count(child)) * _BRANCH_SPACING / 2
        )
        bend = (x, next_row_y - _HALF_HEIGHT - _CLEARANCE)
        branches.append(Branch((start, *straight_to(bend), *straight_to((x, child.y - _HALF_HEIGHT)))))
    return tuple(branches)


def _branch_upwards(start: Point, node: DrawnNode, child: DrawnNode) -> Branch:
    """This branch closes a cycle. It goes round the right side of its node, and up to that of the child."""
    start_x, start_y = start
    side_x = max(node.right, child.right, start_x) + _CYCLE_REACH
    low_y = start_y + _CYCLE_REACH / 2
    outwards = ((start_x, low_y), (side_x, low_y), (side_x, (start_y + child.y) / 2))
    inwards = ((side_x, child.y), (side_x, child.y), (child.right + _PACKED_RADIUS, child.y))
    return Branch((start, *outwards, *inwards), arrowhead_to_the_left((child.right, child.y)))
