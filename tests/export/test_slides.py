"""Slides show one step each, and their parts neither move nor overlap."""

import io
import re
from typing import NamedTuple

import pytest
from pypdf import PdfReader

from app.export.formats.typeset.compiler import typeset
from app.export.formats.typeset.pages import slide_deck
from app.export.slides.parts import BODY, heading_parts
from app.model.export_options import Export, Format
from tests.support.exported import LONG_PROGRAM, SUMS, export, pdf_pages


class Placement(NamedTuple):
    """A piece of text is placed at a distance from the top left of its slide, and at a scale."""

    left: float
    top: float
    scale: float


def slides_in(content):
    return PdfReader(io.BytesIO(content)).pages


def placements_of(word, slide):
    """Return the placement of each piece of text that contains the word."""
    placements = []

    def record(text, page_matrix, _text_matrix, _font, _font_size):
        if word in text:
            scale, _, _, _, left, above_bottom = page_matrix
            placements.append(Placement(left, slide.mediabox.height - above_bottom, scale))

    slide.extract_text(visitor_text=record)
    return placements


def assert_stays_in_place(word, slides):
    (first,) = placements_of(word, slides[0])
    for slide in slides:
        assert slide.mediabox.width / slide.mediabox.height == pytest.approx(16 / 9)
        assert placements_of(word, slide) == [first]


def test_the_parse_has_a_slide_for_each_step_and_its_table_stays_in_place():
    slides = slides_in(export(SUMS | {"method": "slr1"}, "slides", "pdf"))
    assert len(slides) == 6
    assert_stays_in_place("ACTION", slides)


@pytest.mark.slow
def test_the_construction_has_many_slides_and_its_algorithm_stays_in_place():
    slides = slides_in(export(SUMS | {"method": "slr1"}, "build-slides", "pdf"))
    assert len(slides) > 25
    assert_stays_in_place("Algorithm", slides[-6:])


@pytest.mark.parametrize("word_count", [40, 150])
def test_a_long_sentence_is_whole_and_stays_above_the_body(word_count):
    deck = slide_deck([heading_parts("Title", "lookahead " * word_count)])
    (slide,) = slides_in(typeset(deck, Format.PDF, Export()))
    assert slide.extract_text().count("lookahead") == word_count
    lowest_line = max(placement.top for placement in placements_of("lookahead", slide))
    assert BODY.top / 2 < lowest_line < BODY.top


@pytest.mark.slow
def test_slides_of_a_large_table_show_the_rows_that_a_step_reads():
    slides = pdf_pages(export(LONG_PROGRAM, "slides", "pdf"))
    assert len(slides) > 20
    for slide in slides:
        assert "ACTION" in slide
        assert len(re.findall(r"\b[sr]\d+", slide)) < 25
