"""The diagram of the automaton as a student meets it: how large it opens, and how one moves around in it."""

import re

import pytest
from playwright.sync_api import expect

from app.resources import SAMPLES
from tests.support.legibility import legibility
from tests.support.long_declarations import DECLARATORS
from tests.support.server import plain_address
from tests.support.statements import STATEMENTS
from tests.support.sweeps import slow


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


EXPRESSIONS = sample("expressions.txt")
A_THOUSAND_STATES = "S → " + " | ".join(f"a{n} b c d e f g h i j" for n in range(100))


def open_diagram(open_page, grammar=EXPRESSIONS, method="slr1", **options):
    page = open_page(plain_address(grammar, method=method, view="automaton", **options))
    expect(page.locator("svg.automaton")).to_be_visible()
    return page


def box(page, state):
    return page.locator(f'[data-box="{state}"]')


def passing_arrows(page):
    return sorted(page.locator("[data-arrow]").evaluate_all("all => all.map((one) => one.dataset.arrow)"))


def shows_everything(page):
    return page.locator(".canvas").evaluate(
        "e => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight"
    )


@pytest.mark.parametrize(
    ("name", "method", "states", "least_size"),
    [
        ("expressions.txt", "slr1", 12, 12),
        ("expressions.txt", "lr1", 22, 10),
        slow("ambiguous-expressions.txt", "lr1", 18, 10),
        slow("dangling-else.txt", "lr1", 16, 10),
        slow("palindromes.txt", "lr1", 20, 10),
        slow("stray-semicolons.txt", "slr1", 22, 10),
        slow("calculator.y", "lalr1", 13, 10),
        slow("lalr-not-slr.txt", "lr1", 14, 10),
    ],
)
def test_a_small_automaton_opens_whole_and_readable(open_page, name, method, states, least_size):
    page = open_diagram(open_page, sample(name), method)
    expect(page.locator("[data-box]")).to_have_count(states)
    expect(page.locator("#kernels-only")).not_to_be_checked()
    text = legibility(page.locator("svg.automaton"))
    assert text.cut_off == []
    assert text.smallest >= least_size
    expect(page.locator(".overview")).to_be_hidden()


@pytest.mark.parametrize("method", ["lalr1", slow("slr1")])
def test_long_names_do_not_keep_a_small_automaton_from_opening_whole(open_page, method):
    page = open_diagram(open_page, DECLARATORS, method)
    expect(page.locator("#kernels-only")).not_to_be_checked()
    text = legibility(page.locator("svg.automaton"))
    assert text.cut_off == []
    assert text.smallest >= 12


def test_the_overview_fades_in_a_small_panel_until_it_is_pointed_at(open_page):
    page = open_page(plain_address(DECLARATORS, input="int identifier ;", main="automaton"), width=1024)
    overview = page.locator(".automaton-card .overview")
    expect(overview).to_have_css("opacity", "0.2")
    overview.hover()
    expect(overview).to_have_css("opacity", "1")


def test_a_large_automaton_opens_on_a_readable_part_with_an_overview(open_page):
    page = open_diagram(open_page, STATEMENTS, "lalr1")
    assert legibility(page.locator("svg.automaton")).smallest >= 12
    assert legibility(box(page, 0)).cut_off == []
    overview = page.locator(".overview")
    expect(overview).to_be_in_viewport(ratio=1)

    conflict = page.locator(".is-conflict")
    expect(conflict).not_to_be_in_viewport()
    mark = overview.locator(".conflicts").bounding_box()
    page.mouse.click(mark["x"] + mark["width"] / 2, mark["y"] + mark["height"] / 2)
    expect(conflict).to_be_in_viewport(ratio=0.99)

    page.get_by_role("button", name="Fit").click()
    assert legibility(page.locator("svg.automaton")).cut_off == []
    expect(overview).to_be_hidden()


@pytest.mark.slow
def test_fit_shows_all_of_a_thousand_states(open_page):
    page = open_diagram(open_page, A_THOUSAND_STATES, state=900)
    expect(box(page, 900).locator(".item")).to_be_in_viewport(ratio=0.99)
    assert legibility(box(page, 900)).smallest >= 12
    page.get_by_role("button", name="Fit").click()
    assert shows_everything(page)
    expect(page.locator("[data-box]")).to_have_count(1_002)


@pytest.mark.slow
def test_a_lookahead_of_a_large_diagram_lights_its_path(open_page):
    page = open_diagram(open_page, A_THOUSAND_STATES, "lalr1", state=900)
    box(page, 900).locator(".lookaheads a").click()
    expect(page.locator("#why-title")).to_contain_text("lookahead $")
    expect(box(page, 900).locator(".lookahead-mark")).to_be_in_viewport()
    expect(box(page, 0).locator(".item-mark").first).to_be_attached()


def test_pointing_draws_the_arrows_of_a_reference_or_a_state(open_page):
    page = open_diagram(open_page)
    page.locator('.reference[data-edge="9 7"]').hover()
    assert passing_arrows(page) == ["9 7"]
    tip = page.locator("[data-arrow] polygon").bounding_box()
    target = box(page, 7).locator(".frame").bounding_box()
    assert tip["x"] == pytest.approx(target["x"] + target["width"], abs=3)
    assert target["y"] < tip["y"] < target["y"] + target["height"]

    box(page, 7).locator(".name").hover()
    assert passing_arrows(page) == ["7 4", "7 5", "9 7"]
    page.locator("#tab-table").hover()
    assert passing_arrows(page) == []


@pytest.mark.slow
def test_a_click_on_a_reference_goes_to_its_state(open_page):
    page = open_diagram(open_page, STATEMENTS, "lalr1", state=43)
    expect(box(page, 4)).not_to_be_in_viewport()
    box(page, 43).locator('.reference[data-edge="43 4"]').click()
    expect(box(page, 4)).to_be_in_viewport(ratio=0.99)
    expect(box(page, 4)).to_have_class(re.compile("chosen"))
    expect(page).to_have_url(re.compile(r"state=4\b"))


@pytest.mark.slow
def test_asking_a_question_keeps_the_zoom(open_page):
    page = open_diagram(open_page)
    page.get_by_role("button", name="Zoom in").click()
    width = page.locator("svg.automaton").bounding_box()["width"]
    box(page, 3).locator(".name").click()
    expect(page.locator("#why-title")).to_be_visible()
    assert page.locator("svg.automaton").bounding_box()["width"] == width


@pytest.mark.slow
def test_the_diagram_has_the_height_of_the_window(open_page):
    page = open_diagram(open_page, STATEMENTS)
    for height in (768, 1100):
        page.set_viewport_size({"width": 1366, "height": height})
        card = page.locator(".automaton-card").bounding_box()
        assert height - 20 < card["y"] + card["height"] <= height


@pytest.mark.slow
def test_choosing_states(open_page):
    page = open_diagram(open_page)
    page.locator("#states-summary").click()
    page.locator("#around").fill("9")
    page.keyboard.press("Enter")
    expect(page.locator("[data-box]")).to_have_count(3)
    expect(page.locator(".state-chooser")).to_be_hidden()
