"""An answer lights what it speaks of, and lies over nothing, as measured in Chromium."""

from urllib.parse import quote_plus

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.statements import STATEMENTS
from tests.support.sweeps import slow, with_and_without_htmx

ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L"
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1024, "height": 768}
PHONE = {"width": 390, "height": 844}

# The browser says what is on top in the corners and the middle of each element.
IS_UNCOVERED = """(elements) => elements.map((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [[0.2, 0.2], [0.8, 0.2], [0.5, 0.5], [0.2, 0.8], [0.8, 0.8]].every(([x, y]) =>
        element.contains(document.elementFromPoint(left + x * width, top + y * height)));
})"""

# These are the parts of the page that show inside the answer's rectangle, once they have been clipped.
UNDER_THE_ANSWER = """() => {
    const answer = document.querySelector(".answering").getBoundingClientRect();
    return [...document.querySelectorAll(".grammar-pane, #methods, #tabs, #view > *")].filter((element) => {
        let { left, top, right, bottom } = answer;
        for (let box = element; box !== document.body; box = box.parentElement) {
            if (box !== element && getComputedStyle(box).overflow === "visible") continue;
            const clip = box.getBoundingClientRect();
            [left, top] = [Math.max(left, clip.left), Math.max(top, clip.top)];
            [right, bottom] = [Math.min(right, clip.right), Math.min(bottom, clip.bottom)];
        }
        return right - left > 1 && bottom - top > 1;
    }).map((element) => element.id || element.className);
}"""


def link_to(page, question):
    quoted = quote_plus(question, safe="*(),:")
    return page.locator(f'#view a[href$="why={quoted}"]:is(.question, td > :not(.link))').first


def ask(page, question):
    link = link_to(page, question)
    cell = link.locator("xpath=parent::td")
    (cell if cell.count() else link).click()
    expect(page.locator("#view .asked").first).to_be_attached()


def are_uncovered(locator):
    found = locator.evaluate_all(IS_UNCOVERED)
    return bool(found) and all(found)


def assert_nothing_is_covered(page, rules):
    """The rules must be readable in the grammar's own list, or else in the answer's."""
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))")
    assert page.evaluate(UNDER_THE_ANSWER) == []
    assert legibility(page.locator("#why-title")).cut_off == []
    assert are_uncovered(page.locator("#view td:has(.asked), #view svg .asked"))
    cited = page.locator(".cited-rules li .formula:not(.formula *)")
    if page.locator(".cited-rules").is_hidden():
        cited = page.locator("#reading .in-answer td .formula:not(.formula *)")
    assert [" ".join(text.split()) for text in cited.all_text_contents()] == rules
    for rule in cited.all():
        assert legibility(rule).cut_off == []


@pytest.mark.parametrize(
    ("size", "options"),
    [
        pytest.param(LAPTOP, {}, id="laptop"),
        pytest.param(PHONE, {}, id="phone"),
        slow(PROJECTOR, {}, id="small screen"),
        slow({"width": 844, "height": 390}, {}, id="phone on its side"),
        slow(PROJECTOR, {"mode": "present"}, id="present"),
        slow(
            {"width": 1920, "height": 1080}, {"mode": "present", "panels": "rules"}, id="present with rules"
        ),
        slow({"width": 800, "height": 600}, {"mode": "embed", "view": "parse"}, id="embed"),
    ],
)
def test_the_cell_and_the_rules_stay_in_sight(open_page, size, options):
    page = open_page(plain_address(ASSIGNMENTS, method="slr1", **{"view": "table", **options}), **size)
    ask(page, "cell:2:=")
    assert_nothing_is_covered(page, ["S → L = R", "L → * R", "R → L"])


@pytest.mark.parametrize(
    ("size", "mode"),
    [(LAPTOP, ""), slow(PROJECTOR, ""), slow(PHONE, ""), slow(PROJECTOR, "present")],
    ids=str,
)
def test_the_far_corner_of_a_large_table_and_its_rules_stay_in_sight(open_page, size, mode):
    page = open_page(plain_address(STATEMENTS, method="lalr1", view="table", mode=mode), **size)
    ask(page, "cell:41:$")
    assert are_uncovered(page.locator('[data-column="action $"], .parse-table [data-row="41"] > th'))
    assert_nothing_is_covered(page, ["factor → ( expr )"])


def test_a_cell_does_not_move_when_it_is_asked_about(open_page):
    page = open_page(plain_address(ASSIGNMENTS, method="slr1", view="table"))
    before = link_to(page, "cell:2:=").bounding_box()
    ask(page, "cell:2:=")
    assert link_to(page, "cell:2:=").bounding_box() == before
    assert legibility(page.locator(".answering")).cut_off == []
    assert legibility(page.locator("#reading .rules")).cut_off == []


@pytest.mark.slow
@pytest.mark.parametrize("size", [LAPTOP, PROJECTOR], ids=str)
def test_the_editor_gives_way_only_if_the_rules_need_its_room(open_page, size):
    page = open_page(plain_address(ASSIGNMENTS, method="lr1", view="automaton", why="item:0:0:0"), **size)
    assert are_uncovered(page.locator("#grammar"))
    page = open_page(plain_address(STATEMENTS, view="automaton", why="state:30"), **size)
    assert page.locator("#reading .rules tbody tr").count() >= 20
    assert legibility(page.locator("#reading .rules")).cut_off == []
    assert page.evaluate(UNDER_THE_ANSWER) == []
    page.locator("#grammar").focus()
    assert are_uncovered(page.locator("#grammar"))


