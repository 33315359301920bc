"""Lays out a parse tree with its leaves in the bottom row and each parent above its children.

Subtrees are pushed together until they touch, either in the row of leaves or above it. So a long name can
overhang the leaf beside its own. One pass upwards measures the subtrees, and one pass downwards places them.

The server lays trees out for exports and for pages without scripts. Only the browser knows the size of its
box, so `static/js/tree-layout.js` repeats the geometry of this module. A test checks that the two agree.
"""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.drawings.layout import Point
from app.present.drawings.tree_nodes import TreeNode, describe_nodes, roots_from_the_left, text_width
from app.present.words import Words
from core import Node, Token

MOST_NODES = 6_000
"""A page does not draw a tree with more nodes than this."""

# All lengths are in pixels.
HALF_NODE_HEIGHT = 10
LEXEME_DROP = 19
"""A lexeme stands this far below the middle of its leaf."""
NUMBER_WIDTH = 26
"""A step number takes this much room on the right of its node. It is nearer to that than to the next."""
NUMBER_RADIUS = 9.5
USUAL_LEVEL_HEIGHT = 42
_GAP = 5
_MARGIN = 4


class PlacedNode(NamedTuple):
    """This is a node with the position of its centre."""

    node: TreeNode
    x: float
    y: float
    width: float
    branches: tuple[tuple[Point, ...], ...]
    """These lines lead to the children or to ε, or form a triangle. The node's centre is their origin."""


@dataclass(frozen=True)
class Tree:
    """This is a tree that is ready to draw. It may be several trees, if the parse has not finished."""

    nodes: tuple[PlacedNode, ...]
    roots: tuple[int, ...]
    """These indexes into `nodes` are in the order of the input."""
    width: float
    height: float
    level_height: float
    is_numbered: bool
    """This says whether there is room for a step number beside each nonterminal."""

    def as_json(self) -> dict[str, object]:
        """Return what the browser needs to lay the tree out again. `tree-layout.js` names the fields."""
        records = []
        for node, _, _, width, _ in self.nodes:
            widths = (width, text_width(node.foot or node.lexeme), text_width(node.summary))
            records.append((node.children, node.rank, node.summary, node.token_count, *widths))
        return {"nodes": records, "roots": self.roots}


class _Span(NamedTuple):
    left: float
    right: float


class _Outline(NamedTuple):
    """This is the room that a subtree takes, measured sideways from its root."""

    level: int
    row: _Span
    """The subtree takes this much of the row of leaves."""
    above: _Span
    offsets: tuple[float, ...] = ()
    """The children are at these distances from the root."""


def lay_out_tree(
    words: Words, nodes: Sequence[Node], tokens: Sequence[Token], marked: Container[int] = ()
) -> Tree:
    """Place the nodes, which must be listed with children first. `marked` contains indexes into `nodes`."""
    described = describe_nodes(words, nodes, tokens, marked)
    return arrange(dict(enumerate(described)), roots_from_the_left(described))


def arrange(
    nodes: Mapping[int, TreeNode],
    roots: Sequence[int],
    level_height: float = USUAL_LEVEL_HEIGHT,
    is_numbered: bool = False,
) -> Tree:
    """Place the nodes, which are listed with children first, under the indexes by which parents know them."""
    outlines: dict[int, _Outline] = {}
    for index, node in nodes.items():
        children = [outlines[child] for child in node.children]
        outlines[index] = _outline(node, children, NUMBER_WIDTH if is_numbered else 0)
    offsets, row, above = _side_by_side([outlines[root] for root in roots])
    left = min(row.left, above.left) - _MARGIN
    right = max(row.right, above.right) + _MARGIN

    x_of = {root: offset - left for root, offset in zip(roots, offsets, strict=True)}
    for index in reversed(list(nodes)):
        for child, offset in zip(nodes[index].children, outlines[index].offsets, strict=True):
            x_of[child] = x_of[index] + offset

    top_level = max((outlines[root].level for root in roots), default=0)
    leaves_y = _MARGIN + HALF_NODE_HEIGHT + top_level * level_height
    placed = []
    for index, node in nodes.items():
        y = leaves_y - outlines[index].level * level_height
        branches = _branches(node, outlines[index], outlines, level_height)
        placed.append(PlacedNode(node, x_of[index], y, _node_width(node), branches))
    height = leaves_y + HALF_NODE_HEIGHT + _MARGIN
    if any(node.lexeme for node in nodes.values()):
        height += LEXEME_DROP
    return Tree(tuple(placed), tuple(roots), right - left, height, level_height, is_numbered)


