"""The whole explanation of a parse is on one screen, as Chromium draws it."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.statements import PROGRAM, STATEMENTS
from tests.support.sweeps import with_and_without_htmx

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"
NESTED = "S → ( S ) S | ε"
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1920, "height": 1080}
PHONE = {"width": 390, "height": 844}
LAST_STEP_OF_PROGRAM = 44

# A pinned row or a heading could lie over a cell that is inside its box.
IS_UNCOVERED = """(cell) => {
    const { x, y, width, height } = cell.getBoundingClientRect();
    const isOnTop = (part) => cell.contains(document.elementFromPoint(x + part * width, y + part * height));
    return isOnTop(0.15) && isOnTop(0.85);
}"""


def assert_whole(page, *selectors):
    for selector in selectors:
        assert legibility(page.locator(selector).first).cut_off == [], selector


def step_forward(page, number):
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-counter]")).to_have_text(str(number))


@pytest.mark.parametrize(
    ("mode", "size"), [("", LAPTOP), ("present", PROJECTOR), ("embed", {"width": 800, "height": 640})]
)
def test_a_paused_reduce_lights_all_that_its_sentence_mentions(open_page, mode, size):
    page = open_page(f"/?step=6&mode={mode}", **size)
    lit = {
        ".stack .chip.lit": ["Products4", "*5", "Value6"],
        ".stack .uncovered": ["0"],
        "td.lit": ["r3"],
        "td.lit-goto": ["4"],
        ".state-items .lit": ["Products → Products * Value •"],
        ".rule-in-use": ["Rule 3: Products → Products * Value"],
    }
    for selector, texts in lit.items():
        expect(page.locator(selector)).to_have_text(texts)
    assert_whole(page, ".sentence", ".counter", ".tapes", *lit)
    assert page.evaluate("document.documentElement.scrollHeight") == size["height"]
    colours = page.locator("td.lit, td.lit-goto").evaluate_all(
        "cells => cells.map((cell) => getComputedStyle(cell).backgroundColor)"
    )
    assert colours[0] != colours[1]


@pytest.mark.slow
def test_the_cells_item_and_rule_are_in_view_at_every_step_of_a_large_table(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM))
    reduces = 0
    for number in range(1, LAST_STEP_OF_PROGRAM):
        step_forward(page, number)
        assert_whole(page, ".state-items .lit")
        assert page.locator("td.lit").evaluate(IS_UNCOVERED), number
        if page.locator(".sentence .reduce").count():
            reduces += 1
            assert page.locator("td.lit-goto").evaluate(IS_UNCOVERED), number
            assert_whole(page, ".rules .applied", ".rule-in-use")
    assert reduces == 26


@pytest.mark.parametrize(("mode", "size", "least"), [("present", PROJECTOR, 18), ("", LAPTOP, 12)])
def test_the_finished_tree_of_the_statements_is_whole(open_page, mode, size, least):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=LAST_STEP_OF_PROGRAM, mode=mode), **size)
    tree = legibility(page.locator("svg.tree"))
    assert tree.cut_off == []
    assert tree.smallest >= least
    assert set(PROGRAM.split()) <= set(tree.whole)


def test_a_phone_shows_the_sentence_stack_and_tree_at_every_step(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="id * id"), **PHONE)
    stack_tops = set()
    for number in range(9):
        if number > 0:
            step_forward(page, number)
        assert_whole(page, ".counter", ".sentence", ".tapes", "svg.tree")
        assert legibility(page.locator("svg.tree")).smallest >= 12
        expect(page.locator(".hidden-entries:visible")).to_have_count(0)
        stack_tops.add(page.locator(".tape.stack").bounding_box()["y"])
    assert page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [0, 390]
    assert len(stack_tops) == 1


@pytest.mark.slow
def test_play_brings_the_tree_into_a_short_window(open_page):
    page = open_page(plain_address(EXPRESSIONS, input="id * id"), width=390, height=560)
    assert legibility(page.locator("svg.tree")).cut_off
    page.get_by_role("button", name="Play").click()
    assert_whole(page, ".counter", ".sentence", ".tapes", "svg.tree")


@with_and_without_htmx
def test_the_main_panel_keeps_the_step_and_stays_chosen(open_page, htmx):
    page = open_page("/?step=5", htmx=htmx)
    step_forward(page, 6)
    page.evaluate("document.querySelector('.player').dataset.isTheSame = 'yes'")
    page.get_by_role("link", name="Steps").click()
    expect(page.locator("svg.tree")).to_be_hidden()
    expect(page.locator(".player")).to_have_attribute("data-is-the-same", "yes")
    expect(page).to_have_url(re.compile("main=steps"))
    assert_whole(page, ".steps [aria-current]")

    page.locator("#method-lalr1").click()
    expect(page.locator("#method-lalr1")).to_have_attribute("aria-current", "true")
    page.reload()
    expect(page.locator(".steps [aria-current] th")).to_have_text("6")
    expect(page.locator(".steps")).to_be_visible()
    page.get_by_role("link", name="Tree", exact=True).click()
    expect(page).not_to_have_url(re.compile("main="))
    assert_whole(page, "svg.tree")


@pytest.mark.slow
def test_a_large_automaton_is_fetched_when_it_is_chosen(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=27))
    step_forward(page, 28)
    page.locator("#main-automaton").click()
    expect(page.locator(".node.on-top .name")).to_have_text("State 21")
    assert_whole(page, ".node.on-top .name")


@pytest.mark.slow
def test_the_list_of_steps_turns_its_page_with_the_player(open_page):
    page = open_page(plain_address("S → S a | a", input="a " * 70, main="steps", step=119))
    step_forward(page, 120)
    expect(page.locator(".steps [aria-current] th")).to_have_text("120")


@pytest.mark.slow
def test_the_goto_of_a_reduce_shows_the_items_of_the_uncovered_state(open_page):
    page = open_page("/?step=6", reduced_motion="no-preference")
    page.evaluate(
        """() => {
            window.beats = new Map();
            const all = (css) => [...document.querySelectorAll(css)].map((e) => e.textContent);
            const shown = () => [all(".state-card .state-number")[0], all(".state-items .lit")];
            new MutationObserver(() => beats.set(all(".beat.now")[0], shown()))
                .observe(document.querySelector(".player"), { subtree: true, attributes: true });
        }"""
    )
    page.keyboard.press("ArrowRight")
    expect(page.locator(".steps [aria-current] th")).to_have_text("7")
    assert page.evaluate("beats.get('reads GOTO[0, Products]')") == [
        "0",
        ["Sums → • Products", "Products → • Products * Value"],
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("mode", "width"), [("present", 1024), ("embed", 800)])
def test_the_switch_is_whole_beside_an_answer(open_page, mode, width):
    assert_whole(open_page(f"/?mode={mode}&why=state:6", width=width, height=700), ".panel-switch")


def test_an_empty_handle_is_shown_on_the_stack(open_page):
    page = open_page(plain_address(NESTED, input="()", step=1))
    expect(page.locator(".stack li:visible")).to_have_text(["0", "(2", "ε"])
    expect(page.locator(".state-items .lit .seen")).to_have_text(")")


def test_a_wide_stack_and_a_long_input_count_what_they_hide(open_page):
    page = open_page(plain_address(NESTED, input="(" * 60 + ")" * 60, step=60))
    for width in (1366, 390):
        page.set_viewport_size({"width": width, "height": 844})
        page.wait_for_function(
            "() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 0, true)))"
        )
        for tape in (".tape.stack", ".tape.input"):
            assert_whole(page, tape)
            shown = page.locator(f"{tape} .chip:visible").count()
            expect(page.locator(f"{tape} .hidden-entries")).to_have_text(f"{61 - shown} more")


@pytest.mark.slow
def test_a_quiz_lights_nothing_that_gives_the_answer_away(open_page):
    page = open_page("/?mode=present&quiz=1&step=6&panels=rules,tree,table,items")
    clues = page.locator(".state-items .lit, .rule-in-use .rule, .applied, td.lit-goto, .uncovered")
    expect(page.locator(".veiled .state-items li")).to_have_count(1)
    expect(clues).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(clues).to_have_count(6)


def test_a_viable_prefix_that_is_too_long_keeps_the_top_of_the_stack(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=25, main="automaton"), width=320)
    expect(page.locator("[data-prefix]")).to_have_text("… cond do begin id := expr + term * id")
    text, room = page.locator("[data-prefix]").bounding_box(), page.locator(".prefix").bounding_box()
    assert text["width"] > room["width"]
    assert text["x"] + text["width"] == pytest.approx(room["x"] + room["width"], abs=1)


@pytest.mark.parametrize(("text", "count"), [("print x ;", 1), ("print id ;", 0), ("print @", 0)])
def test_quotes_are_explained_only_if_a_token_has_them(open_page, text, count):
    page = open_page(plain_address(STATEMENTS, input=text))
    expect(page.locator(".tree-card").get_by_text("text of the input")).to_have_count(count)