@pytest.mark.slow
def test_the_page_keeps_its_place_when_an_answer_opens_and_closes(open_page):
    page = open_page(plain_address(STATEMENTS, method="slr1", view="sets"), **PHONE)
    link = page.locator(".sets tbody tr").nth(3).locator("a.question").first
    link.evaluate("(link) => link.scrollIntoView({ block: 'start' }) ?? scrollBy(0, -200)")
    assert page.evaluate("scrollY") > 0
    top = link.bounding_box()["y"]
    link.click()
    expect(page.locator(".answering")).to_be_visible()
    assert link.bounding_box()["y"] == pytest.approx(top, abs=2)
    page.keyboard.press("Escape")
    expect(page.locator(".answering")).to_have_count(0)
    assert link.bounding_box()["y"] == pytest.approx(top, abs=2)


@pytest.mark.slow
def test_the_answer_follows_the_column_when_it_is_resized_or_folded(open_page):
    rules = ["S → L = R", "L → * R", "R → L"]
    page = open_page(plain_address(ASSIGNMENTS, method="lr1", view="automaton"))
    ask(page, "lookahead:8:5:1:=")
    width = page.locator(".answering").bounding_box()["width"]
    page.locator("#splitter").press("ArrowRight")
    assert_nothing_is_covered(page, rules)
    assert page.locator(".answering").bounding_box()["width"] > width
    page.locator("#fold").click()
    assert_nothing_is_covered(page, rules)
    expect(page.locator(".cited-rules")).to_be_visible()


def lit(page, selector, attribute):
    found = page.locator(selector).evaluate_all(f"(all) => all.map((one) => one.dataset.{attribute})")
    return sorted(set(found))


@with_and_without_htmx
def test_one_click_on_a_lookahead_lights_its_path(open_page, htmx):
    page = open_page(plain_address(ASSIGNMENTS, method="lr1", view="automaton"), htmx=htmx)
    ask(page, "lookahead:8:5:1:=")
    expect(page.locator("#why-title")).to_have_text("Why does R → L • have the lookahead = in state 8?")
    assert lit(page, ".node.on-path", "box") == ["0", "4", "8"]
    assert lit(page, ".on-path[data-edge]", "edge") == ["0 4", "4 8"]
    assert page.locator(".item-mark").count() == 5
    assert page.locator(".lookahead-mark").count() == 4
    for box in page.locator(".node.on-path").all():
        assert legibility(box).cut_off == []
    mark = page.locator(".asked-mark").bounding_box()
    link = page.locator("svg .asked").bounding_box()
    assert (
        mark["x"]
        < link["x"]
        < link["x"] + link["width"]
        < mark["x"] + mark["width"]
        < link["x"] + 3 * link["width"]
    )
    assert_nothing_is_covered(page, ["S → L = R", "L → * R", "R → L"])

    page.keyboard.press("Escape")
    expect(page.locator(".answering")).to_have_count(0)
    expect(page.locator(".on-path, .item-mark, .in-answer")).to_have_count(0)


@pytest.mark.slow
def test_the_player_does_not_call_the_path_of_an_answer_its_stack(open_page):
    page = open_page(plain_address(ASSIGNMENTS, method="lr1", input="id = id", step=3, main="automaton"))
    expect(page.get_by_text("The lit path is the stack")).to_be_visible()
    ask(page, "lookahead:2:5:1:$")
    assert lit(page, ".node.on-path", "box") == ["0", "2"]
    expect(page.get_by_text("The lit path is the stack")).to_be_hidden()


@pytest.mark.slow
def test_a_diagram_that_arrives_late_is_lit(open_page):
    address = plain_address(STATEMENTS, method="lr1", view="automaton", why="state:60")
    page = open_page(address)
    assert "data-part" in page.request.get(address).text()
    expect(page.locator(".node.on-top")).to_have_attribute("data-box", "60")
    route = page.locator(".route .state").all_text_contents()
    assert lit(page, ".node.on-path", "box") == sorted(route)
    assert legibility(page.locator(".node.on-top .name")).cut_off == []


@pytest.mark.slow
def test_the_path_is_lit_in_the_list_of_item_sets(open_page):
    page = open_page(plain_address(ASSIGNMENTS, method="lr1", view="automaton", show="items"))
    ask(page, "lookahead:8:5:1:=")
    expect(page.locator(".items .in-answer td:has([data-rule])")).to_have_text(
        ["S → • L = R", "L → • * R", "L → * • R", "R → • L", "R → L •"]
    )
    expect(page.locator(".items .traced")).to_have_text(["="] * 4)
    assert_nothing_is_covered(page, ["S → L = R", "L → * R", "R → L"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "screen"),
    [
        ({"view": "table", "method": "slr1", "why": "cell:2:="}, PHONE),
        ({"view": "automaton", "method": "lr1", "why": "lookahead:8:5:1:="}, {"color_scheme": "dark"}),
        ({"view": "automaton", "show": "items", "method": "lr1", "why": "lookahead:8:5:1:="}, LAPTOP),
        ({"view": "conflicts", "method": "slr1", "wait": 1, "why": "follow:5:="}, LAPTOP),
        ({"view": "compare"}, {"color_scheme": "dark"}),
    ],
    ids=str,
)
def test_answers_and_contrasts_are_accessible(open_page, options, screen):
    assert violations(open_page(plain_address(ASSIGNMENTS, **options), **screen)) == []


def test_why_not_slr_is_whole_on_a_projector(open_page):
    address = plain_address(ASSIGNMENTS, method="slr1", view="table", why="cell:2:=", mode="present")
    page = open_page(address, width=1920, height=1080)
    expect(page.locator(".answering")).to_contain_text("not to state 2")
    assert legibility(page.locator(".answering")).cut_off == []
    assert page.evaluate(UNDER_THE_ANSWER) == []
