"""The GLR page: its stacks, its forest and its trees."""

import json

import pytest

from tests.support.pages import visit

AMBIGUOUS = "E → E + E | n"


def player_data(page):
    return json.loads(page.tree.css_first("[data-script]").text())


def test_a_glr_step_is_a_record_with_named_fields(client):
    data = player_data(visit(client, AMBIGUOUS, input="n", parser="glr"))
    assert data["steps"][0] == {"input": 0, "reached": 0, "action": "shift", "vertices": [0], "decision": 0}
    assert data["steps"][2] == {
        "input": 1,
        "reached": 1,
        "action": "reduce",
        "vertices": [2],
        "state": 2,
        "column": "action $",
        "pushedEdges": [1],
        "poppedEdges": [0],
        "poppedVertices": [1],
        "decision": 1,
        "gotoState": 0,
        "gotoColumn": "goto E",
    }


def shown_drawing(page):
    return page.attribute("[data-main]:not([hidden])", "data-main")


def tree_names(page):
    return page.texts(".tree-pair figcaption > strong")


@pytest.mark.parametrize(
    ("options", "drawing"),
    [
        ({}, "stacks"),
        ({"page": 0}, "trees"),
        ({"page": 1, "drawing": "forest"}, "forest"),
        ({"input": "n" + "+n" * 20, "drawing": "stacks"}, "trees"),
    ],
)
def test_the_drawing_that_an_address_opens(client, options, drawing):
    assert (
        shown_drawing(visit(client, AMBIGUOUS, **{"input": "n+n+n", "parser": "glr", **options})) == drawing
    )


def test_the_stack_graph_has_positions_tokens_and_an_arrow_on_each_edge(client):
    page = visit(client, "S → a b", input="a b", parser="glr")
    assert page.texts(".stacks .position") == ["0", "1", "2"]
    assert page.texts(".stacks .token") == ["a", "b"]
    assert page.texts(".stacks .vertex") == ["0", "a 2", "b 3", "S 1"]
    assert len(page.tree.css(".stack-edge polygon")) == 3


def test_the_forest_shares_subtrees_and_packs_alternatives(client):
    page = visit(client, AMBIGUOUS, input="n+n+n", parser="glr")
    nodes = ["E 0–1", "E 0–3", "E 0–5", "E 2–3", "E 2–5", "E 4–5"]
    assert sorted(page.texts(".symbol-node:not(.leaf)")) == nodes
    assert page.texts(".symbol-node.packed") == ["E 0–5"]
    assert page.texts(".alternative:has(circle)") == ["E → E + E"] * 2
    assert page.texts("svg.forest .position") == list("012345")
    assert "packed node" in page.text("#forest .number-key")


@pytest.mark.parametrize(("tree", "left_out"), [(0, "E 2–5"), (1, "E 0–3")])
def test_the_left_tree_is_lit_in_the_forest(client, tree, left_out):
    page = visit(client, AMBIGUOUS, input="n+n+n", parser="glr", page=tree)
    assert page.texts(".symbol-node:not(.in-tree)") == [left_out]
    assert len(page.tree.css(".alternative.in-tree circle")) == 1


def test_a_packed_node_is_made_at_the_step_that_packs_it(client):
    page = visit(client, AMBIGUOUS, input="n+n+n", parser="glr")
    step = max(int(steps) for steps in page.attributes(".alternative:has(circle)", "data-steps"))
    assert "is packed into" in visit(client, AMBIGUOUS, input="n+n+n", parser="glr", step=step).text(
        ".sentence"
    )


def test_cycles_and_empty_rules_in_the_forest(client):
    page = visit(client, "S → S | A a\nA → ε", input="a", parser="glr")
    assert sorted(page.texts(".symbol-node")) == ["A 0–0", "S 0–1", "a", "ε"]
    assert page.texts(".alternative:has(.cycle)") == ["S → S"]
    assert page.text("#main-trees") == "Infinitely many trees"


def test_past_the_limits_the_trees_are_still_shown(client):
    page = visit(client, AMBIGUOUS, input="n" + "+n" * 20, parser="glr")
    assert "more than 400 steps" in page.text(".player > .remark")
    assert "more than 1,000 branches" in page.text("#forest .remark")
    assert page.text("#main-trees") == "6,564,120,420 trees"
    assert tree_names(page) == ["Tree 1", "Tree 2"]


def test_each_of_the_two_trees_can_be_changed(client):
    page = visit(client, AMBIGUOUS, input="n+n+n+n", parser="glr")
    for button, names in [
        ("#right-last", ["Tree 1", "Tree 5"]),
        ("#left-next", ["Tree 2", "Tree 5"]),
        ("#left-last", ["Tree 5", "Tree 2"]),
        ("#right-previous", ["Tree 5", "Tree 1"]),
    ]:
        page = page.follow(button)
        assert (shown_drawing(page), tree_names(page)) == ("trees", names)
    assert shown_drawing(page.follow("#lit-previous")) == "forest"


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"page": 3}, ["Tree 4", "Tree 3"]),
        ({"page": 99, "beside": 99}, ["Tree 5", "Tree 4"]),
        ({"input": "n", "beside": 3}, []),
    ],
)
def test_a_tree_is_never_compared_with_itself(client, options, names):
    assert tree_names(visit(client, AMBIGUOUS, **{"input": "n+n+n+n", "parser": "glr", **options})) == names


def test_a_rejected_input_has_stacks_but_no_forest(client):
    page = visit(client, AMBIGUOUS, input="n n", parser="glr")
    assert page.texts(".panel-switch a") == ["Stack graph", "Shared forest", "No tree"]
    assert "Syntax error at token 2" in page.text("#forest p")
    assert page.texts(".vertex[data-dies]") == ["n 2 ✗"]


def test_a_number_of_trees_that_is_too_long_to_read_is_rounded(client):
    page = visit(client, "S → S A | ε\nA → a | B\nB → a", input="a" * 200, parser="glr")
    assert "The input has about 10^60 trees." in page.text("#trees .number-key")
