"""Items as integers, with tables of what the constructions ask about each of them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TypeAlias

from core.grammar import Symbol, TerminalSet
from core.grammar.sets import Sets
from core.grammar.terminal_set import Bits
from core.lr.items import Item

ItemId: TypeAlias = int
"""Items are numbered rule by rule and dot by dot, so moving the dot is adding 1."""

START_ITEM: ItemId = 0
"""This is `S' → • S`."""


class ItemTable:
    """This numbers every item of a grammar. For the item `A → α • X β` with the id i:

    rule[i]              is the number of its rule
    lhs[i]               is A
    next_symbol[i]       is X, or None if the item is complete
    beta_first[i]        is FIRST(β)
    beta_nullable[i]     says whether β derives ε
    """

    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self.grammar = sets.grammar
        self.first_of_rule: list[ItemId] = []
        self.rule: list[int] = []
        self.lhs: list[Symbol] = []
        self.next_symbol: list[Symbol | None] = []
        self.beta_first: list[Bits] = []
        self.beta_nullable: list[bool] = []
        for number in range(len(self.grammar.rules)):
            self._add_rule(number)

        self.initial: dict[Symbol, tuple[ItemId, ...]] = {}
        """This maps each nonterminal B to the items `B → • γ` of its useful rules."""
        for lhs, numbers in sets.useful_rules_of.items():
            self.initial[lhs] = tuple([self.first_of_rule[number] for number in numbers])

    def _add_rule(self, number: int) -> None:
        right_side = self.grammar.right_side(number)
        item_count = len(right_side) + 1
        self.first_of_rule.append(len(self.rule))
        self.rule.extend([number] * item_count)
        self.lhs.extend([self.grammar.rules[number].lhs] * item_count)
        self.next_symbol.extend([*right_side, None])

        # Start from the complete item and move the dot left, so that β grows by one symbol at a time.
        first: Bits = 0
        nullable = True
        firsts = [first]
        nullables = [nullable]
        for symbol in reversed(right_side):
            firsts.append(first)
            nullables.append(nullable)
            if symbol in self.sets.nullable:
                first |= self.sets.first[symbol].bits
            else:
                first = self.sets.first[symbol].bits
                nullable = False
        self.beta_first.extend(reversed(firsts))
        self.beta_nullable.extend(reversed(nullables))

    def __repr__(self) -> str:
        return f"<ItemTable of {len(self.rule):,} items>"

    def __getitem__(self, item: ItemId) -> Item:
        """Return the item with this id, written out."""
        number = self.rule[item]
        return Item(number, self.grammar.rules[number], item - self.first_of_rule[number])

    def id_of(self, item: Item) -> ItemId:
        """Return the id of an item that is written out."""
        return self.first_of_rule[item.number] + item.dot

    def find(self, rule: int, dot: int) -> ItemId | None:
        """Return the id of the item with this rule and dot, or None if there is no such item."""
        if rule >= len(self.grammar.rules) or dot > len(self.grammar.right_side(rule)):
            return None
        return self.first_of_rule[rule] + dot

    def at_start(self, item: ItemId) -> bool:
        """Return whether the item's dot is at the far left."""
        return item == self.first_of_rule[self.rule[item]]

    def first_of_beta(self, item: ItemId) -> TerminalSet:
        """Return FIRST(β) for the item `A → α • X β`."""
        return TerminalSet(self.grammar.alphabet, self.beta_first[item])

    @cached_property
    def left_corners(self) -> Mapping[Symbol, tuple[Symbol, ...]]:
        """This maps each nonterminal A to the nonterminals B for which there is an item `A → • B β`."""
        return {lhs: self.nonterminals_after_dots(items) for lhs, items in self.initial.items()}

    @cached_property
    def propagates_to(self) -> Mapping[Symbol, tuple[Symbol, ...]]:
        """These are the left corners whose β is nullable, so that whatever follows A can also follow B."""
        targets = {}
        for lhs, items in self.initial.items():
            targets[lhs] = self.nonterminals_after_dots([item for item in items if self.beta_nullable[item]])
        return targets

    def nonterminals_after_dots(self, items: Iterable[ItemId]) -> tuple[Symbol, ...]:
        """Return the nonterminals that follow a dot in `items`, each once and in the order of the items."""
        found: dict[Symbol, None] = {}
        for item in items:
            symbol = self.next_symbol[item]
            if symbol is not None and symbol in self.initial:
                found[symbol] = None
        return tuple(found)
