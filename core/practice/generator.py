"""Small grammars of a chosen class, for exercises.

Random grammars are almost never, say, LR(1) but not LALR(1). So this starts from one that is, and makes
random changes, keeping each only if the grammar stays in its class and stays sensible.

An instructor sets a grammar by its class and seed, so what a seed gives must never change.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import TypeVar

from core.grammar import Grammar, Rule
from core.methods import CLASSIC, Construction

_Option = TypeVar("_Option")


class GrammarClass(StrEnum):
    """Named for the weakest method that has no conflict."""

    LR0 = "lr0"
    SLR1 = "slr1"
    LALR1 = "lalr1"
    LR1 = "lr1"
    NONE = "none"

    @property
    def label(self) -> str:
        place = list(GrammarClass).index(self)
        names = [method.label for method in CLASSIC]
        return (
            "not LR(1)"
            if place == len(names)
            else names[place] + f" but not {names[place - 1]}" * (place > 0)
        )


_STARTS = {
    GrammarClass.LR0: ("S:aSb S:c", "S:SaA S:A A:b A:cSd", "S:AA A:aA A:b"),
    GrammarClass.SLR1: ("S:aSb S:", "S:AaS S:A A:b", "S:AB A:aA A: B:b"),
    GrammarClass.LALR1: ("S:AaB S:B A:bB A:c B:A", "S:Aa S:bAc S:dc S:bda A:d", "S:AaAb S:BbBa A: B:"),
    GrammarClass.LR1: ("S:aAd S:bBd S:aBe S:bAe A:c B:c", "S:Aa S:bAc S:Bc S:bBa A:d B:d"),
    GrammarClass.NONE: ("S:SaS S:b", "S:aSa S:b S:a", "S:Aab S:Bac A:d B:d"),
}
_CHANGES, _MOST_RULES, _LONGEST_RULE, _MOST_STATES = 9, 7, 4, 16


class _Dice:
    """Knuth's linear congruential generator.

    Python's own does not promise the same choices in every version.
    """

    def __init__(self, seed: int) -> None:
        self.state = seed

    def pick(self, options: Sequence[_Option]) -> _Option:
        self.state = (self.state * 6364136223846793005 + 1442695040888963407) % 2**64
        return options[(self.state >> 33) % len(options)]


def class_of(construction: Construction) -> GrammarClass:
    """The class is the grammar's own, so a conflict that precedence settles still counts."""
    summaries = (construction.table(method).summary for method in CLASSIC)
    return next(
        (
            kind
            for kind, s in zip(GrammarClass, summaries, strict=False)
            if s.deterministic and not s.resolved
        ),
        GrammarClass.NONE,
    )


def generate(wanted: GrammarClass, seed: int) -> Grammar:
    dice = _Dice(seed * 7919 + 1)
    rules = [Rule(text[0], tuple(text[2:])) for text in dice.pick(_STARTS[wanted]).split()]
    for _ in range(_CHANGES):
        changed = _changed(rules, dice)
        construction = Construction(Grammar((Rule("S'", ("S",)), *changed)))
        if _is_sensible(construction) and class_of(construction) is wanted:
            rules = changed
    terminals = dict.fromkeys(symbol for rule in rules for symbol in rule.rhs if symbol.islower())
    letters = dict(zip(terminals, dice.pick(("abcdf", "xyzwv", "pqrst")), strict=False))
    return Grammar(
        (Rule("S'", ("S",)), *(Rule(r.lhs, tuple(letters.get(s, s) for s in r.rhs)) for r in rules))
    )


def _changed(rules: Sequence[Rule], dice: _Dice) -> list[Rule]:
    """One symbol inserted, replaced or deleted; perhaps in a copy of the rule."""
    place = dice.pick(range(len(rules)))
    lhs, rhs = rules[place].lhs, rules[place].rhs
    at, new = dice.pick(range(len(rhs) + 1)), dice.pick([*"abcde", *(rule.lhs for rule in rules[::2]), ""])
    changed = Rule(lhs, (*rhs[:at], *new, *rhs[at + dice.pick((0, 1)) :]))
    return [*rules[: place + dice.pick((0, 0, 1))], changed, *rules[place + 1 :]]


def _is_sensible(construction: Construction) -> bool:
    rules, nullable = construction.grammar.rules, construction.sets.nullable
    is_small = len(rules) <= _MOST_RULES + 1 and all(len(rule.rhs) <= _LONGEST_RULE for rule in rules)
    is_clean = len(set(rules)) == len(construction.sets.useful) == len(rules)
    is_idle = any(
        rule.lhs in rule.rhs and set(rule.rhs) - nullable <= {rule.lhs} and len(rule.rhs) < 3
        for rule in rules
    )
    is_small &= all(len(own) <= 4 for own in construction.grammar.rules_of.values())
    has_variety = len(construction.grammar.terminals) > 2
    return (
        is_small and is_clean and has_variety and not is_idle and len(construction.lr0.states) <= _MOST_STATES
    )
