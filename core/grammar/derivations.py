"""Parse trees, built from the top down, and the rightmost derivations that they stand for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from core.grammar import Grammar, Symbol

Derivation: TypeAlias = tuple[int, ...]
"""The rules of a rightmost derivation from the start symbol, in order. Backwards, they are the reductions."""


@dataclass(eq=False, repr=False)
class Branch:
    """A node of a tree that is still growing."""

    symbol: Symbol
    rule: int | None = None
    children: list["Branch"] = field(default_factory=list)

    def expand(self, grammar: Grammar, rule: int) -> list["Branch"]:
        self.rule = rule
        self.children = [Branch(symbol) for symbol in grammar.right_side(rule)]
        return self.children

    def from_the_right(self) -> Iterator["Branch"]:
        """Parents first and right to left. A node may be expanded when it is reached."""
        pending = [self]
        while pending:
            branch = pending.pop()
            yield branch
            pending += branch.children

    def bottom_up(self) -> list["Branch"]:
        """In the order in which an LR parser makes the nodes."""
        return list(self.from_the_right())[::-1]


def derivation_of(grammar: Grammar, root: Branch) -> Derivation:
    """`root` is for rule 0, which counts only where it is more than `S' → S`."""
    rules = tuple(branch.rule for branch in root.from_the_right() if branch.rule is not None)
    return rules[1:] if grammar.goal == (grammar.start,) else rules


def tree_of(grammar: Grammar, derivation: Sequence[int]) -> Branch:
    root, rules = Branch(grammar.start), iter(derivation)
    for branch in root.from_the_right():
        if branch.symbol in grammar.rules_of:
            branch.expand(grammar, next(rules))
    return root


def sentence_of(grammar: Grammar, derivation: Sequence[int]) -> tuple[Symbol, ...]:
    return tuple(branch.symbol for branch in tree_of(grammar, derivation).bottom_up() if branch.rule is None)
