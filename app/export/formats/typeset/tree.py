"""This module draws a parse tree that has been laid out. All measures are in pixels."""

from app.export.colours import Colour
from app.export.formats.typeset.drawing import (
    DrawingFigure,
    LabelAnchor,
    Shape,
    box,
    drawing_figure,
    label,
    path,
    pen,
)
from app.present.drawings.tree import PlacedNode, Tree
from app.present.phrases import faint

_NODE_HEIGHT = 24
_HALF_HEIGHT = _NODE_HEIGHT / 2
_LEAF_RADIUS = 4
_BRANCH_PEN = pen(Colour.RULE, thickness=1.2)

_SYMBOL_SIZE = 13.9
_CAPTION_SIZE = 13
_STEP_NUMBER_SIZE = 10
_CAPTION_DROP = 25
"""The text of a token stands this far below the middle of its node."""
_STEP_NUMBER_RISE = 14
"""The number of the step that made a node stands this far above its middle."""


def tree_figure(tree: Tree, step: int | None = None) -> DrawingFigure:
    """Draw the whole tree, or draw it as far as it has grown at `step` and highlight the newest node."""
    shapes: list[Shape] = []
    for node in tree.nodes:
        if step is not None and node.step > step:
            continue
        shapes += _branches(node, tree.level)
        shapes.append(_outline(node, is_new=node.step == step))
        shapes.append(label(node.label, (node.x, node.y), _SYMBOL_SIZE, LabelAnchor.CENTRE))
        if step is not None:
            shapes.append(_step_number(node))
        if node.caption:
            shapes.append(_caption(node, tree.level))
    return drawing_figure((tree.width, tree.height), shapes)


def _branches(node: PlacedNode, level_height: float) -> list[Shape]:
    """Draw the lines to the children of a node, or to the ε below it."""
    branches = list(node.branches)
    if node.is_empty:
        start = (node.x, node.y + _HALF_HEIGHT)
        end = (node.x, node.y + level_height - _HALF_HEIGHT)
        branches.append((start, end))
    return [path(branch, _BRANCH_PEN) for branch in branches]


def _outline(node: PlacedNode, is_new: bool) -> Shape:
    """Draw a shaded box for a leaf, and an oval for any other node. It is dashed if recovery added it."""
    dashed = node.mark == "made-up"
    border = pen(Colour.RULE, thickness=1, dashed=dashed)
    fill = Colour.SHADE if node.is_leaf else None
    if is_new:
        border = pen(Colour.INK, thickness=2, dashed=dashed)
        fill = Colour.HIGHLIGHT
    radius = _LEAF_RADIUS if node.is_leaf else _HALF_HEIGHT
    top_left = (node.x - node.width / 2, node.y - _HALF_HEIGHT)
    return box(top_left, (node.width, _NODE_HEIGHT), radius, border, fill)


def _step_number(node: PlacedNode) -> Shape:
    top_right = (node.x + node.width / 2, node.y - _STEP_NUMBER_RISE)
    return label(faint(str(node.step)), top_right, _STEP_NUMBER_SIZE, LabelAnchor.LEFT)


def _caption(node: PlacedNode, level_height: float) -> Shape:
    """Draw the text of a token under its node, or ε one level below a node that an empty rule made."""
    drop = level_height if node.is_empty else _CAPTION_DROP
    return label(faint(node.caption), (node.x, node.y + drop), _CAPTION_SIZE, LabelAnchor.CENTRE)
