"""Programs from outside. A test that needs one is skipped where it is missing, but never in CI."""

import os
import shutil
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is needed in CI")
    pytest.skip(f"{what} is not installed")


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


def from_npm(path):
    file = PROJECT / "node_modules" / path
    return file if file.exists() else missing(f"node_modules/{path}")


def chromium(playwright):
    """The system's Chromium, which can reach nothing but this machine."""
    path = os.environ.get("CHROMIUM") or program("chromium", "chromium-browser", "google-chrome")
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return playwright.chromium.launch(executable_path=path, args=[offline])
