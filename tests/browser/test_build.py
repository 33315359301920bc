"""Build plays in Chromium."""

import pytest
from playwright.sync_api import expect

from app.resources import SAMPLES
from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.statements import STATEMENTS

TWO_CS = "S → C C\nC → c C | d"
EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")
LONG_NAMES = """translation_unit → declaration_list
declaration_list → declaration_list declaration | ε
declaration → storage_class type_specifier identifier optional_initializer ;
storage_class → static | extern | ε
type_specifier → int | float
optional_initializer → = number | ε"""
ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L"
NOT_LALR = "S → a A d | b B d | a B e | b A e\nA → c\nB → c"
DECLARATIONS = "P → D ; P | D ;\nD → id , D | id"
PICTURE = ".pictures > .card:not([hidden])"
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1024, "height": 768}
PHONE = {"width": 390, "height": 844}

# This stops a glide where the boxes have arrived, and returns where the two members and the merged box are.
PLACES_AT_ARRIVAL = """() => {
    for (const animation of document.getAnimations()) {
        animation.pause();
        animation.currentTime = 0.9 * animation.effect.getTiming().duration;
    }
    const cornerOf = (selector) => {
        const { left, top } = document.querySelector(`${selector} .frame`).getBoundingClientRect();
        return [left, top];
    };
    return [
        cornerOf(".leaving [data-box='3']"),
        cornerOf(".leaving [data-box='6']"),
        cornerOf(".pictures > :not([hidden]) [data-box='3']"),
    ];
}"""


def open_build(open_page, grammar, size=LAPTOP, **options):
    page = open_page(plain_address(grammar, view="build", **options), **size)
    expect(page.locator(".on-path, [data-box='0']").locator("visible=true").first).to_be_visible()
    return page


def go_to_step(page, step):
    page.get_by_role("slider", name="Step").fill(str(step))


@pytest.mark.slow
def test_build_plays_through_every_chapter_to_the_table(open_page):
    page = open_page(plain_address("S → a S | b", view="build", coarse=1))
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".sentence")).to_contain_text("The table is complete")
    built = page.locator(".parse-table tbody").inner_text()
    page.get_by_role("link", name="Table", exact=True).click()
    expect(page.locator(".player")).to_have_count(0)
    assert page.locator(".parse-table tbody").inner_text().split() == built.split()


def test_the_diagram_grows_in_place_and_the_line_is_lit(open_page):
    page = open_page(plain_address(TWO_CS, method="lr1", view="build", chapter="goto"))
    boxes = page.locator(".node:not(.unborn) .name")
    place = page.locator("[data-box='1']").get_attribute("transform")
    expect(boxes).to_have_text(["State 0"])
    for line in ("take the items", "move their dots", "make it and close it"):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".code [aria-current]")).to_contain_text(line)
    expect(boxes).to_have_text(["State 0", "State 1"])
    page.get_by_role("switch", name="A state at a time").click()
    expect(page.get_by_role("switch", name="A state at a time")).to_be_checked()
    page.keyboard.press("ArrowRight")
    expect(boxes).to_have_count(5)
    page.reload()
    expect(boxes).to_have_count(5)
    assert page.locator("[data-box='1']").get_attribute("transform") == place


@pytest.mark.slow
def test_stepping_turns_the_page_both_ways(open_page):
    page = open_page(plain_address(TWO_CS, view="build", step=2))
    page.keyboard.press("ArrowRight")
    expect(page.locator(".sentence")).to_contain_text("nothing is nullable")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".counter")).to_have_text("2/2")


def test_a_box_gets_its_items_and_lookaheads_as_closure_adds_them(open_page):
    page = open_build(open_page, "S → ( E )\nE → E + n | n", method="lr1", chapter="goto", step=6)
    lines = page.locator("[data-box='2'] .item text").locator("visible=true")
    kernel = ["S → ( • E )", ", $"]
    expect(lines).to_have_text(kernel)
    page.keyboard.press("ArrowRight")
    expect(lines).to_have_text([*kernel, "E → • E + n", ", )"])
    expect(page.locator(".code [aria-current]")).to_contain_text("add [B → • γ, b] to I")
    go_to_step(page, 11)
    expect(lines).to_have_text([*kernel, "E → • E + n", ", )/+", "E → • n", ", )/+"])
    go_to_step(page, 6)
    expect(lines).to_have_text(kernel)


@pytest.mark.parametrize(
    ("grammar", "chapter", "steps"),
    [
        pytest.param(EXPRESSIONS, "goto", range(0, 157, 12), id="goto"),
        pytest.param(EXPRESSIONS, "merge", range(1, 21), id="merge"),
        pytest.param(STATEMENTS, "goto", range(0, 400, 57), id="large goto", marks=pytest.mark.slow),
        pytest.param(STATEMENTS, "merge", range(1, 9), id="large merge", marks=pytest.mark.slow),
    ],
)
def test_the_state_in_hand_can_be_read_on_one_screen_with_the_rest(open_page, grammar, chapter, steps):
    page = open_build(open_page, grammar, chapter=chapter)
    in_hand = ".node.on-path" if chapter == "merge" else ".node.on-top"
    for step in steps:
        go_to_step(page, step)
        boxes = page.locator(f"{PICTURE} {in_hand}").all()
        assert boxes
        parts = [(page.locator(".sentence"), 12), (page.locator(".algorithm"), 12)]
        # Merge may use smaller type, but only to show all of its picture.
        is_whole = chapter == "merge" and not legibility(page.locator(f"{PICTURE} svg.automaton")).cut_off
        parts += [(box, 10 if is_whole else 12) for box in boxes]
        for part, least in parts:
            measured = legibility(part)
            assert measured.smallest >= least, step
            assert measured.cut_off == [], step
        bottom = page.locator(".workshop").evaluate("workshop => workshop.getBoundingClientRect().bottom")
        assert bottom <= LAPTOP["height"]


