"""axe-core finds nothing, in either theme."""

import pytest

from tests.support.server import plain_address
from tests.support.tools import from_npm

AMBIGUOUS = "E → E + E | ( E ) | id"
PAGES = {
    "parse": "/?step=6",
    "error": plain_address(AMBIGUOUS, input="id + id + @", step=99),
    "diagram": plain_address(AMBIGUOUS, view="automaton", state=2),
    "items": plain_address(AMBIGUOUS, view="automaton", show="items", state=2),
    "transitions": plain_address(AMBIGUOUS, view="automaton", show="transitions"),
    "table": plain_address(AMBIGUOUS, view="table", kernels=1),
    "sets": plain_address(AMBIGUOUS, view="sets"),
    "mistake": plain_address('S -> a\nS -> "b c'),
    "notes": plain_address("%left +\nE->E+E|e\nF->f", view="table"),
    "question": plain_address("type -> type* | id\nlist -> type+ end"),
    "help": "/help",
    "lessons": "/lessons",
    "lesson": "/lessons/slr",
    "exercise": plain_address(AMBIGUOUS, view="practice", exercise="sets", hint=2, a1="x"),
    "homework": plain_address(
        "S → a", view="practice", exercise="homework", hint=1, a0=",a,$,S\n0,s2,,1\n1,,r1"
    ),
    "two stacks": plain_address("S → S P | P\nP → n = | P n", method="two-stack", input="n = n n =", step=8),
    "contexts": plain_address(
        "S → S P | P\nP → n = | P n", method="two-stack", view="automaton", show="items"
    ),
    "export": plain_address(AMBIGUOUS, view="table", what="table", format="png"),
    "present": "/?mode=present&panels=rules,tree,table,steps&step=6",
    "conflicts": plain_address(AMBIGUOUS, view="conflicts", wait=1),
    "choice": plain_address(AMBIGUOUS, input="a + b + c", step=5),
    "glr": plain_address(AMBIGUOUS, input="a + b + c", parser="glr", step=8),
    "repair": plain_address(AMBIGUOUS, input="a + + c", recovery="repair", step=4),
    "why": plain_address(AMBIGUOUS, view="table", why="state:2", defaults=1),
    "closure": plain_address(AMBIGUOUS, view="build", chapter="closure", step=2),
    "merge": plain_address(AMBIGUOUS, view="build", chapter="merge", step=2),
    "filling": plain_address(AMBIGUOUS, view="build", chapter="table", step=20),
    "sandbox": plain_address(AMBIGUOUS, view="automaton", show="sandbox", picked="1.2"),
    "compare": plain_address(AMBIGUOUS, view="compare", input="id )"),
    "no such page": "/nowhere",
}


def violations(page):
    page.evaluate(from_npm("axe-core/axe.min.js").read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({ preload: false })")["violations"]
    return [(violation["id"], node["html"][:150]) for violation in found for node in violation["nodes"]]


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("name", PAGES)
def test_page(open_page, name, scheme):
    assert violations(open_page(PAGES[name], color_scheme=scheme)) == []


@pytest.mark.parametrize("menu", ["Examples", "Conventions"])
def test_menu_by_keyboard(open_page, menu):
    page = open_page()
    page.locator("summary", has_text=menu).press("Enter")
    assert page.locator(".menu[open]").count() == 1
    assert violations(page) == []
    page.keyboard.press("Escape")
    assert page.locator(".menu[open]").count() == 0
