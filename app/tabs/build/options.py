"""The options of the Build tab."""

from enum import StrEnum

from app.model.options import ViewOptions


class Chapter(StrEnum):
    """A chapter is one stage of the construction."""

    AUGMENT = "augment"
    SETS = "sets"
    CLOSURE = "closure"
    GOTO = "goto"
    MERGE = "merge"
    TABLE = "table"


class BuildOptions(ViewOptions):
    """In a chapter that is too long for one page, `state` or `page` says where the page starts."""

    chapter: Chapter = Chapter.AUGMENT
    coarse: bool = False
    """If this is true, the player goes a whole state or round at a time."""
