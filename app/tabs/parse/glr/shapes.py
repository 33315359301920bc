"""The drawings of the stacks and of the forest share these measures and shapes. Lengths are in pixels."""

from typing import NamedTuple, TypeAlias

from app.present.drawings.layout import Point
from app.present.phrases import Text, width

_CHARACTER_WIDTH = 8.45
"""This is the width of a character of the monospaced font, at the 14 pixels that `glr.css` sets."""
_ARROW_LENGTH = 8
_ARROW_HALF_WIDTH = 3.6

Curve: TypeAlias = tuple[Point, ...]
"""A curve has a starting point, and then three points for each cubic Bézier segment."""


class Label(NamedTuple):
    """A label is a text with the position of its centre."""

    text: Text
    x: float
    y: float


def text_width(text: Text) -> float:
    return width(text) * _CHARACTER_WIDTH


def straight_to(end: Point) -> Curve:
    """Return the segment that continues a curve in a straight line."""
    return end, end, end


def arrowhead_to_the_left(tip: Point) -> tuple[Point, ...]:
    """Return the corners of an arrowhead."""
    x, y = tip
    return tip, (x + _ARROW_LENGTH, y - _ARROW_HALF_WIDTH), (x + _ARROW_LENGTH, y + _ARROW_HALF_WIDTH)
