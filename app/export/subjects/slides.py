"""The exports of slides, for the parse and for the construction."""

from collections.abc import Iterator
from itertools import islice

from app.export.exporters import ExportJob, PagesExporter
from app.export.figures import Figure
from app.export.slides.build import build_slides
from app.export.slides.parse import parse_slides


def _parse_pages(job: ExportJob) -> Figure:
    return _as_pages(parse_slides(job.analysis, job.painter), job.preview)


def _build_pages(job: ExportJob) -> Figure:
    return _as_pages(build_slides(job.analysis, job.painter), job.preview)


def _as_pages(slides: Iterator[list[Figure]], preview: bool) -> Figure:
    """For a preview, only the first slide is made."""
    if preview:
        slides = islice(slides, 1)
    return {"layout": "slides", "slides": list(slides)}


PARSE_EXPORTER = PagesExporter(title="Slides of the parse", needs_input=True, make_pages=_parse_pages)
BUILD_EXPORTER = PagesExporter(title="Slides of the construction", make_pages=_build_pages)
