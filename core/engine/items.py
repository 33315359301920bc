"""Items: rules with a dot that marks how much of the right side is on the stack."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from core.engine.columns import Columns
from core.grammar import Grammar, Rule, Symbol, TerminalSet
from core.grammar.sets import Sets

DOT = "•"

ItemId: TypeAlias = int
"""Items are numbered rule by rule and dot by dot, so moving the dot is adding 1."""


@dataclass(frozen=True)
class Item:
    """An item as it is written on the blackboard: `E → E • + T`."""

    number: int
    """The number of the rule."""
    rule: Rule
    dot: int
    borrowed: tuple[Symbol, ...] = ()
    """In the extended two-stack construction, symbols that are read after the rule's own."""

    @property
    def before(self) -> tuple[Symbol, ...]:
        return (self.rule.rhs + self.borrowed)[: self.dot]

    @property
    def after(self) -> tuple[Symbol, ...]:
        return (self.rule.rhs + self.borrowed)[self.dot :]

    def __str__(self) -> str:
        return " ".join((self.rule.lhs, *self.borrowed, "→", *self.before, DOT, *self.after))


@dataclass(frozen=True, eq=False)
class Items:
    """Every item of a grammar. The constructions ask these questions so often that they are tabulated.

    For the item `A → α • X β` with id i: `lhs[i]` is A, `next_symbol[i]` is X, `rest_first[i]` is
    FIRST(β) and `rest_nullable[i]` says whether β derives ε. A complete item has no next symbol.
    """

    grammar: Grammar
    first_of_rule: tuple[ItemId, ...]
    rule: tuple[int, ...]
    lhs: tuple[Symbol, ...]
    next_symbol: tuple[Symbol | None, ...]
    rest_first: tuple[TerminalSet, ...]
    rest_nullable: tuple[bool, ...]
    initial: Mapping[Symbol, tuple[ItemId, ...]]
    """For every nonterminal B, the items `B → • γ` of its useful rules."""

    def __getitem__(self, item: ItemId) -> Item:
        number = self.rule[item]
        return Item(number, self.grammar.rules[number], item - self.first_of_rule[number])

    @property
    def k(self) -> int:
        """The length of a lookahead. `lrk` overrides this and the next four."""
        return 1

    @property
    def columns(self) -> Columns:
        return self.grammar

    @property
    def at_end(self) -> TerminalSet:
        """The lookahead of the first item."""
        return self.grammar.bit[self.grammar.end]

    def passed(self, item: ItemId, given: TerminalSet) -> TerminalSet:
        """FIRST(βa), for the item `A → α • B β` and every a that is `given`."""
        return self.rest_first[item] | (given if self.rest_nullable[item] else 0)

    def shifted_on(self, item: ItemId, given: TerminalSet) -> TerminalSet:
        """The columns in which the item `A → α • a β` shifts."""
        return self.grammar.bit[str(self.next_symbol[item])]

    def at_start(self, item: ItemId) -> bool:
        """Whether its dot is at the far left."""
        return item == self.first_of_rule[self.rule[item]]

    def find(self, rule: int, dot: int) -> ItemId | None:
        item = self.first_of_rule[rule] + dot if rule < len(self.first_of_rule) else len(self.rule)
        return item if item < len(self.rule) and self.rule[item] == rule else None

    @cached_property
    def leading(self) -> Mapping[Symbol, tuple[Symbol, ...]]:
        """For every nonterminal A, the nonterminals B with an item `A → • B β`."""
        return {lhs: self.nonterminals_next(initial) for lhs, initial in self.initial.items()}

    @cached_property
    def heirs(self) -> Mapping[Symbol, tuple[Symbol, ...]]:
        """Those of `leading` whose β is nullable: what can follow A can then follow B."""
        return {
            lhs: self.nonterminals_next(item for item in initial if self.rest_nullable[item])
            for lhs, initial in self.initial.items()
        }

    def nonterminals_next(self, among: Iterable[ItemId]) -> tuple[Symbol, ...]:
        """The nonterminals that follow a dot, each once and in order."""
        following = dict.fromkeys([self.next_symbol[item] for item in among])
        return tuple([symbol for symbol in following if symbol is not None and symbol in self.initial])


def number_items(grammar: Grammar, sets: Sets) -> Items:
    first_of_rule: list[ItemId] = []
    rows: list[tuple[int, Symbol, Symbol | None, TerminalSet, bool]] = []
    for number, rule in enumerate(grammar.rules):
        first_of_rule.append(len(rows))
        # The dot never passes the end marker of rule 0: the parser accepts on seeing it.
        rhs = grammar.right_side(number)
        backwards: list[tuple[int, Symbol, Symbol | None, TerminalSet, bool]]
        backwards = [(number, rule.lhs, None, 0, True)]
        first, nullable = 0, True
        for symbol in reversed(rhs):
            backwards.append((number, rule.lhs, symbol, first, nullable))
            if symbol in sets.nullable:
                first |= sets.first[symbol]
            else:
                first, nullable = sets.first[symbol], False
        rows += reversed(backwards)

    useful = frozenset(sets.useful)
    initial = {
        lhs: tuple(first_of_rule[number] for number in numbers if number in useful)
        for lhs, numbers in grammar.rules_of.items()
    }
    rules, lhs, next_symbol, rest_first, rest_nullable = zip(*rows, strict=True)
    return Items(grammar, tuple(first_of_rule), rules, lhs, next_symbol, rest_first, rest_nullable, initial)
