"""Context-free grammars, already augmented with rule 0."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

Symbol: TypeAlias = str
"""A symbol is its name. It is a nonterminal if it has rules, and a terminal otherwise."""

TerminalSet: TypeAlias = int
"""A set of terminals as bits, so that a union is one `|`. See `Grammar.bit` and `Grammar.members`."""

EMPTY = "ε"
ERROR = "error"
"""yacc's terminal for "whatever went wrong here"."""


@dataclass(frozen=True)
class Rule:
    """`lhs → rhs`. Its number is its place in `Grammar.rules`."""

    lhs: Symbol
    rhs: tuple[Symbol, ...]
    line: int | None = field(default=None, compare=False)
    """Where the user wrote it; None for a rule 0 that was added."""
    prec: Symbol | None = None
    """The terminal named by `%prec`."""

    def __str__(self) -> str:
        return f"{self.lhs} → {' '.join(self.rhs) or EMPTY}"


class Associativity(StrEnum):
    LEFT = "left"
    RIGHT = "right"
    NONASSOC = "nonassoc"
    PRECEDENCE = "precedence"
    """A level with no associativity at all."""


@dataclass(frozen=True)
class Level:
    """One line such as `%left + -`."""

    associativity: Associativity
    terminals: tuple[Symbol, ...]
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Grammar:
    """Rules, and the name of the end marker.

    Rule 0 is `S' → S` or the user's own. Its left side has no other rule and is on no right side,
    so recognising it means accepting. It may end in the end marker, which it never shifts.
    """

    rules: tuple[Rule, ...]
    end: Symbol = "$"
    spellings: tuple[tuple[str, Symbol], ...] = field(default=(), compare=False)
    """Other ways to type a terminal in an input, as (text, terminal)."""
    precedence: tuple[Level, ...] = ()
    """From the loosest to the tightest."""
    default_precedence: bool = True
    """Whether a rule without `%prec` takes the precedence of its last terminal."""

    @cached_property
    def goal(self) -> tuple[Symbol, ...]:
        """What is on the stack when the parser accepts: rule 0's right side, less the end marker."""
        rhs = self.rules[0].rhs
        return rhs[:-1] if rhs[-1:] == (self.end,) else rhs

    def right_side(self, number: int) -> tuple[Symbol, ...]:
        """As a parser sees it: rule 0's is without the end marker, which is never shifted."""
        return self.rules[number].rhs if number else self.goal

    @cached_property
    def start(self) -> Symbol:
        """The S of `S' → S`; where rule 0 is longer than that, its left side."""
        if len(self.goal) == 1 and self.goal[0] in self.rules_of:
            return self.goal[0]
        return self.rules[0].lhs

    @cached_property
    def rules_of(self) -> Mapping[Symbol, tuple[int, ...]]:
        """The numbers of each nonterminal's rules."""
        numbers: dict[Symbol, list[int]] = {}
        for number, rule in enumerate(self.rules):
            numbers.setdefault(rule.lhs, []).append(number)
        return {lhs: tuple(rules) for lhs, rules in numbers.items()}

    @cached_property
    def nonterminals(self) -> tuple[Symbol, ...]:
        """In the order of their first rules."""
        return tuple(self.rules_of)

    @cached_property
    def terminals(self) -> tuple[Symbol, ...]:
        """In the order in which they first appear, and the end marker last."""
        used = dict.fromkeys(symbol for rule in self.rules for symbol in rule.rhs)
        return (*(s for s in used if s not in self.rules_of and s != self.end), self.end)

    @cached_property
    def bit(self) -> Mapping[Symbol, TerminalSet]:
        """For each terminal, the set that holds it alone."""
        return {terminal: 1 << index for index, terminal in enumerate(self.terminals)}

    @cached_property
    def level_of(self) -> Mapping[Symbol | None, int]:
        """The place in `precedence` of each terminal that has one."""
        return {
            terminal: place for place, level in enumerate(self.precedence) for terminal in level.terminals
        }

    def precedence_symbol(self, number: int) -> Symbol | None:
        """The terminal whose precedence a rule has: the one after `%prec`, or else its last."""
        rule = self.rules[number]
        if rule.prec is not None or not self.default_precedence:
            return rule.prec
        return next((symbol for symbol in reversed(rule.rhs) if symbol not in self.rules_of), None)

    def with_end(self, name: Symbol) -> "Grammar":
        """The same grammar with another name, which must be free, for its end marker."""

        def renamed(symbols: tuple[Symbol, ...]) -> tuple[Symbol, ...]:
            return tuple(name if symbol == self.end else symbol for symbol in symbols)

        rules = tuple(replace(rule, rhs=renamed(rule.rhs)) for rule in self.rules)
        levels = tuple(replace(level, terminals=renamed(level.terminals)) for level in self.precedence)
        return replace(self, rules=rules, end=name, precedence=levels)

    def set_of(self, symbols: Iterable[Symbol]) -> TerminalSet:
        """The terminals among `symbols`."""
        terminals = 0
        for symbol in symbols:
            terminals |= self.bit.get(symbol, 0)
        return terminals

    def spelled(self, column: Symbol) -> tuple[Symbol, ...]:
        """With one token of lookahead, a column of the table is one terminal."""
        return (column,)

    def members(self, terminals: TerminalSet) -> tuple[Symbol, ...]:
        """The terminals of a set, in the grammar's order."""
        found = []
        while terminals:
            lowest = terminals & -terminals
            found.append(self.terminals[lowest.bit_length() - 1])
            terminals ^= lowest
        return tuple(found)
