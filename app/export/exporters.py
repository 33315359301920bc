"""There are three kinds of exporter: for a table, for a drawing, and for slides or pages of paper."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from app.export.formats.csv import sheet_as_csv
from app.export.formats.html import sheet_as_html
from app.export.formats.latex.table import sheet_as_latex
from app.export.formats.markdown import sheet_as_markdown
from app.export.formats.typeset.compiler import typeset
from app.export.formats.typeset.drawing import DrawingFigure
from app.export.formats.typeset.pages import Pages, PaperSection, cropped_page, paper_pages
from app.export.formats.typeset.paper import on_paper
from app.export.formats.typeset.sheet import sheet_figure
from app.export.paging import column_widths
from app.model.export_options import TYPESET, Export, Format
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from core import LimitError

_ONE_PAGE_ROWS = 60
_ONE_PAGE_WIDTH = 160
"""A PDF of a sheet with more rows or more characters across than these is set on pages of paper."""


@dataclass(frozen=True)
class Medium:
    """A medium is a kind of output, with the size of the largest sheet that it takes."""

    name: str
    most_cells: int


IMAGE = Medium("an image", 12_000)
PDF = Medium("a PDF", 120_000)
TEXT = Medium("a text file", 1_000_000)

_SHEET_AS_TEXT: Mapping[Format, Callable[[Sheet, Export], str]] = {
    Format.LATEX: lambda sheet, export: sheet_as_latex(sheet, export.colour),
    Format.CSV: lambda sheet, export: sheet_as_csv(sheet),
    Format.MD: lambda sheet, export: sheet_as_markdown(sheet),
    Format.HTML: lambda sheet, export: sheet_as_html(sheet, export.colour),
}


@dataclass(frozen=True)
class ExportJob:
    """A job holds everything that one file is made from."""

    analysis: WordedAnalysis
    export: Export
    format: Format
    preview: bool
    """If this is true, only the first page is wanted."""
    unlimited: bool
    """If this is true, a text file may have any size."""

    @property
    def written_format(self) -> Format:
        """The result is written in this format. A preview of any typeset format is an SVG."""
        if self.preview and self.format in TYPESET:
            return Format.SVG
        return self.format

    def typeset(self, pages: Pages) -> bytes:
        return typeset(pages, self.written_format, self.export)


Writer: TypeAlias = Callable[[ExportJob], bytes]


@dataclass(frozen=True, kw_only=True)
class Exporter(ABC):
    """An exporter describes one subject. It offers exactly the formats for which it has a writer."""

    title: str
    depends_on_method: bool = True
    """If this is true, the name of the file includes the method."""
    needs_input: bool = False

    @abstractmethod
    def writers(self) -> dict[Format, Writer]:
        """Return the function that writes each format. The first format is the default."""

    @property
    def formats(self) -> tuple[Format, ...]:
        return tuple(self.writers())


@dataclass(frozen=True, kw_only=True)
class SheetExporter(Exporter):
    """This exporter writes a table. The page shows a part of it at a time, but a file has all of it."""

    make_sheet: Callable[[WordedAnalysis, Export], Sheet]
    estimate_cells: Callable[[WordedAnalysis], int]
    """This estimates the number of cells in the sheet, without making it."""

    def writers(self) -> dict[Format, Writer]:
        writers: dict[Format, Writer] = {
            Format.SVG: self._write_image,
            Format.PNG: self._write_image,
            Format.PDF: self._write_pdf,
        }
        return writers | dict.fromkeys(_SHEET_AS_TEXT, self._write_text)

    def check_size(self, analysis: WordedAnalysis, medium: Medium) -> None:
        """Raise `LimitError` if the sheet is too large for the medium."""
        cells = self.estimate_cells(analysis)
        if cells > medium.most_cells:
            raise LimitError(
                f"This table has about {cells:,} cells, but {medium.name} can have at most "
                f"{medium.most_cells:,}. {_advice_for(cells)}"
            )

    def _write_image(self, job: ExportJob) -> bytes:
        self.check_size(job.analysis, IMAGE)
        sheet = self.make_sheet(job.analysis, job.export)
        return job.typeset(cropped_page(sheet_figure(sheet)))

    def _write_pdf(self, job: ExportJob) -> bytes:
        self.check_size(job.analysis, PDF)
        sheet = self.make_sheet(job.analysis, job.export)
        if _fits_one_page(sheet):
            return job.typeset(cropped_page(sheet_figure(sheet)))
        figures = on_paper(sheet)
        if job.preview:
            figures = [figures[0]]
        section = PaperSection(title=sheet.title, figures=figures)
        return job.typeset(paper_pages([section]))

    def _write_text(self, job: ExportJob) -> bytes:
        if not job.unlimited:
            self.check_size(job.analysis, TEXT)
        sheet = self.make_sheet(job.analysis, job.export)
        return _SHEET_AS_TEXT[job.format](sheet, job.export).encode()


@dataclass(frozen=True, kw_only=True)
class DrawingExporter(Exporter):
    """This exporter writes a drawing as an image, or as source text for another tool to draw."""

    draw: Callable[[ExportJob], DrawingFigure]
    sources: Mapping[Format, Callable[[ExportJob], str]]
    """This gives the function that writes each format of source text."""

    def writers(self) -> dict[Format, Writer]:
        writers: dict[Format, Writer] = dict.fromkeys(TYPESET, self._write_image)
        for file_format, source in self.sources.items():
            writers[file_format] = partial(_write_source, source)
        return writers

    def _write_image(self, job: ExportJob) -> bytes:
        return job.typeset(cropped_page(self.draw(job)))


@dataclass(frozen=True, kw_only=True)
class PagesExporter(Exporter):
    """This exporter writes slides or pages of paper, as PDF."""

    make_pages: Callable[[ExportJob], Pages]

    def writers(self) -> dict[Format, Writer]:
        return {Format.PDF: self._write_pdf}

    def _write_pdf(self, job: ExportJob) -> bytes:
        return job.typeset(self.make_pages(job))


def _write_source(source: Callable[[ExportJob], str], job: ExportJob) -> bytes:
    return source(job).encode()


def _fits_one_page(sheet: Sheet) -> bool:
    if len(sheet.rows) > _ONE_PAGE_ROWS:
        return False
    gaps = len(sheet.columns)
    return sum(column_widths(sheet)) + gaps <= _ONE_PAGE_WIDTH


def _advice_for(cells: int) -> str:
    """Tell the user how a sheet with so many cells can be exported."""
    if cells <= PDF.most_cells:
        return "Export it as PDF instead."
    if cells <= TEXT.most_cells:
        return "Export it as CSV instead."
    return "Export it as CSV from the command line, which has no limit on text files."
