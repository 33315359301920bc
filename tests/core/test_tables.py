"""Sets, automata and tables, against the definitions and against Bison."""

import pytest

from core import Grammar, LimitError, Method, Numbering, Rule, build_table, read_grammar
from core.grammar.sets import compute_sets
from core.methods.construction import Construction
from tests.support import textbook
from tests.support.bison import as_yacc, bison_summary
from tests.support.grammars import random_grammars, text_of
from tests.support.sweeps import sweep


def lr1_item_sets(table):
    return [
        frozenset(
            (e.item.number, e.item.dot, a) for e in table.automaton.item_set(state) for a in e.lookahead
        )
        for state in range(table.state_count)
    ]


def test_sets_obey_their_definitions():
    for grammar in random_grammars(400):
        sets, first, follow = (
            compute_sets(grammar),
            textbook.first_sets(grammar),
            textbook.follow_sets(grammar),
        )
        for name in grammar.nonterminals:
            empty = {""} if name in sets.nullable else set()
            assert set(sets.first[name]) | empty == first[name], text_of(grammar)
            assert set(sets.follow[name]) == follow[name], text_of(grammar)


def test_lr1_is_the_canonical_collection_and_lalr1_is_its_merge():
    for grammar in random_grammars(300):
        canonical = textbook.lr1_collection(grammar)
        for method, expected in ((Method.LR1, canonical), (Method.LALR1, textbook.merged_by_core(canonical))):
            ours = lr1_item_sets(build_table(grammar, method))
            assert (len(ours), set(ours)) == (len(expected), expected), text_of(grammar)


@pytest.mark.parametrize("method", sweep(["lalr1", "lr1"], quick=["lalr1"]))
def test_counts_equal_bisons(method, tmp_path):
    # Bison 3.8's canonical LR(1) goes wrong where it has dropped useless rules: it splits too many states.
    for grammar in random_grammars(200, useless=method == "lalr1"):
        assert build_table(grammar, method).summary == bison_summary(as_yacc(grammar), tmp_path, method), (
            text_of(grammar)
        )


@pytest.mark.parametrize("numbering", Numbering)
def test_numbering_changes_only_the_names(numbering):
    for grammar in random_grammars(100):
        usual, other = (build_table(grammar, Method.LR1, n) for n in (Numbering.DISCOVERY, numbering))
        ours = lr1_item_sets(other)
        renamed = [ours.index(items) for items in lr1_item_sets(usual)]
        assert renamed[0] == 0
        for old, state in enumerate(usual.automaton.states):
            edges = {symbol: renamed[target] for symbol, target in state.transitions.items()}
            assert other.automaton.states[renamed[old]].transitions == edges
            assert other.rows[renamed[old]] == usual.rows[old]


@pytest.mark.parametrize(
    ("text", "conflicts"),
    [
        ("S → ( S ) | ε", [(2, 0), (0, 0), (0, 0), (0, 0)]),
        ("E → 1 E | 1", [(1, 0), (0, 0), (0, 0), (0, 0)]),
        ("E → A 1 | B 2\nA → 1\nB → 1", [(0, 3), (0, 0), (0, 0), (0, 0)]),
        ("S → L = R | R\nL → * R | id\nR → L", [(1, 0), (1, 0), (0, 0), (0, 0)]),
        ("S → a A d | b B d | a B e | b A e\nA → c\nB → c", [(0, 6), (0, 2), (0, 2), (0, 0)]),
        ("S → S | a", [(1, 0), (1, 0), (1, 0), (1, 0)]),
    ],
)
def test_where_each_method_fails(text, conflicts):
    methods = (Method.LR0, Method.SLR1, Method.LALR1, Method.LR1)
    summaries = [build_table(read_grammar(text).grammar, method).summary for method in methods]
    assert [(summary.shift_reduce, summary.reduce_reduce) for summary in summaries] == conflicts


def test_a_cell_keeps_every_action():
    table = build_table(read_grammar("S → A x | B x | a x\nA → a\nB → a").grammar)
    assert [str(action) for action in table.action(4, "x")] == ["s7", "r4", "r5"]
    assert (table.summary.shift_reduce, table.summary.reduce_reduce) == (1, 1)


def test_a_long_chain_of_rules_needs_no_recursion():
    chain = (Rule(f"A{n}", (f"A{n + 1}",)) for n in range(3000))
    grammar = Grammar((*chain, Rule("A3000", ()), Rule("A3000", ("a",))))
    assert build_table(grammar).summary.states == 3002


def test_too_many_states_are_refused():
    with pytest.raises(LimitError, match=r"more than 8 states.*LALR"):
        Construction(read_grammar("S → C C\nC → c C | d").grammar).table(Method.LR1, max_states=8)
