"""The flat forest has the trees of the parser's forest, with each subtree once."""

from itertools import product

import pytest

from core import Method, build_table, parse_glr, read_grammar
from core.methods.glr.flat import flatten
from tests.support.grammars import random_grammars, strings, text_of

AMBIGUOUS = "E → E + E | n"
ROOMY = 10_000


def forest_of(grammar_text, sentence, method=Method.LALR1):
    return parse_glr(build_table(read_grammar(grammar_text).grammar, method), sentence).forest


def written(flat):
    """Write each nonterminal node with its alternatives."""
    names = [f"{node.symbol}{node.start}{node.end}" for node in flat.nodes]
    return {
        name: [" ".join(names[child] for child in children) for _, children in node.alternatives]
        for name, node in zip(names, flat.nodes, strict=True)
        if node.alternatives
    }


def derivations(flat, place=0):
    """List the rightmost derivations of a node. The forest must have no cycle."""
    node = flat.nodes[place]
    if not node.alternatives:
        return [()]
    found = []
    for rule, children in node.alternatives:
        for parts in product(*(derivations(flat, child) for child in reversed(children))):
            found.append(sum(parts, (rule,)))
    return found


@pytest.mark.parametrize(
    ("grammar_text", "sentence", "expected"),
    [
        (
            AMBIGUOUS,
            "n + n + n",
            {
                "E05": ["E01 +12 E25", "E03 +34 E45"],
                "E03": ["E01 +12 E23"],
                "E25": ["E23 +34 E45"],
                "E01": ["n01"],
                "E23": ["n23"],
                "E45": ["n45"],
            },
        ),
        ("S → S | a", "a", {"S01": ["S01", "a01"]}),
        ("S → A A b\nA → ε", "b", {"S01": ["A00 A00 b01"], "A00": [""]}),
        ("Z → E ; E $\nE → a", "a ; a", {"Z03": ["E01 ;12 E23"], "E01": ["a01"], "E23": ["a23"]}),
    ],
    ids=["shared", "cycle", "empty", "own rule 0"],
)
def test_nodes_and_alternatives(grammar_text, sentence, expected):
    assert written(flatten(forest_of(grammar_text, sentence), ROOMY)) == expected


def test_it_has_the_same_trees_and_one_node_for_each_symbol_and_span():
    ambiguous_cases = 0
    for grammar in random_grammars(60):
        table = build_table(grammar, Method.LR1)
        for tokens in strings(grammar, 3):
            forest = parse_glr(table, " ".join(tokens)).forest
            if forest is None:
                continue
            case = (text_of(grammar), tokens)
            flat = flatten(forest, ROOMY)
            assert len({node[:3] for node in flat.nodes}) == len(flat.nodes), case
            listed = [forest.derivation(number) for number in range(min(forest.listed, 50))]
            for derivation in listed:
                assert {used.alternative.rule for used in flat.alternatives_in(derivation)} == set(derivation)
            if forest.count == len(listed):
                assert sorted(derivations(flat)) == sorted(listed), case
                ambiguous_cases += forest.count > 1
    assert ambiguous_cases > 10


def test_nodes_that_precedence_makes_different_are_not_merged():
    # After X, precedence removes the shift of b, and with it one way to derive A.
    grammar = "%left b\n%left a\nS → X A | X C b c | Y A\nX → x\nY → x\nA → a b | D b\nC → a\nD → E a\nE → ε"
    forest = forest_of(grammar, "x a b", Method.LR1)
    flat = flatten(forest, ROOMY)
    assert sorted(len(node.alternatives) for node in flat.nodes if node.symbol == "A") == [1, 2]
    assert len(derivations(flat)) == forest.count == 3


def test_the_limit_counts_the_branches_that_would_be_drawn():
    forest = forest_of(AMBIGUOUS, "n + n + n")
    assert flatten(forest, 15) is not None
    assert flatten(forest, 14) is None


def test_a_long_rule_with_very_many_alternatives_is_given_up():
    assert flatten(forest_of("S → S S S S S S S S S S | a", "a" * 64), 100) is None
