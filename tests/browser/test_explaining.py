"""Build plays, and a chain of reasons can be followed, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx

TWO_CS = "S → C C\nC → c C | d"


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
    for line in ("take the items", "move their dots", "CLOSURE of those", "if J is new"):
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
