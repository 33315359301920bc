"""The player shows the methods beyond LR(1) in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address

BNF = "S → S P | P\nP → n ::= | P n | P t"


@pytest.mark.slow
def test_a_decision_is_postponed_and_then_made(open_page):
    page = open_page(plain_address(BNF, input="n ::= n t n ::= n"), reduced_motion="no-preference")
    page.locator("#more-methods").click()
    page.get_by_role("link", name="Two-stack Postpones").click()
    expect(page.get_by_role("heading", name="Right stack")).to_be_visible()
    page.get_by_role("link", name="Steps").click()
    page.locator(".steps [data-row='10'] td").first.click()
    expect(page.locator(".sentence")).to_contain_text("postpones the decision")
    page.locator(".steps [data-row='12'] td").first.click()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".sentence")).to_contain_text("make the postponed decision")
    expect(page.locator(".tape.input .chip")).to_have_text(["P", "n", "$"])
    expect(page.locator("td.lit")).to_have_text("r2")


def test_borrowed_symbols_are_given_back(open_page):
    grammar = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"
    page = open_page(
        plain_address(grammar, input="abbd", method="two-stack-extended", step=7),
        reduced_motion="no-preference",
    )
    expect(page.locator(".stack .chip.lit")).to_have_text(["a4"])
    page.keyboard.press("ArrowRight")
    expect(page.locator(".tape.input .chip")).to_have_text(["B", "C", "d", "$"])


@pytest.mark.slow
def test_lr2_shows_its_window(open_page):
    page = open_page(plain_address(BNF, input="n ::= n ::=", method="lr2", step=3))
    expect(page.locator(".chip.seen")).to_have_text(["n", "::="])
    expect(page.locator("thead .lit")).to_have_text("n ::=")
