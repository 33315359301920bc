"""Parse trees that are built from the top down, and the rightmost derivations that they stand for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from core.grammar import Grammar, Symbol

Derivation: TypeAlias = tuple[int, ...]
"""A derivation lists in order the rule numbers of a rightmost derivation from the start symbol.

Read backwards, they are the reductions that an LR parser makes.
"""


@dataclass(eq=False, repr=False)
class DerivationNode:
    """A node of a parse tree is mutable, because the tree grows by expanding its leaves."""

    symbol: Symbol
    rule: int | None = None
    """The rule with this number expanded the node. It is None if the node has not been expanded."""
    children: list["DerivationNode"] = field(default_factory=list)

    def expand(self, grammar: Grammar, rule: int) -> list["DerivationNode"]:
        """Give this node one child for each symbol on the right side of a rule, and return the children."""
        self.rule = rule
        self.children = [DerivationNode(symbol) for symbol in grammar.right_side(rule)]
        return self.children

    def from_the_right(self) -> Iterator["DerivationNode"]:
        """Yield the nodes in the order of a rightmost derivation: parents first, and from right to left.

        The caller may expand the node that it has just received. Its new children are then visited too.
        """
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(node.children)

    def bottom_up(self) -> list["DerivationNode"]:
        """Return the nodes in the order in which an LR parser creates them."""
        nodes = list(self.from_the_right())
        nodes.reverse()
        return nodes


def derivation_of(grammar: Grammar, root: DerivationNode) -> Derivation:
    """Return the rightmost derivation of a tree whose root was expanded by rule 0.

    If rule 0 is just `S' → S`, it is left out, because the derivation begins at the start symbol S.
    """
    rules = tuple(node.rule for node in root.from_the_right() if node.rule is not None)
    if grammar.goal == (grammar.start,):
        return rules[1:]
    return rules


def tree_of(grammar: Grammar, derivation: Sequence[int]) -> DerivationNode:
    """Return the parse tree of a rightmost derivation. Its root is the start symbol."""
    root = DerivationNode(grammar.start)
    rules = iter(derivation)
    for node in root.from_the_right():
        if node.symbol in grammar.rules_of:
            node.expand(grammar, next(rules))
    return root


def sentence_of(grammar: Grammar, derivation: Sequence[int]) -> tuple[Symbol, ...]:
    """Return the terminals that a rightmost derivation produces."""
    nodes = tree_of(grammar, derivation).bottom_up()
    return tuple(node.symbol for node in nodes if node.rule is None)
