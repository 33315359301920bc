"""The path of an answer is a real way through the automaton, from where a fact arises to the question."""

import json
from itertools import pairwise

import pytest

from app.model.document import Document
from app.present.why.answer import answer
from app.present.worded import WordedAnalysis
from core import Method
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import visit
from tests.support.sweeps import slow
from tests.support.textbook import first_of, first_sets

TWO_CS = "S → C C\nC → c C | d"
ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L"
OWN_RULE_0 = "Z → A B eof\nA → a A | ε\nB → b | A"
MOST_STATES = 25


def path_on_page(client, grammar, method, question):
    page = visit(client, grammar, method=method, view="table", why=question)
    return json.loads(page.attribute(".why", "data-path"))


def test_a_lookahead_travels_from_the_item_that_makes_it(client):
    assert path_on_page(client, ASSIGNMENTS, "lr1", "lookahead:5:4:1:=") == {
        "states": [0, 5],
        "transitions": [[0, 5]],
        "items": [
            {"state": 0, "item": "1:0", "lookahead": None},
            {"state": 0, "item": "4:0", "lookahead": "="},
            {"state": 5, "item": "4:1", "lookahead": "="},
        ],
    }


def test_a_state_is_reached_from_state_0(client):
    path = path_on_page(client, TWO_CS, "lr1", "state:9")
    assert path == {"states": [0, 2, 6, 9], "transitions": [[0, 2], [2, 6], [6, 9]], "items": []}


def test_the_answer_writes_its_path_and_leads_to_it(client):
    page = visit(client, TWO_CS, method="lr1", view="table", why="state:9")
    assert page.text(".route") == "Path through the states: 0 → 2 → 6 → 9"
    page = page.follow(".why a", "Show it in the automaton")
    assert page.text("#why-title") == "Why does state 9 exist?"
    assert page.texts("svg.automaton")


def test_the_answer_lists_the_rules_that_it_cites(client):
    page = visit(client, ASSIGNMENTS, method="slr1", view="table", why="cell:2:=")
    assert page.texts(".cited-rules li") == ["1 S → L = R", "3 L → * R", "5 R → L"]


def analyses(method, count):
    for text in [OWN_RULE_0, ASSIGNMENTS, *map(text_of, random_grammars(count))]:
        analysis = WordedAnalysis(Document(grammar=text)).with_method(Method(method), 200)
        if analysis is not None:
            yield analysis


def assert_stops_exist(analysis, path):
    for state, item, lookahead in path.stops:
        (entry,) = [entry for entry in analysis.automaton.item_set(state) if entry.item == item]
        assert lookahead is None or lookahead in entry.lookahead


def assert_moves_exist(analysis, path):
    moves = []
    for source, target in pairwise(path.stops):
        if target.item.dot > 0:
            assert (source.item.number, source.item.dot + 1) == (target.item.number, target.item.dot)
            assert analysis.automaton.states[source.state].transitions[source.item.after[0]] == target.state
            assert source.lookahead == target.lookahead
            moves.append((source.state, target.state))
        else:
            assert source.state == target.state
    assert path.transitions == moves


def lookahead_paths(analysis):
    for state in range(min(analysis.table.state_count, MOST_STATES)):
        for entry in analysis.automaton.item_set(state):
            for name in entry.lookahead[:4]:
                path = answer(analysis, f"lookahead:{state}:{entry.item.number}:{entry.item.dot}:{name}").path
                last = path.stops[-1]
                assert (last.state, last.item.number, last.item.dot) == (
                    state,
                    entry.item.number,
                    entry.item.dot,
                )
                assert last.lookahead == name
                yield path


@pytest.mark.parametrize("count", [10, slow(60)])
@pytest.mark.parametrize("method", ["lalr1", "lr1", "lr2"])
def test_a_lookahead_follows_the_rules_of_closure_and_goto(method, count):
    for analysis in analyses(method, count):
        first = first_sets(analysis.grammar)
        for path in lookahead_paths(analysis):
            assert_stops_exist(analysis, path)
            assert_moves_exist(analysis, path)
            origin = path.stops[0]
            assert origin.lookahead is None or (origin.state, origin.item.number, origin.item.dot) == (
                0,
                0,
                0,
            )
            for source, target in pairwise(path.stops):
                if target.item.dot == 0:
                    called, *following = source.item.after
                    following += (source.lookahead or "").split()
                    assert called == target.item.rule.lhs
                    assert target.lookahead.split()[0] in first_of(first, following)


@pytest.mark.parametrize("count", [5, slow(60)])
@pytest.mark.parametrize("method", ["two-stack", "two-stack-extended"])
def test_a_context_is_followed_back_to_the_state_in_which_it_arises(method, count):
    for analysis in analyses(method, count):
        for path in lookahead_paths(analysis):
            assert_moves_exist(analysis, path)
            # The first stops may be candidates that their state has left out.
            for state, item, context in path.stops:
                if item.dot > 0:
                    entries = analysis.automaton.item_set(state)
                    assert any(entry.item == item and context in entry.lookahead for entry in entries)


@pytest.mark.parametrize("method", ["lr0", "lalr1", "lr1", "lr2", "two-stack"])
def test_the_paths_to_states_and_items_exist(method):
    for analysis in analyses(method, 4):
        states = analysis.automaton.states
        for state in range(min(len(states), MOST_STATES)):
            path = answer(analysis, f"state:{state}").path
            assert (path.states[0], path.states[-1]) == (0, state)
            assert all(target in states[source].transitions.values() for source, target in path.transitions)
            for entry in analysis.automaton.item_set(state):
                path = answer(analysis, f"item:{state}:{entry.item.number}:{entry.item.dot}").path
                assert path.states[-1] == state
                assert_moves_exist(analysis, path)
