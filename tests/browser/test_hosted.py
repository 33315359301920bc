"""On a course's server: behind a proxy, over a slow network, with symbols that look like markup."""

import random
import re

import pytest
from playwright.sync_api import expect

from tests.support.server import behind_proxy, plain_address
from tests.support.sweeps import with_and_without_htmx


@pytest.fixture
def root(client):
    with behind_proxy(client, "/course/lr") as address:
        yield address + "/"


@pytest.mark.slow
@with_and_without_htmx
def test_under_a_path_prefix(open_page, root, htmx):
    page = open_page(root, htmx)
    failed = []

    def note_failure(response):
        if response.status >= 400:
            failed.append(response.url)

    page.on("response", note_failure)
    page.get_by_role("textbox", name="Grammar").fill("E -> E + E | n")
    page.get_by_role("button", name="Tidy").click()
    expect(page.get_by_role("textbox", name="Grammar")).to_have_value(re.compile("→"))
    page.click("#tab-conflicts")
    expect(page.get_by_text("The grammar is ambiguous")).to_be_visible()
    page.click("#tab-practice")
    page.get_by_text("Give me a grammar").click()
    page.get_by_role("link", name="A grammar for me to classify").click()
    page.wait_for_url("**/practice?*exercise=class*")
    page.get_by_role("link", name="Lessons").click()
    page.locator("main a[href*='lessons/']").first.click()
    expect(page.frame_locator("iframe").first.locator(".tape.input .chip").first).to_be_visible()
    assert page.url.startswith(root)
    page.remove_listener("response", note_failure)
    assert failed == []


@pytest.mark.slow
@with_and_without_htmx
def test_a_grammar_whose_address_is_too_long_for_the_proxy(open_page, root, htmx):
    names = [f"t{random.Random(number).getrandbits(400):x}" for number in range(150)]
    page = open_page(root, htmx)
    page.get_by_role("textbox", name="Grammar").fill("S -> " + " | ".join(f"'{name}'" for name in names))
    page.click("#tab-table")
    expect(page.locator(".methods [aria-current]")).to_contain_text("152 states")
    page.click("#tab-sets")
    expect(page.locator("#tab-sets")).to_have_attribute("aria-current", "page")
    page.click("#export")
    page.locator("#tabs .menu-body a").first.click()
    expect(page.locator(".preview .mistake")).to_contain_text("The proxy in front of this server")


# By the time that a later request is answered and a frame is drawn, an earlier answer has had its effect.
AFTER_ANOTHER_REQUEST = 'fetch("/healthz").then(() => new Promise(requestAnimationFrame))'


def test_a_stale_answer_does_not_replace_a_newer_one(open_page):
    page = open_page()
    held = []
    page.route("**/", lambda route: held.append((route, route.fetch())), times=1)
    editor = page.get_by_role("textbox", name="Grammar")
    editor.fill("Old -> x y")
    expect(page.locator("#work")).to_have_attribute("aria-busy", "true")
    while not held:
        page.wait_for_timeout(20)
    editor.fill("New -> x y")
    expect(page.locator("#reading")).to_contain_text("New → x y")
    route, response = held[0]
    assert "Old" in response.text()
    route.fulfill(response=response)
    page.evaluate(AFTER_ANOTHER_REQUEST)
    expect(page.locator("#reading")).to_contain_text("New → x y")
    expect(page.locator("#work")).to_have_attribute("aria-busy", "false")


SYMBOLS = ["<img/src=x/onerror=alert(1)>", "</script>", "</textarea>", "&amp;", "{{7*7}}", "{}", "'><u>"]
MARKUP = "S -> S S | " + " ".join(f'"{symbol}"' for symbol in SYMBOLS)
VIEWS = ["parse", "automaton", "table", "build", "sets", "compare", "conflicts", "practice"]
CHAPTERS = ["augment", "sets", "closure", "goto", "merge", "table"]
EXERCISES = ["sets", "closure", "goto", "automaton", "table", "parser", "class", "homework"]
PLACES = [
    *({"view": view} for view in VIEWS),
    *({"view": "automaton", "show": show} for show in ("items", "transitions", "sandbox")),
    *({"view": "build", "chapter": chapter, "step": 99} for chapter in CHAPTERS),
    *({"view": "practice", "exercise": exercise, "a0": SYMBOLS[0], "hint": 3} for exercise in EXERCISES),
    *(
        {"view": "table", "why": f"cell:0:{symbol}", "find": symbol, "end": f"{symbol}!"}
        for symbol in SYMBOLS
    ),
    {"view": "table", "what": "table", "format": "html", "numbering": SYMBOLS[0]},
    {"parser": "glr", "step": 99},
    {"recovery": "repair", "input": SYMBOLS[0], "step": 99},
    {"method": "two-stack", "mode": "present", "step": 3},
    {"method": "lr2", "view": "automaton", "start": SYMBOLS[0]},
]


def test_markup_stays_text_in_the_player(open_page):
    page = open_page(plain_address(MARKUP, input=" ".join(SYMBOLS)))
    expect(page.locator(".tape.input .chip")).to_have_text([*SYMBOLS, "$"])
    expect(page.locator("[onerror], u")).to_have_count(0)


@pytest.mark.slow
@pytest.mark.parametrize("place", PLACES)
def test_markup_stays_text_everywhere(open_page, place):
    options = {"input": " ".join(SYMBOLS), "wait": 1} | place
    page = open_page(plain_address(MARKUP, **options))
    assert page.evaluate('performance.getEntriesByType("navigation")[0].responseStatus') == 200
    expect(page.locator("#grammar")).to_have_value(MARKUP)
    expect(page.locator("[onerror], u")).to_have_count(0)
