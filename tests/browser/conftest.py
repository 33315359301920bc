import re

import pytest
from playwright.sync_api import sync_playwright

from app.web.settings import HTMX_CDN
from tests.support.tools import chromium, from_npm


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield chromium(playwright)


@pytest.fixture
def open_page(browser, client):
    """Opens a path. The CDN's address is answered from npm's copy of htmx, or not at all."""
    contexts, errors = [], []

    def open_page(path="/", htmx=True, width=1366, height=768, **options):
        options = {"reduced_motion": "reduce", "base_url": str(client.base_url)} | options
        context = browser.new_context(viewport={"width": width, "height": height}, **options)
        contexts.append(context)
        context.set_default_timeout(15_000)
        if htmx:
            copy, headers = from_npm("htmx.org/dist/htmx.min.js"), {"Access-Control-Allow-Origin": "*"}
            context.route(HTMX_CDN, lambda route: route.fulfill(path=copy, headers=headers))
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("dialog", lambda dialog: (errors.append(dialog.message), dialog.dismiss()))
        page.on(
            "console", lambda m: re.search("Content.Security|integrity", m.text) and errors.append(m.text)
        )
        page.goto(path)
        if htmx and page.locator("#editor").count():
            page.locator("#editor[data-htmx-powered]").wait_for(state="attached")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
