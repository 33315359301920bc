"""Lookaheads and inputs are written rightly, even if one of their symbols contains a space."""

import pytest

from app.present.sentences.inputs import input_for
from core import read_grammar
from core.parsing.scanner import scan
from tests.support.pages import visit

TWO_READINGS = "S -> 'end if' x | end 'if x'"
AFTER_A = "S -> A 'end if' x | B end 'if x'\nA -> a\nB -> a"
STRINGS = ["‘end if’ x", "end ‘if x’"]


def test_the_columns_of_the_table(client):
    page = visit(client, TWO_READINGS, method="lr2", view="table")
    assert set(STRINGS) <= set(page.texts(".parse-table [scope=col]"))
    symbols = set(page.attributes(".parse-table [scope=col] .terminal", "data-symbol"))
    assert symbols == {"end if", "x", "end", "if x", "$"}


def test_the_reason_for_a_cell(client):
    page = visit(client, TWO_READINGS, method="lr2", view="table").follow(".parse-table td a", "s2")
    assert page.text("#why-title") == "Why is ACTION[0, ‘end if’ x] = shift 2?"
    assert "The next two tokens can be ‘end if’ x, so shift to state 2." in page.text(".why")


def test_the_steps_of_a_parse(client):
    page = visit(client, TWO_READINGS, method="lr2", input="'end if' x")
    assert page.text(".sentence").startswith("In state 0, the next two tokens are ‘end if’ x,")
    assert [row[2] for row in page.rows(".steps")] == ["‘end if’ x", "x $", "$", "$"]


@pytest.mark.parametrize(
    "options",
    [
        {"view": "automaton"},
        {"view": "automaton", "show": "items"},
        {"view": "table", "kernels": 1},
        {"view": "build", "chapter": "closure"},
        {"view": "build", "chapter": "table"},
    ],
    ids=str,
)
def test_every_view_that_shows_lookaheads(client, options):
    text = visit(client, AFTER_A, method="lr2", **options).text("#view")
    for string in STRINGS:
        assert string in text
    assert "'end" not in text
    assert "'if" not in text


def test_a_string_that_is_spelled_like_one_terminal(client):
    page = visit(client, "S -> end if | 'end if'", method="lr2", view="table")
    assert {"end if", "‘end if’ $"} <= set(page.texts(".parse-table [scope=col]"))


def test_the_contexts_of_a_two_stack_item(client):
    page = visit(
        client, "S -> A B 'end if'\nA -> a\nB -> b", method="two-stack", view="automaton", show="items"
    )
    assert "B ‘end if’" in page.texts(".items td")


def test_the_suggested_inputs_differ(client):
    assert sorted(visit(client, TWO_READINGS).texts("#hints a")) == ["'end if' x", "end 'if x'"]


@pytest.mark.parametrize(
    "text",
    [
        TWO_READINGS,
        "S -> end if | 'end if'",
        "S -> end if | 'end if' | string",
        """S -> "it's so" x | "it's" 'so x'""",
    ],
)
def test_a_written_input_scans_back_to_its_terminals(text):
    grammar = read_grammar(text).grammar
    for rule in grammar.rules[1:]:
        tokens = scan(grammar, input_for(grammar, rule.rhs))
        assert [token.terminal for token in tokens] == [*rule.rhs, grammar.end]


def test_the_input_that_practice_chooses(client):
    page = visit(client, "S -> end 'if x' | 'end if' x x x | y", view="practice", exercise="parser", input="")
    assert "the remaining input is end ‘if x’ $." in page.text(".exercise .lead")
