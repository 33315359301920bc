"""The frame of the page: the editor's column on a laptop, and the compact rows on a phone."""

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.server import plain_address

PHONE = {"width": 390, "height": 844}
FAULTY = 'S -> a\nS -> "b c'

# The observer runs before anything is drawn, so this is the first width that the user could see.
NOTE_FIRST_WIDTH = """new MutationObserver((_, observer) => {
    if (!document.getElementById("work")) return;
    observer.disconnect();
    queueMicrotask(() => { window.firstWidth = document.getElementById("grammar-pane").offsetWidth; });
}).observe(document, { childList: true, subtree: true })"""


def column_width(page):
    return page.locator("#work").bounding_box()["x"]


def drag_splitter(page, x):
    page.mouse.move(column_width(page) + 1, 400)
    page.mouse.down()
    page.mouse.move(x, 400, steps=4)
    page.mouse.up()


def width_before_the_modules_run(page):
    other = page.context.new_page()
    other.set_viewport_size(page.viewport_size)
    other.add_init_script(NOTE_FIRST_WIDTH)
    other.goto("/")
    return other.evaluate("window.firstWidth")


def test_the_column_is_resized_and_folded_and_a_new_page_starts_that_way(open_page):
    page = open_page()
    drag_splitter(page, 500)
    assert column_width(page) == 500
    assert width_before_the_modules_run(page) == 500
    page.get_by_role("button", name="Grammar editor").click()
    expect(page.locator("#grammar")).to_be_hidden()
    assert width_before_the_modules_run(page) == column_width(page) == 36
    page.get_by_role("button", name="Grammar editor").click()
    assert column_width(page) == 500


@pytest.mark.slow
def test_the_splitter_has_limits_and_follows_the_keyboard(open_page):
    page = open_page("/?step=3")
    usual = column_width(page)
    drag_splitter(page, 1360)
    assert column_width(page) == 790
    splitter = page.get_by_role("separator", name="Width of the editor")
    splitter.press("ArrowLeft")
    assert column_width(page) == 766
    expect(splitter).to_have_attribute("aria-valuenow", "56")
    splitter.press("Home")
    assert column_width(page) == 224
    expect(page.locator("[data-counter]")).to_have_text("3")
    splitter.dblclick()
    assert column_width(page) == usual
    drag_splitter(page, 20)
    expect(page.locator(".bench.folded")).to_have_count(1)
    splitter.press("Enter")
    assert column_width(page) == usual


@pytest.mark.slow
def test_the_fold_hides_no_error(open_page):
    open_page().click("#fold")
    page = open_page(plain_address(FAULTY))
    expect(page.locator("#reading .mistake")).to_be_visible()
    expect(page.locator("#fold")).to_be_hidden()
    page.fill("#grammar", "S -> a")
    expect(page.locator("#fold")).to_be_visible()
    expect(page.locator("#grammar")).to_be_focused()


def test_on_a_phone_the_frame_is_compact_and_the_editor_opens_on_a_tap(open_page):
    page = open_page(**PHONE)
    assert page.locator("#view").bounding_box()["y"] <= 210
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    expect(page.locator("#grammar")).to_be_hidden()
    page.locator("#grammar-line").get_by_text("Goal → Sums eof").click()
    page.fill("#grammar", "// My homework\nS -> a")
    expect(page.locator("#grammar-line samp")).to_have_text("S -> a")


@pytest.mark.slow
@pytest.mark.parametrize("grammar", [FAULTY, ""])
def test_on_a_phone_the_editor_is_open_if_there_is_no_grammar(open_page, grammar):
    page = open_page(plain_address(grammar), **PHONE)
    expect(page.locator("#grammar")).to_be_visible()
    expect(page.locator("#reading .mistake")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
@pytest.mark.parametrize("summary", ["#conventions-summary", "#more-methods", "#export"])
def test_on_a_phone_a_row_that_scrolls_does_not_clip_its_menu(open_page, summary):
    page = open_page(**PHONE)
    page.click(summary)
    expect(page.locator(".menu[open] .menu-body")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_on_a_phone_the_chosen_tab_and_method_are_in_sight(open_page):
    page = open_page(plain_address("S -> a", view="practice", method="lr2"), **PHONE)
    for chosen in ("#tab-practice", "#method-lr2"):
        assert legibility(page.locator(chosen)).cut_off == []


@pytest.mark.slow
def test_on_a_phone_the_arrow_of_a_row_shows_the_rest_of_it(open_page):
    page = open_page(**PHONE)
    expect(page.locator("#present")).not_to_be_in_viewport()
    page.mouse.click(382, 18)
    expect(page.locator("#present")).to_be_in_viewport(ratio=1)
