"""This module describes text for `templates/typst/text.typ`."""

from typing import Literal, TypeAlias, TypedDict

from app.export.colours import Colour
from app.export.runs import Style, flatten
from app.present.phrases import Text


class TypesetRun(TypedDict):
    """A run is a piece of text with one colour and one set of styles."""

    text: str
    colour: Colour
    styles: tuple[Style, ...]


TypesetLine: TypeAlias = list[TypesetRun]


class ProseFigure(TypedDict):
    """This figure is a paragraph."""

    kind: Literal["prose"]
    lines: list[TypesetLine]
    size: float
    """The size of the type is given in points."""


def typeset_lines(text: Text, step: int | None = None, ink: Colour = Colour.INK) -> list[TypesetLine]:
    """Return the lines of a text as it is at `step`. Parts that have no colour of their own get `ink`."""
    lines = []
    for line in flatten(text, step):
        runs: TypesetLine = []
        for run in line:
            colour = ink if run.colour is Colour.INK else run.colour
            runs.append({"text": run.text, "colour": colour, "styles": run.flags})
        lines.append(runs)
    return lines


def prose_figure(text: Text, size: float) -> ProseFigure:
    return ProseFigure(kind="prose", lines=typeset_lines(text), size=size)
