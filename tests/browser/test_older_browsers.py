"""Chromium stands in for an older Safari here, with the features that it lacks taken away."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address

CARD = {"light": "rgb(255, 255, 255)", "dark": "rgb(30, 33, 39)"}
INK = {"light": "rgb(32, 36, 42)", "dark": "rgb(230, 228, 222)"}


def without_light_dark(route):
    response = route.fetch()
    route.fulfill(response=response, body=response.text().replace("light-dark(", "unknown-function("))


def expect_theme(page, theme):
    expect(page.locator(".masthead")).to_have_css("background-color", CARD[theme])
    expect(page.locator("body")).to_have_css("color", INK[theme])
    for box in page.locator("svg.automaton [data-box='1'] > rect:first-of-type").all():
        expect(box).not_to_have_css("fill", "rgb(0, 0, 0)")
    expect(page.locator("svg.automaton g[data-edge] path").first).to_have_css("stroke", re.compile("rgb"))


@pytest.mark.parametrize(("system", "other"), [("light", "dark"), ("dark", "light")])
def test_both_themes_work_without_light_dark(open_page, system, other):
    page = open_page(plain_address("S -> a S | b", view="automaton"), htmx=False, color_scheme=system)
    page.route("**/*.css", without_light_dark)
    page.reload()
    expect_theme(page, system)
    page.click("#theme")
    expect_theme(page, other)
    page.emulate_media(media="print")
    ink_on_paper = page.evaluate("getComputedStyle(document.body).color")
    page.emulate_media(media="null")
    assert ink_on_paper == INK["light"]


@pytest.mark.slow
def test_the_address_keeps_its_options_without_the_size_of_a_query(open_page):
    page = open_page()
    page.evaluate("delete URLSearchParams.prototype.size")
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("method=slr1.*step=1"))
