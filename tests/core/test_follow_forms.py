"""The derivation for a member of FOLLOW is a real one, and no other is shorter."""

from itertools import pairwise

import pytest

from core import read_grammar
from core.explain.follow_forms import follow_derivation
from core.grammar.sets import compute_sets
from tests.support.grammars import random_grammars
from tests.support.sweeps import slow
from tests.support.textbook import first_sets

MOST_STEPS_SEARCHED = 5


def forms_of(text, nonterminal, terminal):
    derivation = follow_derivation(compute_sets(read_grammar(text).grammar), nonterminal, terminal)
    return " ⇒ ".join(" ".join(form) for form in derivation.forms())


@pytest.mark.parametrize(
    ("grammar", "nonterminal", "terminal", "forms"),
    [
        ("S → L = R | R\nL → * R | id\nR → L", "R", "=", "S ⇒ L = R ⇒ * R = R"),
        ("S → L = R | R\nL → * R | id\nR → L", "R", "$", "S $ ⇒ L = R $"),
        ("S → a S | b", "S", "$", "S $"),
        ("S → A B C\nA → a\nB → b | ε\nC → B c", "A", "c", "S ⇒ A B C ⇒ A B B c ⇒ A B c ⇒ A c"),
        ("Z → S eof\nS → a A\nA → a", "A", "eof", "Z ⇒ S eof ⇒ a A eof"),
        ("Z' → A B\nA → a\nB → b", "B", "$", "Z' $ ⇒ A B $"),
        ("Z' → A B\nA → a\nB → b", "A", "b", "Z' ⇒ A B ⇒ A b"),
    ],
)
def test_the_forms_are_those_of_a_textbook(grammar, nonterminal, terminal, forms):
    assert forms_of(grammar, nonterminal, terminal) == forms


def test_an_exponentially_long_derivation_of_the_empty_string_is_one_rewrite():
    doubling = [f"N{n} → N{n + 1} N{n + 1}" for n in range(60)]
    assert forms_of("\n".join(["S → A N0 b", "A → a", *doubling, "N60 → ε"]), "A", "b") == "S ⇒ A N0 b ⇒ A b"


def first_step_of_each_pair(grammar, useful):
    """Try every derivation of a few steps, and note when two symbols first stand side by side."""
    first_step = {}
    forms = {(grammar.start, grammar.end)}
    for step in range(MOST_STEPS_SEARCHED + 1):
        for form in forms:
            for pair in pairwise(form):
                first_step.setdefault(pair, step)
        if step < MOST_STEPS_SEARCHED:
            forms = {
                form[:place] + grammar.rules[number].rhs + form[place + 1 :]
                for form in forms
                for place, symbol in enumerate(form)
                for number in grammar.rules_of.get(symbol, ())
                if number in useful
            }
    return first_step


def steps_to_empty(grammar):
    steps = {}
    for _ in grammar.rules:
        for rule in grammar.rules:
            if all(symbol in steps for symbol in rule.rhs):
                needed = 1 + sum(steps[symbol] for symbol in rule.rhs)
                steps[rule.lhs] = min(needed, steps.get(rule.lhs, needed))
    return steps


def checked_steps(grammar, derivation):
    """Check each rewrite against the grammar, and count the steps."""
    total = 0
    for (before, after), (place, rule) in zip(pairwise(derivation.forms()), derivation.rewrites, strict=True):
        if rule is None:
            assert "" in first_sets(grammar)[before[place]]
            assert after == before[:place] + before[place + 1 :]
            total += steps_to_empty(grammar)[before[place]]
        else:
            assert grammar.rules[rule].lhs == before[place]
            assert after == before[:place] + grammar.rules[rule].rhs + before[place + 1 :]
            total += 1
    return total


@pytest.mark.parametrize("count", [60, slow(600)])
def test_each_member_of_follow_has_a_shortest_derivation(count):
    for grammar in random_grammars(count, useless=True):
        sets = compute_sets(grammar)
        first_step = first_step_of_each_pair(grammar, set(sets.useful))
        for nonterminal in grammar.nonterminals[1:]:
            for terminal in grammar.terminals:
                derivation = follow_derivation(sets, nonterminal, terminal)
                assert (derivation is not None) == (terminal in sets.follow[nonterminal])
                if derivation is None:
                    continue
                *_, last = derivation.forms()
                assert derivation.start in [("S",), ("S", "$")]
                assert last[derivation.place : derivation.place + 2] == (nonterminal, terminal)
                steps = min(checked_steps(grammar, derivation), MOST_STEPS_SEARCHED + 1)
                assert steps == first_step.get((nonterminal, terminal), MOST_STEPS_SEARCHED + 1)
