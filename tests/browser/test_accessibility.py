"""axe-core finds nothing, in either theme."""

from itertools import product

import pytest
from playwright.sync_api import expect

from tests.support.server import plain_address
from tests.support.sweeps import sweep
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
    "steps": "/?main=steps&step=6",
    "path": "/?main=automaton&step=6",
    "errors": plain_address(AMBIGUOUS, input="a + + c", recovery="repair", main="errors"),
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
PAGES_WITH_A_MISTAKE = {"mistake", "question", "exercise", "no such page"}
QUICK_CASES = [("parse", "light")]

# Describing and sending all the checks that pass would take longer than running them.
RUN_AXE = 'axe.run({ preload: false, resultTypes: ["violations"] }).then((results) => results.violations)'


def violations(page):
    """Return the name of each rule that the page breaks, with the element that breaks it."""
    page.evaluate(from_npm("axe-core/axe.min.js").read_text(encoding="utf-8"))
    found = []
    for violation in page.evaluate(RUN_AXE):
        found += [(violation["id"], element["html"][:150]) for element in violation["nodes"]]
    return found


@pytest.mark.parametrize(("name", "scheme"), sweep(product(PAGES, ["light", "dark"]), QUICK_CASES))
def test_a_page_breaks_no_rule(open_page, name, scheme):
    page = open_page(PAGES[name], color_scheme=scheme)
    if name not in PAGES_WITH_A_MISTAKE:  # Otherwise an error message could pass in place of the page.
        expect(page.locator(".mistake:visible")).to_have_count(0)
    assert violations(page) == []


@pytest.mark.slow
@pytest.mark.parametrize("menu", ["Examples", "Conventions"])
def test_menu_by_keyboard(open_page, menu):
    page = open_page()
    page.locator("summary", has_text=menu).press("Enter")
    expect(page.locator(".menu[open]")).to_have_count(1)
    assert violations(page) == []
    page.keyboard.press("Escape")
    expect(page.locator(".menu[open]")).to_have_count(0)
