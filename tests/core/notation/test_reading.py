"""What each kind of text is read as."""

import random
import re
from itertools import product

import pytest

from core import read_grammar, tidy
from core.grammar import Associativity, Level
from tests.support.earley import is_sentence
from tests.support.readings import (
    CASES,
    CHOICE_NAMES,
    load_offers,
    offers_of,
    rules_of,
    taking,
    written,
)


@pytest.mark.parametrize("kind", CASES)
def test_reading(kind):
    case = CASES[kind]
    reading = read_grammar(case.text)
    if case.rules.startswith("0. "):
        assert "0. " + written(reading.grammar.rules) == case.rules
    else:
        assert written(reading.grammar.rules[1:]) == case.rules
    assert list(offers_of(reading)) == case.offers
    assert read_grammar(tidy(reading.grammar)).grammar == reading.grammar

    from_windows = read_grammar("\ufeff" + case.text.replace("\n", "\r\n"))
    assert from_windows == reading
    # Rules are equal whatever their lines, so the lines are compared separately.
    assert [rule.line for rule in from_windows.grammar.rules] == [rule.line for rule in reading.grammar.rules]


@pytest.mark.parametrize(("kind", "offered"), load_offers())
def test_an_offer_changes_the_reading_and_offers_a_way_back(kind, offered):
    text = CASES[kind].text
    first = read_grammar(text)
    offer = offers_of(first)[offered]
    other = taking(offer, text)
    assert other.grammar != first.grammar
    ways_back = [back for back in offers_of(other).values() if back.option == offer.option]
    assert first.grammar in [taking(back, text).grammar for back in ways_back]


def test_the_cases_offer_every_choice():
    options = {offered.partition("=")[0] for _, offered in load_offers()}
    assert options == {*CHOICE_NAMES, "start"}


@pytest.mark.parametrize(
    "arrow", [*"→⇒⟶➔➜:=\uf0e0\uf0ae", "->", "-->", "=>", "::=", ":=", "–>", "—>", "- >", "<-", "≔"]
)
def test_arrows(arrow):
    assert rules_of(f"L {arrow} L , x | x") == "L → L , x ¦ x"


@pytest.mark.parametrize(
    "empty", [*"εϵɛЄ∈λ", "eps", "Epsilon", "EPSILON", "%empty", "''", '""', "/* empty */", "\\epsilon", ""]
)
def test_the_empty_string(empty):
    assert rules_of(f"P -> [ P ] P | {empty}") == "P → [ P ] P ¦ ε"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Title\n\nS -> a\n  | b\n// note\nS -> c*", [None, 3, 4, 6, 6, 6]),
        ("%%\ns:\n  a\n| { f(); }\n  b\n|\n;", [None, 3, 4, 4, 6]),
        ("\\begin{align}\nS &\\to a \\\\ T &\\to b \\\\\nS &\\to T\n\\end{align}", [None, 2, 2, 3]),
    ],
)
def test_a_rule_knows_the_line_on_which_it_was_typed(text, lines):
    assert [rule.line for rule in read_grammar(text).grammar.rules] == lines


@pytest.mark.parametrize(
    "text",
    [
        '%token <n> NUM "number"\n%left +, -;\n%right NEG\n%no-default-prec\n%start e\n'
        "top -> e\ne -> e + e | e - e | - e %prec NEG | NUM",
        "%token <n> NUM \"number\"\n%left '+' '-'\n%right NEG\n%no-default-prec\n%start e\n"
        "%%\ntop: e;\ne: e '+' e | e '-' e | '-' e %prec NEG | \"number\";",
    ],
    ids=["textbook", "Bison"],
)
def test_directives(text):
    grammar = read_grammar(text).grammar
    assert written(grammar.rules) == "e' → e\ntop → e\ne → e + e ¦ e - e ¦ - e ¦ NUM"
    assert [rule.prec for rule in grammar.rules] == [None, None, None, None, "NEG", None]
    assert grammar.precedence == (Level(Associativity.LEFT, ("+", "-")), Level(Associativity.RIGHT, ("NEG",)))
    assert grammar.spellings == (("number", "NUM"),)
    assert not grammar.default_precedence


@pytest.mark.parametrize(
    ("text", "start", "rule_0", "end"),
    [
        ("S -> a", None, "S' → S", "$"),
        ("S -> S' a\nS' -> b", None, "S'' → S", "$"),
        ("S' -> S\nS -> a", None, "S' → S", "$"),
        ("S' -> S\nS -> a", "S", "S' → S", "$"),
        ("S' -> S | b\nS -> a", None, "S'' → S'", "$"),
        ("Z -> S EOF\nS -> a", None, "Z → S EOF", "EOF"),
        ("Z -> S $\nS -> a $", None, "Z' → Z", "⊣"),
        ("S -> A\nA -> a", "A", "A' → A", "$"),
        ('%token END 0 "end of file"\n%%\ns: a;\na: ;', None, "s' → s", "END"),
    ],
)
def test_rule_0_and_the_end_marker(text, start, rule_0, end):
    grammar = read_grammar(text, start).grammar
    assert (str(grammar.rules[0]), grammar.end) == (rule_0, end)


def random_expression(chance, depth):
    """Return an expression in EBNF, and the same as a regular expression."""
    if depth == 0 or chance.random() < 0.2:
        letter = chance.choice("ab")
        return f"'{letter}'", letter
    left, re_left = random_expression(chance, depth - 1)
    right, re_right = random_expression(chance, depth - 1)
    mark = chance.choice("*+?")
    return chance.choice(
        [
            (f"{left} {right}", re_left + re_right),
            (f"( {left} | {right} )", f"(?:{re_left}|{re_right})"),
            (f"( {left} ){mark}", f"(?:{re_left}){mark}"),
            (f"[ {left} ]", f"(?:{re_left})?"),
            (f"{{ {left} | {right} }}", f"(?:{re_left}|{re_right})*"),
        ]
    )


def test_ebnf_means_what_the_regular_expression_means():
    # The inputs do not come from the grammar, or a terminal that the reader lost would go unnoticed.
    inputs = []
    for length in range(4):
        inputs += product("ab", repeat=length)
    for seed in range(120):
        ebnf, pattern = random_expression(random.Random(seed), 3)
        grammar = read_grammar(f"s = {ebnf} ;").grammar
        assert set(grammar.terminals) == {*re.findall("[ab]", pattern), "$"}, ebnf
        for tokens in inputs:
            assert is_sentence(grammar, tokens) == bool(re.fullmatch(pattern, "".join(tokens))), ebnf


def test_a_reading_has_a_short_repr():
    reading = read_grammar("S -> aSb | c\nT -> d")
    assert repr(reading) == f"<Reading of {reading.grammar!r}, notes: 2>"
