"""The docs say what is so."""

import doctest
import re

import core
from app.model.document import Document
from app.model.export_options import Export
from app.web.settings import Settings
from tests.support.tools import PROJECT

PAGES = [PROJECT / "README.md", *(PROJECT / "docs").glob("*.md")]
TEXT = "".join(page.read_text(encoding="utf-8") for page in PAGES)
LINK_TO_A_FILE = re.compile(r"\]\((?!http)([^)#]+)(?:#([^)]+))?\)")


def test_the_python_example_runs():
    result = doctest.testfile(str(PROJECT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.failed == 0
    assert result.attempted > 5


def test_every_public_name_option_and_setting_is_documented():
    options = {*Document.model_fields, *Export.model_fields} - {"mode", "panels", "quiz"}
    names = [*core.__all__, *options, *(f"LRLAB_{name.upper()}" for name in Settings.model_fields)]
    assert [name for name in names if not re.search(rf"`{name}\b", TEXT)] == []


def test_every_link_leads_somewhere():
    checked = 0
    for page in PAGES:
        for path, anchor in LINK_TO_A_FILE.findall(page.read_text(encoding="utf-8")):
            target = page.parent / path
            assert target.exists(), (page, path)
            if anchor:
                heading = f"# {anchor.replace('-', ' ')}\n"
                assert heading in target.read_text(encoding="utf-8").lower(), (page, path, anchor)
            checked += 1
    assert checked > 10
