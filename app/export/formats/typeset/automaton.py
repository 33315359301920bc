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
from app.present.drawings.diagram import Diagram
from app.present.drawings.layout import Point, Route
from app.present.drawings.state_box import CHARACTER_WIDTH, HEAD_HEIGHT, LINE_HEIGHT, PADDING, Box
from app.present.phrases import Role, Span, Text, plain

_TYPE_SIZE = 12.9
_THIN_LINE = 1
_LIT_EDGE = 3
_ARROWHEAD_BORDER = 0.5
_THICK_BORDER = 2.5
_STATE_RADIUS = 5

_SHADE_INSET = 2
_SHADE_RADIUS = 3
"""The items that closure adds stand on a shaded box inside the box of their state."""

_HEADING_MIDDLE = 12
_KERNEL_RISE = 8.5
_CLOSURE_RISE = 5.5
"""The middle of an item is this far above the bottom of its line. The difference sets the kernel apart."""
_SEPARATOR_WIDTH = 2 * CHARACTER_WIDTH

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
    for edge, symbol, route in drawn.arrows:
        key = edge_key(edge.source, edge.target)
        if shown is None or key in shown:
            shapes += _edge(symbol, route, is_lit=key in lit)
    for state, top_left in drawn.boxes:
        key = state_key(state.state)
        if shown is None or key in shown:
            shapes.append(_border(state, top_left, is_lit=key in lit))
            if state.kernel_lines < len(state.lines):
                shapes.append(_closure_shade(state, top_left))
            shapes += _heading(state, top_left)
            shapes += _items(state, top_left, drawn.separator)
    return drawing_figure(drawn.size, shapes)


def _edge(symbol: Text, route: Route, is_lit: bool) -> list[Shape]:
    """Draw an arrow and its symbol. An edge on a nonterminal is dashed, so that it differs in print too."""
    is_goto = isinstance(symbol, Span) and symbol.role is Role.NONTERMINAL
    colour = Colour.GOTO if is_goto else Colour.SHIFT
    thickness = _LIT_EDGE if is_lit else _THIN_LINE
    return [
        path(route.curve, pen(colour, thickness, dashed=is_goto), curved=True),
        path(route.head, pen(colour, _ARROWHEAD_BORDER), fill=colour),
        label(symbol, route.label, _TYPE_SIZE, LabelAnchor.CENTRE, colour),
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
    left, top = top_left
    width, height = state.size
    below_kernel = HEAD_HEIGHT + state.kernel_lines * LINE_HEIGHT + _SHADE_INSET
    corner = (left + _SHADE_INSET, top + below_kernel)
    size = (width - 2 * _SHADE_INSET, height - below_kernel - _SHADE_INSET)
    return box(corner, size, _SHADE_RADIUS, pen(Colour.SHADE, thickness=0), Colour.SHADE)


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


def _items(state: Box, top_left: Point, separator: str) -> list[Shape]:
    """Write the items of a state, with the kernel in bold and the lookaheads in a column of their own."""
    left, top = top_left
    shapes: list[Shape] = []
    for number, line in enumerate(state.lines, 1):
        bottom = top + HEAD_HEIGHT + number * LINE_HEIGHT
        if line.kernel:
            item: Text = Span(Role.STRONG, line.item)
            middle = bottom - _KERNEL_RISE
        else:
            item = line.item
            middle = bottom - _CLOSURE_RISE
        shapes.append(label(item, (left + PADDING, middle), _TYPE_SIZE, LabelAnchor.LEFT))
        if plain(line.lookaheads):
            start = (left + state.lookahead_offset - _SEPARATOR_WIDTH, middle)
            lookaheads = (separator, line.lookaheads)
            shapes.append(label(lookaheads, start, _TYPE_SIZE, LabelAnchor.LEFT, Colour.FAINT))
    return shapes
