"""Lays out a parse tree with its leaves in the bottom row and each parent above its children.

The whole tree is laid out once, so that it can grow step by step without any node moving. Each subtree gets
a horizontal band of its own. Children come before their parents in the list of nodes, so one pass forwards
measures the bands and one pass backwards places them.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.drawings.layout import Point
from app.present.phrases import Text, shorten, width
from app.present.words import Words
from core import Node, Token
from core.grammar import EMPTY

MOST_NODES = 2_500
"""A tree with more nodes than this is not drawn."""
_LONGEST_CAPTION = 14

# All lengths are in pixels.
_CHARACTER_WIDTH = 8.4
_LABEL_PADDING = 14
_HALF_NODE_HEIGHT = 12
_CAPTION_HEIGHT = 14
_GAP = 18
_LEVEL_HEIGHT = 54
_MARGIN = 26


class PlacedNode(NamedTuple):
    """This is a node of the tree, with the position of its centre."""

    label: Text
    caption: str
    """This is written below the node: the text of a token if it differs from the name, or else ε."""
    step: int
    """This is the first step at which the node exists."""
    is_leaf: bool
    x: float
    y: float
    width: float
    branches: tuple[tuple[Point, ...], ...]
    """There is one line to each child."""
    is_empty: bool
    """This is true if the node was made by an empty rule."""
    mark: str
    """This is `made-up` if error recovery inserted the node, `marked` if it is highlighted, or else empty."""


@dataclass(frozen=True)
class Tree:
    """This is a tree that is ready to draw. It may be several trees, if the parse has not finished."""

    nodes: tuple[PlacedNode, ...]
    width: float
    height: float
    level: float = _LEVEL_HEIGHT
    """This is the vertical distance between two levels."""


def lay_out_tree(
    words: Words, nodes: Sequence[Node], tokens: Sequence[Token], marked: Container[int] = ()
) -> Tree:
    """Place the nodes, which must be listed with children first. `marked` contains indexes into `nodes`."""
    labels = [words.symbol(node.symbol) for node in nodes]
    captions = [_caption(node, tokens) for node in nodes]
    widths = [width(label) * _CHARACTER_WIDTH + _LABEL_PADDING for label in labels]
    band_widths = _band_widths(nodes, widths, captions)
    band_starts, right_edge = _place_bands(nodes, band_widths)
    levels = _levels(nodes)
    top_level = max(levels, default=0)

    placed: list[PlacedNode] = []
    for index, node in enumerate(nodes):
        children = [placed[child] for child in node.children]
        x = _centre(band_starts[index], band_widths[index], widths[index], children)
        y = _MARGIN + (top_level - levels[index]) * _LEVEL_HEIGHT
        is_leaf = _is_leaf(node)
        is_empty = not is_leaf and not children
        placed_node = PlacedNode(
            label=labels[index],
            caption=EMPTY if is_empty else captions[index],
            step=node.step,
            is_leaf=is_leaf,
            x=x,
            y=y,
            width=widths[index],
            branches=tuple(_branch(x, y, child) for child in children),
            is_empty=is_empty,
            mark=_mark(node, index in marked),
        )
        placed.append(placed_node)
    height = top_level * _LEVEL_HEIGHT + 2 * _MARGIN + _CAPTION_HEIGHT
    return Tree(tuple(placed), right_edge + _GAP, height)


def _band_widths(nodes: Sequence[Node], widths: Sequence[float], captions: Sequence[str]) -> list[float]:
    """A band must be wide enough for its node, for the caption, and for the bands of the children."""
    band_widths: list[float] = []
    for node, node_width, caption in zip(nodes, widths, captions, strict=True):
        caption_width = width(caption) * _CHARACTER_WIDTH
        children_width = sum(band_widths[child] for child in node.children)
        band_widths.append(max(node_width + _GAP, caption_width + _GAP / 2, children_width))
    return band_widths


def _place_bands(nodes: Sequence[Node], band_widths: Sequence[float]) -> tuple[list[float], float]:
    """Return the left edge of each band, and the right edge of the whole drawing."""
    starts = [0.0] * len(nodes)

    def place_side_by_side(siblings: Sequence[int], left: float) -> float:
        for sibling in siblings:
            starts[sibling] = left
            left += band_widths[sibling]
        return left

    right_edge = place_side_by_side(_roots_from_the_left(nodes), _GAP / 2)
    for index in reversed(range(len(nodes))):
        children = nodes[index].children
        spare_width = band_widths[index] - sum(band_widths[child] for child in children)
        place_side_by_side(children, starts[index] + spare_width / 2)
    return starts, right_edge


def _roots_from_the_left(nodes: Sequence[Node]) -> list[int]:
    """Return the nodes that have no parent, in the order of their leftmost leaves.

    This can differ from the order of the list, because the two-stack parser postpones some reductions.
    """
    leftmost_leaf: list[int] = []
    has_parent: set[int] = set()
    for index, node in enumerate(nodes):
        if node.children:
            leftmost_leaf.append(leftmost_leaf[node.children[0]])
            has_parent.update(node.children)
        else:
            leftmost_leaf.append(index)
    roots = [index for index in range(len(nodes)) if index not in has_parent]
    return sorted(roots, key=lambda root: leftmost_leaf[root])


def _levels(nodes: Sequence[Node]) -> list[int]:
    """A leaf is on level 0. Any other node is one level above its highest child, or above its ε."""
    levels: list[int] = []
    for node in nodes:
        if _is_leaf(node):
            levels.append(0)
        else:
            highest_child = max((levels[child] for child in node.children), default=0)
            levels.append(highest_child + 1)
    return levels


def _centre(band_start: float, band_width: float, node_width: float, children: Sequence[PlacedNode]) -> float:
    """Put a node above the middle of its children, as far as its band allows."""
    band_centre = band_start + band_width / 2
    if not children:
        return band_centre
    middle = (children[0].x + children[-1].x) / 2
    leeway = (band_width - node_width - _GAP) / 2
    return min(max(middle, band_centre - leeway), band_centre + leeway)


def _branch(x: float, y: float, child: PlacedNode) -> tuple[Point, ...]:
    """A branch gets above its child within one level and then drops, so it never crosses a taller sibling."""
    below_parent = (x, y + _HALF_NODE_HEIGHT)
    bend = (child.x, y + _LEVEL_HEIGHT - _HALF_NODE_HEIGHT)
    above_child = (child.x, child.y - _HALF_NODE_HEIGHT)
    return below_parent, bend, above_child


def _is_leaf(node: Node) -> bool:
    return node.token is not None or (node.made_up and not node.children)


def _mark(node: Node, is_marked: bool) -> str:
    if node.made_up:
        return "made-up"
    return "marked" if is_marked else ""


def _caption(node: Node, tokens: Sequence[Token]) -> str:
    """Return the text of a token if it differs from the name of its terminal, as `x` differs from `id`."""
    if node.token is None or not tokens:
        return ""
    text = tokens[node.token].text
    if text == node.symbol:
        return ""
    return shorten(text, _LONGEST_CAPTION)
