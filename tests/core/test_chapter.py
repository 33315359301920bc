"""The textbook code of `core.lr`: against worked examples, the definitions, and the engine."""

import doctest

import pytest

import core.lr
from core import Accept, Method, Shift, build_table, compute_sets, parse, read_grammar
from core.lr import lalr1, lr0, lr1, slr1
from core.lr.closure import closure, closure_steps
from core.lr.collection import canonical_collection, start_state
from core.lr.goto import goto
from core.lr.items import Item, ItemSet
from core.lr.parser import Parser
from core.methods.registry import CLASSIC
from tests.support import textbook
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings, text_of

CHAPTERS = {Method.LR0: lr0, Method.SLR1: slr1, Method.LALR1: lalr1, Method.LR1: lr1}
OWN_RULE_0 = ["P → E $\nE → E + n | n", "(0) P → A B eof\nA → a | ε\nB → b B | ε"]
GRAMMARS = [*random_grammars(120, useless=True), *(read_grammar(text).grammar for text in OWN_RULE_0)]


def sets_of(text):
    return compute_sets(read_grammar(text).grammar)


def written_row(table, state):
    return {terminal: "/".join(map(str, cell)) for terminal, cell in table.cells[state].items()}


def as_item_set(automaton, state):
    lookaheads = automaton.lookaheads(state)
    return ItemSet({automaton.items[item]: terminals for item, terminals in lookaheads.items()})


def test_the_example_at_the_head_of_the_chapter():
    assert tuple(doctest.testmod(core.lr)) == (0, 6)


def test_closure_and_goto_of_the_examples_in_the_modules():
    sets = sets_of("E → E + T | T\nT → ( E ) | n")
    kind = lr0.LR0Items(sets)
    kernel = ItemSet({Item(3, sets.grammar.rules[3], 1): sets.grammar.terminal_set()})
    closed = closure(kernel, kind)
    assert str(closed).split("\n") == ["T → ( • E )", "E → • E + T", "E → • T", "T → • ( E )", "T → • n"]
    after_e = goto(closed, "E", kind)
    assert str(after_e).split("\n") == ["T → ( E • )", "E → E • + T"]
    assert str(goto(after_e, "+", kind)).split("\n") == ["E → E + • T", "T → • ( E )", "T → • n"]
    assert len(goto(after_e, "n", kind)) == 0


def test_the_slr1_table_of_the_example_in_the_module():
    table = slr1.build_table(sets_of("S → ( S ) | n"))
    assert [written_row(table, state) for state in range(6)] == [
        {"(": "s2", "n": "s3"},
        {"$": "acc"},
        {"(": "s2", "n": "s3"},
        {")": "r2", "$": "r2"},
        {")": "s5"},
        {")": "r1", "$": "r1"},
    ]
    assert (table.goto(0, "S"), table.goto(2, "S")) == (1, 4)


