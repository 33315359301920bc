"""Each reason is checked against the definition that it cites."""

from itertools import pairwise

import pytest

from core import Method, build_table, parse, read_grammar
from core.engine.defaults import with_default_reductions
from core.engine.discovery import discover
from core.engine.items import START_ITEM
from core.explain.chains import Position, first_chain, follow_chain, item_chain, lookahead_chain
from core.explain.contexts import find_context
from core.explain.merging import created_conflicts, merging
from core.explain.rounds import Addition, SetKind, rounds
from core.grammar.sentences import shortest
from core.grammar.sets import compute_sets
from core.methods.lrk.chains import string_chain
from tests.support import textbook
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings

GRAMMARS = random_grammars(80)
EPSILON = ""
"""The sets of `textbook` hold ε in this form."""


def allowed_by_rule(grammar, first, follow, addition):
    """Return all that the rule of an addition can put into its set, given the sets so far."""
    if addition.rule is None:
        assert addition.kind is SetKind.FOLLOW
        return {grammar.end}
    rule = grammar.rules[addition.rule]
    if addition.kind is not SetKind.FOLLOW:
        assert rule.lhs == addition.symbol
        return textbook.first_of(first, rule.rhs)
    assert rule.rhs[addition.place] == addition.symbol
    first_of_rest = textbook.first_of(first, rule.rhs[addition.place + 1 :])
    if addition.inherited:
        assert EPSILON in first_of_rest
        return follow[rule.lhs]
    return first_of_rest - {EPSILON}


def test_each_addition_follows_from_its_rule_and_together_they_make_the_sets():
    for grammar in GRAMMARS:
        first = {terminal: {terminal} for terminal in grammar.terminals}
        first |= {nonterminal: set() for nonterminal in grammar.nonterminals}
        follow = {nonterminal: set() for nonterminal in grammar.nonterminals}
        for step in rounds(grammar, compute_sets(grammar)):
            if not isinstance(step, Addition):
                continue
            gained = set(step.terminals) or {EPSILON}
            sets = follow if step.kind is SetKind.FOLLOW else first
            assert gained <= allowed_by_rule(grammar, first, follow, step) - sets[step.symbol]
            sets[step.symbol] |= gained
        assert first == textbook.first_sets(grammar)
        assert follow == textbook.follow_sets(grammar)


def nonterminals_with_terminals(grammar):
    for nonterminal in grammar.nonterminals[1:]:
        for terminal in grammar.terminals:
            yield nonterminal, terminal


def test_a_chain_for_first_leads_to_the_terminal_exactly_if_it_is_in_the_set():
    for grammar in GRAMMARS:
        sets = compute_sets(grammar)
        first = textbook.first_sets(grammar)
        for nonterminal, terminal in nonterminals_with_terminals(grammar):
            reached = nonterminal
            for number, place in first_chain(grammar, sets, nonterminal, terminal):
                rule = grammar.rules[number]
                assert rule.lhs == reached
                assert EPSILON in textbook.first_of(first, rule.rhs[:place])
                reached = rule.rhs[place]
            assert (reached == terminal) == (terminal in first[nonterminal])


def test_a_chain_for_follow_leads_to_the_terminal_exactly_if_it_is_in_the_set():
    for grammar in GRAMMARS:
        sets = compute_sets(grammar)
        first = textbook.first_sets(grammar)
        follow = textbook.follow_sets(grammar)
        for nonterminal, terminal in nonterminals_with_terminals(grammar):
            reached = nonterminal
            first_of_rest = {EPSILON}
            for number, place in follow_chain(grammar, sets, nonterminal, terminal):
                rule = grammar.rules[number]
                assert rule.rhs[place] == reached
                assert EPSILON in first_of_rest
                rest = rule.rhs[place + 1 :]
                if number == 0:
                    rest += (grammar.end,)
                reached = rule.lhs
                first_of_rest = textbook.first_of(first, rest)
            assert (terminal in first_of_rest) == (terminal in follow[nonterminal])


def test_a_chain_is_the_shortest():
    grammar = read_grammar("S → A | B\nA → C\nC → x\nB → x").grammar
    assert [link.rule for link in first_chain(grammar, compute_sets(grammar), "S", "x")] == [2, 5]


def positions_in(automaton):
    """Yield every item of every state, with its lookaheads."""
    for state in range(len(automaton.states)):
        for item, lookaheads in automaton.lookaheads(state).items():
            yield Position(state, item), lookaheads


def assert_dot_was_moved(automaton, source, receiver):
    symbol = automaton.items[source.item].after[0]
    assert source.item == receiver.item - 1
    assert automaton.states[source.state].transitions[symbol] == receiver.state


def assert_added_by_closure(automaton, source, receiver):
    added = automaton.items[receiver.item]
    assert source.state == receiver.state
    assert added.dot == 0
    assert automaton.items[source.item].after[0] == added.rule.lhs


@pytest.mark.parametrize("method", [Method.LALR1, Method.LR1])
def test_a_chain_for_an_item_leads_from_the_kernel_by_closure(method):
    for grammar in GRAMMARS[:50]:
        automaton = build_table(grammar, method).automaton
        for (state, item), _ in positions_in(automaton):
            chain = item_chain(automaton, state, item)
            assert chain[0] in automaton.states[state].kernel
            assert chain[-1] == item
            for source, receiver in pairwise(chain):
                assert_added_by_closure(automaton, Position(state, source), Position(state, receiver))


