"""A new method needs only its description and one line in the registry."""

import shutil
import sys

import pytest

from tests.support.pages import visit
from tests.support.server import running
from tests.support.tools import PROJECT

DESCRIPTION = """
from dataclasses import replace

from core.methods import classic

DESCRIPTION = replace(classic.LR1, label="NEW(1)", summary="Is only a test.", is_classic=False)
"""
NOT_LALR = "S → a A d | b B d | a B e | b A e\nA → c\nB → c"
AMBIGUOUS = "E → E + E | n"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """Serve a copy of the project in which `new1` builds the table of LR(1) under another name."""
    folder = tmp_path_factory.mktemp("project")
    for name in ("app", "core", "templates", "static", "sample_grammars"):
        shutil.copytree(PROJECT / name, folder / name)
    (folder / "core/methods/new").mkdir()
    (folder / "core/methods/new/__init__.py").write_text(DESCRIPTION, encoding="utf-8")
    registry = folder / "core/methods/registry.py"
    text = registry.read_text(encoding="utf-8")
    text = text.replace("import classic,", "import new, classic,")
    text = text.replace("    LR2 = ", '    NEW1 = "new1", new.DESCRIPTION\n    LR2 = ')
    registry.write_text(text, encoding="utf-8")
    with running([sys.executable, "-m", "app"], folder) as (_, client):
        yield client


def test_the_api_builds_and_runs_its_table(client):
    request = {"grammar": NOT_LALR, "input": "a c e", "method": "new1"}
    assert client.post("/api/summary", json=request).json()["states"] == 14
    assert client.post("/api/parse", json=request).json()["reductions"] == [6, 3]
    glr = {"grammar": AMBIGUOUS, "input": "n + n + n", "method": "new1", "parser": "glr"}
    assert client.post("/api/parse", json=glr).json()["tree_count"] == 2


@pytest.mark.parametrize(
    "options",
    [
        {"view": "parse", "input": "n + n"},
        {"view": "automaton", "show": "sandbox", "picked": "0.0"},
        {"view": "table", "why": "cell:4:+", "defaults": 1, "merged": 1},
        {"view": "build", "chapter": "goto"},
        {"view": "build", "chapter": "table"},
        {"view": "sets"},
        {"view": "conflicts", "wait": 1},
        {"view": "practice", "exercise": "table"},
    ],
    ids=str,
)
def test_every_tab_shows_it_as_it_shows_lr1(client, options):
    new = visit(client, AMBIGUOUS, method="new1", **options)
    lr1 = visit(client, AMBIGUOUS, method="lr1", **options)
    assert new.texts("#view .mistake") == []
    for region in ("#view", "#why"):
        assert new.text(region).replace("NEW(1)", "LR(1)") == lr1.text(region)


def test_it_is_in_the_menu_but_not_among_the_methods_beyond_lr1(client):
    page = visit(client, "S → a S a | a", view="compare", wait=1)
    assert "NEW(1) Is only a test." in page.text("#methods")
    assert "LR(2)" in page.text("#view")
    assert "NEW(1)" not in page.text("#view")
