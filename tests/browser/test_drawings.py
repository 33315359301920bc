"""The automaton, measured as Chromium draws it."""

import pytest
from playwright.sync_api import expect

from app.resources import SAMPLES
from tests.support.server import plain_address
from tests.support.sweeps import slow

EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")
SMALL_LANGUAGE = (SAMPLES / "small-language.txt").read_text(encoding="utf-8")

# This returns a sentence for each text that leaves its box, and for each edge that runs through a box.
FAULTS = """svg => {
    const faults = [];
    const frames = [...svg.querySelectorAll(".frame")].map((frame) => frame.getBoundingClientRect());
    for (const text of svg.querySelectorAll(".node text")) {
        if (text.getClientRects().length === 0) continue;
        const inner = text.getBoundingClientRect();
        const outer = text.closest(".node").querySelector(".frame").getBoundingClientRect();
        if (inner.left < outer.left || inner.right > outer.right || inner.bottom > outer.bottom + 1) {
            faults.push(`${text.textContent} leaves its box`);
        }
    }
    const isInside = (frame, x, y) =>
        x > frame.left + 2 && x < frame.right - 2 && y > frame.top + 2 && y < frame.bottom - 2;
    for (const path of svg.querySelectorAll(".edge path")) {
        const matrix = path.getScreenCTM();
        const length = path.getTotalLength();
        for (let along = 0; along < length; along += Math.max(12, length / 60)) {
            const { x, y } = DOMPoint.fromPoint(path.getPointAtLength(along)).matrixTransform(matrix);
            if (frames.some((frame) => isInside(frame, x, y))) {
                faults.push(`edge ${path.parentNode.dataset.edge} crosses a box`);
            }
        }
    }
    return faults;
}"""


@pytest.mark.parametrize(
    ("grammar", "method"),
    [
        slow(EXPRESSIONS, "lr1", id="small"),
        slow(SMALL_LANGUAGE, "lalr1", id="a tree"),
        slow(SMALL_LANGUAGE, "lr1", id="laid out later"),
        pytest.param("式 → 式 加算 項 | 項\n項 → WWWWWWWWWWWWWWWWWWWW | Ωμέγα", "lr1", id="wide letters"),
    ],
)
def test_no_text_leaves_its_box_and_no_edge_crosses_one(open_page, grammar, method):
    page = open_page(plain_address(grammar, method=method, view="automaton"))
    drawing = page.locator("svg.automaton")
    for measured in (".frame", ".node text", ".edge path"):
        expect(drawing.locator(measured).first).to_be_attached()
    assert drawing.evaluate(FAULTS) == []


@pytest.mark.slow
def test_zoom_and_pan(open_page):
    page = open_page("/?view=automaton")
    drawing = page.locator("svg.automaton")
    canvas = page.locator(".canvas")
    before = drawing.bounding_box()["width"]
    for _ in range(5):
        page.get_by_role("button", name="Zoom in").click()
    assert drawing.bounding_box()["width"] > 2 * before
    left = canvas.evaluate("e => e.scrollLeft")
    page.mouse.move(800, 400)
    page.mouse.down()
    page.mouse.move(700, 400, steps=4)
    page.mouse.up()
    expect(canvas).to_have_js_property("scrollLeft", left + 100)
    page.get_by_role("button", name="Fit").click()
    assert canvas.evaluate("e => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight")
