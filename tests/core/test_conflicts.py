"""Verdicts on conflicts. A proof of ambiguity is replayed here, with none of the code that found it."""

from collections import Counter

import pytest

from app.model.document import Document
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.remedies import edits
from core import Method, parse, read_grammar
from core.conflicts.cells import conflicts_of, grouped
from core.conflicts.verdicts import Verdict
from core.methods.parse import replay
from core.methods.registry import CLASSIC
from tests.support.counting import count_trees
from tests.support.grammars import derive, random_grammars, strings, text_of


def judged(text, method=Method.LALR1, budget=20_000):
    analysis = WordedAnalysis(Document(grammar=text, method=method))
    return analysis, analysis.of_conflicts.judge.findings(conflicts_of(analysis.table), budget)


def passes_through(analysis, conflict, example):
    """Whether the parser, building this tree, meets the conflict and takes the example's action."""
    tokens = derive(analysis.grammar, example.derivation)
    trace = parse(
        analysis.table, " ".join(tokens), choices=replay(analysis.table, example.derivation).choices
    )
    assert trace.accepted and trace.reductions == example.derivation[::-1]
    met = (conflict.state, example.position, conflict.lookahead, example.action)
    return met in [
        (step.stack.state, step.position, trace.lookahead(step), step.action) for step in trace.steps
    ]


@pytest.mark.parametrize("method", CLASSIC)
def test_every_verdict_holds(method):
    verdicts = Counter()
    for grammar in random_grammars(90):
        analysis, findings = judged(text_of(grammar), method)
        for finding in findings[:12]:
            verdicts[finding.verdict] += 1
            if finding.verdict is Verdict.AMBIGUOUS:
                one, other = finding.proof
                assert one.derivation != other.derivation
                assert derive(grammar, one.derivation) == derive(grammar, other.derivation)
                examples = finding.proof
            else:
                examples = [
                    example for example in analysis.of_conflicts.judge.examples(finding.conflict) if example
                ]
            assert all(passes_through(analysis, finding.conflict, example) for example in examples), text_of(
                grammar
            )
            if finding.verdict is Verdict.UNKNOWN:
                starts = {(*derive(grammar, e.derivation), "$")[: e.position + 1] for e in examples}
                assert len(examples) > 1 and (len(starts) == 1 or len(finding.conflict.actions) > 2)
        if analysis.of_method.table_by(Method.LR1).summary.deterministic:
            weakest = next(m for m in CLASSIC if analysis.of_method.table_by(m).summary.deterministic)
            assert max((CLASSIC.index(f.solved_by) for f in findings), default=None) in (
                None,
                CLASSIC.index(weakest),
            )
    assert verdicts[Verdict.AMBIGUOUS] > 100 and verdicts[Verdict.UNKNOWN] > 0


def test_where_a_short_sentence_has_two_trees_a_proof_is_found():
    ambiguous = [
        g for g in random_grammars(120) if any(count_trees(g, s) not in (0, 1) for s in strings(g, 3))
    ]
    assert len(ambiguous) > 30
    for grammar in ambiguous:
        assert any(finding.proof for finding in judged(text_of(grammar))[1]), text_of(grammar)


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
    assert {(finding.verdict, finding.solved_by) for finding in judged(text, method)[1]} == {
        (verdict, solved_by)
    }


def test_like_conflicts_are_grouped():
    table = WordedAnalysis(Document(grammar="E → E + E | E * E | ( E ) | n", method="lr1")).table
    assert [len(group) for group in grouped(table, conflicts_of(table))] == [4, 4]


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("E → E + E | n", ["%left +\n", "%right +\n"]),
        ("E->E^E|E*E|E+E|E-E|n", ["%left + -\n%left *\n%right ^\n"]),
        ("%token N\n%%\ne: e '+' e { $$ = $1 + $3; } | N;", ["%left '+'\n", "%right '+'\n"]),
        ("S → if c then S | if c then S else S | x", ["%precedence then\n%precedence else\n"]),
        (
            "S → if S T | x\nT → else S | ε",
            ["%precedence NO_ELSE\n%precedence else\nT → else S | ε %prec NO_ELSE\n"],
        ),
        ("S → S S | a", []),
        ("S → A | B\nA → a\nB → a", []),
    ],
)
def test_a_remedy_removes_the_conflicts(text, offered):
    analysis, (finding, *_) = judged(text)
    found = list(
        edits(analysis, finding.conflict, " ".join(derive(analysis.grammar, finding.proof[0].derivation)))
    )
    assert [edit.lines for edit in found] == offered
    for edit in found:
        edited = dict(edit.link.changes)["grammar"]
        assert WordedAnalysis(Document(grammar=edited)).table.summary.deterministic
        assert [rule.rhs for rule in read_grammar(edited).grammar.rules] == [
            rule.rhs for rule in analysis.grammar.rules
        ]
