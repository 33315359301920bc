"""The options of the Parse tab that only the GLR page reads."""

from enum import StrEnum

from pydantic import NonNegativeInt

from app.model.options import ViewOptions


class GlrDrawing(StrEnum):
    """The main panel of the GLR page shows one of these."""

    STACKS = "stacks"
    FOREST = "forest"
    TREES = "trees"


class GlrOptions(ViewOptions):
    """`page` chooses the tree that is shown on the left, lit in the forest, and exported."""

    beside: NonNegativeInt | None = None
    """This tree is shown on the right."""
    drawing: GlrDrawing | None = None
    """By default the stacks are shown, unless `page` asks for a tree."""
