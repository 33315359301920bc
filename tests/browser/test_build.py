"""Build plays in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address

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
