"""Nullable, FIRST and FOLLOW as worked out by hand: through the rules again, until nothing changes."""

from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from core.grammar import Grammar, Symbol, TerminalSet
from core.grammar.sets import Sets, productive_rules


class SetKind(StrEnum):
    NULLABLE = "nullable"
    FIRST = "FIRST"
    FOLLOW = "FOLLOW"


class Addition(NamedTuple):
    """`symbol` becomes nullable, or its set gains `terminals`."""

    kind: SetKind
    round: int
    symbol: Symbol
    terminals: TerminalSet
    rule: int | None = None
    """None for the end marker, with which FOLLOW starts."""
    place: int = 0
    """In the rule's right side: for FIRST, the symbol that gives; for FOLLOW, the one that gains."""
    inherited: bool = False
    """For FOLLOW: it comes from FOLLOW of the left side, not from FIRST of what comes next."""


class Settled(NamedTuple):
    """A whole round has added nothing."""

    kind: SetKind
    round: int


def rounds(grammar: Grammar, sets: Sets) -> Iterator[Addition | Settled]:
    nullable: set[Symbol] = set()
    nothing = grammar.terminal_set()
    first = {symbol: grammar.terminal_set([symbol]) for symbol in grammar.terminals + grammar.nonterminals}
    follow = dict.fromkeys(grammar.nonterminals, nothing)

    def to_nullable(turn: int, number: int) -> Iterator[Addition]:
        rule = grammar.rules[number]
        if rule.lhs not in nullable and nullable.issuperset(rule.rhs):
            nullable.add(rule.lhs)
            yield Addition(SetKind.NULLABLE, turn, rule.lhs, nothing, number)

    def to_first(turn: int, number: int) -> Iterator[Addition]:
        rule = grammar.rules[number]
        for place, symbol in enumerate(rule.rhs):
            if new := first[symbol] - first[rule.lhs]:
                first[rule.lhs] |= new
                yield Addition(SetKind.FIRST, turn, rule.lhs, new, number, place)
            if symbol not in nullable:
                break

    def to_follow(turn: int, number: int) -> Iterator[Addition]:
        rule = grammar.rules[number]
        for place, symbol in enumerate(rule.rhs):
            if symbol in follow:
                rest = rule.rhs[place + 1 :]
                from_left_side = follow[rule.lhs] if nullable.issuperset(rest) else nothing
                for terminals, inherited in ((sets.first_of(rest), False), (from_left_side, True)):
                    if new := terminals - follow[symbol]:
                        follow[symbol] |= new
                        yield Addition(SetKind.FOLLOW, turn, symbol, new, number, place, inherited)

    finishing = productive_rules(grammar, sets.productive)
    yield from _until_settled(SetKind.NULLABLE, finishing, to_nullable)
    yield from _until_settled(SetKind.FIRST, finishing, to_first)
    follow[grammar.rules[0].lhs] = grammar.terminal_set([grammar.end])
    yield Addition(SetKind.FOLLOW, 0, grammar.rules[0].lhs, grammar.terminal_set([grammar.end]))
    yield from _until_settled(SetKind.FOLLOW, sets.useful, to_follow)


def _until_settled(
    kind: SetKind, rules: Iterable[int], additions: Callable[[int, int], Iterator[Addition]]
) -> Iterator[Addition | Settled]:
    for turn in count(1):
        changed = False
        for number in rules:
            for addition in additions(turn, number):
                changed = True
                yield addition
        if not changed:
            yield Settled(kind, turn)
            return
