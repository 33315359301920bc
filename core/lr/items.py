"""Items, and sets of items.

An *item* is a rule with a dot in its right side. The symbols before the dot are on the parser's stack,
and the symbols after it are still expected. The rule `E → E + n` has four items:

    E → • E + n        E → E • + n        E → E + • n        E → E + n •

The last one is *complete*. An LR(1) item also has a *lookahead*, which is a terminal that may follow
the rule. As in the books, items that differ only in their lookahead are written as one:

    E → E • + n, +/$
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from core.grammar import Grammar, Rule, Symbol, TerminalSet
from core.grammar.sets import Sets
from core.memo import memoized

DOT = "•"


@dataclass(frozen=True, repr=False)
class Item:
    """An item is the rule with this `number`, with a dot after the first `dot` symbols of its right side."""

    number: int
    rule: Rule = field(hash=False)
    dot: int

    @property
    def left(self) -> tuple[Symbol, ...]:
        """This is what stands to the left of the arrow: A in `A → α • β`."""
        return (self.rule.lhs,)

    @property
    def before(self) -> tuple[Symbol, ...]:
        """This is α in `A → α • β`."""
        return self.rule.rhs[: self.dot]

    @property
    def after(self) -> tuple[Symbol, ...]:
        """This is β in `A → α • β`."""
        return self.rule.rhs[self.dot :]

    def next_symbol(self, grammar: Grammar) -> Symbol | None:
        """Return the symbol after the dot, or None if the item is complete.

        `S' → S • $` counts as complete, because the parser accepts without shifting the end marker.
        """
        right_side = grammar.right_side(self.number)
        if self.dot == len(right_side):
            return None
        return right_side[self.dot]

    def advanced(self) -> "Item":
        """Return this item with its dot moved over the next symbol."""
        return Item(self.number, self.rule, self.dot + 1)

    def __str__(self) -> str:
        return " ".join((*self.left, "→", *self.before, DOT, *self.after))

    def __repr__(self) -> str:
        return f"<Item {self}>"


class ItemSet(Mapping[Item, TerminalSet]):
    """An item set is immutable, and maps each of its items to that item's lookaheads.

    LR(0) items have an empty set of lookaheads. The items are listed in the order in which they were
    found, but that order does not matter when two sets are compared.
    """

    def __init__(self, lookaheads: Mapping[Item, TerminalSet]) -> None:
        self._lookaheads = dict(lookaheads)

    def __getitem__(self, item: Item) -> TerminalSet:
        return self._lookaheads[item]

    def __iter__(self) -> Iterator[Item]:
        return iter(self._lookaheads)

    def __len__(self) -> int:
        return len(self._lookaheads)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    @property
    def core(self) -> frozenset[Item]:
        """The core of an item set is its items without their lookaheads."""
        return frozenset(self)

    def __str__(self) -> str:
        lines = []
        for item, lookaheads in self.items():
            if lookaheads:
                lines.append(f"{item}, {'/'.join(lookaheads)}")
            else:
                lines.append(str(item))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<ItemSet of {len(self):,} items>"


@dataclass(frozen=True)
class ItemKind(ABC):
    """A kind of item says where lookaheads come from. `lr0` and `lr1` each define one.

    Everything else about CLOSURE, GOTO and the canonical collection is the same for both kinds.
    """

    sets: Sets

    @property
    def grammar(self) -> Grammar:
        return self.sets.grammar

    @memoized
    def initial_items(self, nonterminal: Symbol) -> tuple[Item, ...]:
        """Return the item `B → • γ` for each useful rule of the nonterminal B."""
        numbers = self.sets.useful_rules_of[nonterminal]
        return tuple(Item(number, self.grammar.rules[number], dot=0) for number in numbers)

    @abstractmethod
    def start_lookaheads(self) -> TerminalSet:
        """Return the lookaheads of the first item, `S' → • S`."""

    @abstractmethod
    def closure_lookaheads(self, item: Item, lookaheads: TerminalSet) -> TerminalSet:
        """Return the lookaheads that the item `A → α • B β` gives to the items `B → • γ`."""
