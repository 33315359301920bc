"""Takes the README's picture, for `make pictures`."""

from playwright.sync_api import sync_playwright

from tests.support.server import running
from tests.support.tools import PROJECT, chromium

if __name__ == "__main__":
    with running() as (_, client), sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{client.base_url}?step=6")
        page.screenshot(path=PROJECT / "docs/images/workbench.png")
