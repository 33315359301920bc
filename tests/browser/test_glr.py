"""The GLR page in Chromium."""

from playwright.sync_api import expect

from tests.support.server import plain_address

SUMS = "E → E + E | n"


def test_glr_plays_and_shows_the_stacks_that_fail(open_page):
    page = open_page(plain_address("S → a S a | S b S | ε", input="aab"))
    page.get_by_role("switch", name="GLR").click()
    expect(page.locator(".vertex:not(.unborn)")).to_have_count(1)
    page.get_by_role("link", name="Last step").click()
    expect(page.locator(".sentence")).to_contain_text("accepts")
    expect(page.locator(".vertex.dead").first).to_be_attached()


def test_glr_pages_through_the_trees(open_page):
    page = open_page(plain_address(SUMS, input="n+n+n+n", parser="glr"))
    expect(page.locator("#forest h2")).to_have_text("The input has 5 trees")
    page.locator("#page-last").click()
    expect(page.locator("#forest .pager")).to_contain_text("Tree 5")
