"""The shared packed forest holds all the parse trees of one input.

It is *shared*, because a symbol over one stretch of the input has one node, however many trees contain it.
It is *packed*, because that node lists every way to derive the stretch, as its *alternatives*. With
`E → E + E | n`, the two trees of `n + n + n` differ only at the top. Here `E[i,j]` derives the tokens
between positions i and j:

                       E[0,5]
              ┌──────────┴──────────┐            two alternatives
       E[0,3] + E[4,5]       E[0,1] + E[2,5]

    E[0,3] is E[0,1] + E[2,3], and E[2,5] is E[2,3] + E[4,5]. Both trees share the nodes for each `n`.

A right side is not stored as a list. It is a chain of *tails*, and each tail is one symbol followed by a
shorter tail. This keeps the size of the forest cubic in the length of the input, however long the rules are.

A grammar with a cycle, such as `S → S | a`, can put a cycle in the forest, and then there are infinitely
many trees.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from math import log10, prod
from typing import NamedTuple, TypeAlias

from core.grammar import Grammar, Symbol
from core.grammar.derivations import Derivation, DerivationNode, derivation_of

_FEWEST_LISTED_TREES = 12
"""An infinite forest lists at least this many of its trees."""
_LARGEST_EXACT_COUNT = 10**30
"""A larger number of trees is rounded in messages. It can have more digits than Python agrees to print."""

PackedChildren: TypeAlias = tuple["ForestNode", ...]
"""A node has these children in one of its *alternatives*, which are the ways to derive it."""


@dataclass(eq=False, repr=False, slots=True)
class ForestNode:
    """A node is a symbol, or else the tail of a rule, over one stretch of the input.

    The alternatives of a nonterminal each contain one whole right side. Those of a tail each contain a symbol
    and a shorter tail. A terminal and an empty tail have one alternative, which contains nothing.
    """

    symbol: Symbol | None = None
    rule: int | None = None
    """A tail belongs to the rule with this number."""
    alternatives: list[PackedChildren] = field(default_factory=list)
    span: tuple[int, int] = (0, 0)
    """A symbol derives the tokens between these two positions. Position 0 is before the first token."""

    def __repr__(self) -> str:
        name = f"tail of rule {self.rule}" if self.symbol is None else self.symbol
        return f"<ForestNode {name}: alternatives={len(self.alternatives)}>"

    def children(self) -> Iterator["ForestNode"]:
        """Yield the children in all the alternatives."""
        return chain.from_iterable(self.alternatives)


def leaf(terminal: Symbol | None, start: int, end: int) -> ForestNode:
    """Return a new node for a token of the input."""
    return ForestNode(terminal, alternatives=[()], span=(start, end))


_TreeCounts: TypeAlias = list[dict[ForestNode, int]]
"""`counts[laps][node]` is the number of trees of a node in which no path closes more than `laps` cycles."""


class _Subtree(NamedTuple):
    """A subtree names one of the trees that `counts[laps][node]` counts."""

    node: ForestNode
    laps: int
    number: int


@dataclass(frozen=True, eq=False, repr=False)
class Forest:
    """A forest counts and numbers its trees, so that any one can be built without building the others."""

    grammar: Grammar
    root: ForestNode
    """The root is the node for the right side of rule 0."""

    def __repr__(self) -> str:
        return f"<Forest of {self.describe_count()}>"

    @cached_property
    def is_infinite(self) -> bool:
        """A forest has infinitely many trees if it contains a cycle."""
        rank = self._rank
        return any(rank[child] >= rank[node] for node in rank for child in node.children())

    @property
    def count(self) -> int | None:
        """Return the number of trees, or None if there are infinitely many."""
        if self.is_infinite:
            return None
        return self.listed

    @property
    def listed(self) -> int:
        """Return the number of trees that `derivation` can build.

        A finite forest lists all of its trees. An infinite one lists those that repeat its cycles least.
        """
        return self._counts[-1][self.root]

    def derivation(self, index: int) -> Derivation:
        """Return the rightmost derivation of a tree. Raise IndexError unless `0 <= index < listed`."""
        if not 0 <= index < self.listed:
            raise IndexError(self._out_of_range_message())
        root = DerivationNode(self.grammar.rules[0].lhs, 0)
        pending = [(_Subtree(self.root, len(self._counts) - 1, index), root)]
        while pending:
            subtree, parent = pending.pop()
            if subtree.node.symbol is None:
                # A tail is not a node of the parse tree. Its symbols become children of the rule's left side.
                parent.rule = subtree.node.rule
                tree_node = parent
            else:
                tree_node = DerivationNode(subtree.node.symbol)
                parent.children.append(tree_node)
            for child in self._children_from_the_right(subtree):
                pending.append((child, tree_node))
        return derivation_of(self.grammar, root)

    def describe_count(self) -> str:
        """Say how many trees there are, as in `2 trees` or `infinitely many trees`."""
        if self.is_infinite:
            return "infinitely many trees"
        if self.listed == 1:
            return "1 tree"
        return f"{_format_count(self.listed)} trees"

    def _out_of_range_message(self) -> str:
        size = f"The forest has {self.describe_count()}"
        if self.is_infinite:
            size += f", but it lists only the {_format_count(self.listed)} that repeat its cycles least"
        if self.listed == 1:
            return f"{size}, so the index must be 0."
        return f"{size}, so the index must be from 0 to {_format_count(self.listed - 1)}."

    def _children_from_the_right(self, subtree: _Subtree) -> list[_Subtree]:
        """Return the subtrees of which a tree is made.

        The trees of a node are numbered one alternative after another. Within an alternative, a tree's number
        is read like a numeral that has one digit for each child.
        """
        node, laps, number = subtree
        for alternative in node.alternatives:
            counts = self._counts_of_children(self._counts, node, alternative, laps)
            if number < prod(counts):
                break
            number -= prod(counts)
        children = []
        for child, count in zip(reversed(alternative), reversed(counts), strict=True):
            number, digit = divmod(number, count)
            child_laps = laps - 1 if self._rank[child] >= self._rank[node] else laps
            children.append(_Subtree(child, child_laps, digit))
        return children

    @cached_property
    def _rank(self) -> dict[ForestNode, int]:
        """Number the nodes depth first, with children before their parents.

        So an edge closes a cycle exactly if the child's rank is not lower than the parent's.
        """
        rank: dict[ForestNode, int] = {}
        seen = {self.root}
        path = [(self.root, self.root.children())]
        while path:
            node, remaining_children = path[-1]
            for child in remaining_children:
                if child not in seen:
                    seen.add(child)
                    path.append((child, child.children()))
                    break
            else:
                rank[node] = len(rank)
                path.pop()
        return rank

    @cached_property
    def _counts(self) -> _TreeCounts:
        """Count the trees with no cycle, and then allow more laps until there are enough to list."""
        counts: _TreeCounts = []
        self._count_another_lap(counts)
        while self.is_infinite and counts[-1][self.root] < _FEWEST_LISTED_TREES:
            self._count_another_lap(counts)
        return counts

    def _count_another_lap(self, counts: _TreeCounts) -> None:
        """Extend `counts`. A node's count is a sum over its alternatives, of a product over the children."""
        laps = len(counts)
        counts.append({})
        for node in self._rank:
            total = 0
            for alternative in node.alternatives:
                total += prod(self._counts_of_children(counts, node, alternative, laps))
            counts[laps][node] = total

    def _counts_of_children(
        self, counts: _TreeCounts, parent: ForestNode, alternative: PackedChildren, laps: int
    ) -> list[int]:
        """Return how many trees each child can contribute. A child that closes a cycle uses up one lap."""
        rank = self._rank
        child_counts = []
        for child in alternative:
            if rank[child] < rank[parent]:
                child_counts.append(counts[laps][child])
            elif laps > 0:
                child_counts.append(counts[laps - 1][child])
            else:
                child_counts.append(0)
        return child_counts


def _format_count(count: int) -> str:
    if count > _LARGEST_EXACT_COUNT:
        return f"about 10^{round(log10(count))}"
    return f"{count:,}"
