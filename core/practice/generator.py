"""Small grammars of a chosen class, for exercises.

A random grammar is almost never, say, LR(1) but not LALR(1). So the generator starts from a grammar that is,
and makes random changes. It keeps a change only if the grammar stays in its class and stays suitable.

An instructor sets a grammar by its class and seed, so what a seed gives must never change.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import TypeVar

from core.grammar import Grammar, Rule, Symbol
from core.grammar.sets import Sets, compute_sets
from core.lr import lalr1, lr0, lr1, slr1
from core.lr.collection import canonical_collection
from core.methods.construction import Construction
from core.methods.registry import Method

_Option = TypeVar("_Option")


class GrammarClass(StrEnum):
    """A class is named after the weakest method that has no conflict on its grammars."""

    LR0 = "lr0"
    SLR1 = "slr1"
    LALR1 = "lalr1"
    LR1 = "lr1"
    NONE = "none"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    GrammarClass.LR0: "LR(0)",
    GrammarClass.SLR1: "SLR(1) but not LR(0)",
    GrammarClass.LALR1: "LALR(1) but not SLR(1)",
    GrammarClass.LR1: "LR(1) but not LALR(1)",
    GrammarClass.NONE: "not LR(1)",
}

_TABLE_BUILDERS = {
    GrammarClass.LR0: lr0.build_table,
    GrammarClass.SLR1: slr1.build_table,
    GrammarClass.LALR1: lalr1.build_table,
    GrammarClass.LR1: lr1.build_table,
}

# Each symbol is one letter, and `S:aSb` is the rule `S → a S b`.
_STARTING_GRAMMARS = {
    GrammarClass.LR0: ("S:aSb S:c", "S:SaA S:A A:b A:cSd", "S:AA A:aA A:b"),
    GrammarClass.SLR1: ("S:aSb S:", "S:AaS S:A A:b", "S:AB A:aA A: B:b"),
    GrammarClass.LALR1: ("S:AaB S:B A:bB A:c B:A", "S:Aa S:bAc S:dc S:bda A:d", "S:AaAb S:BbBa A: B:"),
    GrammarClass.LR1: ("S:aAd S:bBd S:aBe S:bAe A:c B:c", "S:Aa S:bAc S:Bc S:bBa A:d B:d"),
    GrammarClass.NONE: ("S:SaS S:b", "S:aSa S:b S:a", "S:Aab S:Bac A:d B:d"),
}
_CHANGES = 9
_MOST_RULES = 7
_MOST_ALTERNATIVES = 4
_LONGEST_RULE = 4
_MOST_STATES = 16
_FEWEST_TERMINALS = 2


class _RandomChoices:
    """This is Knuth's linear congruential generator. Python's own may choose differently in a new version."""

    def __init__(self, seed: int) -> None:
        self.state = seed * 7919 + 1

    def pick(self, options: Sequence[_Option]) -> _Option:
        self.state = (self.state * 6364136223846793005 + 1442695040888963407) % 2**64
        return options[(self.state >> 33) % len(options)]


def class_of(construction: Construction) -> GrammarClass:
    """Return the class of a grammar of any size. A conflict counts even if precedence resolves it."""
    for grammar_class in _TABLE_BUILDERS:
        summary = construction.table(Method(grammar_class)).summary
        if summary.deterministic and summary.resolved == 0:
            return grammar_class
    return GrammarClass.NONE


def generate(wanted: GrammarClass, seed: int) -> Grammar:
    """Return the grammar of the `wanted` class that this seed gives."""
    random = _RandomChoices(seed)
    rules = []
    for text in random.pick(_STARTING_GRAMMARS[wanted]).split():
        lhs, rhs = text.split(":")
        rules.append(Rule(lhs, tuple(rhs)))

    for _ in range(_CHANGES):
        changed = _with_random_change(rules, random)
        sets = compute_sets(_augmented(changed))
        if _is_suitable(sets) and _class_by_definition(sets) is wanted:
            rules = changed
    return _augmented(_with_terminals_renamed(rules, random.pick(("abcdf", "xyzwv", "pqrst"))))


def _augmented(rules: Sequence[Rule]) -> Grammar:
    return Grammar((Rule("S'", ("S",)), *rules))


def _class_by_definition(sets: Sets) -> GrammarClass:
    """Return the class that a student would find, by building each table as the textbook does."""
    for grammar_class, build_table in _TABLE_BUILDERS.items():
        if not build_table(sets).has_conflicts:
            return grammar_class
    return GrammarClass.NONE


def _with_random_change(rules: Sequence[Rule], random: _RandomChoices) -> list[Rule]:
    """Insert, replace or delete one symbol, either in a rule or in a copy of it."""
    number = random.pick(range(len(rules)))
    rule = rules[number]
    place = random.pick(range(len(rule.rhs) + 1))
    nonterminals = [other.lhs for other in rules[::2]]
    new_symbol = random.pick([*"abcde", *nonterminals, None])
    removes_symbol = random.pick((False, True))
    keeps_original = random.pick((False, False, True))

    rhs = list(rule.rhs)
    if removes_symbol and place < len(rhs):
        del rhs[place]
    if new_symbol is not None:
        rhs.insert(place, new_symbol)
    changed = list(rules)
    if keeps_original:
        changed.insert(number + 1, Rule(rule.lhs, tuple(rhs)))
    else:
        changed[number] = Rule(rule.lhs, tuple(rhs))
    return changed


def _with_terminals_renamed(rules: Sequence[Rule], letters: str) -> list[Rule]:
    """Name the terminals by `letters`, in the order in which they first appear."""
    new_names: dict[Symbol, Symbol] = {}
    renamed = []
    for rule in rules:
        for symbol in rule.rhs:
            if symbol.islower() and symbol not in new_names:
                new_names[symbol] = letters[len(new_names)]
        renamed.append(Rule(rule.lhs, tuple(new_names.get(symbol, symbol) for symbol in rule.rhs)))
    return renamed


def _is_suitable(sets: Sets) -> bool:
    """Return whether a grammar is small enough to work by hand, and has no pointless rule."""
    grammar = sets.grammar
    rule_count = len(grammar.rules) - 1  # Rule 0 does not count.
    terminal_count = len(grammar.terminals) - 1  # The end marker does not count.
    if rule_count > _MOST_RULES or terminal_count < _FEWEST_TERMINALS:
        return False
    if any(len(numbers) > _MOST_ALTERNATIVES for numbers in grammar.rules_of.values()):
        return False
    if any(len(rule.rhs) > _LONGEST_RULE or _is_trivial_recursion(rule, sets) for rule in grammar.rules):
        return False
    has_duplicate = len(set(grammar.rules)) < len(grammar.rules)
    has_useless_rule = len(sets.useful) < len(grammar.rules)
    if has_duplicate or has_useless_rule:
        return False
    return len(canonical_collection(lr0.LR0Items(sets)).states) <= _MOST_STATES


def _is_trivial_recursion(rule: Rule, sets: Sets) -> bool:
    """Return whether a rule is `A → A`, `A → A A`, or A together with one nullable symbol."""
    if rule.lhs not in rule.rhs or len(rule.rhs) > 2:
        return False
    return all(symbol == rule.lhs or symbol in sets.nullable for symbol in rule.rhs)
