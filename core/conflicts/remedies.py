"""Precedence that may settle a conflict. These are proposals: whoever offers one must check it first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from core.conflicts.cells import Conflict, conflicts_of, items_behind
from core.engine.table import Table
from core.grammar import Associativity, Grammar, Level, Symbol
from core.lr.actions import Reduce, Shift

_CUSTOMARY = [
    names.split()
    for names in (
        "; ,",
        "= := assign",
        "-> => → ⇒ implies",
        "? :",
        "|| or ∨ |",
        "&& and ∧ &",
        "not ¬",
        "== != <> ≠ eq ne",
        "< > <= >= ≤ ≥ lt gt le ge",
        "<< >>",
        "+ - plus minus",
        "* / % × ÷ mod div times mul divide",
        "^ ** ↑ pow",
        "! ~",
    )
]
"""From the loosest to the tightest. An operator that is not here binds more tightly than all."""
_TO_THE_RIGHT = ("=", "->", "?", "^", "not", "!")


class Cure(StrEnum):
    NEAREST = "nearest"
    """Shift, so that an `else` goes with the nearest `if`."""
    CUSTOMARY = "customary"
    RIGHT = "right"


@dataclass(frozen=True)
class Remedy:
    cure: Cure
    grammar: Grammar
    levels: tuple[Level, ...]
    """Those that are new, and stand last."""


def remedies(table: Table, conflict: Conflict) -> Iterator[Remedy]:
    grammar, (shift, *others) = table.grammar, conflict.actions
    if not isinstance(shift, Shift) or len(others) != 1 or not isinstance(others[0], Reduce):
        return
    number, token = others[0].rule, conflict.lookahead
    if not _is_operator_rule(grammar, number):
        rhs = grammar.rules[number].rhs
        if any(table.automaton.items[item].before == rhs for item in items_behind(table, shift)):
            yield from _shift_wins(grammar, number, token)
        return

    operators: dict[Symbol, None] = {}
    for _, lookahead, (first, last, *_) in conflicts_of(table):
        if isinstance(first, Shift) and isinstance(last, Reduce) and _is_operator_rule(grammar, last.rule):
            operators |= dict.fromkeys((str(grammar.precedence_symbol(last.rule)), lookahead))
    levels = _customary([operator for operator in operators if operator not in grammar.level_of])
    if levels:
        yield _declaring(Cure.CUSTOMARY, grammar, levels)
    if len(levels) == 1 and levels[0].associativity is Associativity.LEFT:
        yield _declaring(Cure.RIGHT, grammar, [replace(levels[0], associativity=Associativity.RIGHT)])


def _is_operator_rule(grammar: Grammar, number: int) -> bool:
    """`E → E + E` or `E → - E`; not `S → if E then S`."""
    rule = grammar.rules[number]
    is_open = len(rule.rhs) > 1 and rule.rhs[-1] in grammar.rules_of
    has_operator = grammar.precedence_symbol(number) is not None
    return (
        is_open
        and has_operator
        and (
            rule.rhs[0] in grammar.rules_of or (len(rule.rhs) == 2 and rule.rhs[0].lower() not in ("if", "i"))
        )
    )


def _shift_wins(grammar: Grammar, number: int, token: Symbol) -> Iterator[Remedy]:
    lender = grammar.precedence_symbol(number)
    if token in grammar.level_of:
        return
    if lender == token:
        yield _declaring(Cure.NEAREST, grammar, [Level(Associativity.RIGHT, (token,))])
        return
    if lender is None:
        lender = f"NO_{token.upper()}"
        rules = list(grammar.rules)
        rules[number] = replace(rules[number], prec=lender)
        grammar = replace(grammar, rules=tuple(rules))
    levels = [
        Level(Associativity.PRECEDENCE, (name,)) for name in (lender, token) if name not in grammar.level_of
    ]
    yield _declaring(Cure.NEAREST, grammar, levels)


def _customary(operators: Sequence[Symbol]) -> list[Level]:
    ranks: dict[int, list[Symbol]] = {}
    for place, operator in enumerate(operators, len(_CUSTOMARY)):
        rank = next((rank for rank, names in enumerate(_CUSTOMARY) if operator.lower() in names), place)
        ranks.setdefault(rank, []).append(operator)
    to_the_right = {rank for rank, names in enumerate(_CUSTOMARY) if names[0] in _TO_THE_RIGHT}
    return [
        Level(Associativity.RIGHT if rank in to_the_right else Associativity.LEFT, tuple(ranks[rank]))
        for rank in sorted(ranks)
    ]


def _declaring(cure: Cure, grammar: Grammar, levels: Sequence[Level]) -> Remedy:
    return Remedy(cure, replace(grammar, precedence=(*grammar.precedence, *levels)), tuple(levels))
