"""The API still answers as release 0.1.0 (commit a090985) did. It may add fields, and reword messages."""

import pytest

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"


def assert_contains(answer, released):
    """Assert that the answer has all the released fields, at every depth, with the released values."""
    if isinstance(released, dict) and released:
        for name, value in released.items():
            assert_contains(answer[name], value)
    elif isinstance(released, list):
        assert len(answer) == len(released)
        for element, released_element in zip(answer, released, strict=True):
            assert_contains(element, released_element)
    else:
        assert answer == released
        assert type(answer) is type(released)


@pytest.fixture
def ask(client):
    def ask(route, grammar, status=200, **fields):
        response = client.post(f"/api/{route}", json={"grammar": grammar, **fields})
        assert response.status_code == status, response.text
        return response.json()

    return ask


def test_health(client):
    assert client.get("/healthz").json() == {"status": "ok"}


def test_grammar(ask):
    released = {
        "rules": [{"lhs": "S'", "rhs": ["S"]}, {"lhs": "S", "rhs": ["a", "S"]}, {"lhs": "S", "rhs": []}],
        "start": "S",
        "end": "#",
        "terminals": ["a"],
        "nonterminals": ["S'", "S"],
        "nullable": ["S'", "S"],
        "first": {"S'": ["a"], "S": ["a"]},
        "follow": {"S'": ["#"], "S": ["#"]},
        "notes": [{"line": 1, "warning": False, "offers": [{"option": "empty", "value": False}]}],
    }
    answer = ask("grammar", "S -> a S | e", empty=True, end="#", start="S")
    assert_contains(answer, released)
    assert "`e`" in answer["notes"][0]["message"]
    assert answer["notes"][0]["offers"][0]["label"]


def test_summary(ask):
    released = {"states": 5, "shift_reduce": 0, "reduce_reduce": 0, "resolved": 1, "deterministic": True}
    assert_contains(ask("summary", "%left +\n" + AMBIGUOUS), released)


def test_table(ask):
    state = ask("table", SUMS, method="lr1", numbering="terminals-first")["states"][0]
    assert (state["action"], state["goto"]) == ({"n": ["s1"]}, {"E": 2})
    released = [
        {"rule": 0, "dot": 0, "lookahead": ["$"], "kernel": True},
        {"rule": 1, "dot": 0, "lookahead": ["+", "$"], "kernel": False},
        {"rule": 2, "dot": 0, "lookahead": ["+", "$"], "kernel": False},
    ]
    assert_contains(state["items"], released)


def test_an_lr2_column_is_its_symbols_joined_by_spaces(ask):
    state = ask("table", SUMS, method="lr2")["states"][0]
    assert state["action"] == {"n +": ["s2"], "n $": ["s2"]}
    assert state["items"][1]["lookahead"] == ["+ n", "$"]


def test_a_two_stack_table_shifts_nonterminals_and_gives_symbols_back(ask):
    states = ask("table", LATE_CLUE, method="two-stack-extended")["states"]
    assert (states[4]["action"], states[4]["goto"]) == ({"b": ["s10"], "C": ["s9"]}, {})
    assert states[4]["items"][0]["lookahead"] == ["C c"]
    assert states[9]["action"] == {"c": ["r3+1"], "d": ["r4+1"], "b": ["s15"]}


def test_parse_with_a_chosen_action(ask):
    released = {
        "accepted": True,
        "outcome": "accepted",
        "tokens": ["n", "+", "n", "+", "n"],
        "actions": ["s2", "r2", "s3", "s2", "r2", "r1", "s3", "s2", "r2", "r1", "acc"],
        "reductions": [2, 2, 1, 2, 1],
        "conflicts_met": 1,
        "errors": [],
    }
    assert_contains(ask("parse", AMBIGUOUS, input="n+n+n", choose="5:1"), released)


def test_parse_with_repair(ask):
    error = {
        "position": 2,
        "found": "+",
        "expected": ["n"],
        "line": 1,
        "column": 5,
        "repairs": [{"tokens": ["n", "+", "n"]}, {"tokens": ["n", "+", "n", "+", "n"]}],
    }
    answer = ask("parse", SUMS, input="n + + n", recovery="repair")
    assert_contains(answer, {"accepted": False, "outcome": "recovered", "errors": [error]})
    assert "+" in answer["errors"][0]["message"]


@pytest.mark.parametrize(
    ("grammar", "text", "released"),
    [
        (AMBIGUOUS, "n+n+n", {"accepted": True, "tree_count": 2, "reductions": [2, 2, 1, 2, 1]}),
        ("S → S | a", "a", {"accepted": True, "tree_count": None}),
        (SUMS, "+", {"accepted": False, "outcome": "rejected", "tree_count": 0}),
    ],
    ids=["two trees", "infinitely many", "none"],
)
def test_parse_with_glr(ask, grammar, text, released):
    assert_contains(ask("parse", grammar, input=text, parser="glr"), released)


def test_an_ambiguous_conflict(ask):
    example = {"tokens": ["n", "+", "n", "+", "n"], "derivations": [[1, 1, 2, 2, 2], [1, 2, 1, 2, 2]]}
    conflict = {"state": 4, "lookahead": "+", "actions": ["s3", "r1"], "verdict": "ambiguous"}
    assert_contains(ask("conflicts", AMBIGUOUS), {"conflicts": [conflict | {"example": example}]})


def test_a_conflict_that_a_stronger_method_solves(ask):
    conflict = {"state": 2, "lookahead": "1", "verdict": "method", "solved_by": "slr1", "example": None}
    assert_contains(ask("conflicts", "E → 1 E | 1", method="lr0"), {"conflicts": [conflict]})


def test_export(client):
    response = client.post("/api/export", json={"grammar": SUMS, "what": "grammar", "format": "csv"})
    assert response.text.splitlines()[1:] == ["0,E' → E", "1,E → E + n", "2,E → n"]


def test_errors(ask):
    assert_contains(ask("table", 'S -> a\nS -> "b', status=422), {"error": {"line": 2, "column": 6}})
    assert "20,000" in ask("parse", "S -> a", status=413, input="a " * 20_001)["error"]["message"]
