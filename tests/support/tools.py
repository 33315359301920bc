"""Programs from outside. A test that needs one is skipped where it is missing, but never in CI."""

import os
import shutil
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


# Each window of a recent Chromium draws its toolbar in a process of its own, which costs more than our page.
# This list replaces Playwright's, so it also repeats the entries of that list that matter here.
_DISABLED_FEATURES = (
    "InitialWebUI",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
    "SpareRendererForSitePerProcess",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "HttpsUpgrades",
    "MediaRouter",
    "OptimizationHints",
    "PaintHolding",
    "RenderDocument",
)


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is needed in CI")
    pytest.skip(f"{what} is not installed")


def program(*names):
    """Return the path of the first of these programs that is installed."""
    for name in names:
        path = shutil.which(name)
        if path:
            return path
    return missing(names[0])


def from_npm(path):
    file = PROJECT / "node_modules" / path
    if not file.exists():
        missing(f"node_modules/{path}")
    return file


def chromium(playwright):
    """Launch the system's Chromium, which can reach nothing but this machine."""
    path = os.environ.get("CHROMIUM") or program("chromium", "chromium-browser", "google-chrome")
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    lean = "--disable-features=" + ",".join(_DISABLED_FEATURES)
    # With these switches of Playwright's, a page could write to the history faster than real browsers allow,
    # and scroll bars would take no room, although they do on Windows and Linux.
    unlike_a_user = ["--disable-ipc-flooding-protection", "--hide-scrollbars"]
    return playwright.chromium.launch(
        executable_path=path, args=[offline, lean], ignore_default_args=unlike_a_user
    )
