"""The JSON API."""

import re

import pytest

SUMS = "E → E + n | n"


def ask(client, route, grammar, **fields):
    response = client.post(f"/api/{route}", json={"grammar": grammar, **fields})
    assert response.status_code == 200, response.text
    return response.json()


def test_health(client):
    assert client.get("/healthz").status_code == 200


def test_grammar(client):
    assert ask(client, "grammar", "S → ( S ) | ε") == {
        "rules": [{"lhs": "S'", "rhs": ["S"]}, {"lhs": "S", "rhs": ["(", "S", ")"]}, {"lhs": "S", "rhs": []}],
        "start": "S",
        "end": "$",
        "terminals": ["(", ")"],
        "nonterminals": ["S'", "S"],
        "nullable": ["S'", "S"],
        "first": {"S'": ["("], "S": ["("]},
        "follow": {"S'": ["$"], "S": [")", "$"]},
        "notes": [],
    }


def test_summary(client):
    expected = {"states": 5, "shift_reduce": 1, "reduce_reduce": 0, "resolved": 0, "deterministic": False}
    assert ask(client, "summary", "E → E + E | n") == expected


def test_table(client):
    states = ask(client, "table", SUMS, method="lr1")["states"]
    assert states[0] == {
        "items": [
            {"rule": 0, "dot": 0, "lookahead": ["$"], "kernel": True},
            {"rule": 1, "dot": 0, "lookahead": ["+", "$"], "kernel": False},
            {"rule": 2, "dot": 0, "lookahead": ["+", "$"], "kernel": False},
        ],
        "action": {"n": ["s2"]},
        "goto": {"E": 1},
    }
    assert states[1]["action"] == {"+": ["s3"], "$": ["acc"]}


def test_parse(client):
    answer = ask(client, "parse", SUMS, input="n+n")
    assert (answer["accepted"], answer["reductions"], answer["errors"]) == (True, [2, 1], [])
    assert answer["actions"] == ["s2", "r2", "s3", "s4", "r1", "acc"]


def test_rejected_input_is_a_result(client):
    answer = ask(client, "parse", SUMS, input="n + +")
    (error,) = answer["errors"]
    assert answer["accepted"] is False
    assert (error["position"], error["found"], error["expected"]) == (2, "+", ["n"])


def test_a_bad_grammar_is_located(client):
    response = client.post("/api/summary", json={"grammar": 'S -> a\nS -> "b c'})
    error = response.json()["error"]
    assert (response.status_code, error["line"], error["column"]) == (422, 2, 6)


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b"{",
        b"\xff\xfe{",
        b'{"grammar": 1}',
        b'{"grammar": "S -> a", "method": "ll1"}',
        b"[" * 100_000,
    ],
    ids=range(7),
)
def test_a_bad_request_gets_422(client, body):
    response = client.post("/api/table", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == 422
    assert response.json()["error"]["message"]


def test_half_a_character_is_no_crash(client):
    body = rb'{"grammar": "S -> a \ud800", "input": "\udc00", "start": "\ud800"}'
    response = client.post("/api/parse", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == 422


@pytest.mark.parametrize(
    ("body", "limit"),
    [
        ({"grammar": "S -> a\n" * 200_000}, "1,000,000"),
        ({"grammar": "S -> a\n" * 10_001}, "10,000"),
        ({"grammar": "S -> a", "input": "a " * 20_001}, "20,000"),
        ({"grammar": "x" * 9_000_000}, "1,000,000"),
    ],
    ids=["bytes of the grammar", "rules", "tokens", "bytes of the request"],
)
def test_past_a_limit_comes_413_with_that_limit(client, body, limit):
    response = client.post("/api/parse", json=body)
    assert response.status_code == 413
    assert limit in re.findall(r"\d[\d,]*\d", response.json()["error"]["message"])


def test_conflicts(client):
    assert ask(client, "conflicts", "E → E + E | n")["conflicts"] == [
        {
            "state": 4,
            "lookahead": "+",
            "actions": ["s3", "r1"],
            "verdict": "ambiguous",
            "solved_by": None,
            "example": {
                "tokens": ["n", "+", "n", "+", "n"],
                "derivations": [[1, 1, 2, 2, 2], [1, 2, 1, 2, 2]],
            },
        }
    ]


@pytest.mark.parametrize(
    ("grammar", "text", "trees"), [("E → E + E | n", "n+n+n", 2), ("S → S | a", "a", None), (SUMS, "+", 0)]
)
def test_glr(client, grammar, text, trees):
    answer = ask(client, "parse", grammar, input=text, parser="glr")
    assert answer["tree_count"] == trees
    if trees == 0:
        assert (answer["accepted"], len(answer["errors"])) == (False, 1)
    else:
        assert (answer["accepted"], answer["errors"]) == (True, [])


def test_repair(client):
    answer = ask(client, "parse", SUMS, input="n + + n", recovery="repair")
    assert (answer["accepted"], answer["actions"][-1]) == (False, "acc")
    assert [" ".join(repair["tokens"]) for repair in answer["errors"][0]["repairs"]] == ["n + n", "n + n + n"]


def test_export(client):
    response = client.post(
        "/api/export", json={"grammar": SUMS, "what": "table", "format": "png", "method": "lr0"}
    )
    assert (response.headers["content-type"], response.content[:4]) == ("image/png", b"\x89PNG")
    assert response.headers["content-disposition"] == 'inline; filename="lr0-table.png"'


def test_a_format_that_a_subject_lacks_gets_422(client):
    response = client.post("/api/export", json={"grammar": SUMS, "what": "sets", "format": "dot"})
    assert response.status_code == 422
    assert "csv" in response.json()["error"]["message"]


def test_a_message_sets_symbols_between_backquotes(client):
    (error,) = ask(client, "parse", "S → a ',' a", input="a a")["errors"]
    assert {"a", ","} <= set(re.findall("`(.+?)`", error["message"]))


def test_a_count_of_trees_may_be_larger_than_a_machine_word(client):
    answer = ask(client, "parse", "S → S A | ε\nA → a | B\nB → a", input="a " * 70, parser="glr")
    assert answer["tree_count"] == 2**70
