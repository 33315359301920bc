"""A tree is whole and readable in its box, and its folds open."""

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.long_declarations import DECLARATIONS, TWO_DECLARATIONS
from tests.support.server import plain_address
from tests.support.statements import PROGRAM, STATEMENTS
from tests.support.sweeps import slow

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"
RIGHT_LIST = "list → item , list | item"
LONG_NAMES = "translation_unit → translation_unit declaration | declaration\ndeclaration → identifier ;"
LAST = 100_000
LONG_SUM = " + ".join(["id"] * 40)

LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
PROJECTOR = {"width": 1920, "height": 1080}

GO_TO_STEP = """(slider, share) => {
    slider.value = Math.max(1, Math.round(share * slider.max));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
}"""
# This returns each node's position from the left, and the same of each point of its branches.
POSITIONS = """(svg) => [...svg.querySelectorAll(".tree-node")].map((node) => [
    parseFloat(node.getAttribute("transform").match(/[\\d.]+/)[0]),
    ...(node.querySelector("path")?.getAttribute("d").match(/-?[\\d.]+(?=,)/g) ?? []).map(parseFloat),
])"""


def tree_in(page):
    return page.locator("svg.tree")


def assert_is_whole(page, least_size):
    text = legibility(tree_in(page))
    assert text.cut_off == []
    assert text.smallest >= least_size


def test_the_finished_tree_of_a_program_is_whole_and_unfolded_on_a_projector(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=LAST, mode="present"), **PROJECTOR)
    assert_is_whole(page, 16)
    expect(tree_in(page).locator(".leaf")).to_have_text(PROGRAM.split())
    expect(page.get_by_role("button", name="Unfold")).to_have_count(0)


@pytest.mark.parametrize(
    ("grammar", "text", "screen"),
    [
        pytest.param(STATEMENTS, " ".join([PROGRAM] * 3), LAPTOP, id="57 tokens"),
        slow(STATEMENTS, " ".join([PROGRAM] * 16), PHONE, id="300 tokens on a phone"),
        slow(EXPRESSIONS, "+".join(["id"] * 501), LAPTOP, id="1,000 tokens of left recursion"),
        slow(RIGHT_LIST, ",".join(["item"] * 501), LAPTOP, id="1,000 tokens of right recursion"),
        slow(LONG_NAMES, "identifier ; " * 25, PHONE, id="long names on a phone"),
    ],
)
def test_a_long_parse_is_whole_and_shows_its_newest_node(open_page, grammar, text, screen):
    page = open_page(plain_address(grammar, input=text), **screen)
    for twelfths in range(13):
        page.get_by_role("slider", name="Step").evaluate(GO_TO_STEP, twelfths / 12)
        expect(tree_in(page).locator(".newest:not(.folded)")).to_be_visible()
        tree_in(page).scroll_into_view_if_needed()
        assert_is_whole(page, 11 if screen is PHONE else 12)


def test_the_browser_places_the_nodes_where_the_server_does(open_page):
    address = plain_address(STATEMENTS + "factor -> ε", input="while x < do y := 1 + * ( z ) ; " * 4)
    page = open_page(address)
    page.keyboard.press("End")
    page.get_by_role("button", name="Unfold all").click()
    from_server = page.evaluate(
        f"""async () => {{
            const html = await (await fetch(location.href)).text();
            const served = new DOMParser().parseFromString(html, "text/html");
            return ({POSITIONS})(served.querySelector("svg.tree"));
        }}"""
    )
    in_browser = tree_in(page).evaluate(POSITIONS)
    assert len(in_browser) == len(from_server) > 100
    for ours, theirs in zip(in_browser, from_server, strict=True):
        assert ours == pytest.approx(theirs, abs=0.06)


def test_no_node_moves_while_a_tree_that_fits_grows(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="id * id", step=1))
    first_leaf = tree_in(page).locator(".leaf").first
    place = first_leaf.bounding_box()
    page.keyboard.press("End")
    expect(tree_in(page).locator(".unborn")).to_have_count(0)
    assert first_leaf.bounding_box() == pytest.approx(place, abs=2)


