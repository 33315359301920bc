"""The list of recent grammars."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.support.server import plain_address


def listed(page):
    page.click("#recent summary")
    texts = page.locator("#recent samp").all_text_contents()
    page.keyboard.press("Escape")
    return texts


def type_until(page, text, last_rule):
    page.keyboard.type(text)
    expect(page.locator("#reading .rules td").last).to_have_text(last_rule)


def test_each_grammar_has_one_entry_that_opens_it(open_page):
    page = open_page()
    assert listed(page) == []
    page.press("#grammar", "Control+a")
    type_until(page, "S -> a", "S → a")
    type_until(page, " S | b", "S → b")
    page.press("#grammar", "Control+a")
    type_until(page, "S -> a S | c", "S → c")
    page.reload()
    assert listed(page) == ["S -> a S | c", "S -> a S | b"]
    page.click("#recent summary")
    assert violations(page) == []
    page.locator("#recent a").last.click()
    expect(page.locator("#grammar")).to_have_value("S -> a S | b")
    assert listed(page) == ["S -> a S | b", "S -> a S | c"]


@pytest.mark.slow
def test_erasing_a_grammar_does_not_erase_its_entry(open_page):
    page = open_page(plain_address("S -> a b c"))
    page.press("#grammar", "Control+End")
    for last_rule in ("S → a b", "S → a"):
        page.keyboard.press("Backspace")
        page.keyboard.press("Backspace")
        type_until(page, "", last_rule)
    for _ in "S -> a":
        page.keyboard.press("Backspace")
    type_until(page, "T -> x y", "T → x y")
    assert listed(page) == ["T -> x y", "S -> a b c"]


@pytest.mark.slow
def test_the_list_is_text_and_can_be_cleared_and_has_no_embeds(open_page):
    open_page(plain_address("Embedded -> a", mode="embed"))
    page = open_page(plain_address('S -> "<u>a</u>"'))
    assert listed(page) == ['S -> "<u>a</u>"']
    page.click("#recent summary")
    page.get_by_role("button", name="Clear this list").click()
    page.keyboard.press("Escape")
    page.click("#tab-table")
    expect(page.locator("#tab-table")).to_have_attribute("aria-current", "page")
    assert page.evaluate("localStorage.getItem('recent')") is None


SPOILED_ENTRIES = [
    None,
    5,
    {"path": "elsewhere", "opening": "x", "time": 1},
    {"path": "g/1a/parse", "opening": "x"},
]


@pytest.mark.slow
@pytest.mark.parametrize("stored", ["{", "7", json.dumps(SPOILED_ENTRIES)])
def test_a_spoiled_list_is_replaced(open_page, stored):
    open_page().evaluate("text => localStorage.setItem('recent', text)", stored)
    assert listed(open_page(plain_address("S -> a"))) == ["S -> a"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "breakage",
    [
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('forbidden') } })",
    ],
    ids=["full", "forbidden"],
)
def test_the_page_works_without_storage(open_page, breakage):
    page = open_page().context.new_page()
    errors = []
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.add_init_script(breakage)
    page.goto("/")
    page.press("#grammar", "Control+a")
    type_until(page, "S -> a", "S → a")
    page.click("#fold")
    expect(page.locator("#grammar")).to_be_hidden()
    assert (listed(page), errors) == ([], [])
