"""Long names, long handles and large tables do not cut off what a step of a parse uses."""

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.statements import PROGRAM, STATEMENTS

DECLARATIONS = """translation_unit -> declaration_list
declaration_list -> declaration_list declaration | ε
declaration -> storage_class type_specifier identifier optional_initializer ;
storage_class -> static | extern | ε
type_specifier -> int | float | type_specifier *
optional_initializer -> = assignment_expression | ε
assignment_expression -> assignment_expression + assignment_expression | identifier | number"""
TWO_DECLARATIONS = "static int * identifier = number + identifier + number ; float identifier ;"
DANGLING_ELSE = "if id < num then if id = num then print id ; else id := num ;"
SCREENS = [("", 1366, 768), ("present", 1920, 1080), ("present", 1024, 768)]

# A text is sliced if it is painted, and only some of its corners can be seen.
SLICED_TEXTS = """(table) => {
    const sliced = [];
    const walker = document.createTreeWalker(table.querySelector("table"), NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const cell = node.parentElement.closest("th, td");
        const isPainted = getComputedStyle(node.parentElement).webkitTextFillColor !== "rgba(0, 0, 0, 0)";
        if (!cell || !isPainted || !node.data.trim() || node.parentElement.closest(".unseen")) continue;
        const range = document.createRange();
        range.selectNodeContents(node);
        const { left, top, right, bottom } = range.getBoundingClientRect();
        const corners = [[left + 1, top + 4], [right - 1, bottom - 4]];
        const seen = corners.filter(([x, y]) => cell.contains(document.elementFromPoint(x, y)));
        if (seen.length === 1) sliced.push(node.data);
    }
    return sliced;
}"""
NEXT_FRAME = "() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 0, true)))"


@pytest.mark.parametrize(("mode", "width", "height"), SCREENS)
def test_the_rule_and_the_lit_item_are_whole_with_long_names(open_page, mode, width, height):
    address = plain_address(DECLARATIONS, input=TWO_DECLARATIONS, step=17, mode=mode)
    page = open_page(address, width=width, height=height)
    for number in range(18, 22):
        page.keyboard.press("ArrowRight")
        expect(page.locator("[data-counter]")).to_have_text(str(number))
        page.evaluate(NEXT_FRAME)
        for selector in (".state-card header", ".state-items .lit", "td.lit"):
            assert legibility(page.locator(selector).first).cut_off == [], (number, selector)
    expect(page.locator(".rule-in-use")).to_contain_text("optional_initializer ;")


@pytest.mark.parametrize(("mode", "width", "height"), [*SCREENS, ("", 390, 844)])
@pytest.mark.parametrize(
    ("grammar", "text", "step", "states"),
    [
        (DECLARATIONS, TWO_DECLARATIONS, 21, ["2", "4", "7", "10", "12", "14"]),
        (STATEMENTS, DANGLING_ELSE, 40, ["22", "5", "11", "22", "34", "43", "44"]),
    ],
    ids=["long names", "long handle"],
)
@pytest.mark.slow
def test_the_handle_and_the_uncovered_state_are_in_view(
    open_page, grammar, text, step, states, mode, width, height
):
    page = open_page(plain_address(grammar, input=text, step=step, mode=mode), width=width, height=height)
    expect(page.locator(".stack :is(.uncovered, .lit) .state:visible")).to_have_text(states)
    stack = legibility(page.locator(".tape.stack"))
    assert set(states) <= set(stack.whole)
    assert stack.smallest >= 12
    assert legibility(page.locator(".tape.input")).cut_off == []


@pytest.mark.slow
@pytest.mark.parametrize(("mode", "width", "height"), SCREENS)
def test_no_entry_of_the_table_is_sliced(open_page, mode, width, height):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=22, mode=mode), width=width, height=height)
    table = page.locator(".parse-table")
    for number in range(23, 32):
        page.keyboard.press("ArrowRight")
        expect(page.locator("[data-counter]")).to_have_text(str(number))
        page.evaluate(NEXT_FRAME)
        assert table.evaluate(SLICED_TEXTS) == [], number
        expect(page.locator(":is(td.lit, td.lit-goto):is(.cut, .cut > *)")).to_have_count(0)
    table.evaluate("(table) => table.scrollTo(63, 49)")
    page.evaluate(NEXT_FRAME)
    assert table.evaluate(SLICED_TEXTS) == []


def test_the_list_of_steps_shows_several_steps_of_a_deep_stack(open_page):
    page = open_page(plain_address(STATEMENTS, input=PROGRAM, step=26, main="steps"), width=1366, height=768)
    headings = ["Step", "Stack", "Next token", "Rest of input", "Action", "Rule", "Next state"]
    expect(page.locator(".steps thead th")).to_have_text(headings)
    for number in range(24, 29):
        assert legibility(page.locator(f".steps [data-row='{number}'] td").first).cut_off == [], number


def test_the_keys_still_play_after_a_speed_is_chosen(open_page):
    page = open_page("/?step=3")
    speed = page.locator("[data-speed]")
    speed.focus()
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-counter]")).to_have_text("4")
    expect(speed).to_have_value("1")

    speed.dispatch_event("pointerdown")
    speed.select_option("2")
    page.keyboard.press("Space")
    expect(page.locator("[data-play]")).to_have_text("Pause")
