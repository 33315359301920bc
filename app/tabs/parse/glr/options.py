"""The options of the Parse tab that only the GLR page reads."""

from pydantic import NonNegativeInt

from app.model.options import ViewOptions


class GlrOptions(ViewOptions):
    """`page` chooses the tree that is shown on the left, lit in the forest, and exported."""

    beside: NonNegativeInt | None = None
    """This tree is shown on the right."""