def _node_width(node: TreeNode) -> int:
    """The oval of a nonterminal is at least a circle."""
    if node.is_leaf:
        return text_width(node.label)
    return max(text_width(node.label), 2 * HALF_NODE_HEIGHT)


def _outline(node: TreeNode, children: Sequence[_Outline], number_width: float) -> _Outline:
    half_label = _node_width(node) / 2
    label = _Span(-half_label, half_label)
    half_foot = text_width(node.foot or node.lexeme) / 2
    foot = _Span(-half_foot, half_foot)
    if node.is_leaf:
        # Above a leaf there is only its branch.
        return _Outline(0, _union(label, foot), _Span(-_GAP / 2, _GAP / 2))
    label = _Span(-half_label, half_label + number_width)
    if not children:
        return _Outline(1, foot, _union(label, foot))
    offsets, row, above = _side_by_side(children)
    # A parent stands above its middle child if it has one, as E stands above the + of E + T.
    has_middle_child = len(offsets) % 2 == 1
    centre = offsets[len(offsets) // 2] if has_middle_child else offsets[-1] / 2
    return _Outline(
        level=1 + max(child.level for child in children),
        row=_moved(row, -centre),
        above=_union(label, _moved(above, -centre)),
        offsets=tuple([offset - centre for offset in offsets]),
    )


def _side_by_side(outlines: Sequence[_Outline]) -> tuple[list[float], _Span, _Span]:
    """Push subtrees together. Return where their roots are, and the room that they take in all."""
    if not outlines:
        return [], _Span(0, 0), _Span(0, 0)
    offsets = [0.0]
    row, above = outlines[0].row, outlines[0].above
    for outline in outlines[1:]:
        offset = max(row.right - outline.row.left, above.right - outline.above.left) + _GAP
        offsets.append(offset)
        row = _Span(row.left, outline.row.right + offset)
        above = _Span(above.left, outline.above.right + offset)
    return offsets, row, above


def _branches(
    node: TreeNode, outline: _Outline, outlines: Mapping[int, _Outline], level_height: float
) -> tuple[tuple[Point, ...], ...]:
    """A branch is straight, unless a taller sibling is in its way. Then it passes above that, and drops."""
    start = (0.0, float(HALF_NODE_HEIGHT))

    def top_of(offset: float, level: int) -> Point:
        return offset, (outline.level - level) * level_height - HALF_NODE_HEIGHT

    if node.is_folded:
        half_base = text_width(node.foot) / 2
        return ((start, top_of(-half_base, 0), top_of(half_base, 0), start),)
    if node.foot:
        return ((start, top_of(0, 0)),)
    children = list(zip([outlines[child] for child in node.children], outline.offsets, strict=True))
    obstacles = [(child.level, _moved(child.above, offset)) for child, offset in children if child.level > 0]
    branches = []
    for child, offset in children:
        bend_level = child.level
        for level, span in obstacles:
            if span.left < max(offset, 0) and span.right > min(offset, 0):
                bend_level = max(bend_level, level)
        branches.append((start, top_of(offset, bend_level), top_of(offset, child.level)))
    return tuple(branches)


def _moved(span: _Span, distance: float) -> _Span:
    return _Span(span.left + distance, span.right + distance)


def _union(first: _Span, second: _Span) -> _Span:
    return _Span(min(first.left, second.left), max(first.right, second.right))
