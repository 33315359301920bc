"""GLR is checked against a recogniser and a count of trees that know nothing of LR."""

from math import comb

import pytest

from core import LabError, LimitError, Method, build_table, parse_glr, read_grammar
from core.grammar.derivations import sentence_of
from tests.support.counting import count_trees
from tests.support.earley import is_prefix, is_sentence
from tests.support.grammars import derive, random_grammars, strings, text_of

AMBIGUOUS = "E → E + E | n"
CYCLIC = "S → S | a"


def run(grammar_text, sentence):
    return parse_glr(build_table(read_grammar(grammar_text).grammar), sentence)


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def check_error(grammar, tokens, error):
    case = (text_of(grammar), tokens)
    prefix = tokens[: error.position]
    assert is_prefix(grammar, prefix), case
    can_follow = {terminal for terminal in grammar.terminals if is_prefix(grammar, (*prefix, terminal))}
    assert set(error.expected) - {"$"} == can_follow, case


def check_forest(grammar, tokens, forest):
    case = (text_of(grammar), tokens)
    assert forest.count == count_trees(grammar, tokens), case
    derivations = [forest.derivation(index) for index in range(min(forest.listed, 20))]
    assert len(set(derivations)) == len(derivations), case
    assert all(derive(grammar, derivation) == tokens for derivation in derivations), case


def test_glr_finds_exactly_the_trees_of_the_input():
    methods = (Method.LR0, Method.LALR1, Method.LR1)
    counts_seen = set()
    for number, grammar in enumerate(random_grammars(130)):
        table = build_table(grammar, methods[number % len(methods)])
        for tokens in strings(grammar, 3):
            result = parse_glr(table, " ".join(tokens))
            assert (result.forest is not None) == is_sentence(grammar, tokens), (text_of(grammar), tokens)
            if result.forest is None:
                check_error(grammar, tokens, result.error)
            else:
                check_forest(grammar, tokens, result.forest)
                counts_seen.add(result.forest.count)
    assert {None, 1, 2, 3} <= counts_seen


@pytest.mark.parametrize(
    ("grammar_text", "sentence", "trees"),
    [
        pytest.param(AMBIGUOUS, "n" + "+n" * 30, catalan(30), id="thirty operators"),
        pytest.param("S → A S b | x\nA → ε", "x b b b", 1, id="hidden left recursion"),
        pytest.param(CYCLIC, "a", None, id="cycle"),
        pytest.param("S → S S | a | ε", "a", None, id="cycle through ε"),
        pytest.param("S → a | B\nB → B | b", "a", 1, id="cycle that is not used"),
        pytest.param("S → S S S S S S | a", "a" * 31, comb(36, 6) // 31, id="long rule"),
        pytest.param("%left +\nE → E + E | E * E | n", "n + n + n", 1, id="precedence"),
        pytest.param("Z → E ; E $\nE → E E | a", "aaa;aaa", 4, id="own rule 0"),
        pytest.param("S → ( S ) | ε", "(" * 5000 + ")" * 5000, 1, id="deep tree"),
    ],
)
def test_the_trees_are_counted_and_the_last_one_derives_the_input(grammar_text, sentence, trees):
    result = run(grammar_text, sentence)
    forest = result.forest
    assert forest.count == trees
    terminals = tuple(token.terminal for token in result.tokens[:-1])
    assert sentence_of(forest.grammar, forest.derivation(forest.listed - 1)) == terminals


@pytest.mark.parametrize("index", [-1, 2, 7])
def test_an_index_outside_the_forest_is_refused(index):
    forest = run(AMBIGUOUS, "n + n + n").forest
    with pytest.raises(IndexError) as raised:
        forest.derivation(index)
    assert str(raised.value) == "The forest has 2 trees, so the index must be from 0 to 1."


def test_a_forest_of_one_tree_has_only_index_0():
    with pytest.raises(IndexError) as raised:
        run(AMBIGUOUS, "n").forest.derivation(1)
    assert str(raised.value) == "The forest has 1 tree, so the index must be 0."


def test_an_infinite_forest_lists_the_trees_that_repeat_its_cycle_least():
    forest = run(CYCLIC, "a").forest
    derivations = [forest.derivation(index) for index in range(forest.listed)]
    assert derivations == [(1,) * laps + (2,) for laps in range(12)]
    with pytest.raises(IndexError) as raised:
        forest.derivation(12)
    assert str(raised.value) == (
        "The forest has infinitely many trees, but it lists only the 12 that repeat its cycles least, "
        "so the index must be from 0 to 11."
    )


def test_a_very_large_count_is_rounded_in_messages():
    forest = run("S → S A | ε\nA → a | B\nB → a", "a " * 200).forest
    assert forest.count == 2**200
    assert repr(forest) == "<Forest of about 10^60 trees>"
    with pytest.raises(IndexError, match=r"has about 10\^60 trees"):
        forest.derivation(-1)


def test_a_run_and_its_parts_have_short_reprs():
    result = run(AMBIGUOUS, "n + n + n")
    assert repr(result) == "<GlrRun accepted: tokens=5>"
    assert repr(result.forest) == "<Forest of 2 trees>"
    assert repr(result.forest.root) == "<ForestNode tail of rule 0: alternatives=1>"
    assert repr(result.events[0]) == "<Event shift position=0>"
    assert repr(result.events[0].path[0]) == "<Vertex state=0 position=0>"
    assert repr(run(AMBIGUOUS, "n n")) == "<GlrRun rejected: tokens=2>"
    assert repr(run(CYCLIC, "a").forest) == "<Forest of infinitely many trees>"


def test_stacks_split_merge_and_die():
    kinds = {event.kind for event in run(AMBIGUOUS, "n + n + n + n").events}
    assert {"split", "merge", "pack"} <= kinds
    assert "die" in {event.kind for event in run("S → a S a | ε", "aa").events}


def test_a_long_run_is_not_recorded():
    assert run(AMBIGUOUS, "n" + "+n" * 30).events is None


def test_the_size_of_the_forest_is_limited(monkeypatch):
    monkeypatch.setattr("core.methods.glr.frontier.MAX_FOREST", 100)
    with pytest.raises(LimitError, match="more than 100 branches"):
        run(AMBIGUOUS, "n" + "+n" * 10)


def test_a_table_with_longer_lookaheads_is_refused():
    table = build_table(read_grammar(AMBIGUOUS).grammar, Method.LR2)
    with pytest.raises(LabError, match=r"cannot run the LR\(2\) table"):
        parse_glr(table, "n")
