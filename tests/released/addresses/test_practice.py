"""Released addresses of exercises and lessons. Change no value here: see `recorded`."""

import pytest

from tests.released.addresses.recorded import ONE_RULE, current_method, current_view
from tests.support.pages import Page


@pytest.mark.parametrize(
    ("exercise", "answers"),
    [
        ("sets", "a0=no&a1=a&a2=%24"),
        ("closure", "a0=S%27+-%3E+.S%0AS+-%3E+.a"),
        ("goto", "a0=S%27+-%3E+S."),
        ("automaton", "a0=S%27+-%3E+.S%0AS+-%3E+.a"),
        ("table", "a0=s2&a2=1&a4=acc&a6=r1&a7=r1"),
        ("parser", "input=a&step=1&a0=reduce+S+-%3E+a&a1=1"),
        ("class", "a0=LR(0)"),
        ("homework", "a0=State,a,%24,S%0A0,s2,,1%0A1,,acc,%0A2,r1,r1,"),
    ],
)
def test_right_answers_to_each_exercise(open_address, exercise, answers):
    page = open_address(f"{ONE_RULE}/practice?method=lr0&exercise={exercise}&{answers}&hint=1")
    assert page.text(".feedback .lead").startswith("✓")


def test_each_level_of_hint_says_more(client):
    address = f"{ONE_RULE}/practice?method=lr0&exercise=closure&a0=S%27+-%3E+.S"
    feedback = []
    for hint in range(4):
        page = Page(client, client.get(f"{address}&hint={hint}"))
        feedback.append("".join(page.texts(".feedback")))
    assert 0 == len(feedback[0]) < len(feedback[1]) < len(feedback[2]) < len(feedback[3])
    assert "S → • a" in feedback[3]


@pytest.mark.parametrize(
    ("query", "method", "grammar"),
    [
        ("class=lr0&seed=0", "lr0", "S → A A a\nA → a a A b | a c A b | d d\n"),
        ("class=lr0&seed=7", "lr0", "S → S p A | A\nA → q | r S s | s r S s\n"),
        ("class=lr0&seed=123456", "lr0", "S → S a A | b c | b b c\nA → b d | b S f A\n"),
        ("class=slr1&seed=0", "slr1", "S → A B | A B a | A B b\nA → c A | c\nB → a\n"),
        ("class=slr1&seed=7", "slr1", "S → A p S | q A p S | A | q A\nA → p r q\n"),
        ("class=slr1&seed=123456", "slr1", "S → a A a b | A\nA → c | c b | c c b\n"),
        ("class=lalr1&seed=0", "lalr1", "S → A a A b | B b B a | B c B a\nA → a d\nB → ε | f\n"),
        ("class=lalr1&seed=7", "lalr1", "S → A p | q A r | s r | q s p\nA → s\n"),
        ("class=lalr1&seed=123456", "lalr1", "S → A a A | b A c S | d c | c b d a\nA → d\n"),
        ("class=lr1&seed=0", "lr1", "S → a A b | c B b | a B d | c A d\nA → f\nB → f\n"),
        ("class=lr1&seed=7", "lr1", "S → p A q q | r B q | p B s | r A s\nA → t | S t\nB → t\n"),
        ("class=lr1&seed=123456", "lr1", "S → a A b | c B b S | a B d | c A d\nA → f\nB → f | f S\n"),
        ("class=none&seed=0", "slr1", "S → A a b c | B a d | A B a d | A a a d\nA → b\nB → b\n"),
        ("class=none&seed=7", "slr1", "S → p S p | q S S p | r s | q p\n"),
        ("class=none&seed=123456", "slr1", "S → a S S a | b c | a | a d\n"),
        ("seed=0", "slr1", "S → A A a\nA → a a A b | a c A b | d d\n"),
        ("seed=7&exercise=class", "slr1", "S → A p | q A r | s r | q s p\nA → s\n"),
    ],
    ids=lambda value: value.partition("→")[0],
)
def test_a_class_and_a_seed_give_the_same_grammar(open_address, query, method, grammar):
    page = open_address(f"/practice?{query}")
    assert page.tree.css_first("#grammar").text() == grammar
    assert (current_view(page), current_method(page)) == ("practice", method)


@pytest.mark.parametrize(
    ("name", "topic"),
    [
        ("shift-and-reduce", "reduce"),
        ("items", "closure"),
        ("slr", "SLR(1)"),
        ("lr1", "LR(1)"),
        ("lalr", "LALR(1)"),
        ("ambiguity", "Ambiguity"),
        ("errors", "errors"),
        ("beyond", "Beyond"),
    ],
)
def test_each_lesson(open_address, name, topic):
    assert topic in open_address(f"/lessons/{name}").text("main h2")


def test_the_terms_of_the_glossary(open_address):
    terms = {
        *("ambiguous", "closure", "conflict", "core", "FIRST", "FOLLOW", "GLR", "GOTO", "handle", "item"),
        *("kernel", "lookahead", "nullable", "precedence", "reduce", "shift", "state", "viable-prefix"),
    }
    assert terms <= set(open_address("/lessons").attributes("main [id]", "id"))


def test_the_help(open_address):
    assert open_address("/help").tree.css(".specimen a")
