"""The parser is chosen in the row of methods, and error recovery in a menu of its own."""

import pytest

from tests.support.pages import visit

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"
OTHER_PARSERS = "#other-parsers + ul a"


def query(page):
    return dict(page.response.url.params)


def test_glr_is_turned_on_and_off_in_the_row_of_methods(client):
    page = visit(client, AMBIGUOUS, view="table", input="n+n", method="slr1", recovery="panic")
    page = page.follow("#parser-glr[aria-checked=false]")
    assert query(page) == {"input": "n+n", "method": "slr1", "parser": "glr"}
    assert page.text("#parser-glr") == "GLR on SLR(1) ✕"
    assert page.attribute(".player", "data-player") == "glr"

    page = page.follow("#method-lr0")
    assert page.text("#parser-glr") == "GLR on LR(0) ✕"
    page = page.follow("#parser-glr[aria-checked=true]")
    assert query(page) == {"input": "n+n", "method": "lr0"}


@pytest.mark.parametrize(
    ("grammar", "view", "label"),
    [(AMBIGUOUS, "parse", "GLR allows conflicts"), (SUMS, "parse", "GLR"), (AMBIGUOUS, "practice", "GLR")],
)
def test_glr_is_suggested_for_conflicts_unless_that_gives_away_an_answer(client, grammar, view, label):
    assert visit(client, grammar, view=view).text("#parser-glr") == label


def test_choosing_glr_leaves_a_method_whose_table_it_cannot_run(client):
    page = visit(client, SUMS, input="n", method="lr2").follow("#parser-glr")
    assert page.text("#parser-glr") == "GLR on LALR(1) ✕"
    assert page.texts("#view .mistake") == []


@pytest.mark.parametrize(
    ("options", "parsers"),
    [
        ({}, ["GLR", "Two stacks"]),
        ({"parser": "glr"}, ["Ordinary parser", "Two stacks"]),
        ({"method": "lr2"}, ["GLR on LALR(1)", "Two stacks on LALR(1)"]),
    ],
)
def test_the_menu_offers_the_other_parsers(client, options, parsers):
    assert visit(client, SUMS, **options).texts(f"{OTHER_PARSERS} strong") == parsers


def test_the_two_stack_parser_gets_a_button_and_keeps_its_recovery(client):
    page = visit(client, SUMS, input="n", recovery="panic").follow(OTHER_PARSERS, "Two stacks")
    assert page.text("#parser-two-stack") == "Two stacks on LALR(1) ✕"
    assert page.text("#mode") == "On an error: Panic mode"
    page = page.follow("#mode + ul a", "Repair")
    assert query(page) == {"input": "n", "parser": "two-stack", "recovery": "repair"}


@pytest.mark.parametrize(
    ("options", "recoveries"),
    [
        ({"method": "slr1"}, ["Stop", "Panic mode", "Repair"]),
        ({"method": "two-stack"}, ["Stop", "Panic mode", "Repair"]),
        ({"method": "lr2"}, []),
        ({"method": "lr2", "recovery": "panic"}, ["Stop"]),
        ({"parser": "glr"}, []),
    ],
)
def test_recovery_is_offered_where_it_works(client, options, recoveries):
    assert visit(client, SUMS, **options).texts("#mode + ul strong") == recoveries
