"""Grammars that are made by a program, and sets of terminals."""

import itertools
import operator

import pytest

from core import Grammar, GrammarError, Level, Rule, build_table, first_sets, follow_sets, parse, read_grammar


@pytest.mark.parametrize(
    ("rules", "sentences", "others"),
    [
        ([Rule("E", ("E", "+", "n")), Rule("E", ("n",))], ["n", "n + n + n"], ["", "n +"]),
        ([Rule("S", ("a",)), Rule("S", ("b",))], ["a", "b"], ["a b"]),
        ([Rule("S", ("(", "A", ")")), Rule("A", ("S",)), Rule("A", ())], ["( )", "( ( ) )"], ["( ( )"]),
    ],
)
def test_a_first_rule_that_cannot_be_rule_0_gets_one_before_it(rules, sentences, others):
    grammar = Grammar(tuple(rules))
    start = rules[0].lhs
    assert grammar.rules == (Rule(start + "'", (start,)), *rules)
    table = build_table(grammar)
    assert [text for text in sentences + others if parse(table, text).accepted] == sentences


def test_the_added_rule_0_has_an_unused_name():
    grammar = Grammar((Rule("E", ("E", "E'")), Rule("E", ()), Rule("E'", ("n",))))
    assert grammar.rules[0] == Rule("E''", ("E",))


def test_a_rule_0_of_the_users_own_is_kept():
    rules = (Rule("P", ("E", "$")), Rule("E", ("n",)))
    assert Grammar(rules).rules == rules


def test_a_grammar_without_rules_is_refused():
    with pytest.raises(GrammarError, match="at least one rule"):
        Grammar(())


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: Rule("E", "E + n"), "('E', '+', 'n')"),
        (lambda: Rule("S", ("",)), "Write an empty right side as `()`"),
        (lambda: Level("lft", ("+",)), "Expected: left, right, nonassoc, precedence"),
    ],
)
def test_a_part_that_would_be_misread_is_refused(make, advice):
    with pytest.raises(GrammarError) as refusal:
        make()
    assert advice in refusal.value.message


def test_a_right_side_may_be_a_list_or_a_string_of_letters():
    assert Rule("S", "aSb") == Rule("S", ["a", "S", "b"]) == Rule("S", ("a", "S", "b"))


def test_first_and_follow_of_the_dragon_books_example():
    text = "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id"
    grammar = read_grammar(text).grammar
    assert first_sets(grammar)["E"] == {"(", "id"}
    assert first_sets(grammar)["T'"] | {"ε"} == {"*", "ε"}
    assert follow_sets(grammar)["F"] == {"+", "*", ")", "$"}
    assert str(follow_sets(grammar)["T"]) == "{+, ), $}"


@pytest.mark.parametrize("name", ["or_", "and_", "sub", "xor", "le", "lt", "ge", "eq"])
def test_terminal_sets_behave_like_frozensets(name):
    operation = getattr(operator, name)
    grammar = read_grammar("S → c b a").grammar
    other_grammar = read_grammar("S → a b c").grammar
    subsets = [frozenset(members) for size in range(4) for members in itertools.combinations("abc", size)]
    for left, right in itertools.product(subsets, repeat=2):
        expected = operation(left, right)
        assert operation(grammar.terminal_set(left), grammar.terminal_set(right)) == expected
        assert operation(grammar.terminal_set(left), other_grammar.terminal_set(right)) == expected
        assert operation(grammar.terminal_set(left), right) == expected
        assert operation(left, grammar.terminal_set(right)) == expected


def test_a_terminal_set_lists_its_members_in_the_grammars_order():
    terminals = read_grammar("S → c b a").grammar.terminal_set(["$", "a", "c"])
    assert list(terminals) == ["c", "a", "$"]
    assert (len(terminals), "a" in terminals, "b" in terminals, "S" in terminals) == (3, True, False, False)
    assert hash(terminals) == hash(frozenset("ac$"))
