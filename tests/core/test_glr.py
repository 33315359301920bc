"""GLR, against a recogniser and a count of trees that know nothing of LR."""

from math import comb

import pytest

from core import Method, build_table, parse_glr, read_grammar
from tests.support.counting import count_trees
from tests.support.earley import is_prefix, is_sentence
from tests.support.grammars import derive, random_grammars, strings, text_of


def run(text, sentence):
    return parse_glr(build_table(read_grammar(text).grammar), sentence)


def test_glr_finds_just_the_trees_that_there_are():
    seen = set()
    for number, grammar in enumerate(random_grammars(130)):
        table = build_table(grammar, (Method.LR0, Method.LALR1, Method.LR1)[number % 3])
        for tokens in strings(grammar, 3):
            result, case = parse_glr(table, " ".join(tokens)), (text_of(grammar), tokens)
            assert (result.forest is not None) == is_sentence(grammar, tokens), case
            if result.forest is None:
                good = tokens[: result.error.position]
                assert is_prefix(grammar, good), case
                assert set(result.error.expected) - {"$"} == {
                    t for t in grammar.terminals if is_prefix(grammar, (*good, t))
                }
                continue
            assert result.forest.count == count_trees(grammar, tokens), case
            derivations = [result.forest.derivation(n) for n in range(min(result.forest.listed, 20))]
            assert len(set(derivations)) == len(derivations), case
            assert all(derive(grammar, derivation) == tokens for derivation in derivations), case
            seen.add(result.forest.count)
    assert {None, 1, 2, 3} <= seen


@pytest.mark.parametrize(
    ("text", "sentence", "trees"),
    [
        ("E → E + E | n", "n" + "+n" * 30, comb(60, 30) // 31),
        ("S → A S b | x\nA → ε", "x b b b", 1),
        ("S → S | a", "a", None),
        ("S → S S | a | ε", "a", None),
        ("S → a | B\nB → B | b", "a", 1),
        ("S → S S S S S S | a", "a" * 31, comb(36, 6) // 31),
        ("%left +\nE → E + E | E * E | n", "n + n + n", 1),
        ("Z → E ; E $\nE → E E | a", "aaa;aaa", 4),
        ("S → ( S ) | ε", "(" * 5000 + ")" * 5000, 1),
    ],
    ids=lambda value: str(value)[:24],
)
def test_count(text, sentence, trees):
    forest = run(text, sentence).forest
    assert forest.count == trees
    assert forest.derivation(forest.listed - 1)


def test_stacks_split_merge_and_die():
    kinds = {event.kind for event in run("E → E + E | n", "n + n + n + n").events}
    assert {"split", "merge", "pack"} <= kinds
    assert "die" in {event.kind for event in run("S → a S a | ε", "aa").events}
