"""The GLR page: its stacks, its forest and its trees."""

import json

from tests.support.pages import visit

AMBIGUOUS = "E → E + E | n"


def player_data(page):
    return json.loads(page.tree.css_first("[data-script]").text())


def test_a_glr_step_is_a_record_with_named_fields(client):
    data = player_data(visit(client, AMBIGUOUS, input="n", parser="glr"))
    assert data["steps"][0] == {"input": 0, "action": "shift", "vertices": [0]}
    assert data["steps"][2] == {
        "input": 1,
        "action": "reduce",
        "vertices": [2],
        "state": 2,
        "column": "action $",
        "pushedEdges": [1],
        "poppedEdges": [0],
    }