def test_the_dragon_books_lr1_states_merge_into_36_47_and_89():
    kind = lr1.LR1Items(sets_of("S → C C\nC → c C | d"))
    assert str(start_state(kind)).split("\n") == [
        "S' → • S, $",
        "S → • C C, $",
        "C → • c C, c/d",
        "C → • d, c/d",
    ]
    states = canonical_collection(kind).states
    assert lalr1.group_by_core(states) == [[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]
    assert str(lalr1.merge_states([states[4], states[7]])) == "C → d •, c/d/$"


def test_lr1_states_are_those_of_the_definition():
    for grammar in random_grammars(80):
        states = set()
        for state in canonical_collection(lr1.LR1Items(compute_sets(grammar))).states:
            states.add(frozenset((item.number, item.dot, a) for item in state for a in state[item]))
        assert states == textbook.lr1_collection(grammar), text_of(grammar)


@pytest.mark.parametrize("method", CLASSIC)
def test_the_engine_builds_the_same_states_and_table(method):
    for grammar in GRAMMARS:
        plain = CHAPTERS[method].build_table(compute_sets(grammar))
        fast = build_table(grammar, method)
        states = plain.collection.states
        assert len(states) == fast.state_count, text_of(grammar)
        # The engine lists the items of an LR(1) state in the order of its core, so numbers may differ.
        in_engine = [as_item_set(fast.automaton, state) for state in range(fast.state_count)]
        number = [in_engine.index(state) for state in states]
        if method is not Method.LR1:
            assert number == list(range(len(states)))

        for state, row in enumerate(plain.cells):
            transitions = {x: number[target] for x, target in plain.collection.transitions[state].items()}
            assert transitions == fast.automaton.states[number[state]].transitions
            renumbered = {}
            for terminal, cell in row.items():
                renumbered[terminal] = tuple(
                    Shift(number[a.state]) if isinstance(a, Shift) else a for a in cell
                )
            assert renumbered == fast.actions(number[state]), text_of(grammar)
        assert plain.has_conflicts != fast.summary.deterministic


@pytest.mark.parametrize("method", [*CLASSIC, Method.LR2])
def test_closing_one_kernel_of_the_engine_gives_its_state(method):
    for grammar in GRAMMARS[:50]:
        automaton = build_table(grammar, method).automaton
        for number, state in enumerate(automaton.states):
            closed = closure(automaton.kernel(number), automaton.item_kind)
            assert list(closed.items()) == list(as_item_set(automaton, number).items())
            if method is Method.LALR1:
                continue  # A merged target also has the lookaheads of the other ways into it.
            for symbol, target in state.transitions.items():
                assert goto(closed, symbol, automaton.item_kind) == as_item_set(automaton, target)


def test_each_step_of_a_closure_follows_from_the_definition():
    checked = 0
    for grammar in random_grammars(60):
        automaton = build_table(grammar, Method.LR1).automaton
        first = textbook.first_sets(grammar)
        for number in range(len(automaton.states)):
            found = dict(automaton.kernel(number))
            for step in closure_steps(automaton.kernel(number), automaton.item_kind):
                nonterminal, *beta = step.source.after
                assert (step.item.rule.lhs, step.item.dot) == (nonterminal, 0)
                assert step.source_lookaheads <= found[step.source]
                expected = set()
                for a in step.source_lookaheads:
                    expected |= textbook.first_of(first, (*beta, a))
                assert step.lookaheads == expected
                assert step.is_new_item == (step.item not in found)
                assert step.new_lookaheads == expected - set(found.get(step.item, ())) != set()
                found[step.item] = step.lookaheads | found.get(step.item, set())
                checked += 1
            assert found == dict(as_item_set(automaton, number))
    assert checked > 500


@pytest.mark.parametrize("method", Method)
def test_the_entries_made_by_hand_are_the_engines_row(method):
    count = 60 if method.description.is_classic else 12
    for grammar in GRAMMARS[:count]:
        table = build_table(grammar, method)
        for state in range(table.state_count):
            cells = {}
            for entry in method.description.row_entries(table.automaton, state):
                assert entry.items
                for column in entry.columns:
                    cells.setdefault(column, set()).add(entry.action)
            expected = {column: set(cell) for column, cell in table.actions(state).items()}
            for nonterminal, target in table.gotos(state).items():
                expected[nonterminal] = {Shift(target)}
            assert cells == expected


@pytest.mark.parametrize("method", CLASSIC)
def test_the_plain_parser_accepts_just_the_sentences_and_acts_as_the_recorded_one(method):
    sentences = 0
    for grammar in GRAMMARS:
        table = CHAPTERS[method].build_table(compute_sets(grammar))
        if table.has_conflicts:
            continue
        fast = build_table(grammar, method)
        for tokens in strings(grammar, 3):
            actions = list(Parser(table, [*tokens, grammar.end]).run())
            accepted = Accept() in actions
            assert accepted == parse(fast, " ".join(tokens)).accepted
            if grammar.goal == (grammar.start,):
                assert accepted == is_sentence(grammar, tokens), text_of(grammar)
            if method is not Method.LR1:
                assert tuple(actions) == parse(fast, " ".join(tokens)).actions
            sentences += accepted
    assert sentences > 20
