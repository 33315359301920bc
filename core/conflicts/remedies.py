"""Precedence declarations that may resolve a conflict.

These are only proposals: whoever offers one must first build its table and check it. The shape of a
conflict decides which kind is proposed. Names are used only to put operators into their usual order.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from core.conflicts.cells import Conflict, conflicts_of
from core.conflicts.shapes import DanglingElse, OperatorConflict, shape_of
from core.engine.table import Table
from core.grammar import Associativity, Grammar, Level, Symbol


def _left(names: str) -> Level:
    return Level(Associativity.LEFT, tuple(names.split()))


def _right(names: str) -> Level:
    return Level(Associativity.RIGHT, tuple(names.split()))


_USUAL_LEVELS = (
    _left("; ,"),
    _right("= := assign"),
    _right("-> => → ⇒ implies"),
    _right("? :"),
    _left("|| or ∨ |"),
    _left("&& and ∧ &"),
    _right("not ¬"),
    _left("== != <> ≠ eq ne"),
    _left("< > <= >= ≤ ≥ lt gt le ge"),
    _left("<< >>"),
    _left("+ - plus minus"),
    _left("* / % × ÷ mod div times mul divide"),
    _right("^ ** ↑ pow"),
    _right("! ~"),
)
"""These are the levels that most languages use, from the lowest precedence to the highest."""


@dataclass(frozen=True)
class Remedy:
    """A remedy is the same grammar with more precedence declarations."""

    grammar: Grammar
    levels: tuple[Level, ...]
    """These are the new levels. They come after those that the grammar already had."""
    dangling_elses: tuple[DanglingElse, ...]
    """The shift wins in these conflicts, which share their shorter rule. A remedy for operators has none."""


def remedies(table: Table, conflict: Conflict) -> list[Remedy]:
    """Return the remedies to try for a conflict, with the most usual one first."""
    shape = shape_of(table, conflict)
    match shape:
        case DanglingElse():
            return _let_the_shift_win(table, conflict.state, shape)
        case OperatorConflict():
            return _group_the_operators(table)
        case None:
            return []
        case _:
            assert_never(shape)


def _remedy(grammar: Grammar, levels: Sequence[Level], dangling_elses: Sequence[DanglingElse] = ()) -> Remedy:
    with_levels = replace(grammar, precedence=(*grammar.precedence, *levels))
    return Remedy(with_levels, tuple(levels), tuple(dangling_elses))


# The dangling else.


def _let_the_shift_win(table: Table, state: int, shape: DanglingElse) -> list[Remedy]:
    """Declare precedence so that every token that may continue the shorter rule wins against it."""
    grammar = table.grammar
    if shape.token in grammar.level_of:
        return []  # The user has chosen its level, and a token cannot be declared twice.

    rule_token = grammar.precedence_symbol(shape.shorter_rule)
    if rule_token is None:
        # A rule such as `Else → ε` has no terminal, so `%prec` must give it a precedence.
        rule_token = _unused_name(grammar, f"NO_{shape.token.upper()}")
        grammar = _with_prec(grammar, shape.shorter_rule, rule_token)

    shapes = _undeclared_dangling_elses(table, state, shape.shorter_rule)
    token_level = Level(Associativity.PRECEDENCE, tuple(other.token for other in shapes))
    if rule_token in grammar.level_of:
        levels = [token_level]
    elif rule_token in table.conflict_columns(state):
        # As in `E → E ? E | E ? E : E`, the rule also conflicts with its own token. A `%precedence` line
        # would leave that conflict with no way to resolve it, whereas `%right` lets both shifts win.
        tokens = tuple(dict.fromkeys((rule_token, *token_level.terminals)))
        levels = [Level(Associativity.RIGHT, tokens)]
    else:
        levels = [Level(Associativity.PRECEDENCE, (rule_token,)), token_level]
    return [_remedy(grammar, levels, shapes)]


def _undeclared_dangling_elses(table: Table, state: int, shorter_rule: int) -> list[DanglingElse]:
    """Several tokens may continue one rule, as `else` and `elif` do. Return those without a precedence."""
    shapes = []
    for token in table.conflict_columns(state):
        shape = shape_of(table, Conflict(state, token, table.action(state, token)))
        if not isinstance(shape, DanglingElse) or token in table.grammar.level_of:
            continue
        if shape.shorter_rule == shorter_rule:
            shapes.append(shape)
    return shapes


def _unused_name(grammar: Grammar, name: Symbol) -> Symbol:
    while grammar.is_terminal(name) or grammar.is_nonterminal(name) or name in grammar.level_of:
        name += "_"
    return name


def _with_prec(grammar: Grammar, rule: int, token: Symbol) -> Grammar:
    rules = list(grammar.rules)
    rules[rule] = replace(rules[rule], prec=token)
    return replace(grammar, rules=tuple(rules))


# Operators.


def _group_the_operators(table: Table) -> list[Remedy]:
    """Declare all the operators of the table at once, because their levels depend on each other."""
    shapes = [shape_of(table, conflict) for conflict in conflicts_of(table)]
    operator_conflicts = [other for other in shapes if isinstance(other, OperatorConflict)]
    dangling_elses = [other for other in shapes if isinstance(other, DanglingElse)]

    operators = _undeclared_operators(table.grammar, operator_conflicts)
    if not operators:
        return []
    second_halves = _second_halves(table.grammar, operators, operator_conflicts, dangling_elses)
    levels = _usual_levels([operator for operator in operators if operator not in second_halves])
    levels = [_with_second_halves(level, second_halves) for level in levels]

    proposals = [_remedy(table.grammar, levels)]
    if len(levels) == 1 and levels[0].associativity is Associativity.LEFT:
        to_the_right = replace(levels[0], associativity=Associativity.RIGHT)
        proposals.append(_remedy(table.grammar, [to_the_right]))
    return proposals


def _undeclared_operators(grammar: Grammar, conflicts: Sequence[OperatorConflict]) -> list[Symbol]:
    """Return the operators in these conflicts that have no precedence yet, each once."""
    operators: list[Symbol] = []
    for conflict in conflicts:
        operators += (conflict.rule_operator, conflict.next_operator)
    return [operator for operator in dict.fromkeys(operators) if operator not in grammar.level_of]


def _second_halves(
    grammar: Grammar,
    operators: Sequence[Symbol],
    operator_conflicts: Sequence[OperatorConflict],
    dangling_elses: Sequence[DanglingElse],
) -> dict[Symbol, Symbol]:
    """Map each operator that only continues another, as `:` does in `E ? E | E ? E : E`, to that other."""
    infix_operators = {conflict.next_operator for conflict in operator_conflicts}
    dangling_tokens = {shape.token for shape in dangling_elses}.difference(infix_operators)
    first_half_of = {}
    for shape in dangling_elses:
        first_half = grammar.precedence_symbol(shape.shorter_rule)
        if first_half is None or first_half not in operators or first_half in dangling_tokens:
            continue
        if shape.token in operators and shape.token in dangling_tokens:
            first_half_of[shape.token] = first_half
    return first_half_of


def _with_second_halves(level: Level, first_half_of: Mapping[Symbol, Symbol]) -> Level:
    """Put both halves on one `%right` level. If the reduce won, the longer rule could never be used."""
    halves = [second for second, first in first_half_of.items() if first in level.terminals]
    if not halves:
        return level
    return Level(Associativity.RIGHT, (*level.terminals, *halves))


def _usual_levels(operators: Sequence[Symbol]) -> list[Level]:
    """Sort operators into levels. One with an unknown name gets a `%left` level of its own, at the top."""
    levels = []
    unknown = list(operators)
    for usual in _USUAL_LEVELS:
        members = tuple(operator for operator in unknown if operator.lower() in usual.terminals)
        if members:
            levels.append(Level(usual.associativity, members))
            unknown = [operator for operator in unknown if operator not in members]
    for operator in unknown:
        levels.append(Level(Associativity.LEFT, (operator,)))
    return levels
