"""The GLR page in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.statements import STATEMENTS

SUMS = "E → E + E | n"
DANGLING_ELSE = "if id < num then if id = id then print id ; else print num ;"
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1920, "height": 1080}
PHONE = {"width": 390, "height": 844}
MAIN_PANEL = "[data-main]:not([hidden])"


def glr_address(grammar, text, **options):
    return plain_address(grammar, input=text, parser="glr", **options)


def test_glr_plays_and_shows_the_stacks_that_fail(open_page):
    page = open_page(plain_address("S → a S a | S b S | ε", input="aab"))
    page.get_by_role("switch", name="GLR").click()
    expect(page.locator(".vertex:not(.unborn)")).to_have_count(1)
    page.get_by_role("link", name="Last step").click()
    expect(page.locator(".sentence")).to_contain_text("accepts")
    expect(page.locator(".vertex.dead").first).to_be_attached()
    page.get_by_role("switch", name="GLR on LALR(1)").click()
    expect(page.locator(".tape.stack")).to_be_visible()


def test_a_reduce_lights_its_path_its_rule_and_both_cells(open_page):
    page = open_page(glr_address(SUMS, "n+n", step=6))
    expect(page.locator(".stack-edge.popped")).to_have_count(3)
    expect(page.locator("#reading .applied td")).to_have_text("E → E + E")
    expect(page.locator(".parse-table td.lit")).to_have_text("r1")
    expect(page.locator(".parse-table td.lit-goto")).to_have_text("1")
    expect(page.locator(".position.reached")).to_have_text("3")


def test_a_shift_shows_its_token_in_the_input_and_its_result_in_the_graph(open_page):
    page = open_page(glr_address(SUMS, "n+n", step=1))
    expect(page.locator(".sentence")).to_have_text("In state 0, the parser shifts n and goes to state 2.")
    expect(page.locator("[data-input] li").first).to_have_text("n")
    expect(page.locator(".parse-table td.lit")).to_have_text("s2")
    expect(page.locator(".position.reached")).to_have_text("1")


def test_the_forest_grows_with_the_player_and_is_kept_in_the_address(open_page):
    page = open_page(glr_address(SUMS, "n+n+n"))
    page.get_by_role("link", name="Shared forest").click()
    made = page.locator(".symbol-node:not(.unborn)")
    expect(made).to_have_count(11)
    page.get_by_role("link", name="Next step").click()
    page.get_by_role("link", name="Next step").click()
    expect(made).to_have_text(["E 0–1", "n"])
    page.reload()
    expect(page.locator(".symbol-node.lit")).to_have_text("E 0–1")
    expect(page.locator("svg.forest")).to_be_visible()


def test_glr_pages_through_the_trees(open_page):
    page = open_page(glr_address(SUMS, "n+n+n+n", step=3))
    page.get_by_role("link", name="5 trees").click()
    page.locator("#left-last").click()
    expect(page.locator(".tree-pair figcaption > strong")).to_have_text(["Tree 5", "Tree 2"])
    expect(page.locator("#right-tree .marked").first).to_be_visible()
    expect(page.locator("[data-counter]")).to_have_text("3")


@pytest.mark.parametrize(
    ("grammar", "text", "options", "screen"),
    [
        (SUMS, "n+n+n+n", {"drawing": "stacks", "step": 99}, LAPTOP),
        (SUMS, "n+n+n+n", {"drawing": "forest"}, LAPTOP),
        (STATEMENTS, DANGLING_ELSE, {"drawing": "trees"}, LAPTOP),
        (STATEMENTS, DANGLING_ELSE, {"drawing": "trees", "mode": "present"}, PROJECTOR),
        (SUMS, "n+n+n", {"drawing": "forest", "mode": "present"}, {"width": 1024, "height": 768}),
        (SUMS, "n+n+n", {"drawing": "forest"}, PHONE),
        (SUMS, "n+n+n", {"drawing": "trees"}, PHONE),
    ],
    ids=["stacks", "forest", "trees", "presented trees", "presented forest", "phone forest", "phone trees"],
)
def test_a_drawing_is_whole_and_readable_with_the_sentence(open_page, grammar, text, options, screen):
    page = open_page(glr_address(grammar, text, **options), **screen)
    for part in (".transport", ".sentence", MAIN_PANEL):
        measured = legibility(page.locator(part))
        assert measured.cut_off == []
        assert measured.smallest >= 12


def test_a_long_stack_graph_follows_the_vertex_in_use(open_page):
    page = open_page(glr_address(STATEMENTS, DANGLING_ELSE, step=36))
    assert legibility(page.locator("svg.stacks")).smallest >= 12
    assert legibility(page.locator(".vertex.lit")).whole == ["else", "43"]
    page.keyboard.press("Home")
    assert legibility(page.locator(".vertex.lit")).whole == ["0"]


@pytest.mark.slow
def test_the_positions_stay_in_view_above_a_tall_stack_graph(open_page):
    chain = "\n".join(f"A{number} → A{number + 1}" for number in range(20)) + "\nA20 → x"
    page = open_page(glr_address(chain, "x", step=1))
    expect(page.locator(".headings")).to_be_in_viewport()
    assert legibility(page.locator(".headings")).whole == ["0", "1", "x"]
    assert legibility(page.locator(".vertex.lit")).cut_off == []
    assert legibility(page.locator(".vertex").first).whole == []


@pytest.mark.slow
def test_an_embedded_run_ends_on_the_trees_until_the_user_chooses(open_page):
    page = open_page(glr_address(SUMS, "n+n+n", mode="embed"))
    page.keyboard.press("End")
    expect(page.locator("#left-tree")).to_be_visible()
    page.get_by_role("link", name="Stack graph").click()
    expect(page.locator("svg.stacks")).to_be_visible()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("End")
    expect(page.locator("svg.stacks")).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize(("drawing", "scheme"), [("forest", "dark"), ("trees", "light")])
def test_the_drawings_and_the_menu_break_no_rule_of_accessibility(open_page, drawing, scheme):
    page = open_page(glr_address(SUMS, "n+n+n+n", drawing=drawing), color_scheme=scheme)
    assert violations(page) == []
    page.locator("#more-methods").click()
    assert violations(page) == []


@pytest.mark.slow
def test_a_presenter_can_turn_glr_on_and_off(open_page):
    page = open_page(plain_address(SUMS, input="n+n+n", mode="present"))
    for parser, label in [("GLR", "GLR on LALR(1)"), ("Ordinary parser", "LALR(1)")]:
        page.locator("#presented-method").click()
        page.get_by_role("link", name=parser, exact=True).click()
        expect(page.locator("#presented-method")).to_have_text(label)


def test_the_items_of_the_acting_state_and_the_rule_are_shown(open_page):
    page = open_page(glr_address(SUMS, "n+n+n", step=6), **LAPTOP)
    card = page.locator(".state-card")
    expect(card.locator(".rival > .rule")).to_have_count(2)
    page.keyboard.press("ArrowRight")
    expect(card.locator(".rule-in-use")).to_have_text("Rule 1: E → E + E")
    expect(card.locator(".lit > .rule")).to_have_text("E → E + E •")
    assert legibility(card).cut_off == []


def test_the_forest_of_a_dangling_else_is_whole_on_a_small_projector(open_page):
    address = glr_address(STATEMENTS, DANGLING_ELSE, drawing="forest", mode="present")
    page = open_page(address, width=1024, height=768)
    forest = legibility(page.locator("svg.forest"))
    assert forest.cut_off == []
    assert forest.smallest >= 12


@pytest.mark.parametrize("drawing", ["stacks", "forest"])
def test_a_large_drawing_has_an_overview_to_move_by(open_page, drawing):
    page = open_page(glr_address(STATEMENTS, f"{DANGLING_ELSE} " * 2, drawing=drawing), **LAPTOP)
    overview = page.locator(f"#{drawing} .overview")
    expect(overview.locator(".boxes")).not_to_have_attribute("d", "")
    overview.click(position={"x": overview.bounding_box()["width"] - 3, "y": 10})
    assert page.locator(f"#{drawing} .canvas").evaluate("canvas => canvas.scrollLeft") > 500


def test_the_marked_nodes_are_named(open_page):
    page = open_page(glr_address(STATEMENTS, DANGLING_ELSE, drawing="trees"))
    expect(page.locator("#trees")).to_contain_text("These two trees differ in the marked nodes for stmt.")
