"""The options of the Automaton tab."""

from typing import Literal

from app.model.diagram_options import DiagramOptions
from app.model.options import SearchOptions


class AutomatonOptions(SearchOptions, DiagramOptions):
    """These options choose how the automaton is shown, and hold what is picked in the sandbox."""

    show: Literal["diagram", "items", "transitions", "sandbox"] = "diagram"
    picked: str = ""
    """These items are picked in the sandbox. `picked_items` describes the format."""
    lookahead: str = ""
    """An item gets this lookahead when it is picked."""
    on: str = ""
    """The sandbox shows GOTO on this symbol."""
