"""This module draws an automaton that has been laid out. All measures are in pixels."""

from collections.abc import Container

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
from app.present.drawings.diagram import Diagram, PlacedEdge
from app.present.drawings.layout import Point
from app.present.drawings.state_box import LINE_HEIGHT, PADDING, Box, PlacedReference, type_width
from app.present.phrases import Role, Span

_TYPE_SIZE = 12.9
_THIN_LINE = 1
_DIVIDER = 0.5
_LIT_EDGE = 3
_LIT_REFERENCE = 1.5
_ARROWHEAD_BORDER = 0.5
_THICK_BORDER = 2.5
_STATE_RADIUS = 5

_SHADE_INSET = 2
_SHADE_RADIUS = 3
_HEADING_MIDDLE = 10

_COLOUR_OF_REMARK = {"conflict": Colour.CONFLICT, "accept": Colour.ACCEPT}


def state_key(state: int) -> str:
    return str(state)


def edge_key(source: int, target: int) -> str:
    return f"{source} {target}"


def automaton_figure(
    drawn: Diagram, lit: Container[str] = (), shown: Container[str] | None = None
) -> DrawingFigure:
    """Draw the states and edges whose keys are in `shown`, or all of them. Highlight those in `lit`."""
    shapes: list[Shape] = []
    for arrow in drawn.arrows:
        key = edge_key(arrow.edge.source, arrow.edge.target)
        if shown is None or key in shown:
            shapes += _edge(arrow, is_lit=key in lit)
    for state, top_left in drawn.boxes:
        key = state_key(state.state)
        if shown is None or key in shown:
            shapes.append(_border(state, top_left, is_lit=key in lit))
            if state.kernel_lines < len(state.lines):
                shapes.append(_closure_shade(state, top_left))
            if state.references:
                shapes.append(_divider(state, top_left))
            shapes += _heading(state, top_left)
            shapes += _items(state, top_left)
        for placed in state.placed_references:
            key = edge_key(state.state, placed.reference.target)
            if shown is None or key in shown:
                shapes += _reference(placed, top_left, is_lit=key in lit)
    return drawing_figure(drawn.size, shapes)


def _edge(arrow: PlacedEdge, is_lit: bool) -> list[Shape]:
    """Draw an arrow and its symbol. An edge on a nonterminal is dashed, so that it differs in print too."""
    route = arrow.route
    colour = _colour_of_transition(arrow.is_goto)
    thickness = _LIT_EDGE if is_lit else _THIN_LINE
    return [
        path(route.curve, pen(colour, thickness, dashed=arrow.is_goto), curved=True),
        path(route.head, pen(colour, _ARROWHEAD_BORDER), fill=colour),
        label(arrow.label, route.label, _TYPE_SIZE, LabelAnchor.CENTRE, colour),
    ]


def _border(state: Box, top_left: Point, is_lit: bool) -> Shape:
    if state.remark == "conflict":
        border = pen(Colour.CONFLICT, _THICK_BORDER)
    elif is_lit:
        border = pen(Colour.ACCENT, _THICK_BORDER)
    else:
        border = pen(Colour.RULE, _THIN_LINE)
    fill = Colour.ACCENT_WASH if is_lit else None
    return box(top_left, state.size, _STATE_RADIUS, border, fill)


def _closure_shade(state: Box, top_left: Point) -> Shape:
    """Shade the items that closure adds."""
    left, top = top_left
    width, _height = state.size
    corner = (left + _SHADE_INSET, top + state.line_top(state.kernel_lines))
    size = (width - 2 * _SHADE_INSET, (len(state.lines) - state.kernel_lines) * LINE_HEIGHT)
    return box(corner, size, _SHADE_RADIUS, pen(Colour.SHADE, thickness=0), Colour.SHADE)


def _divider(state: Box, top_left: Point) -> Shape:
    """Draw the line between the items and the references."""
    left, top = top_left
    width, _height = state.size
    y = top + state.line_top(len(state.lines))
    return path([(left, y), (left + width, y)], pen(Colour.RULE, _DIVIDER))


def _heading(state: Box, top_left: Point) -> list[Shape]:
    """Write the name of a state on the left, and a remark such as "conflict" on the right."""
    left, top = top_left
    width, _height = state.size
    start = (left + PADDING, top + _HEADING_MIDDLE)
    end = (left + width - PADDING, top + _HEADING_MIDDLE)
    remark_colour = _COLOUR_OF_REMARK.get(state.remark, Colour.FAINT)
    return [
        label(Span(Role.STRONG, state.name), start, _TYPE_SIZE, LabelAnchor.LEFT, Colour.ACCENT),
        label(state.remark, end, _TYPE_SIZE, LabelAnchor.RIGHT, remark_colour),
    ]


def _items(state: Box, top_left: Point) -> list[Shape]:
    """Write the items of a state, with the kernel in bold and the lookaheads in a fainter colour."""
    left, top = top_left
    shapes: list[Shape] = []
    for place, line in enumerate(state.lines):
        middle = top + state.line_top(place) + LINE_HEIGHT / 2
        item = Span(Role.STRONG, line.item) if line.kernel else line.item
        shapes.append(label(item, (left + PADDING, middle), _TYPE_SIZE, LabelAnchor.LEFT))
        if line.lookaheads:
            start = (left + PADDING + type_width(line.item), middle)
            shapes.append(label(line.lookaheads, start, _TYPE_SIZE, LabelAnchor.LEFT, Colour.FAINT))
    return shapes


def _reference(placed: PlacedReference, box_corner: Point, is_lit: bool) -> list[Shape]:
    """Write a reference in the colour that its arrow would have. A lit one gets a border."""
    reference, (x, y) = placed
    box_left, box_top = box_corner
    left, top = box_left + x, box_top + y
    colour = _colour_of_transition(reference.is_goto)
    shapes: list[Shape] = []
    if is_lit:
        size = (type_width(reference.text) + 2 * _SHADE_RADIUS, LINE_HEIGHT)
        shapes.append(
            box((left - _SHADE_RADIUS, top), size, _SHADE_RADIUS, pen(colour, _LIT_REFERENCE), None)
        )
    shapes.append(label(reference.text, (left, top + LINE_HEIGHT / 2), _TYPE_SIZE, LabelAnchor.LEFT, colour))
    return shapes


def _colour_of_transition(is_goto: bool) -> Colour:
    return Colour.GOTO if is_goto else Colour.SHIFT