@pytest.mark.slow
@pytest.mark.parametrize("chapter", ["goto", "merge"])
def test_the_state_in_hand_is_larger_when_presenting(open_page, chapter):
    size = {"width": 1920, "height": 1080}
    page = open_build(open_page, EXPRESSIONS, size, chapter=chapter, step=14, mode="present")
    measured = legibility(page.locator(f"{PICTURE} .node.on-top"))
    assert measured.smallest >= 16
    assert measured.cut_off == []


def test_merge_ends_with_the_whole_automaton_in_view(open_page):
    page = open_build(open_page, EXPRESSIONS, chapter="merge")
    page.keyboard.press("End")
    expect(page.locator(f"{PICTURE} .node")).to_have_count(12)
    measured = legibility(page.locator(f"{PICTURE} svg.automaton"))
    assert measured.smallest >= 10
    assert measured.cut_off == []


@pytest.mark.parametrize(
    ("grammar", "size", "options"),
    [
        pytest.param(ASSIGNMENTS, LAPTOP, {"chapter": "merge"}, id="before merging"),
        pytest.param(NOT_LALR, PROJECTOR, {"chapter": "merge", "step": 2, "mode": "present"}, id="merging"),
        pytest.param(
            DECLARATIONS, LAPTOP, {"chapter": "goto", "step": 999, "method": "two-stack"}, id="goto"
        ),
        pytest.param(
            STATEMENTS, LAPTOP, {"chapter": "merge", "step": 5}, id="close-up", marks=pytest.mark.slow
        ),
    ],
)
def test_a_picture_is_whole_if_it_can_then_be_read(open_page, grammar, size, options):
    page = open_build(open_page, grammar, size, **options)
    expect(page.locator(f"{PICTURE} .overview")).to_be_hidden()
    measured = legibility(page.locator(f"{PICTURE} svg.automaton"))
    assert measured.smallest >= 10
    assert measured.cut_off == []


def test_a_wide_state_is_made_smaller_in_the_diagram_and_wraps_on_the_board(open_page):
    page = open_build(open_page, LONG_NAMES, PROJECTOR, chapter="goto", step=7, mode="present")
    page.keyboard.press("ArrowRight")
    assert legibility(page.locator(".node.on-top")).cut_off == []
    for row in ("tr.cited", "tr.fresh"):
        measured = legibility(page.locator(f".boards > :not([hidden]) {row}"))
        assert measured.smallest >= 14
        assert measured.cut_off == []


@pytest.mark.parametrize("mode", ["", "present", "embed"])
def test_closure_has_one_list_of_the_rules_in_which_it_lights_the_rule_in_use(open_page, mode):
    page = open_page(plain_address(TWO_CS, view="build", chapter="closure", mode=mode, step=1))
    page.keyboard.press("ArrowRight")
    rule = page.locator(".rules .cited td").locator("visible=true")
    expect(rule).to_have_text(["C → c C"])
    assert legibility(rule).cut_off == []


def test_the_members_glide_to_the_merged_box_and_a_step_back_parts_them(open_page):
    page = open_build(open_page, TWO_CS, chapter="merge", step=1)
    page.emulate_media(reduced_motion="no-preference")
    page.get_by_label("Speed").select_option("0.5")
    page.get_by_role("link", name="Next step").click()
    first, second, merged = page.evaluate(PLACES_AT_ARRIVAL)
    assert first == pytest.approx(merged, abs=2)
    assert second == pytest.approx(merged, abs=2)

    page.get_by_role("link", name="Previous step").click()
    expect(page.locator(".leaving")).to_have_count(0)
    expect(page.locator(f"{PICTURE} .node")).to_have_count(10)
    expect(page.locator(f"{PICTURE} .on-path .name")).to_have_text(["State 3", "State 6"])


@pytest.mark.slow
def test_a_coarse_step_glides_too(open_page):
    page = open_build(open_page, TWO_CS, chapter="merge", coarse=1)
    page.emulate_media(reduced_motion="no-preference")
    page.get_by_label("Speed").select_option("0.5")
    page.get_by_role("link", name="Next step").click()
    expect(page.locator(".leaving .on-path .name")).to_have_text(["State 3", "State 6"])
    expect(page.locator(f"{PICTURE} .on-path .name")).to_have_text(["State 36"])


def test_with_reduced_motion_the_states_merge_at_once(open_page):
    page = open_build(open_page, TWO_CS, chapter="merge", step=1)
    page.emulate_media(reduced_motion="reduce")
    page.keyboard.press("ArrowRight")
    assert page.locator(".leaving").count() == 0
    expect(page.locator(f"{PICTURE} .on-path .name")).to_have_text(["State 36"])


@pytest.mark.slow
@pytest.mark.parametrize(("chapter", "subject"), [("goto", ".boards"), ("merge", ".pictures")])
def test_on_a_phone_the_sentence_is_followed_by_its_subject(open_page, chapter, subject):
    page = open_build(open_page, EXPRESSIONS, PHONE, chapter=chapter, step=2)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert legibility(page.locator(".sentence")).cut_off == []
    assert page.locator(subject).bounding_box()["y"] == page.locator(".workshop").bounding_box()["y"]
    assert page.locator(subject).bounding_box()["y"] < PHONE["height"] * 2 / 3
