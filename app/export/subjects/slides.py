"""This module exports the slides of the parse and those of the construction."""

from collections.abc import Iterator
from itertools import islice

from app.export.exporters import ExportJob, PagesExporter
from app.export.formats.typeset.pages import Slide, SlideDeck, slide_deck
from app.export.slides.build import build_slides
from app.export.slides.parse import parse_slides


def _parse_pages(job: ExportJob) -> SlideDeck:
    return _as_pages(parse_slides(job.analysis), job.preview)


def _build_pages(job: ExportJob) -> SlideDeck:
    return _as_pages(build_slides(job.analysis), job.preview)


def _as_pages(slides: Iterator[Slide], preview: bool) -> SlideDeck:
    """Collect the slides. For a preview, only the first one is made."""
    if preview:
        slides = islice(slides, 1)
    return slide_deck(slides)


PARSE_EXPORTER = PagesExporter(title="Slides of the parse", needs_input=True, make_pages=_parse_pages)
BUILD_EXPORTER = PagesExporter(title="Slides of the construction", make_pages=_build_pages)
