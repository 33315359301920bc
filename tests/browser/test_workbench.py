"""These tests use the editor and the parse player in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.sweeps import with_and_without_htmx

NESTED = "S -> ( S ) S | ε"
VISIBLE_TREE_NODES = ".tree > g:not(.unborn)"


@pytest.mark.parametrize("htmx", [True, False], ids=["with htmx", "CDN out of reach"])
def test_paste_a_grammar_and_play_it_to_acceptance(open_page, htmx):
    page = open_page(htmx=htmx, reduced_motion="no-preference")
    assert page.evaluate("'htmx' in window") == htmx
    page.get_by_role("textbox", name="Grammar").fill(NESTED)
    page.get_by_role("textbox", name="Input").fill("(())")
    expect(page.locator(".tape.input .chip")).to_have_text(["(", "(", ")", ")", "$"])
    expect(page.locator(".rules td")).to_have_text(["S' → S", "S → ( S ) S", "S → ε"])

    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".sentence")).to_contain_text("accepts")
    expect(page.locator("td.lit")).to_have_text("acc")
    expect(page.locator(VISIBLE_TREE_NODES)).to_have_count(9)
    expect(page.get_by_role("status")).to_contain_text("Step 9 of 9")


def test_everything_is_in_step_and_no_step_asks_the_server(open_page):
    page = open_page()
    requests = []

    def note_request(request):
        if "/static/" not in request.url:
            requests.append(request.url)

    page.on("request", note_request)
    page.locator("#main-automaton").click()
    for _ in range(7):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".stack .chip.lit")).to_have_text(["Products4", "*5", "Value6"])
    expect(page.locator("td.lit")).to_have_text("r3")
    expect(page.locator(".node.on-path .name")).to_have_text(["State 0", "State 4", "State 5", "State 6"])
    expect(page.locator(".edge.on-path")).to_have_count(3)
    expect(page.locator("[data-prefix]")).to_have_text("Products * Value")
    expect(page.locator(VISIBLE_TREE_NODES)).to_have_count(6)
    expect(page.locator(".steps [aria-current] th")).to_have_text("6")
    page.remove_listener("request", note_request)
    assert requests == []


@pytest.mark.slow
def test_a_reduce_has_three_beats(open_page):
    page = open_page("/?step=6", reduced_motion="no-preference")
    page.evaluate(
        """() => {
            window.beats = new Map();
            const all = (css) => [...document.querySelectorAll(css)].map((e) => e.textContent).join(" ");
            new MutationObserver(() => beats.set(all(".beat.now"), [all(".stack .chip"), all("td.lit")]))
                .observe(document.querySelector(".player"), { subtree: true, attributes: true });
        }"""
    )
    page.keyboard.press("ArrowRight")
    expect(page.locator(".steps [aria-current] th")).to_have_text("7")
    assert page.evaluate("[...beats].filter(([beat]) => beat)") == [
        ["pops the handle", ["0 Products4 *5 Value6", "r3"]],
        ["reads GOTO[0, Products]", ["0", "4"]],
        ["pushes Products with state 4", ["0 Products4", "4"]],
    ]


@with_and_without_htmx
def test_back_and_reload_return_to_the_step(open_page, htmx):
    page = open_page(htmx=htmx)
    page.get_by_role("link", name="Steps").click()
    page.locator(".steps [data-row='8'] td").first.click()
    page.get_by_role("link", name="Table", exact=True).click()
    expect(page).to_have_url(re.compile("/table"))
    page.get_by_role("switch", name="Show kernel items").click()
    expect(page.get_by_role("columnheader", name="Kernel items")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("columnheader", name="Kernel items")).to_be_hidden()
    page.go_back()
    expect(page.locator(".counter")).to_have_text("8/13")
    page.reload()
    expect(page.locator(".stack .chip")).to_have_text(["0", "Sums1"])


def test_a_mistake_is_pointed_at_and_fixing_it_brings_the_views_back(open_page):
    page = open_page()
    editor = page.get_by_role("textbox", name="Grammar")
    editor.fill('S -> a\nS -> "b c')
    page.get_by_role("button", name="Line 2, column 6").click()
    assert editor.evaluate("e => e.value.slice(e.selectionStart)") == '"b c'
    expect(page.locator(".gutter mark")).to_have_text("2")
    page.keyboard.press("Delete")
    expect(page.locator(".rules td")).to_have_text(["S' → S", "S → a", "S → b c"])
    expect(editor).to_be_focused()


@pytest.mark.slow
@with_and_without_htmx
def test_a_link_takes_unsent_text_along(open_page, htmx):
    page = open_page(htmx=htmx)
    page.get_by_role("textbox", name="Grammar").fill(NESTED)
    page.get_by_role("link", name="Sets").click()
    expect(page.locator(".sets tbody th")).to_have_text(["S'", "S"])


@pytest.mark.slow
def test_pointing_at_a_state_lights_it_everywhere(open_page):
    page = open_page()
    page.locator(".parse-table [data-row='5'] th .state").hover()
    expect(page.locator(".node.linked .name")).to_have_text("State 5")
    expect(page.locator(".parse-table td .linked")).to_have_count(2)


@pytest.mark.slow
def test_the_player_fits_a_laptop_and_nothing_overflows_a_phone(open_page):
    page = open_page()
    assert page.locator(".stage").evaluate("e => e.getBoundingClientRect().bottom") <= 768
    assert page.locator(".parse-table").evaluate("e => e.scrollHeight <= e.clientHeight")
    assert open_page(width=390).evaluate("document.documentElement.scrollWidth") == 390
