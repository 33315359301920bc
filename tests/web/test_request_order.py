"""An answer depends on the request alone, and not on the tables that earlier requests have built.

The server of the tests has one worker, so all the requests of a test are answered by the same process.
"""

from app.model.method_analysis import QUICK_STATES, TRIAL_STATES
from tests.support.pages import visit


def ask(client, route, grammar, **options):
    response = client.post(f"/api/{route}", json={"grammar": grammar, **options})
    assert response.status_code == 200, response.text
    return response.json()


def test_a_verdict_is_the_same_after_a_request_for_lr2(client):
    keywords = " ".join(f"k{number}" for number in range(600))
    grammar = f"S -> S P | P\nP -> n '::=' R | X\nR -> ε | R n | R t\nX -> {keywords}"
    before = ask(client, "conflicts", grammar)
    assert [conflict["verdict"] for conflict in before["conflicts"]] == ["unknown"]

    # LR(2) would solve the conflict, but it has too many states to be tried unless it is asked for.
    summary = ask(client, "summary", grammar, method="lr2")
    assert summary["deterministic"]
    assert summary["states"] > TRIAL_STATES

    assert ask(client, "conflicts", grammar) == before


def test_merged_state_names_are_the_same_after_a_request_for_lr1(client):
    # LR(1) has a copy of the states of X for each of the 30 tokens that can follow it.
    alternatives = " | ".join(f"open{number} X close{number}" for number in range(30))
    grammar = f"S -> {alternatives}\nX -> {' '.join(['word'] * 105)}"

    def state_names():
        return visit(client, grammar, view="table", merged=1, page=1).texts(".parse-table tbody th")

    before = state_names()
    assert before != []
    assert ask(client, "summary", grammar, method="lr1")["states"] > QUICK_STATES
    assert state_names() == before
