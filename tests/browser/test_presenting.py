"""These tests export, present, share and print in Chromium."""

import io
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.server import plain_address

CLIPBOARD = ["clipboard-read", "clipboard-write"]


def copied(page, button):
    """Press a button that copies something, and return the text on the clipboard."""
    page.get_by_role("button", name=button).click()
    expect(page.locator(".copied")).to_have_text("Copied.")
    return page.evaluate("navigator.clipboard.readText()")


def text_of_pdf(pdf):
    return "".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)


def test_preview_download_and_copy(open_page):
    page = open_page("/?view=table&cells=full", permissions=CLIPBOARD)
    page.locator("#export").click()
    page.get_by_role("link", name="Parse table").click()
    page.wait_for_function("() => document.querySelector('.preview img')?.naturalWidth > 100")
    copied(page, "Copy image")
    assert page.evaluate("async () => (await navigator.clipboard.read())[0].types") == ["image/png"]

    page.get_by_role("link", name="CSV").click()
    expect(page.locator(".preview")).to_contain_text("shift 8,shift 9")
    assert "shift 8,shift 9" in copied(page, "Copy text")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download slr1-table.csv").click()
    assert download.value.suggested_filename == "slr1-table.csv"
    page.keyboard.press("Escape")
    expect(page.locator(".preview")).to_have_count(0)


@pytest.mark.slow
def test_without_a_clipboard_the_text_is_shown_for_copying(open_page):
    page = open_page("/?step=3")
    page.evaluate("delete Navigator.prototype.clipboard")
    page.get_by_text("Share").click()
    page.locator('[data-copy="step"]').click()
    assert "step=3" in page.get_by_role("textbox", name="Text to copy").input_value()


@pytest.mark.slow
def test_a_refusal_shows_in_the_preview(open_page):
    expect(open_page("/?input=%2B&what=tree").locator(".preview")).to_contain_text("There is no tree")


@pytest.mark.slow
@pytest.mark.parametrize(("width", "height", "size"), [(1920, 1080, 32), (1024, 768, 21)])
def test_presenting_fits_and_reads_from_afar(open_page, width, height, size):
    page = open_page("/?step=5", width=width, height=height)
    page.get_by_role("link", name="Present").click()
    expect(page.get_by_role("textbox", name="Grammar")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.locator(".counter")).to_have_text("6/13")
    assert page.locator(".sentence").evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= size
    for box in ("html", "#view", ".parse-table"):
        assert page.locator(box).evaluate(
            "e => e.scrollHeight <= e.clientHeight + 1 && e.scrollWidth <= e.clientWidth + 1"
        ), box


def test_the_next_action_is_hidden_until_revealed(open_page):
    page = open_page("/?mode=present&step=6")
    page.locator("#panels-summary").click()
    page.get_by_role("switch", name="Hide the next action").click()
    expect(page.locator(".sentence .reduce")).to_be_hidden()
    expect(page.locator("td.lit, .chip.lit")).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(page.locator("td.lit")).to_have_text("r3")
    page.keyboard.press("PageDown")
    expect(page.locator(".counter")).to_have_text("7/13")
    expect(page.locator("td.lit")).to_have_count(0)


@pytest.mark.slow
def test_the_shared_step_and_the_player_in_a_course_page(open_page, tmp_path):
    page = open_page(permissions=CLIPBOARD)
    page.keyboard.press("End")
    page.get_by_text("Share").click()
    address = copied(page, "a link to this step")
    frame = copied(page, "iframe")
    expect(open_page(address).locator(".counter")).to_have_text("13/13")

    (tmp_path / "index.html").write_text(f'{frame}<iframe id="whole" src="{address}"></iframe>')
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as course:
        threading.Thread(target=course.serve_forever, daemon=True).start()
        outer = page.context.new_page()
        outer.goto(f"http://127.0.0.1:{course.server_port}/")
        course.shutdown()
    player = outer.frame_locator("iframe").first
    player.get_by_role("link", name="Previous step").click()
    expect(player.locator(".counter")).to_have_text("12/13")
    expect(player.locator("#grammar")).to_be_hidden()
    expect(outer.frame_locator("#whole").locator(".player")).to_have_count(0)


@pytest.mark.slow
def test_a_printed_page_has_all_of_the_table_and_no_controls(open_page):
    text = text_of_pdf(open_page("/?view=automaton&show=items").pdf())
    assert "Examples" not in text
    assert "Update" not in text
    assert text.count("kernel") == 13


@pytest.mark.slow
def test_a_printed_parse_has_the_lists_that_are_behind_the_switch(open_page):
    text = text_of_pdf(open_page("/?step=6").pdf())
    for heading in ("Items of state", "Stack", "Action", "Sentential form"):
        assert heading in text


@pytest.mark.slow
def test_a_hasty_press_does_not_skip_the_question(open_page):
    page = open_page("/?mode=present&quiz=1", reduced_motion="no-preference")
    expect(page.locator(".player.veiled")).to_be_visible()
    # The first click reveals the action, the second takes it, and the third comes while the token moves.
    page.locator('[data-go="next"]').evaluate("key => { key.click(); key.click(); key.click(); }")
    expect(page.locator(".player.veiled [data-counter]")).to_have_text("1")


@pytest.mark.slow
def test_a_wide_table_is_printed_whole(open_page):
    names = [f"token{n}" for n in range(16)]
    page = open_page(plain_address("Last → " + " | ".join(names), view="table"))
    text = text_of_pdf(page.pdf(format="A4"))
    assert "GOTO" in text
    assert "s17" in text