def assert_chain_passes_on_lookahead(automaton, first, chain, terminal):
    first_of_beta = {EPSILON}
    for receiver, source in pairwise(chain):
        assert EPSILON in first_of_beta
        if automaton.items[receiver.item].dot > 0:
            assert_dot_was_moved(automaton, source, receiver)
        else:
            assert_added_by_closure(automaton, source, receiver)
            first_of_beta = textbook.first_of(first, automaton.items[source.item].after[1:])
    if terminal not in first_of_beta:
        assert terminal == automaton.grammar.end
        assert chain[-1] == Position(0, START_ITEM)
        assert EPSILON in first_of_beta


@pytest.mark.parametrize("method", [Method.LALR1, Method.LR1])
def test_a_chain_for_a_lookahead_leads_to_where_it_arises(method):
    for grammar in GRAMMARS[:50]:
        automaton = build_table(grammar, method).automaton
        first = textbook.first_sets(grammar)
        for position, lookaheads in positions_in(automaton):
            for terminal in grammar.terminals:
                chain = lookahead_chain(automaton, position, terminal)
                if terminal in lookaheads:
                    assert chain[0] == position
                    assert_chain_passes_on_lookahead(automaton, first, chain, terminal)
                else:
                    assert chain == ()


def assert_chain_passes_on_string(table, chain):
    automaton = table.automaton
    for receiver, source in pairwise(chain):
        if automaton.items[receiver.item].dot > 0:
            assert_dot_was_moved(automaton, source, receiver)
            assert source.lookahead == receiver.lookahead
            continue
        assert_added_by_closure(automaton, source, receiver)
        following = automaton.items[source.item].after[1:]
        if source.lookahead is not None:
            assert source.lookahead in automaton.lookaheads(source.state)[source.item]
            following += table.symbols_of(source.lookahead)
        assert table.symbols_of(receiver.lookahead) in automaton.first_k.of(following)
    assert chain[-1].lookahead is None or chain[-1] == (0, START_ITEM, automaton.grammar.end)


def test_a_chain_for_a_lookahead_string_leads_to_where_it_arises():
    longest = 0
    for grammar in GRAMMARS[:10]:
        table = build_table(grammar, Method.LR2)
        for (state, item), lookaheads in positions_in(table.automaton):
            assert string_chain(table.automaton, state, item, "not a column") == ()
            for lookahead in tuple(lookaheads)[:2]:
                chain = string_chain(table.automaton, state, item, lookahead)
                assert chain[0] == (state, item, lookahead)
                assert_chain_passes_on_string(table, chain)
                longest = max(longest, len(chain))
    assert longest > 4


def test_the_prefix_of_a_state_is_shortest_and_its_input_reaches_the_state():
    for grammar in GRAMMARS:
        table = build_table(grammar)
        automaton = table.automaton
        shortest_strings = shortest(grammar)
        discovery = discover(automaton)
        for number, state in enumerate(automaton.states):
            path = discovery.path_to(number)
            for target in state.transitions.values():
                assert len(discovery.path_to(target)) <= len(path) + 1

            context = find_context(automaton, shortest_strings, Position(number, state.kernel[0]), path=path)
            assert context.stack == discovery.viable_prefix(number)
            assert context.path == path

            sentence = tuple(shortest_strings.expand(context.stack + context.awaited(len(grammar.goal))))
            assert is_sentence(grammar, sentence)
            if table.summary.deterministic:
                assert number in [step.stack.state for step in parse(table, " ".join(sentence)).steps]


def test_merging_joins_lookaheads_and_can_create_only_reduce_conflicts():
    not_lalr = read_grammar("S → a A d | b B d | a B e | b A e\nA → c\nB → c").grammar
    created = 0
    for grammar in [not_lalr, *GRAMMARS]:
        lr1 = build_table(grammar, Method.LR1)
        lalr1 = build_table(grammar, Method.LALR1)
        for state, members in enumerate(merging(lr1.automaton, lalr1.automaton).members):
            joined = {}
            for member in members:
                for item, lookaheads in lr1.automaton.lookaheads(member).items():
                    joined[item] = joined.get(item, set()) | lookaheads
            assert joined == lalr1.automaton.lookaheads(state)
            conflicts = created_conflicts(lr1, lalr1, members, state)
            assert not conflicts & lalr1.shift_columns(state)
            created += len(conflicts)
    assert created >= 2


def test_default_reductions_only_postpone_the_error():
    postponed = 0
    for grammar in random_grammars(200):
        table = build_table(grammar)
        if not table.summary.deterministic:
            continue
        table_with_defaults = with_default_reductions(table)
        for tokens in strings(grammar, 3):
            plain = parse(table, " ".join(tokens))
            with_defaults = parse(table_with_defaults, " ".join(tokens))
            assert with_defaults.errors == plain.errors
            assert with_defaults.actions[: len(plain.actions)] == plain.actions
            if len(with_defaults.steps) > len(plain.steps):
                postponed += 1
    assert postponed > 100
