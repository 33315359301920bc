"""This module describes a drawing and its shapes for `templates/typst/drawing.typ`.

All measures are in pixels of the screen, and y grows downwards.
"""

from collections.abc import Sequence
from enum import Enum
from typing import Literal, TypeAlias, TypedDict

from app.export.colours import Colour
from app.export.formats.typeset.text import TypesetLine, typeset_lines
from app.present.drawings.layout import Point, Size
from app.present.phrases import Text, width

_POINTS_PER_PIXEL = 0.75
_CHARACTER_WIDTH = 0.605
"""A character of the monospaced font is this wide, in ems."""


class Pen(TypedDict):
    """A pen draws a path or the border of a box."""

    colour: Colour
    thickness: float
    dashed: bool


class PathShape(TypedDict):
    """A path is a line through several points."""

    kind: Literal["path"]
    points: Sequence[Point]
    curved: bool
    """A curved path has a start, and then three points for each Bézier segment."""
    pen: Pen
    fill: Colour | None


class BoxShape(TypedDict):
    """A box is a rectangle with round corners."""

    kind: Literal["box"]
    left: float
    top: float
    width: float
    height: float
    radius: float
    pen: Pen
    fill: Colour | None


class LabelShape(TypedDict):
    """A label is one line of monospaced text."""

    kind: Literal["label"]
    line: TypesetLine
    left: float
    middle: float
    width: float
    size: float


Shape: TypeAlias = PathShape | BoxShape | LabelShape


class DrawingFigure(TypedDict):
    """This figure is made of shapes. Later shapes cover earlier ones."""

    kind: Literal["drawing"]
    width: float
    height: float
    shapes: list[Shape]


class LabelAnchor(Enum):
    """An anchor is the point of a label that is placed. Its value is the share of the label to its left."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


def pen(colour: Colour, thickness: float, dashed: bool = False) -> Pen:
    return Pen(colour=colour, thickness=thickness, dashed=dashed)


def path(points: Sequence[Point], line: Pen, curved: bool = False, fill: Colour | None = None) -> PathShape:
    return PathShape(kind="path", points=points, curved=curved, pen=line, fill=fill)


def box(top_left: Point, size: Size, radius: float, border: Pen, fill: Colour | None) -> BoxShape:
    left, top = top_left
    box_width, height = size
    return BoxShape(
        kind="box", left=left, top=top, width=box_width, height=height, radius=radius, pen=border, fill=fill
    )


def label(text: Text, at: Point, size: float, anchor: LabelAnchor, ink: Colour = Colour.INK) -> LabelShape:
    """Return a label whose anchor is at a point, halfway up the text."""
    x, y = at
    label_width = width(text) * size * _CHARACTER_WIDTH + 1
    line = typeset_lines(text, ink=ink)[0]
    left = x - anchor.value * label_width
    return LabelShape(kind="label", line=line, left=left, middle=y, width=label_width, size=size)


def drawing_figure(size: Size, shapes: list[Shape]) -> DrawingFigure:
    drawing_width, height = size
    return DrawingFigure(kind="drawing", width=drawing_width, height=height, shapes=shapes)


def scale_within(size: Size, width_in_points: float, height_in_points: float) -> float:
    """Return the largest scale at which a drawing of this size fits into an area."""
    drawing_width, height = size
    return min(width_in_points / drawing_width, height_in_points / height) / _POINTS_PER_PIXEL
