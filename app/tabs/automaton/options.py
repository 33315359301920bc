"""The options of the Automaton tab."""

from typing import Literal

from app.model.options import SearchOptions


class AutomatonOptions(SearchOptions):
    """The form in which the automaton is shown, and what the student has picked in the sandbox."""

    show: Literal["diagram", "items", "transitions", "sandbox"] = "diagram"
    picked: str = ""
    """The items picked in the sandbox."""
    lookahead: str = ""
    """The lookahead that an item gets when it is picked."""
    on: str = ""
    """The symbol of the sandbox's GOTO."""
