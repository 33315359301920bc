"""The options of the Parse tab."""

from app.model.options import ViewOptions


class ParseOptions(ViewOptions):
    """For GLR, `page` chooses one of the trees."""

    states: bool = True
    """This says whether the list of steps shows the states on the stack."""
