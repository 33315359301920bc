"""An exercise in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx


@with_and_without_htmx
def test_an_exercise_is_completed_after_a_wrong_try(open_page, htmx):
    page = open_page(
        plain_address("S → C C\nC → c C | d", method="lr0", view="practice", exercise="closure"), htmx=htmx
    )
    items, feedback = page.get_by_role("textbox", name="Items"), page.locator(".feedback")
    items.fill("S -> . C C\nC -> .cC\n")
    page.reload()
    expect(items).to_have_value("S -> . C C\nC -> .cC\n")

    page.get_by_role("button", name="Check").click()
    expect(feedback).to_contain_text("The closure is not finished")
    page.get_by_role("button", name="Show a stronger hint").click()
    expect(feedback).to_contain_text("Look at S → • C C")
    expect(page.locator("main")).not_to_contain_text("C → • d")

    page.wait_for_load_state()
    items.press("Control+End")
    for key in ("C", "→", "•", "d"):
        page.locator(".keys").get_by_role("button", name=key, exact=True).click()
    page.get_by_role("button", name="Check").click()
    expect(feedback).to_contain_text("That is correct")
    page.get_by_role("link", name="Next question").click()
    expect(page.locator(".given")).to_contain_text("S → C • C")
    expect(items).to_have_value("")


@pytest.mark.slow
def test_answers_outlive_a_change_of_method_exercise_or_view(open_page):
    page = open_page(plain_address("S → C C\nC → c C | d", method="lr0", view="practice", exercise="closure"))
    items = page.get_by_role("textbox", name="Items")
    items.fill("C -> .d")
    for detour in (
        ["#method-lr1"],
        ["#exercises :text('Grammar class')", "#exercises :text('Closure')"],
        ["#tab-sets", "#tab-practice"],
    ):
        for link in detour:
            page.click(link)
            expect(page.locator(f"{link}[aria-current]")).to_be_visible()
        expect(items).to_have_value("C -> .d")
