"""Released addresses of the Parse tab. Change no value here: see `recorded`."""

import pytest

from tests.released.addresses.recorded import AMBIGUOUS, STATEMENTS, SUMS, actions


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        (f"{SUMS}/parse?input=n&parser=lr", "shift reduce accept"),
        (f"{SUMS}/parse?input=n&parser=two-stack", "shift reduce shift accept"),
        (f"{STATEMENTS}/parse?input=i+i+%3B&recovery=none", "shift error"),
        (
            f"{STATEMENTS}/parse?input=i+i+%3B&recovery=panic",
            "shift error pop shift discard pop shift shift reduce reduce accept",
        ),
        (
            f"{STATEMENTS}/parse?input=i+i+%3B&recovery=repair",
            "shift error repair shift reduce reduce accept",
        ),
    ],
    ids=["lr", "two-stack", "none", "panic", "repair"],
)
def test_each_parser_and_each_recovery(open_address, address, expected):
    assert actions(open_address(address)) == expected


def test_the_action_chosen_at_a_conflict(open_address):
    address = f"{AMBIGUOUS}/parse?input=n%2Bn%2Bn"
    assert open_address(f"{address}&choose=5:0").rows(".steps")[6][1] == "0 E1 +3 E4 +3"
    assert open_address(f"{address}&choose=5:1").rows(".steps")[6][1] == "0 E1"


@pytest.mark.parametrize(("tree", "postorder"), [(0, "nE+nEE+nEE"), (1, "nE+nE+nEEE")])
def test_each_tree_of_glr(open_address, tree, postorder):
    page = open_address(f"{AMBIGUOUS}/parse?input=n%2Bn%2Bn&parser=glr&page={tree}")
    assert "".join(page.texts("#left-tree svg.tree text:not(.number):not(.caption)")) == postorder


def test_steps_without_states(open_address):
    assert open_address(f"{SUMS}/parse?input=n%2Bn&states=0").rows(".steps")[3][1] == "E +"


def test_a_step_past_the_end_is_the_last(open_address):
    assert open_address(f"{SUMS}/parse?input=n%2Bn&step=99").text(".counter") == "5/5"


def test_presenting_with_chosen_panels_and_a_quiz(open_address):
    page = open_address(f"{SUMS}/parse?input=n&mode=present&panels=rules,automaton,steps&quiz=1")
    assert page.attributes(".stage > .card:not([hidden])", "class") == [
        "card rules-card",
        "card automaton-card",
        "card steps-card",
    ]
    assert page.tree.css(".player[data-quiz]")


def test_an_embedded_player_may_be_framed(open_address):
    page = open_address(f"{SUMS}/parse?input=n&mode=embed")
    assert page.attributes(".stage > .card:not([hidden])", "class") == ["card tree-card", "card table-card"]
    assert "X-Frame-Options" not in page.response.headers
