"""What can be exported, as what, and with which options."""

from enum import StrEnum

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt


class Subject(StrEnum):
    """A thing that can be exported. `app.export.subjects.registry` gives the exporter of each."""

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
    """A format of file."""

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
"""The formats that Typst makes."""


class Export(BaseModel):
    """The options of one export. On a page, the fields that a tab also has share that tab's values."""

    model_config = ConfigDict(frozen=True)

    what: Subject | None = None
    format: Format | None = None
    colour: bool = True
    """Without colour, the file is black and white, for print."""
    scale: float = Field(default=2, ge=0.25, le=8)
    """A PNG has this many pixels for each pixel of the screen."""
    clear: bool = False
    """Whether the background is left transparent."""
    highlight: bool = False
    """Show the parse as it stands at `step`."""
    step: NonNegativeInt = 0
    kernels: bool = False
    """Add each state's kernel items to the parse table."""
    states: bool = True
    """Show the states in the trace."""
    state: NonNegativeInt | None = None
    """If the automaton is too large to draw, this state's neighbourhood is drawn."""
    page: NonNegativeInt | None = None
    """The number of the tree to draw, among those that GLR finds."""
