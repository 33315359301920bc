"""The address ends up right, although the browser limits how often it may change."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx

SHORT_PARSE = plain_address("S -> a", input="a")
# Each of these makes more changes than Chromium allows, and ends at step 2. The first counts the writes.
HOLD_THE_ARROW_KEYS = """() => {
    let writes = 0;
    const replaceState = history.replaceState.bind(history);
    history.replaceState = (...values) => { writes += 1; replaceState(...values); };
    const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    for (let count = 0; count < 102; count += 1) {
        press("ArrowRight");
        press("ArrowLeft");
    }
    press("End");
    return writes;
}"""
DRAG_THE_SLIDER_AND_LEAVE = """slider => {
    for (let count = 0; count <= 204; count += 1) {
        slider.value = count < 204 ? count % 2 : 2;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
    document.getElementById("tab-sets").click();
}"""
# Chromium may start its count anew once.
USE_UP_THE_ALLOWANCE = "for (let count = 0; count < 500; count += 1) history.replaceState(null, '')"


def expect_the_new_grammar_in_another_tab(page):
    page.fill("#grammar", "Mine -> a")
    expect(page.locator("#reading")).to_contain_text("Mine → a")
    page.click("#tab-sets")
    expect(page.locator(".sets tbody th")).to_have_text(["Mine'", "Mine"])


@with_and_without_htmx
def test_an_edit_after_a_held_key_is_in_the_address(open_page, htmx):
    page = open_page(SHORT_PARSE, htmx=htmx)
    assert page.evaluate(HOLD_THE_ARROW_KEYS) < 200
    expect(page).to_have_url(re.compile("step=2$"))
    expect_the_new_grammar_in_another_tab(page)
    page.reload()
    expect(page.locator("#grammar")).to_have_value("Mine -> a")


@pytest.mark.slow
@with_and_without_htmx
def test_back_returns_to_the_step_at_which_the_slider_was_left(open_page, htmx):
    page = open_page(SHORT_PARSE, htmx=htmx)
    page.get_by_role("slider", name="Step").evaluate(DRAG_THE_SLIDER_AND_LEAVE)
    expect(page).to_have_url(re.compile("/sets"))
    page.go_back()
    expect(page.locator("[data-counter]")).to_have_text("2")


@pytest.mark.slow
def test_links_do_not_depend_on_a_write_that_the_browser_drops(open_page):
    page = open_page(permissions=["clipboard-read", "clipboard-write"])
    page.keyboard.press("ArrowRight")
    old_address = page.url
    page.evaluate(USE_UP_THE_ALLOWANCE)
    expect_the_new_grammar_in_another_tab(page)
    page.get_by_text("Share", exact=True).click()
    page.get_by_role("button", name="Copy a link to this step").click()
    expect(page.locator(".copied")).to_have_text("Copied.")
    shared = page.evaluate("navigator.clipboard.readText()")
    assert shared.split("/")[-2] != old_address.split("/")[-2]
    # The browser takes writes again after ten seconds.
    expect(page).to_have_url(shared)
