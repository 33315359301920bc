"""A chain of reasons can be followed, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx

TWO_CS = "S → C C\nC → c C | d"


@with_and_without_htmx
def test_a_chain_of_reasons_by_keyboard(open_page, htmx):
    page = open_page(plain_address(TWO_CS, method="lr1", view="table"), htmx=htmx)
    page.locator(".parse-table").get_by_role("link", name="0", exact=True).focus()
    for key in ["ArrowDown"] * 4 + ["ArrowRight", "Enter"]:
        page.keyboard.press(key)
    why = page.locator(".why")
    expect(why).to_be_focused()
    expect(why).to_contain_text("C → d • is complete")
    why.locator("p").get_by_role("link", name="c", exact=True).press("Enter")
    expect(why).to_contain_text("Closure adds C → • d because of S → • C C.")
    why.get_by_role("link", name="c is in FIRST(C)").press("Enter")
    expect(why).to_contain_text("The rule C → c C shows that C can begin with c.")
    page.wait_for_load_state()
    page.keyboard.press("Escape")
    expect(why).to_have_count(0)
    if htmx:
        expect(page.locator("[data-row='4'] td a").first).to_be_focused()


@pytest.mark.slow
def test_asking_in_the_player_keeps_the_step(open_page):
    page = open_page()
    page.keyboard.press("End")
    page.locator("td.lit").click()
    expect(page.locator(".why")).to_contain_text("accept")
    expect(page.locator(".counter")).to_have_text("13/13")
