"""Typing in the editor: what follows the grammar, what happens when there is no answer, and long lines."""

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
CLIPBOARD = ["clipboard-read", "clipboard-write"]
LONG_LINE = "S -> " + " | ".join(f"keyword{number} S ;" for number in range(12))


def wait_for_rule(page, last_rule):
    expect(page.locator("#reading .rules td").last).to_have_text(last_rule)


def paste(page, grammar, last_rule):
    page.evaluate("text => navigator.clipboard.writeText(text)", grammar)
    page.press("#grammar", "Control+a")
    page.press("#grammar", "Control+v")
    wait_for_rule(page, last_rule)


def expect_acceptance(page):
    expect(page.locator(".steps .accept")).to_have_count(1)


@with_and_without_htmx
def test_typing_and_pasting_agree(open_page, htmx):
    page = open_page(htmx=htmx, permissions=CLIPBOARD)
    paste(page, EXPRESSIONS, "F → id")
    pasted = page.url
    assert "numbering" not in pasted

    page = open_page(htmx=htmx)
    page.press("#grammar", "Control+a")
    drafts = {"E -> E + T | T": "E → T", "\nT -> T * F | F": "T → F", "\nF -> ( E ) | id": "F → id"}
    for text, last_rule in drafts.items():
        page.keyboard.type(text)
        wait_for_rule(page, last_rule)
    expect(page).to_have_url(pasted)
    expect_acceptance(page)


@pytest.mark.slow
def test_undo_brings_back_the_example_as_it_was(open_page):
    page = open_page(permissions=CLIPBOARD)
    paste(page, "S -> a", "S → a")
    page.keyboard.press("Control+z")
    expect(page.locator("#input")).to_have_value("A*2 + 1")
    expect(page.get_by_role("link", name="States numbered by rule")).to_be_visible()


@pytest.mark.slow
@with_and_without_htmx
def test_the_input_follows_until_the_user_edits_it(open_page, htmx):
    page = open_page(htmx=htmx, permissions=CLIPBOARD)
    paste(page, EXPRESSIONS, "F → id")
    page.reload()
    paste(page, "S -> c d d", "S → c d d")
    expect(page.locator("#input")).to_have_value("c d d")
    page.click("#tab-table")
    expect(page.locator("#tab-table")).to_have_attribute("aria-current", "page")
    page.go_back()
    expect_acceptance(page)
    paste(page, "S -> x y", "S → x y")
    expect(page.locator("#input")).to_have_value("x y")
    page.fill("#input", "x y")
    paste(page, "S -> z", "S → z")
    expect(page.locator("#input")).to_have_value("x y")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mode", "width", "height"),
    [("", 1366, 768), ("", 390, 844), ("present", 1024, 768), ("embed", 700, 640)],
)
def test_a_convention_is_in_sight_and_one_click_undoes_it(open_page, mode, width, height):
    page = open_page(f"/?mode={mode}&step=3", width=width, height=height)
    notice = page.get_by_role("link", name="States numbered by rule")
    measured = legibility(notice)
    assert measured.cut_off == []
    assert measured.smallest >= 12
    notice.click()
    expect(notice).to_have_count(0)
    assert "numbering" not in page.url
    assert "step=3" in page.url


def test_without_htmx_the_verdicts_follow_the_grammar(open_page):
    page = open_page(htmx=False)
    page.fill("#grammar", "E -> E + E | n")
    expect(page.locator("#method-slr1")).to_have_class("fails")
    page.reload()
    expect(page.locator("#grammar")).to_have_value("E -> E + E | n")


@pytest.mark.slow
@with_and_without_htmx
def test_without_an_answer_the_old_results_are_marked(open_page, htmx):
    page = open_page(htmx=htmx)
    page.route("**/", lambda route: route.abort(), times=1)
    page.fill("#grammar", "E -> E + E | n")
    expect(page.locator("#trouble")).to_contain_text("The dimmed results are for the old text.")
    expect(page.locator("#methods[inert], #view[inert]")).to_have_count(2)
    page.get_by_role("button", name="Update").click()
    expect(page.locator("#method-slr1")).to_have_class("fails")
    expect(page.locator("#trouble:visible, [inert]:is(#methods, #view), .outdated")).to_have_count(0)


@pytest.mark.slow
def test_without_scripts_a_phone_can_edit_and_is_told_to_update(open_page, client):
    context = open_page().context.browser.new_context(
        java_script_enabled=False, viewport={"width": 390, "height": 844}
    )
    page = context.new_page()
    page.goto(str(client.base_url))
    page.click("#grammar-line summary")
    expect(page.locator(".needs-update")).to_be_hidden()
    page.press("#grammar", "Control+a")
    page.keyboard.type("E -> E + E | n")
    page.keyboard.press("Tab")
    expect(page.locator(".needs-update")).to_be_visible()
    page.get_by_role("button", name="Update").click()
    expect(page.locator("#method-slr1")).to_have_class("fails")
    context.close()


# With no spare rows, the height of the text tells how many rows the browser has given it.
ROWS_OF_TEXT = """editor => {
    const overflow = editor.offsetWidth > editor.clientWidth ? "hidden scroll" : "hidden";
    editor.style.cssText = `height: 0; min-height: 0; overflow: ${overflow}; align-self: start`;
    const style = getComputedStyle(editor);
    const rows = (editor.scrollHeight - 2 * parseFloat(style.paddingTop)) / parseFloat(style.lineHeight);
    editor.style.cssText = "";
    return Math.round(rows);
}"""


def test_a_long_line_wraps_and_the_lines_below_keep_their_numbers(open_page):
    page = open_page(plain_address(f'{LONG_LINE}\nS -> "b'))
    editor = page.locator("#grammar")
    rows_seen = set()
    for key in ("ArrowRight", "End"):
        page.press("#splitter", key)
        rows = editor.evaluate(ROWS_OF_TEXT)
        rows_seen.add(rows)
        page.wait_for_function(
            "text => document.querySelector('.gutter').textContent === text",
            arg="1" + "\n" * (rows - 1) + "2\n",
        )
        assert editor.evaluate("e => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight")
        expect(page.locator(".gutter mark")).to_have_text("2")
    assert len(rows_seen) == 2


@pytest.mark.slow
@pytest.mark.parametrize("width", [1366, 1001, 390])
def test_the_numbers_stay_right_over_many_lines_of_every_length(open_page, width):
    lines = ["S -> " + "ab " * (count % 23) + "c" * count + "\t| é 語" * (count % 3) for count in range(60)]
    page = open_page(plain_address("\n".join([*lines, 'S -> "b'])), width=width)
    rows = page.locator("#grammar").evaluate(ROWS_OF_TEXT)
    page.wait_for_function(
        "rows => document.querySelector('.gutter').textContent.split('\\n').length === rows + 1", arg=rows
    )
    page.get_by_role("button", name="Line 61").click()
    expect(page.locator(".gutter mark")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_a_long_rule_is_whole_in_the_list(open_page):
    page = open_page(
        plain_address("S -> " + " ".join(f"keyword{number}" for number in range(20)) + " " + "x" * 80)
    )
    assert legibility(page.locator("#reading .rules")).cut_off == []
