"""What can be exported, as what, and with which options."""

from collections.abc import Mapping
from enum import StrEnum

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt


class What(StrEnum):
    TABLE = "table"
    TRACE = "trace"
    AUTOMATON = "automaton"
    TREE = "tree"
    ITEMS = "items"
    SETS = "sets"
    GRAMMAR = "grammar"
    CONFLICTS = "conflicts"
    SLIDES = "slides"
    BUILD_SLIDES = "build-slides"
    HANDOUT = "handout"
    WORKSHEET = "worksheet"
    ANSWER_KEY = "answer-key"


class Format(StrEnum):
    SVG = "svg"
    PNG = "png"
    PDF = "pdf"
    LATEX = "latex"
    CSV = "csv"
    MD = "md"
    HTML = "html"
    DOT = "dot"

    @property
    def label(self) -> str:
        return {"latex": "LaTeX", "md": "Markdown"}.get(self, self.name)

    @property
    def ending(self) -> str:
        return "tex" if self is Format.LATEX else self.value


TYPESET = (Format.SVG, Format.PNG, Format.PDF)
_FOR_SHEETS = (*TYPESET, Format.LATEX, Format.CSV, Format.MD, Format.HTML)

OFFERED: Mapping[What, tuple[str, tuple[Format, ...]]] = {
    What.TABLE: ("Parse table", _FOR_SHEETS),
    What.TRACE: ("Steps of the parse", _FOR_SHEETS),
    What.AUTOMATON: ("Automaton", (*TYPESET, Format.DOT)),
    What.TREE: ("Parse tree", (*TYPESET, Format.DOT, Format.LATEX)),
    What.ITEMS: ("Item sets", _FOR_SHEETS),
    What.SETS: ("FIRST and FOLLOW", _FOR_SHEETS),
    What.GRAMMAR: ("Numbered grammar", _FOR_SHEETS),
    What.CONFLICTS: ("Conflicts", _FOR_SHEETS),
    What.SLIDES: ("Slides of the parse", (Format.PDF,)),
    What.BUILD_SLIDES: ("Slides of the construction", (Format.PDF,)),
    What.HANDOUT: ("Handout", (Format.PDF,)),
    What.WORKSHEET: ("Blank worksheet", (Format.PDF,)),
    What.ANSWER_KEY: ("Answer key", (Format.PDF,)),
}
"""The name of each thing, and its formats."""


class Export(BaseModel):
    model_config = ConfigDict(frozen=True)

    what: What | None = None
    format: Format | None = None
    colour: bool = True
    """Or black and white, for print."""
    scale: float = Field(default=2, ge=0.25, le=8)
    """For PNG: pixels to a pixel of the screen."""
    clear: bool = False
    """No background."""
    highlight: bool = False
    """Show the parse as it stands at `step`."""
    step: NonNegativeInt = 0
    kernels: bool = False
    """Add each state's kernel items to the parse table."""
    states: bool = True
    """Show the states in the trace."""
    state: NonNegativeInt | None = None
    """Of an automaton that is too large to draw, this state's neighbourhood is."""
    page: NonNegativeInt | None = None
    """Of GLR's trees, this one is drawn."""
