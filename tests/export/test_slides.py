"""Slides show one step each, and their parts neither move nor overlap."""

import io
import re
from typing import NamedTuple

import pytest
from pypdf import PdfReader

from app.export.formats.typeset.compiler import typeset
from app.export.formats.typeset.pages import slide_deck
from app.export.slides.build import build_slides
from app.export.slides.parse import parse_slides
from app.export.slides.parts import BODY, heading_parts
from app.model.document import Document
from app.model.export_options import Export, Format
from app.present.drawings.tree import lay_out_tree
from app.present.drawings.tree_folds import for_slide
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from tests.support.exported import LONG_PROGRAM, SUMS, export, pdf_pages
from tests.support.long_declarations import DECLARATIONS, TWO_DECLARATIONS

TWO_CS = "S → C C\nC → c C | d"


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


def construction_slides(grammar, method):
    return list(build_slides(WordedAnalysis(Document(grammar=grammar, method=method))))


def text_of_slides(slides):
    content = typeset(slide_deck(slides), Format.PDF, Export())
    return [" ".join(slide.extract_text().split()) for slide in slides_in(content)]


def drawn_states(text):
    """Return the names of the boxes on a slide."""
    return sorted(re.findall(r"State (\d+)", text))


def test_the_slides_of_merge_go_from_ten_states_to_seven():
    slides = construction_slides(TWO_CS, "lalr1")
    first, _, merged, *_, last = text_of_slides(slides[69:77])
    assert "Merge · Slide 1 of 8" in first
    assert drawn_states(first) == list("0123456789")
    assert drawn_states(merged) == ["0", "1", "2", "36", "4", "5", "7", "8", "9"]
    assert drawn_states(last) == list("0123456")


def test_on_slides_a_new_state_gets_its_items_one_by_one():
    made, grown = text_of_slides(construction_slides(TWO_CS, "slr1")[25:27])
    assert "is the new state 2" in made
    assert drawn_states(made) == drawn_states(grown) == ["0", "1", "2"]
    # State 0 has `C → • c C` all along. The step adds it in its sentence, in the box and on the board.
    assert [len(re.findall(r"• ?c", text)) for text in (made, grown)] == [1, 4]


def test_where_the_automaton_would_be_too_small_a_slide_of_goto_shows_the_rules():
    (slide,) = text_of_slides(construction_slides("S → L = R | R\nL → * R | id\nR → L", "lalr1")[29:30])
    assert "is the new state 1" in slide
    assert "No. Rule" in slide


@pytest.mark.parametrize(("method", "count"), [("slr1", 141), ("lalr1", 124)])
def test_the_number_of_slides_for_the_expression_grammar(method, count):
    grammar = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")
    assert len(construction_slides(grammar, method)) == count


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


def test_a_tree_that_is_too_large_for_a_slide_or_a_page_is_folded():
    document = {"grammar": "E → E + n | n", "input": "+".join("n" * 40)}
    assert "…" in pdf_pages(export(document, "handout", "pdf"))[-1]
    assert "…" not in pdf_pages(export(document, "tree", "pdf"))[0]
    last_slide = slides_in(export(document | {"input": "+".join("n" * 15)}, "slides", "pdf"))[-1]
    (fold,) = placements_of("…", last_slide)
    assert fold.scale > 0.8


def test_a_slide_has_the_whole_handle_on_the_stack_and_in_the_tree():
    analysis = WordedAnalysis(Document(grammar=DECLARATIONS, input=TWO_DECLARATIONS))
    handle = ["storage_class", "type_specifier", "identifier", "optional_initializer", ";"]
    (text,) = text_of_slides(list(parse_slides(analysis))[21:22])
    stack = text.partition("Stack")[2].partition("Input")[0]
    assert re.findall(r"[a-z_;]+", stack) == ["declaration_list", *handle]

    tree = lay_out_tree(analysis.words, analysis.trace.nodes, analysis.trace.tokens)
    from_the_left = sorted(for_slide(tree, (800, 300), 21).nodes, key=lambda placed: placed.x)
    assert [plain(placed.node.label) for placed in from_the_left if placed.node.is_in_handle] == handle
