"""The kinds of exporter. An exporter describes one subject: its title, its formats and how it is built."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from app.export import latex, plain
from app.export.figures import Figure, Painter
from app.export.paging import column_widths, on_paper
from app.export.typeset import typeset
from app.model.export_options import TYPESET, Export, Format
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from core import LimitError

_ONE_PAGE_ROWS = 60
_ONE_PAGE_WIDTH = 160
"""A PDF of a sheet with more rows or more characters across than these is set on pages of paper."""


@dataclass(frozen=True)
class Medium:
    """A kind of output, with the size of the largest sheet that it takes."""

    name: str
    most_cells: int


IMAGE = Medium("an image", 12_000)
PDF = Medium("PDF", 120_000)
TEXT = Medium("text", 1_000_000)

_SHEET_AS_TEXT: Mapping[Format, Callable[[Sheet, Export], str]] = {
    Format.LATEX: lambda sheet, export: latex.sheet_as_latex(sheet, export.colour),
    Format.CSV: lambda sheet, export: plain.as_csv(sheet),
    Format.MD: lambda sheet, export: plain.as_markdown(sheet),
    Format.HTML: lambda sheet, export: plain.as_html(sheet, export.colour),
}


@dataclass(frozen=True)
class ExportJob:
    """Everything that one file is made from."""

    analysis: WordedAnalysis
    export: Export
    format: Format
    preview: bool
    """Whether only the first page is wanted, as SVG."""
    unlimited: bool
    """Whether the limit on the size of text is lifted."""

    @property
    def painter(self) -> Painter:
        return Painter(self.export.colour)

    def typeset(self, pages: Figure) -> bytes:
        file_format = Format.SVG if self.preview else self.format
        return typeset(pages, file_format, self.export)


Writer: TypeAlias = Callable[[ExportJob], bytes]


@dataclass(frozen=True, kw_only=True)
class Exporter(ABC):
    """The description of one subject. It offers exactly the formats for which it has a writer."""

    title: str
    depends_on_method: bool = True
    """Whether the name of the file includes the method."""
    needs_input: bool = False

    @abstractmethod
    def writers(self) -> dict[Format, Writer]:
        """Return the function that writes each format. The first format is the default."""

    @property
    def formats(self) -> tuple[Format, ...]:
        return tuple(self.writers())


@dataclass(frozen=True, kw_only=True)
class SheetExporter(Exporter):
    """Exports a table. The page shows a part of it at a time, but a file has all of it."""

    make_sheet: Callable[[WordedAnalysis, Export], Sheet]
    estimate_cells: Callable[[WordedAnalysis], int]
    """Tells about how many cells the sheet would have, without making it."""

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
                f"{self.title}: about {cells:,} cells are too many for {medium.name}, "
                f"which may have {medium.most_cells:,}. Export it as {_format_that_holds(cells)}."
            )

    def _write_image(self, job: ExportJob) -> bytes:
        self.check_size(job.analysis, IMAGE)
        sheet = self.make_sheet(job.analysis, job.export)
        return job.typeset(_cropped(job.painter.sheet(sheet)))

    def _write_pdf(self, job: ExportJob) -> bytes:
        self.check_size(job.analysis, PDF)
        sheet = self.make_sheet(job.analysis, job.export)
        if _fits_one_page(sheet):
            return job.typeset(_cropped(job.painter.sheet(sheet)))
        figures = on_paper(sheet, job.painter)
        if job.preview:
            figures = figures[:1]
        return job.typeset({"layout": "paper", "sections": [{"title": sheet.title, "figures": figures}]})

    def _write_text(self, job: ExportJob) -> bytes:
        if not job.unlimited:
            self.check_size(job.analysis, TEXT)
        sheet = self.make_sheet(job.analysis, job.export)
        return _SHEET_AS_TEXT[job.format](sheet, job.export).encode()


@dataclass(frozen=True, kw_only=True)
class DrawingExporter(Exporter):
    """Exports a drawing as an image, or as source text for another tool to draw."""

    draw: Callable[[ExportJob], Figure]
    sources: Mapping[Format, Callable[[ExportJob], str]]
    """The function that writes each format of source text."""

    def writers(self) -> dict[Format, Writer]:
        writers: dict[Format, Writer] = dict.fromkeys(TYPESET, self._write_image)
        for file_format, source in self.sources.items():
            writers[file_format] = partial(_write_source, source)
        return writers

    def _write_image(self, job: ExportJob) -> bytes:
        return job.typeset(_cropped(self.draw(job)))


@dataclass(frozen=True, kw_only=True)
class PagesExporter(Exporter):
    """Exports slides or pages of paper, as PDF."""

    make_pages: Callable[[ExportJob], Figure]

    def writers(self) -> dict[Format, Writer]:
        return {Format.PDF: self._write_pdf}

    def _write_pdf(self, job: ExportJob) -> bytes:
        return job.typeset(self.make_pages(job))


def _write_source(source: Callable[[ExportJob], str], job: ExportJob) -> bytes:
    return source(job).encode()


def _cropped(figure: Figure) -> Figure:
    """Return a page that is just as large as the figure."""
    return {"layout": "cropped", "figure": figure}


def _fits_one_page(sheet: Sheet) -> bool:
    if len(sheet.rows) > _ONE_PAGE_ROWS:
        return False
    return sum(column_widths(sheet)) + len(sheet.columns) <= _ONE_PAGE_WIDTH


def _format_that_holds(cells: int) -> str:
    if cells <= PDF.most_cells:
        return "PDF"
    if cells <= TEXT.most_cells:
        return "CSV"
    return "text from the command line"
