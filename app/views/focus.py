"""Where in a document the user is looking."""

from enum import StrEnum
from typing import Literal

from pydantic import BaseModel, ConfigDict, NonNegativeInt


class View(StrEnum):
    PARSE = "parse"
    AUTOMATON = "automaton"
    TABLE = "table"
    SETS = "sets"


class Focus(BaseModel):
    """A number past the end of what it counts stands for the last one."""

    model_config = ConfigDict(frozen=True)

    step: NonNegativeInt = 0
    state: NonNegativeInt | None = None
    page: NonNegativeInt | None = None
    show: Literal["diagram", "items", "transitions"] = "diagram"
    kernels: bool = False
    """Add each state's kernel items to the parse table."""
    states: bool = True
    """Show the states in the trace."""
    wait: bool = False
    """Do slow work at once, rather than after the page has shown."""
