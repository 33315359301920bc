"""Context-free grammars, augmented with rule 0."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

from core.errors import GrammarError
from core.grammar.terminal_set import Alphabet, TerminalSet

Symbol: TypeAlias = str
"""A symbol is its name. It is a nonterminal if it has rules, and a terminal otherwise."""

EMPTY = "ε"
ERROR = "error"
"""In yacc, this terminal stands for the part of the input in which a syntax error was found."""


@dataclass(frozen=True)
class Rule:
    """A rule is `lhs → rhs`. Its number is its place in `Grammar.rules`."""

    lhs: Symbol
    rhs: tuple[Symbol, ...]
    line: int | None = field(default=None, compare=False)
    """This is the line on which the user wrote the rule. A rule 0 that was added has none."""
    prec: Symbol | None = None
    """This is the terminal that the rule names after `%prec`."""

    def __post_init__(self) -> None:
        if not isinstance(self.rhs, tuple):
            object.__setattr__(self, "rhs", _as_symbols(self.lhs, self.rhs))
        if not self.lhs or "" in self.rhs:
            raise GrammarError(
                f"The rule {self!r} has a symbol without a name. Write an empty right side as `()`."
            )

    def __str__(self) -> str:
        return f"{self.lhs} → {' '.join(self.rhs) or EMPTY}"

    def __repr__(self) -> str:
        if self.prec is None:
            return f"Rule({self.lhs!r}, {self.rhs!r})"
        return f"Rule({self.lhs!r}, {self.rhs!r}, prec={self.prec!r})"


class Associativity(StrEnum):
    """This says how operators of the same precedence group."""

    LEFT = "left"
    RIGHT = "right"
    NONASSOC = "nonassoc"
    PRECEDENCE = "precedence"
    """`%precedence` declares a level without any associativity."""


@dataclass(frozen=True)
class Level:
    """A level of precedence is one declaration, such as `%left + -`."""

    associativity: Associativity
    terminals: tuple[Symbol, ...]
    line: int | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.associativity not in list(Associativity):
            raise GrammarError(
                f"`{self.associativity}` is not an associativity. Expected: {', '.join(Associativity)}."
            )


@dataclass(frozen=True)
class Grammar:
    """A grammar is a list of rules, together with the name of the end marker.

    The parser accepts when it has recognised rule 0. That is only right if the left side of rule 0 has
    no other rule and is on no right side. If the first rule is not like that, `S' → S` is added before it.

    Rule 0 may end in the end marker. The parser accepts on seeing that marker, and never shifts it.
    """

    rules: tuple[Rule, ...]
    end: Symbol = "$"
    spellings: tuple[tuple[str, Symbol], ...] = field(default=(), compare=False)
    """Each pair (text, terminal) gives another way to type a terminal in an input."""
    precedence: tuple[Level, ...] = ()
    """The levels are listed from the lowest precedence to the highest."""
    default_precedence: bool = True
    """If this is true, a rule without `%prec` takes the precedence of its last terminal."""

    def __post_init__(self) -> None:
        if not self.rules:
            raise GrammarError("A grammar needs at least one rule.")
        if not _starts_with_rule_0(self.rules):
            # A frozen dataclass can only be changed in this way, and only while it is being made.
            object.__setattr__(self, "rules", _augmented(self.rules))

    def __repr__(self) -> str:
        return f"<Grammar for {self.start}: {len(self.rules):,} rules>"

    @cached_property
    def goal(self) -> tuple[Symbol, ...]:
        """The goal is on the stack when the parser accepts. It is rule 0 without the end marker."""
        rhs = self.rules[0].rhs
        if rhs and rhs[-1] == self.end:
            return rhs[:-1]
        return rhs

    def right_side(self, number: int) -> tuple[Symbol, ...]:
        """Return the symbols that the parser puts on its stack for a rule."""
        if number == 0:
            return self.goal
        return self.rules[number].rhs

    @cached_property
    def start(self) -> Symbol:
        """The start symbol is the S of `S' → S`. If rule 0 has another form, it is that rule's left side."""
        if len(self.goal) == 1 and self.is_nonterminal(self.goal[0]):
            return self.goal[0]
        return self.rules[0].lhs

    @cached_property
    def rules_of(self) -> Mapping[Symbol, tuple[int, ...]]:
        """This maps each nonterminal to the numbers of its rules."""
        numbers: dict[Symbol, list[int]] = {}
        for number, rule in enumerate(self.rules):
            numbers.setdefault(rule.lhs, []).append(number)
        return {lhs: tuple(rules) for lhs, rules in numbers.items()}

    @cached_property
    def nonterminals(self) -> tuple[Symbol, ...]:
        """The nonterminals are listed in the order of their first rules."""
        return tuple(self.rules_of)

    @cached_property
    def terminals(self) -> tuple[Symbol, ...]:
        """The terminals are listed in the order in which they first appear, with the end marker last."""
        found: dict[Symbol, None] = {}
        for rule in self.rules:
            for symbol in rule.rhs:
                if symbol not in self.rules_of and symbol != self.end:
                    found[symbol] = None
        return (*found, self.end)

    @cached_property
    def alphabet(self) -> Alphabet:
        """All the sets of this grammar's terminals share this alphabet."""
        return Alphabet(self.terminals)

    def is_terminal(self, symbol: Symbol | None) -> bool:
        """Return whether `symbol` is one of the terminals. The end marker is one."""
        return symbol in self.alphabet.bit

    def is_nonterminal(self, symbol: Symbol | None) -> bool:
        """Return whether `symbol` has rules."""
        return symbol in self.rules_of

    def terminal_set(self, symbols: Iterable[Symbol] = ()) -> TerminalSet:
        """Return the set of the terminals among `symbols`."""
        return self.alphabet.set_of(symbols)

    @cached_property
    def level_of(self) -> Mapping[Symbol | None, int]:
        """This maps each terminal that has a precedence to its place in `precedence`."""
        places: dict[Symbol | None, int] = {}
        for place, level in enumerate(self.precedence):
            for terminal in level.terminals:
                places[terminal] = place
        return places

    def precedence_symbol(self, number: int) -> Symbol | None:
        """Return the terminal whose precedence a rule has: the one after `%prec`, or else its last one."""
        rule = self.rules[number]
        if rule.prec is not None or not self.default_precedence:
            return rule.prec
        for symbol in reversed(rule.rhs):
            if not self.is_nonterminal(symbol):
                return symbol
        return None

    def with_end(self, name: Symbol) -> "Grammar":
        """Return the same grammar with another name for its end marker. The name must be unused."""

        def renamed(symbols: tuple[Symbol, ...]) -> tuple[Symbol, ...]:
            return tuple(name if symbol == self.end else symbol for symbol in symbols)

        rules = tuple(replace(rule, rhs=renamed(rule.rhs)) for rule in self.rules)
        levels = tuple(replace(level, terminals=renamed(level.terminals)) for level in self.precedence)
        return replace(self, rules=rules, end=name, precedence=levels)


def free_name(name: Symbol, taken: Container[Symbol]) -> Symbol:
    """Add primes to the name until it is not taken."""
    while name in taken:
        name += "'"
    return name


def _as_symbols(lhs: Symbol, rhs: Iterable[Symbol]) -> tuple[Symbol, ...]:
    """A program may give a right side as a list, or as a string in which each character is a symbol."""
    if isinstance(rhs, str) and " " in rhs:
        raise GrammarError(
            f"The right side of a rule for `{lhs}` is one string. Give its symbols: {tuple(rhs.split())!r}."
        )
    return tuple(rhs)


def _starts_with_rule_0(rules: Sequence[Rule]) -> bool:
    """Return whether the left side of the first rule occurs nowhere else."""
    name = rules[0].lhs
    if name in rules[0].rhs:
        return False
    return not any(rule.lhs == name or name in rule.rhs for rule in rules[1:])


def _augmented(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    """Return the rules with `S' → S` before them, where S' is a name that they do not use."""
    used = set()
    for rule in rules:
        used.add(rule.lhs)
        used.update(rule.rhs)
    start = rules[0].lhs
    return (Rule(free_name(start, used), (start,)), *rules)
