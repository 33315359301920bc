"""Each reason is checked against the definition that it cites."""

from itertools import pairwise

import pytest

from core import Method, build_table, parse, read_grammar
from core.engine.defaults import with_default_reductions
from core.engine.discovery import discover
from core.explain.chains import Position, first_chain, follow_chain, item_chain, lookahead_chain
from core.explain.contexts import find_context
from core.explain.merging import created_conflicts, merging
from core.explain.rounds import Addition, SetKind, rounds
from core.grammar.sentences import shortest
from core.grammar.sets import compute_sets
from tests.support import textbook
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings

GRAMMARS = random_grammars(80)


def test_each_addition_follows_from_its_rule_and_together_they_make_the_sets():
    for grammar in GRAMMARS:
        first = {t: {t} for t in grammar.terminals} | {n: set() for n in grammar.nonterminals}
        follow = {n: set() for n in grammar.nonterminals}
        for step in rounds(grammar, compute_sets(grammar)):
            if not isinstance(step, Addition):
                continue
            gained = set(step.terminals) or {""}
            rule = grammar.rules[step.rule or 0]
            if step.kind is not SetKind.FOLLOW:
                assert rule.lhs == step.symbol
                allowed, target = textbook.first_of(first, rule.rhs), first[step.symbol]
            elif step.rule is None:
                allowed, target = {"$"}, follow[step.symbol]
            else:
                assert rule.rhs[step.place] == step.symbol
                rest = textbook.first_of(first, rule.rhs[step.place + 1 :])
                assert "" in rest or not step.inherited
                allowed, target = follow[rule.lhs] if step.inherited else rest - {""}, follow[step.symbol]
            assert gained <= allowed - target
            target |= gained
        assert (first, follow) == (textbook.first_sets(grammar), textbook.follow_sets(grammar))


def test_chains_for_first_and_follow():
    for grammar in GRAMMARS:
        sets, first, follow = (
            compute_sets(grammar),
            textbook.first_sets(grammar),
            textbook.follow_sets(grammar),
        )
        for name in grammar.nonterminals[1:]:
            for terminal in grammar.terminals:
                chain, at = first_chain(grammar, sets, name, terminal), name
                for number, place in chain:
                    rule = grammar.rules[number]
                    assert rule.lhs == at and "" in textbook.first_of(first, rule.rhs[:place])
                    at = rule.rhs[place]
                assert (at == terminal) == (terminal in first[name])

                chain, at, rest = follow_chain(grammar, sets, name, terminal), name, {""}
                for number, place in chain:
                    rule = grammar.rules[number]
                    assert rule.rhs[place] == at and "" in rest
                    at, rest = (
                        rule.lhs,
                        textbook.first_of(first, rule.rhs[place + 1 :] + ("$",) * (number == 0)),
                    )
                assert (terminal in rest) == (terminal in follow[name])


def test_a_chain_is_the_shortest():
    grammar = read_grammar("S → A | B\nA → C\nC → x\nB → x").grammar
    assert [link.rule for link in first_chain(grammar, compute_sets(grammar), "S", "x")] == [2, 5]


@pytest.mark.parametrize("method", [Method.LALR1, Method.LR1])
def test_chains_for_items_and_lookaheads(method):
    for grammar in GRAMMARS[:50]:
        automaton, first = build_table(grammar, method).automaton, textbook.first_sets(grammar)
        items = automaton.items
        for number, state in enumerate(automaton.states):
            for item, lookaheads in automaton.lookaheads(number).items():
                chain = item_chain(automaton, number, item)
                assert chain[0] in state.kernel and chain[-1] == item
                assert all(
                    items[a].after[0] == items[b].rule.lhs and not items[b].dot for a, b in pairwise(chain)
                )
                for terminal in grammar.terminals:
                    chain = lookahead_chain(automaton, Position(number, item), terminal)
                    assert bool(chain) == (terminal in lookaheads)
                    rest = {""}
                    for heir, source in pairwise(chain):
                        assert "" in rest
                        if items[heir.item].dot:
                            assert source.item == heir.item - 1
                            assert (
                                automaton.states[source.state].transitions[items[source.item].after[0]]
                                == heir.state
                            )
                        else:
                            assert (source.state, items[source.item].after[0]) == (
                                heir.state,
                                items[heir.item].rule.lhs,
                            )
                            rest = textbook.first_of(first, items[source.item].after[1:])
                    assert (
                        not chain
                        or terminal in rest
                        or (chain[-1] == (0, 0) and terminal == "$" and "" in rest)
                    )


def test_a_states_prefix_is_shortest_and_its_input_reaches_it():
    for grammar in GRAMMARS:
        table, least = build_table(grammar), shortest(grammar)
        automaton, discovery = table.automaton, discover(table.automaton)
        for number, state in enumerate(automaton.states):
            path = discovery.path_to(number)
            assert all(
                len(discovery.path_to(target)) <= len(path) + 1 for target in state.transitions.values()
            )
            context = find_context(automaton, least, Position(number, state.kernel[0]), path=path)
            assert (context.stack, context.path) == (discovery.viable_prefix(number), path)
            sentence = tuple(least.expand(context.stack + context.awaited(1)))
            assert is_sentence(grammar, sentence)
            if table.summary.deterministic:
                assert number in [step.stack.state for step in parse(table, " ".join(sentence)).steps]


def test_merging_joins_lookaheads_and_can_create_only_reduce_conflicts():
    not_lalr = read_grammar("S → a A d | b B d | a B e | b A e\nA → c\nB → c").grammar
    created = 0
    for grammar in [not_lalr, *GRAMMARS]:
        lr1, lalr1 = build_table(grammar, Method.LR1), build_table(grammar)
        for state, members in enumerate(merging(lr1.automaton, lalr1.automaton).members):
            joined = {}
            for member in members:
                for item, lookahead in lr1.automaton.lookaheads(member).items():
                    joined[item] = joined.get(item, set()) | lookahead
            assert joined == lalr1.automaton.lookaheads(state)
            conflicts = created_conflicts(lr1, lalr1, members, state)
            assert not conflicts & lalr1.shift_columns(state)
            created += len(conflicts)
    assert created >= 2


def test_default_reductions_only_put_off_the_error():
    later = 0
    for grammar in random_grammars(200):
        table = build_table(grammar)
        for tokens in strings(grammar, 3) if table.summary.deterministic else ():
            plain, hasty = (parse(t, " ".join(tokens)) for t in (table, with_default_reductions(table)))
            assert hasty.errors == plain.errors
            assert hasty.actions[: len(plain.actions)] == plain.actions
            later += len(hasty.steps) > len(plain.steps)
    assert later > 100
