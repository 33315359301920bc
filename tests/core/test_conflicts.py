"""Verdicts on conflicts. A proof of ambiguity is replayed here, with none of the code that found it."""

from collections import Counter

import pytest

from app.model.analysis import Analysis
from app.model.document import Document
from core import Method, build_table, parse, read_grammar
from core.conflicts.cells import conflicts_of, grouped
from core.conflicts.matching_states import matching_states, states_reached_together
from core.conflicts.verdicts import Verdict
from core.methods.parse import replay
from core.methods.registry import CLASSIC
from tests.support.counting import count_trees
from tests.support.grammars import derive, random_grammars, strings, text_of

BUDGET = 20_000
CHECKED_PER_GRAMMAR = 12


def analyse(text, method=Method.LALR1):
    return Analysis(Document(grammar=text, method=method))


def findings_of(analysis):
    return analysis.of_conflicts.classifier.classify(conflicts_of(analysis.table), BUDGET)


def check_example(analysis, conflict, example):
    """The parser can build the example's tree, and takes the example's action at the conflict."""
    tokens = derive(analysis.grammar, example.derivation)
    choices = replay(analysis.table, example.derivation).choices
    trace = parse(analysis.table, " ".join(tokens), choices=choices)
    assert trace.accepted
    assert trace.reductions == example.derivation[::-1]
    steps = [(step.stack.state, step.position, trace.lookahead(step), step.action) for step in trace.steps]
    assert (conflict.state, example.position, conflict.lookahead, example.action) in steps


def check_proof(analysis, finding):
    first, second = finding.proof
    assert first.derivation != second.derivation
    assert derive(analysis.grammar, first.derivation) == derive(analysis.grammar, second.derivation)
    check_example(analysis, finding.conflict, first)
    check_example(analysis, finding.conflict, second)


def check_examples_without_proof(analysis, finding):
    conflict = finding.conflict
    examples = [example for example in analysis.of_conflicts.classifier.examples(conflict) if example]
    for example in examples:
        check_example(analysis, conflict, example)
    if finding.verdict is not Verdict.UNKNOWN:
        return
    assert len(examples) > 1
    if len(conflict.actions) == 2:
        # The page says that the inputs look the same up to the conflict, including the lookahead.
        first, second = [(*derive(analysis.grammar, e.derivation), "$")[: e.position + 1] for e in examples]
        assert first == second


def check_solving_methods(analysis, findings):
    """If a classic method has no conflicts, the weakest such method is the strongest that a verdict names."""
    working = [method for method in CLASSIC if analysis.of_method.table_by(method).summary.deterministic]
    if working and findings:
        assert max((finding.solved_by for finding in findings), key=CLASSIC.index) is working[0]


@pytest.mark.parametrize("method", CLASSIC)
def test_every_verdict_holds(method):
    verdicts = Counter()
    for grammar in random_grammars(90):
        analysis = analyse(text_of(grammar), method)
        findings = findings_of(analysis)
        for finding in findings[:CHECKED_PER_GRAMMAR]:
            verdicts[finding.verdict] += 1
            if finding.verdict is Verdict.AMBIGUOUS:
                check_proof(analysis, finding)
            else:
                check_examples_without_proof(analysis, finding)
        check_solving_methods(analysis, findings)
    assert verdicts[Verdict.AMBIGUOUS] > 100
    assert verdicts[Verdict.UNKNOWN] > 0


def has_short_sentence_with_two_trees(grammar):
    return any(count_trees(grammar, tokens) not in (0, 1) for tokens in strings(grammar, 3))


def test_where_a_short_sentence_has_two_trees_a_proof_is_found():
    ambiguous = [grammar for grammar in random_grammars(120) if has_short_sentence_with_two_trees(grammar)]
    assert len(ambiguous) > 30
    for grammar in ambiguous:
        findings = findings_of(analyse(text_of(grammar)))
        assert any(finding.proof for finding in findings), text_of(grammar)


@pytest.mark.parametrize(
    ("text", "method", "verdict", "solved_by"),
    [
        ("E → 1 E | 1", "lr0", "method", "slr1"),
        ("S → L = R | R\nL → * R | id\nR → L", "lr0", "method", "lalr1"),
        ("S → a A d | b B d | a B e | b A e\nA → c\nB → c", "lalr1", "method", "lr1"),
        ("S → a S a | b S b | ε", "lr1", "unknown", None),
        ("S → A b | a b c\nA → a", "lr1", "method", "lr2"),
        ("S → A C c | B C d\nA → a\nB → a\nC → C b | b", "lalr1", "method", "two-stack-extended"),
        ("Z → S x $\nS → S S | a", "lalr1", "ambiguous", None),
    ],
)
def test_verdict(text, method, verdict, solved_by):
    findings = findings_of(analyse(text, method))
    assert {(finding.verdict, finding.solved_by) for finding in findings} == {(verdict, solved_by)}


def test_similar_conflicts_are_grouped():
    table = analyse("E → E + E | E * E | ( E ) | n", Method.LR1).table
    assert [len(group) for group in grouped(table, conflicts_of(table))] == [4, 4]


def test_an_lalr1_state_matches_the_lr1_states_that_it_merges():
    grammar = read_grammar("S → C C\nC → c C | d").grammar
    matches = matching_states(build_table(grammar, "lalr1"), build_table(grammar, "lr1"))
    assert list(matches) == [(0,), (1,), (2,), (3, 6), (4, 7), (5,), (8, 9)]


def test_following_transitions_matches_the_same_states_as_comparing_cores():
    """A method that has states of its own, such as IELR(1), relies on following transitions."""
    for grammar in random_grammars(40):
        merged = build_table(grammar, Method.LALR1)
        canonical = build_table(grammar, Method.LR1)
        by_transitions = states_reached_together(merged.automaton, canonical.automaton)
        assert by_transitions == list(matching_states(merged, canonical)), text_of(grammar)
