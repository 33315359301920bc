"""The panels of the Parse tab: which are shown, and the items and rule that each step lights."""

import pytest

from tests.support.pages import visit
from tests.support.statements import PROGRAM, STATEMENTS

SUMS = "E → E + n | n"
SHOWN_CARDS = ".stage > .card:not([hidden]), .top-state:not([hidden]) > .card"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"


def shown_cards(page):
    return [names.split()[1].removesuffix("-card") for names in page.attributes(SHOWN_CARDS, "class")]


@pytest.mark.parametrize(
    ("options", "cards"),
    [
        ({}, ["tree", "state", "table"]),
        ({"main": "derivation"}, ["derivation", "state", "table"]),
        ({"main": "errors"}, ["tree", "state", "table"]),
        ({"main": "errors", "input": "n n", "recovery": "repair"}, ["errors", "state", "table"]),
        ({"panels": "none"}, ["tree", "state", "table"]),
        ({"mode": "present", "main": "steps"}, ["steps", "state", "table"]),
        ({"mode": "present", "panels": "tree,table"}, ["tree", "table"]),
        ({"mode": "present", "panels": "tree,automaton", "main": "steps"}, ["tree", "automaton"]),
        ({"mode": "embed", "panels": "none"}, []),
    ],
)
def test_the_address_chooses_the_panels(client, options, cards):
    assert shown_cards(visit(client, SUMS, **{"input": "n+n", **options})) == cards


@pytest.mark.parametrize("mode", ["", "present", "embed"])
def test_the_switch_is_a_link_that_keeps_the_step(client, mode):
    page = visit(client, SUMS, input="n+n", step=3, mode=mode).follow("#main-steps").follow("#main-automaton")
    assert shown_cards(page) == ["automaton", "state", "table"]
    assert page.text(".counter") == "3/5"
    assert shown_cards(page.follow("#main-tree")) == ["tree", "state", "table"]


def test_a_large_automaton_is_sent_only_when_it_is_chosen(client):
    page = visit(client, STATEMENTS, input=PROGRAM, wait=1)
    assert page.texts(".automaton-card") == []
    assert len(page.follow("#main-automaton").texts("svg.automaton [data-box]")) == 45


@pytest.mark.parametrize(
    ("grammar", "text", "method", "step", "items", "rule"),
    [
        ("S → a b | a c | d", "a b", "lr0", 0, ["S → • a b", "S → • a c"], ""),
        ("S → a b | a c | d", "a b", "lr2", 0, ["S → • a b, $"], ""),
        (SUMS, "n", "lalr1", 1, ["E → n •, +/$"], "Rule 2: E → n"),
        (SUMS, "n", "slr1", 2, ["E' → E •"], "Rule 0: E' → E"),
        ("G → S eof\nS → a", "a", "slr1", 2, ["G → S • eof"], "Rule 0: G → S eof"),
        (SUMS, "n n", "slr1", 1, [], ""),
        (LATE_CLUE, "a b b d", "two-stack-extended", 7, ["B C → a C • ; d"], "Rule 4: B → a"),
    ],
)
def test_a_step_lights_the_items_that_call_for_its_action(client, grammar, text, method, step, items, rule):
    page = visit(client, grammar, input=text, method=method, step=step)
    assert page.texts(".state-items .lit") == items
    assert page.text(".rule-in-use") == rule


def test_a_large_state_lists_the_item_in_use_and_counts_the_rest(client):
    grammar = "S → " + " | ".join(f"t{number}" for number in range(200))
    lines = visit(client, grammar, input="t150", method="slr1").texts(".state-items li")
    assert lines[-3:] == ["S → • t38", "S → • t150", "and 160 more"]


def test_a_long_list_of_lookaheads_keeps_the_one_in_use(client):
    grammar = "S → " + " | ".join(f"A t{number}" for number in range(20)) + "\nA → a"
    page = visit(client, grammar, input="a t15", step=1)
    assert page.text(".state-items .lit") == "A → a •, t0/t1/t2/t3/t4/t5/t6/t7/t15 and 11 more"


def test_a_parse_that_visits_many_states_has_a_row_for_each(client):
    names = " ".join(f"t{number}" for number in range(130))
    page = visit(client, f"S → {names}", input=names)
    assert page.texts(".parse-table tbody th") == [str(state) for state in range(132)]


def test_the_text_of_a_token_is_quoted(client):
    script = visit(client, "S → id", input="total").text("[data-script]")
    assert script.count("“") == 1
    assert "“total”" in script
