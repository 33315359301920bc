"""Where in a document the user is looking."""

from enum import StrEnum
from typing import Literal

from pydantic import BaseModel, ConfigDict, NonNegativeInt

from core import Method


class View(StrEnum):
    PARSE = "parse"
    AUTOMATON = "automaton"
    TABLE = "table"
    BUILD = "build"
    SETS = "sets"
    COMPARE = "compare"
    CONFLICTS = "conflicts"


class Chapter(StrEnum):
    AUGMENT = "augment"
    SETS = "sets"
    CLOSURE = "closure"
    GOTO = "goto"
    MERGE = "merge"
    TABLE = "table"


class Focus(BaseModel):
    """A number past the end of what it counts stands for the last one."""

    model_config = ConfigDict(frozen=True)

    step: NonNegativeInt = 0
    state: NonNegativeInt | None = None
    page: NonNegativeInt | None = None
    show: Literal["diagram", "items", "transitions", "sandbox"] = "diagram"
    kernels: bool = False
    """Add each state's kernel items to the parse table."""
    states: bool = True
    """Show the states in the trace."""
    why: str = ""
    """The question that is being answered; see `why.questions`."""
    chapter: Chapter = Chapter.AUGMENT
    coarse: bool = False
    """In Build, go a state or a round at a time."""
    picked: str = ""
    """The items picked in the sandbox."""
    lookahead: str = ""
    on: str = ""
    """The symbol of the sandbox's GOTO."""
    left: Method | None = None
    right: Method | None = None
    """The tables that Compare overlays."""
    wait: bool = False
    """Do slow work at once, rather than after the page has shown."""
