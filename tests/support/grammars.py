"""Seeded random grammars, rich in the empty and recursive rules where LR tools tend to go wrong."""

import itertools
import random

from core import Grammar, Rule
from core.grammar.sets import compute_sets


def random_grammar(seed):
    chance = random.Random(seed)
    nonterminals = "SABC"[: chance.randint(1, 4)]
    terminals = "abc"[: chance.randint(1, 3)]
    symbols = nonterminals + terminals * chance.randint(1, 2)
    rules = [
        Rule(lhs, tuple(chance.choices(symbols, k=chance.choice((0, 0, 1, 1, 2, 2, 3, 3, 4)))))
        for lhs in nonterminals
        for _ in range(chance.randint(1, 3))
    ]
    return Grammar((Rule("S'", ("S",)), *dict.fromkeys(rules)))


def random_grammars(count, useless=False):
    """With `useless`, some rules may take part in no sentence. The language is never empty."""

    def fits(grammar):
        sets = compute_sets(grammar)
        return "S" in sets.productive and (useless or len(sets.useful) == len(grammar.rules))

    return list(itertools.islice(filter(fits, map(random_grammar, itertools.count())), count))


def strings(grammar, longest):
    terminals = grammar.terminals[:-1]
    return [s for length in range(longest + 1) for s in itertools.product(terminals, repeat=length)]


def text_of(grammar):
    return "\n".join(map(str, grammar.rules))


def derive(grammar, rules):
    """What a rightmost derivation yields from the start symbol. Fails if the rules are no such derivation."""
    form = [grammar.start]
    for number in rules:
        rule = grammar.rules[number]
        place = max(i for i, symbol in enumerate(form) if symbol in grammar.rules_of)
        assert form[place] == rule.lhs
        form[place : place + 1] = rule.rhs
    return tuple(form)
