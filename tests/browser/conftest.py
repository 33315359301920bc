"""One browser with one tab for each test process.

A new tab costs a new process and an empty cache, which takes longer than most of these tests do. So the tests
share a tab, and it is cleaned after each of them.
"""

import base64
import contextlib
import re

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from app.web.settings import HTMX_CDN
from tests.support.tools import chromium, from_npm

# Only a failing test waits this long. It is generous because other tests load the machine meanwhile.
TIMEOUT_MILLISECONDS = 60_000
WIDEST_PHONE = 480


class SharedTab:
    """The tab, and the errors that its pages have reported since it was last cleaned."""

    def __init__(self, browser, base_url):
        self.context = browser.new_context(base_url=base_url)
        self.context.set_default_timeout(TIMEOUT_MILLISECONDS)
        self.page = self.context.new_page()
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("dialog", self._dismiss_dialog)
        self.page.on("console", self._note_blocked_content)
        self._devtools = self.context.new_cdp_session(self.page)
        self._devtools.on("Fetch.requestPaused", self._answer_for_the_cdn)
        self._htmx_file = None

    def open(
        self,
        path="/",
        htmx=True,
        width=1366,
        height=768,
        color_scheme="light",
        reduced_motion="reduce",
        permissions=(),
    ):
        """Open a path. The CDN's address is answered with npm's copy of htmx, or not at all."""
        if htmx:
            self._htmx_file = from_npm("htmx.org/dist/htmx.min.js")
            # Playwright's own routes would turn the cache off for every file.
            self._devtools.send("Fetch.enable", {"patterns": [{"urlPattern": HTMX_CDN}]})
        else:
            self._devtools.send("Fetch.disable")
        if permissions:
            self.context.grant_permissions(permissions)
        self.page.set_viewport_size({"width": width, "height": height})
        # The scroll bars of a phone take no room, unlike those of a computer.
        self._devtools.send("Emulation.setScrollbarsHidden", {"hidden": width <= WIDEST_PHONE})
        self.page.emulate_media(color_scheme=color_scheme, reduced_motion=reduced_motion)
        self.page.goto(path)
        if htmx and self.page.locator("#editor").count():
            self.page.locator("#editor[data-htmx-powered]").wait_for(state="attached")
        return self.page

    def clean(self):
        """Undo what a test may have left behind, and return the errors of its pages."""
        for page in self.context.pages:
            if page is not self.page:
                page.close()
        self.page.unroute_all(behavior="ignoreErrors")
        self.page.goto("/healthz")
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.page.mouse.move(0, 0)
        self.context.clear_permissions()
        self._devtools.send("Page.resetNavigationHistory")
        errors = self.errors
        self.errors = []
        return errors

    def _answer_for_the_cdn(self, request):
        headers = {
            "Content-Type": "text/javascript",
            "Access-Control-Allow-Origin": "*",
            "Cache-Control": "no-store",  # The next test may want the CDN out of reach.
        }
        answer = {
            "requestId": request["requestId"],
            "responseCode": 200,
            "responseHeaders": [{"name": name, "value": value} for name, value in headers.items()],
            "body": base64.b64encode(self._htmx_file.read_bytes()).decode(),
        }
        # The page that asked may have been left already.
        with contextlib.suppress(Error):
            self._devtools.send("Fetch.fulfillRequest", answer)

    def _dismiss_dialog(self, dialog):
        self.errors.append(dialog.message)
        dialog.dismiss()

    def _note_blocked_content(self, message):
        if re.search("Content.Security|integrity", message.text):
            self.errors.append(message.text)


@pytest.fixture(scope="package")
def shared_tab(client):
    """Playwright runs an event loop in this thread, so it must end before other tests call `asyncio.run`."""
    expect.set_options(timeout=TIMEOUT_MILLISECONDS)
    with sync_playwright() as playwright:
        yield SharedTab(chromium(playwright), str(client.base_url))


@pytest.fixture
def open_page(shared_tab):
    """Give `SharedTab.open`. The test fails if a script throws, a dialog opens or content is blocked."""
    yield shared_tab.open
    assert shared_tab.clean() == []
