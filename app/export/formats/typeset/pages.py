"""Figures are put on pages in three layouts, which this module describes for `templates/typst/pages.typ`."""

from collections.abc import Iterable
from typing import Literal, TypeAlias, TypedDict

from app.export.formats.typeset.drawing import DrawingFigure
from app.export.formats.typeset.sheet import SheetFigure
from app.export.formats.typeset.text import ProseFigure

Figure: TypeAlias = ProseFigure | SheetFigure | DrawingFigure


class CroppedPage(TypedDict):
    """This layout is one page that is just as large as its figure."""

    layout: Literal["cropped"]
    figure: Figure


class SlidePart(TypedDict):
    """A part is a figure that is fitted into an area of a slide. The measures are in points."""

    figure: Figure
    title: str
    left: float
    top: float
    width: float
    height: float
    size_key: str | None
    """Figures with the same key have the same size, so Typst measures only the first of them."""


Slide: TypeAlias = list[SlidePart]


class SlideDeck(TypedDict):
    """This layout has a page of 960 × 540 points for each slide."""

    layout: Literal["slides"]
    slides: list[Slide]


class PaperSection(TypedDict):
    """A section is a heading followed by at least one figure."""

    title: str
    figures: list[Figure]


class PaperPages(TypedDict):
    """In this layout, sections flow over pages of A4 paper."""

    layout: Literal["paper"]
    title: str | None
    sections: list[PaperSection]


Pages: TypeAlias = CroppedPage | SlideDeck | PaperPages


def cropped_page(figure: Figure) -> CroppedPage:
    return CroppedPage(layout="cropped", figure=figure)


def slide_deck(slides: Iterable[Slide]) -> SlideDeck:
    return SlideDeck(layout="slides", slides=list(slides))


def paper_pages(sections: Iterable[PaperSection], title: str | None = None) -> PaperPages:
    return PaperPages(layout="paper", title=title, sections=list(sections))
