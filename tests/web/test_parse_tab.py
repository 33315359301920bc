"""The Parse tab: the records that it sends to the player, its menu, and what it says about errors."""

import json

import pytest

from tests.support.pages import visit

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"
ERROR_RULES = "L → L S | S\nS → id = id ; | error ;"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"


def player_data(page):
    return json.loads(page.tree.css_first("[data-script]").text())


def chips_from(data, index):
    """Return the chips of the tape that begins with an entry."""
    chips = []
    while index is not None:
        entry = data["tapes"]["entries"][index]
        chips.append(data["tapes"]["chips"][entry["chip"]])
        index = entry.get("next")
    return chips


def sentence_at(client, grammar, step, **options):
    return visit(client, grammar, step=step, **options).text(".sentence")


def test_a_step_is_a_record_with_named_fields_and_without_defaults(client):
    data = player_data(visit(client, SUMS, input="n + n"))
    step = data["steps"][1]
    assert chips_from(data, step["stack"]) == [
        {"label": "n", "caption": "2", "state": 2},
        {"kind": "bottom", "caption": "0", "state": 0},
    ]
    assert chips_from(data, step["input"]) == [{"label": "+"}, {"label": "n"}, {"label": "$"}]
    assert data["decisions"][step["decision"]] == {
        "action": "reduce",
        "column": "action +",
        "handleLength": 1,
        "gotoColumn": "goto E",
    }


def test_a_longer_input_needs_no_more_chips_or_decisions(client):
    short = player_data(visit(client, SUMS, input="n" + "+n" * 3))
    long = player_data(visit(client, SUMS, input="n" + "+n" * 30))
    assert long["decisions"] == short["decisions"]
    assert long["tapes"]["chips"] == short["tapes"]["chips"]


def test_a_reduce_that_gives_symbols_back_is_played_as_a_reduce(client):
    data = player_data(visit(client, LATE_CLUE, input="a b b d", method="two-stack-extended"))
    giving_back = [decision for decision in data["decisions"] if "givenBack" in decision]
    assert giving_back == [{"action": "reduce", "column": "action d", "handleLength": 1, "givenBack": 1}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "Syntax error: the input is empty. Expected: n."),
        ("n +", "Syntax error: the input ends too early. Expected: n."),
        ("n + @", "Syntax error at column 5: @ is not a token of this grammar. Expected: n."),
        (
            "n n",
            "Syntax error at token 2 (column 3): n cannot come here. Expected: + or the end of the input.",
        ),
    ],
)
def test_a_syntax_error_says_where_it_is_and_what_was_expected(client, text, message):
    assert sentence_at(client, SUMS, step=99, input=text).startswith(message)


def test_text_that_is_not_a_token_is_pointed_out_under_the_input(client):
    assert visit(client, SUMS, input="n+@").text("#hints p") == (
        "@ at column 3 is not a token of this grammar. The input is read as n + @. The terminals are + and n."
    )


def test_each_repair_shows_the_input_that_it_gives(client):
    page = visit(client, SUMS, input="n + + n", recovery="repair")
    assert page.texts("#errors li") == [
        "Delete + to get n + n, which the parser accepts.",
        "Insert n before + to get n + n + n, which the parser accepts.",
        "Replace + with n to get n + n n, but the next error is then at token 4 of the original input.",
    ]


@pytest.mark.parametrize(
    ("grammar", "text", "recovery", "reason"),
    [
        (ERROR_RULES, "a =", "panic", "the input has ended before the parser could recover"),
        ("S → a B\nB → b | error", "b", "panic", "no state on the stack can shift error"),
        (ERROR_RULES, "a", "repair", "inserting, deleting or replacing one token cannot fix this error"),
    ],
)
def test_recovery_says_why_it_gives_up(client, grammar, text, recovery, reason):
    sentence = sentence_at(client, grammar, step=99, input=text, recovery=recovery)
    assert sentence == f"The parser gives up, because {reason}."
