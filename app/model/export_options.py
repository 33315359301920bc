"""The subjects that can be exported, the formats of the files, and the options of an export."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto

from pydantic import ConfigDict, Field, NonNegativeInt

from app.model.diagram_options import DiagramOptions
from core.described import DescribedName


class Subject(StrEnum):
    """A subject is something that can be exported.

    The tabs name the subjects that they offer, and exporters use the tabs' code. So the names are here, below
    both, and `app.export.subjects.registry` gives the exporter of each.
    """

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


class FormatKind(Enum):
    """The kind of a format decides how a file is made, previewed and copied."""

    IMAGE = auto()
    PAGES = auto()
    TEXT = auto()


@dataclass(frozen=True, kw_only=True)
class FormatDescription:
    """No field has a default, so the type checker finds anything that a new format leaves out."""

    label: str
    ending: str
    """A file's name ends with this, after the dot."""
    media_type: str
    kind: FormatKind
    has_colour: bool


def _typeset(label: str, ending: str, media_type: str, kind: FormatKind) -> FormatDescription:
    return FormatDescription(label=label, ending=ending, media_type=media_type, kind=kind, has_colour=True)


def _text(label: str, ending: str, media_type: str, *, has_colour: bool) -> FormatDescription:
    return FormatDescription(
        label=label,
        ending=ending,
        media_type=f"{media_type}; charset=utf-8",
        kind=FormatKind.TEXT,
        has_colour=has_colour,
    )


class Format(DescribedName):
    """A format is its name, as used in addresses and on the command line, together with its description."""

    SVG = "svg", _typeset("SVG", "svg", "image/svg+xml", FormatKind.IMAGE)
    PNG = "png", _typeset("PNG", "png", "image/png", FormatKind.IMAGE)
    PDF = "pdf", _typeset("PDF", "pdf", "application/pdf", FormatKind.PAGES)
    LATEX = "latex", _text("LaTeX", "tex", "application/x-tex", has_colour=True)
    CSV = "csv", _text("CSV", "csv", "text/csv", has_colour=False)
    MD = "md", _text("Markdown", "md", "text/markdown", has_colour=False)
    HTML = "html", _text("HTML", "html", "text/html", has_colour=True)
    DOT = "dot", _text("DOT", "dot", "text/vnd.graphviz", has_colour=True)

    description: FormatDescription

    @property
    def label(self) -> str:
        return self.description.label

    @property
    def ending(self) -> str:
        return self.description.ending

    @property
    def is_image(self) -> bool:
        return self.description.kind is FormatKind.IMAGE

    @property
    def is_text(self) -> bool:
        return self.description.kind is FormatKind.TEXT


TYPESET = tuple(file_format for file_format in Format if not file_format.is_text)
"""Typst makes these formats."""


class Export(DiagramOptions):
    """These options describe one export. On a page, those that the tab also has share its values."""

    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)

    what: Subject | None = None
    format: Format | None = None
    colour: bool = True
    """Without colour, the file is black and white, for print."""
    scale: float = Field(default=2, ge=0.25, le=8)
    """A PNG has this many pixels for each pixel of the screen."""
    clear: bool = False
    """This leaves the background transparent."""
    highlight: bool = False
    """This shows the parse as it is at `step`."""
    step: NonNegativeInt = 0
    kernels: bool = False
    """This adds each state's kernel items to the parse table."""
    states: bool = True
    """This shows the states in the steps of the parse."""
    state: NonNegativeInt | None = None
    """If the automaton is large and no layout is chosen, this state's neighbourhood is drawn."""
    page: NonNegativeInt | None = None
    """This number chooses the tree to draw, among those that GLR finds."""
