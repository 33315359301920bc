"""Writing a grammar in the plain notation, and reading it back."""

import random

import pytest

from core import Grammar, Rule, read_grammar, tidy
from core.grammar import Associativity, Level
from tests.support.grammars import random_grammars


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E->E+T|T\nT->(E)|id", "E → E + T | T\nT → ( E ) | id\n"),
        ("<a b> ::= '|' <a b> | ''", "<a b> → '|' <a b> | ε\n"),
        ("0. Z -> S\n1. S -> a", "0. Z → S\nS → a\n"),
        ("S -> 'aSb' | + c", "S → 'aSb' | '+' 'c'\n"),
        (
            "%token N \"number\" END 0\n%left '+'\n%%\ne: e '+' e %prec '+' | N;",
            "%token END 0\n%token N 'number'\n%left +\ne → e + e %prec + | N\n",
        ),
        (
            "stmt -> if cond then stmt else stmt | while cond do stmt | other",
            "stmt → if cond then stmt else stmt\n    | while cond do stmt\n    | other\n",
        ),
    ],
)
def test_tidy_writes_the_plain_notation(text, expected):
    assert tidy(read_grammar(text).grammar) == expected


AWKWARD_TERMINALS = [
    *"|'\"\\#$*+?()[]{}<>;.,/ε%e^ ",
    *("->", "::=", "//", "/*", "aSb", "a b", "eps", "%prec", "\\to", "...", "'S'", "%%"),
]
AWKWARD_NONTERMINALS = ["digit list", "$@1", "a.b", "E''", "arg-list", "Число", "eof", "1", "r1", "S'"]


def with_awkward_names(plain, seed):
    chance = random.Random(seed)
    awkward = chance.sample(AWKWARD_TERMINALS, 3) + chance.sample(AWKWARD_NONTERMINALS, 3)
    names = {"S": "S", **dict(zip("abcABC", awkward, strict=True))}
    rules = [Rule(names[rule.lhs], tuple(names[symbol] for symbol in rule.rhs)) for rule in plain.rules[1:]]
    levels = ()
    if seed % 2 == 1:
        levels = (Level(chance.choice(list(Associativity)), (names["a"],)),)
    return Grammar((Rule("S''", ("S",), 1), *rules), "⊣", precedence=levels)


@pytest.mark.parametrize("count", [150, pytest.param(1000, marks=pytest.mark.slow)])
def test_any_grammar_reads_back_from_its_tidy_text(count):
    for seed, plain in enumerate(random_grammars(count, useless=True)):
        grammar = with_awkward_names(plain, seed)
        text = tidy(grammar)
        assert read_grammar(text).grammar == grammar, text
