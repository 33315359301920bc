"""Guesses, files and suggestions in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import with_and_without_htmx


def editor(page):
    return page.get_by_role("textbox", name="Grammar")


@pytest.mark.slow
def test_a_guess_is_reversed_in_one_click_and_back_again(open_page):
    page = open_page(plain_address("S -> a S | e"))
    page.get_by_role("link", name="Read it as the empty string").click()
    expect(page.locator(".rules td").last).to_have_text("S → ε")
    page.get_by_role("link", name="Read it as a terminal").click()
    expect(page.locator(".rules td").last).to_have_text("S → e")


@pytest.mark.slow
def test_a_question_is_answered_in_one_click(open_page):
    page = open_page()
    editor(page).fill("type -> type* | id\nlist -> type+ end")
    page.get_by_role("link", name="Read * and + as terminals").click()
    expect(page.locator(".rules td").nth(1)).to_have_text("type → type *")


@pytest.mark.slow
def test_a_suggestion_replaces_an_input_that_does_not_fit(open_page):
    page = open_page(plain_address("S -> A", input="A"))
    editor(page).fill("S->aSb|c")
    expect(page.locator("#hints p")).to_contain_text("A at column 1 is not a token of this grammar")
    page.locator(".suggestions a").first.click()
    expect(page.get_by_role("textbox", name="Input")).to_have_value("c")
    page.get_by_role("link", name="Last step").click()
    expect(page.locator(".sentence")).to_contain_text("accepts")


@with_and_without_htmx
def test_open_tidy_download_and_back(open_page, htmx):
    page = open_page(htmx=htmx)
    file = {"name": "g.txt", "mimeType": "text/plain", "buffer": "Список->(Список)|x\r\n".encode("cp1251")}
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open…").click()
    chooser.value.set_files(file)
    expect(page.locator(".rules td").last).to_have_text("Список → x")
    expect(page.locator("#file-remark")).to_contain_text("Cyrillic")

    page.get_by_role("button", name="Tidy").click()
    expect(editor(page)).to_have_value("Список → ( Список ) | x\n")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.path().read_text(encoding="utf-8") == "Список → ( Список ) | x\n"
    page.go_back()
    expect(editor(page)).to_have_value("Список->(Список)|x\n")


@pytest.mark.slow
def test_a_dropped_file_is_opened(open_page):
    page = open_page()
    data = page.evaluate_handle(
        "() => { const d = new DataTransfer(); d.items.add(new File(['L -> x'], 'l')); return d }"
    )
    editor(page).dispatch_event("drop", {"dataTransfer": data})
    expect(page.locator(".rules td")).to_have_text(["L' → L", "L → x"])
    expect(page.locator("#input")).to_have_value("x")
    assert "numbering" not in page.url


@pytest.mark.slow
def test_the_help_leads_back_to_the_grammar(open_page):
    page = open_page(plain_address("S -> my own"))
    address = page.url
    page.get_by_role("link", name="Help").click()
    expect(page.locator("#way-back")).to_have_attribute("href", address)
    page.get_by_role("link", name="Workbench").click()
    expect(editor(page)).to_have_value("S -> my own")
