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
    scale_within,
)
from app.present.drawings.layout import Size
from app.present.drawings.tree import HALF_NODE_HEIGHT, LEXEME_DROP, NUMBER_RADIUS, PlacedNode, Tree
from app.present.phrases import faint

_LEAF_RADIUS = 3
_BRANCH_PEN = pen(Colour.RULE, thickness=1.2)
_THIN_PEN = pen(Colour.LINE, thickness=1)

_SYMBOL_SIZE = 13.9
_STEP_NUMBER_SIZE = 10

_LEGEND = "Circled numbers are steps."
_LEGEND_WIDTH = 160
_LEGEND_HEIGHT = 20


def tree_figure(tree: Tree, step: int | None = None) -> DrawingFigure:
    """Draw the whole tree, or draw it as far as it has grown at `step` and outline the newest node."""
    shapes: list[Shape] = []
    has_circle = False
    for placed in tree.nodes:
        node, x, y, _, _ = placed
        if step is not None and node.step > step:
            continue
        shapes += _branches(placed)
        shapes += _outline(placed, is_new=node.step == step)
        shapes.append(label(node.label, (x, y), _SYMBOL_SIZE, LabelAnchor.CENTRE))
        if tree.is_numbered and not node.is_leaf:
            shapes += _step_number(placed)
            has_circle = True
        if node.lexeme:
            shapes.append(label(faint(node.lexeme), (x, y + LEXEME_DROP), _SYMBOL_SIZE, LabelAnchor.CENTRE))
        if node.foot:
            shapes.append(label(node.foot, (x, y + tree.level_height), _SYMBOL_SIZE, LabelAnchor.CENTRE))
    if not tree.is_numbered:
        return drawing_figure((tree.width, tree.height), shapes)
    # The numbers are explained in a line below the tree.
    at = (0, tree.height + _LEGEND_HEIGHT / 2)
    if has_circle:
        shapes.append(label(faint(_LEGEND), at, _STEP_NUMBER_SIZE, LabelAnchor.LEFT))
    return drawing_figure((max(tree.width, _LEGEND_WIDTH), tree.height + _LEGEND_HEIGHT), shapes)


def in_pixels(width_in_points: float, height_in_points: float) -> Size:
    """Return the size of the largest drawing that fits into an area without being scaled."""
    pixels_per_point = scale_within((1, 1), 1, 1)
    return width_in_points * pixels_per_point, height_in_points * pixels_per_point


def _branches(placed: PlacedNode) -> list[Shape]:
    fill = Colour.SHADE if placed.node.is_folded else None
    shapes: list[Shape] = []
    for branch in placed.branches:
        points = [(placed.x + across, placed.y + down) for across, down in branch]
        shapes.append(path(points, _BRANCH_PEN, fill=fill))
    return shapes


def _outline(placed: PlacedNode, is_new: bool) -> list[Shape]:
    """A leaf has a shaded box. Any other node has an oval only if it is in the handle, new or made up."""
    node = placed.node
    is_made_up = node.mark == "made-up"
    fill = Colour.SHADE if node.is_leaf else None
    if node.is_in_handle:
        border = pen(Colour.REDUCE, thickness=2, dashed=is_made_up)
        fill = Colour.REDUCE_WASH
    elif is_new:
        border = pen(Colour.INK, thickness=1.3, dashed=is_made_up)
    elif is_made_up:
        border = pen(Colour.RULE, thickness=1, dashed=True)
    elif node.is_leaf:
        border = _THIN_PEN
    else:
        return []
    radius = _LEAF_RADIUS if node.is_leaf else HALF_NODE_HEIGHT
    top_left = (placed.x - placed.width / 2, placed.y - HALF_NODE_HEIGHT)
    return [box(top_left, (placed.width, 2 * HALF_NODE_HEIGHT), radius, border, fill)]


def _step_number(placed: PlacedNode) -> list[Shape]:
    """Draw the number of the step that made a node, in a circle on its right."""
    radius = NUMBER_RADIUS
    x = placed.x + placed.width / 2 + 1 + radius
    circle = box((x - radius, placed.y - radius), (2 * radius, 2 * radius), radius, _THIN_PEN, None)
    number = label(faint(str(placed.node.step)), (x, placed.y), _STEP_NUMBER_SIZE, LabelAnchor.CENTRE)
    return [circle, number]
