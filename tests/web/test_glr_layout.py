"""On any grammar, the boxes of GLR's drawings keep apart, and its lines keep out of them."""

from itertools import combinations, pairwise

import pytest

from app.model.document import Document
from app.present.worded import WordedAnalysis
from app.tabs.parse.glr.options import GlrOptions
from app.tabs.parse.glr.page import glr_page
from tests.support.grammars import random_grammars, strings, text_of
from tests.support.statements import PROGRAM, STATEMENTS

SAMPLES_PER_SEGMENT = 24


@pytest.fixture(scope="module")
def pages():
    cases = [(STATEMENTS, PROGRAM), ("E → E + E | n", "n+n+n+n+n"), ("S → S S S | S S | a", "aaaa")]
    for grammar in random_grammars(30):
        cases.extend((text_of(grammar), " ".join(tokens)) for tokens in strings(grammar, 2))
    documents = [Document(grammar=grammar, input=text, parser="glr") for grammar, text in cases]
    return {document: glr_page(WordedAnalysis(document), GlrOptions()) for document in documents}


def box(x, y, width, half_height):
    return x - width / 2, y - half_height, x + width / 2, y + half_height


def overlap(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def points_on(curve):
    """Yield points along each Bézier segment, by de Casteljau's algorithm."""
    for start in range(0, len(curve) - 1, 3):
        for sample in range(SAMPLES_PER_SEGMENT + 1):
            share = sample / SAMPLES_PER_SEGMENT
            points = [complex(*point) for point in curve[start : start + 4]]
            while len(points) > 1:
                points = [one + (other - one) * share for one, other in pairwise(points)]
            yield points[0].real, points[0].imag


def check(drawing, boxes, curves, case):
    assert not any(overlap(one, other) for one, other in combinations(boxes, 2)), case
    for left, top, right, bottom in boxes:
        assert 0 <= left < right <= drawing.width, case
        assert 0 <= top < bottom <= drawing.height, case
    insides = [(left + 1, top + 1, right - 1, bottom - 1) for left, top, right, bottom in boxes]
    for curve in curves:
        for x, y in points_on(curve):
            assert 0 <= x <= drawing.width, case
            assert 0 <= y <= drawing.height, case
            assert not any(overlap((x, y, x, y), inside) for inside in insides), case


def test_the_stack_graph(pages):
    drawings = {case: page.player.playback.drawing for case, page in pages.items() if page.player}
    assert len(drawings) > 50
    for case, drawing in drawings.items():
        boxes = []
        for _, x, y, width, symbol in drawing.vertices.values():
            boxes.append(box(x, y, width, drawing.half_square))
            if symbol:
                boxes.append(box(symbol.left + symbol.width / 2, y, symbol.width, drawing.half_square))
        check(drawing, boxes, [edge.curve for edge in drawing.edges.values()], case)


def test_the_forest(pages):
    drawings = {case: page.forest.drawing for case, page in pages.items() if page.forest}
    assert any(drawing.has_cycle for drawing in drawings.values())
    for case, drawing in drawings.items():
        boxes = [box(node.x, node.y, node.width, drawing.half_height) for node in drawing.nodes]
        branches = [branch for drawn in drawing.alternatives.values() for branch in drawn.branches]
        # A branch that closes a cycle may pass behind a neighbour.
        check(drawing, boxes, [branch.curve for branch in branches if not branch.head], case)
