"""This module works out nullable, FIRST and FOLLOW as one does by hand.

One *round* goes through all the rules and adds what each of them gives. Rounds are repeated until one adds
nothing. With the rules `S → A b` and `A → a`, FIRST takes three rounds:

    round 1    `A → a` adds a to FIRST(A)
    round 2    `S → A b` adds a to FIRST(S)
    round 3    nothing is added

`core.grammar.sets` finds the same sets more quickly, but its steps would not help a student.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import count
from typing import TypeAlias

from core.grammar import Grammar, Symbol, TerminalSet
from core.grammar.sets import Sets, productive_rules


class SetKind(StrEnum):
    """The three kinds of set are worked out in this order, because each needs those before it."""

    NULLABLE = "nullable"
    FIRST = "FIRST"
    FOLLOW = "FOLLOW"


@dataclass(frozen=True)
class Addition:
    """Either `symbol` is found to be nullable, or `terminals` are added to its FIRST or FOLLOW set."""

    kind: SetKind
    round: int
    symbol: Symbol
    terminals: TerminalSet
    rule: int | None = None
    """This rule is the reason. It is None for the end marker, with which FOLLOW starts."""
    place: int = 0
    """For FIRST, the terminals come from this place in the right side. For FOLLOW, `symbol` stands there."""
    inherited: bool = False
    """This is true if the terminals come from FOLLOW of the left side, and not from a FIRST set."""


@dataclass(frozen=True)
class FixedPoint:
    """A whole round has added nothing, so the sets of this kind are complete."""

    kind: SetKind
    round: int


SetStep: TypeAlias = Addition | FixedPoint


def rounds(grammar: Grammar, sets: Sets) -> Iterator[SetStep]:
    """Yield every step in order. A step is worked out only when it is asked for."""
    growing = _GrowingSets(grammar, sets)
    productive = productive_rules(grammar, sets.productive)
    yield from _repeat_until_unchanged(SetKind.NULLABLE, productive, growing.add_to_nullable)
    yield from _repeat_until_unchanged(SetKind.FIRST, productive, growing.add_to_first)
    yield growing.start_follow()
    yield from _repeat_until_unchanged(SetKind.FOLLOW, sets.useful, growing.add_to_follow)


def _repeat_until_unchanged(
    kind: SetKind, rules: Sequence[int], apply_rule: Callable[[int, int], Iterator[Addition]]
) -> Iterator[SetStep]:
    for round_number in count(1):
        changed = False
        for rule_number in rules:
            for addition in apply_rule(round_number, rule_number):
                changed = True
                yield addition
        if not changed:
            yield FixedPoint(kind, round_number)
            return


class _GrowingSets:
    """The sets grow here. Each `add_to_` method applies one rule, and yields what that adds."""

    def __init__(self, grammar: Grammar, finished: Sets) -> None:
        self._grammar = grammar
        self._finished = finished
        self._empty = grammar.terminal_set()
        self._nullable: set[Symbol] = set()
        self._first = dict.fromkeys(grammar.nonterminals, self._empty)
        for terminal in grammar.terminals:
            self._first[terminal] = grammar.terminal_set([terminal])
        self._follow = dict.fromkeys(grammar.nonterminals, self._empty)

    def add_to_nullable(self, round_number: int, rule_number: int) -> Iterator[Addition]:
        """`A → X₁…Xₙ` makes A nullable if every Xᵢ is nullable."""
        rule = self._grammar.rules[rule_number]
        if rule.lhs not in self._nullable and self._nullable.issuperset(rule.rhs):
            self._nullable.add(rule.lhs)
            yield Addition(SetKind.NULLABLE, round_number, rule.lhs, self._empty, rule_number)

    def add_to_first(self, round_number: int, rule_number: int) -> Iterator[Addition]:
        """`A → α X β` adds FIRST(X) to FIRST(A) if α is nullable."""
        rule = self._grammar.rules[rule_number]
        for place, symbol in enumerate(rule.rhs):
            new = self._first[symbol] - self._first[rule.lhs]
            if new:
                self._first[rule.lhs] |= new
                yield Addition(SetKind.FIRST, round_number, rule.lhs, new, rule_number, place)
            if symbol not in self._nullable:
                break

    def start_follow(self) -> Addition:
        """The end marker follows the left side of rule 0. This comes before the first round."""
        start = self._grammar.rules[0].lhs
        self._follow[start] = self._grammar.terminal_set([self._grammar.end])
        return Addition(SetKind.FOLLOW, 0, start, self._follow[start])

    def add_to_follow(self, round_number: int, rule_number: int) -> Iterator[Addition]:
        """`A → α B β` adds FIRST(β) to FOLLOW(B), and also FOLLOW(A) if β is nullable."""
        rule = self._grammar.rules[rule_number]
        for place, symbol in enumerate(rule.rhs):
            if not self._grammar.is_nonterminal(symbol):
                continue
            beta = rule.rhs[place + 1 :]
            # FIRST is complete by now, so the finished sets give the same answer as ours would.
            new = self._extend_follow(symbol, self._finished.first_of(beta))
            if new:
                yield Addition(SetKind.FOLLOW, round_number, symbol, new, rule_number, place)
            if not self._nullable.issuperset(beta):
                continue
            new = self._extend_follow(symbol, self._follow[rule.lhs])
            if new:
                yield Addition(SetKind.FOLLOW, round_number, symbol, new, rule_number, place, inherited=True)

    def _extend_follow(self, symbol: Symbol, terminals: TerminalSet) -> TerminalSet:
        """Add terminals to FOLLOW(symbol), and return those that were not there before."""
        new = terminals - self._follow[symbol]
        if new:
            self._follow[symbol] |= new
        return new