@pytest.mark.parametrize("how", ["click", slow("Enter"), slow("Space")])
def test_a_fold_opens_in_view_and_closes_again(open_page, how):
    page = open_page(plain_address(EXPRESSIONS, input=LONG_SUM, step=LAST))
    leaves = tree_in(page).locator(".leaf")
    shown_at_first = leaves.count()
    fold = page.get_by_role(
        "button", name=f"subtree of E, which covers {79 - shown_at_first} tokens: id + id"
    )
    if how == "click":
        fold.click()
    else:
        fold.press(how)
    assert leaves.count() > shown_at_first
    text = legibility(tree_in(page))
    assert text.smallest >= 12
    assert "id + id + … id" in text.whole
    expect(page.get_by_role("button", name="Play")).to_be_visible()

    page.get_by_role("button", name="Fold to fit").click()
    expect(leaves).to_have_count(shown_at_first)
    assert_is_whole(page, 12)


def test_everything_can_be_unfolded_and_then_fitted(open_page):
    page = open_page(plain_address(EXPRESSIONS, input=LONG_SUM, step=LAST))
    page.get_by_role("button", name="Unfold all").click()
    expect(tree_in(page).locator(".leaf")).to_have_count(79)
    assert legibility(tree_in(page)).smallest >= 12
    expect(tree_in(page).locator(".newest rect")).to_be_in_viewport()
    page.locator(".viewport:has(.tree)").get_by_role("button", name="Fit", exact=True).click()
    assert legibility(tree_in(page)).cut_off == []


@pytest.mark.slow
def test_the_bottom_of_a_long_stack_is_counted_and_can_be_shown(open_page):
    page = open_page(plain_address(RIGHT_LIST, input=",".join(["item"] * 50), step=90))
    tokens = tree_in(page).locator(".tree-node.leaf:not(.unborn)")
    page.get_by_role("button", name=f"Show the {90 - tokens.count()} more").click()
    expect(tokens).to_have_count(90)


@pytest.mark.slow
def test_a_tree_folds_when_its_box_shrinks_and_unfolds_when_it_grows(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=LAST), **PROJECTOR)
    folds = tree_in(page).locator(".folded")
    expect(folds).to_have_count(0)
    page.set_viewport_size(PHONE)
    expect(folds.first).to_be_attached()
    page.set_viewport_size(PROJECTOR)
    expect(folds).to_have_count(0)


def test_step_numbers_are_circled_and_explained_and_lexemes_are_quoted(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="x * y", step=LAST))
    expect(tree_in(page).locator("circle + .number")).to_have_text(["2", "3", "6", "7", "8"])
    expect(tree_in(page)).to_contain_text("Circled numbers are steps.")
    expect(tree_in(page).locator(".lexeme")).to_have_text(["“x”", "“y”"])
    assert_is_whole(page, 12)


def test_a_paused_reduce_lights_the_roots_of_its_handle(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="id * id", step=6))
    expect(tree_in(page).locator(".in-handle > text")).to_have_text(["T", "*", "F"])
    page.keyboard.press("End")
    expect(tree_in(page).locator(".in-handle")).to_have_count(0)


@pytest.mark.slow
def test_two_trees_that_differ_deep_down_show_that_part(open_page):
    text = "+".join("n" * 30)
    page = open_page(plain_address("E → E + E | n", input=text, parser="glr", drawing="trees"))
    expect(tree_in(page)).to_have_count(2)
    for tree in tree_in(page).all():
        expect(tree.locator(".marked:not(.folded)")).to_have_count(2)
        assert legibility(tree).cut_off == []
    tree.get_by_role("button", name="with the 27 nodes above this part").click()
    expect(tree.locator(".leaf")).to_have_count(59)
    expect(tree.locator(".marked").last).to_be_in_viewport()


@pytest.mark.parametrize(
    ("grammar", "text", "step"),
    [(STATEMENTS, PROGRAM, 26), (DECLARATIONS, TWO_DECLARATIONS, 18)],
    ids=["statements", "long names"],
)
def test_a_growing_tree_keeps_large_type_on_a_small_projector(open_page, grammar, text, step):
    page = open_page(plain_address(grammar, input=text, step=step, mode="present"), width=1024, height=768)
    expect(tree_in(page).locator(".in-handle")).to_have_count(3)
    assert_is_whole(page, 15)


def test_circles_are_explained_only_once_there_is_one(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="id", step=1))
    expect(tree_in(page).locator(".legend")).to_be_hidden()
    page.keyboard.press("ArrowRight")
    expect(tree_in(page).locator(".legend")).to_be_visible()
