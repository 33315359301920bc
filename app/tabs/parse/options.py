"""The options of the Parse tab."""

from app.tabs.parse.glr.options import GlrOptions


class ParseOptions(GlrOptions):
    """The tab also has the options of its page for GLR."""

    states: bool = True
    """This says whether the list of steps shows the states on the stack."""
