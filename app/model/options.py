"""Where in a document the user is looking."""

from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field

from app.model.export_options import Export
from core import Method


class View(StrEnum):
    PARSE = "parse"
    AUTOMATON = "automaton"
    TABLE = "table"
    BUILD = "build"
    SETS = "sets"
    COMPARE = "compare"
    CONFLICTS = "conflicts"
    PRACTICE = "practice"


class Exercise(StrEnum):
    SETS = "sets"
    CLOSURE = "closure"
    GOTO = "goto"
    AUTOMATON = "automaton"
    TABLE = "table"
    PARSER = "parser"
    CLASS = "class"
    HOMEWORK = "homework"


class Chapter(StrEnum):
    AUGMENT = "augment"
    SETS = "sets"
    CLOSURE = "closure"
    GOTO = "goto"
    MERGE = "merge"
    TABLE = "table"


class Focus(Export):
    """It holds all that an export of the same place needs. A number past the end stands for the last."""

    show: Literal["diagram", "items", "transitions", "sandbox"] = "diagram"
    find: str = ""
    """A symbol, whose states alone are listed."""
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
    exercise: Exercise = Exercise.SETS
    answers: tuple[str, ...] = ()
    """In an address: `a0`, `a1` and so on."""
    hint: Annotated[int, Field(ge=0, le=3)] = 0
    """0 before the answers are checked; then a hint, a stronger one, and the answer."""
    wait: bool = False
    """Do slow work at once, rather than after the page has shown."""
