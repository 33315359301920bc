"""The *flat* forest is the shared packed forest as textbooks draw it.

It differs in two ways from the forest that the parser builds. Each alternative lists its whole right side,
so there are no tails. And it has one node for a symbol and a span, where the parser has one for each stack
on which it pushed that symbol. Only precedence can keep two such nodes apart, by allowing a derivation on
one stack and not on the other.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from core.grammar import Grammar, Symbol
from core.grammar.derivations import Derivation, DerivationNode, tree_of
from core.methods.glr.forest import Forest, ForestNode, PackedChildren

_MOST_COPIES = 30
"""Flattening gives up if the parser's forest is this many times larger than the flat one may be."""

_RightSides: TypeAlias = dict[ForestNode, list[tuple[int, PackedChildren]]]
"""This gives each symbol node of the parser its alternatives, each as a rule and a whole right side."""


class Alternative(NamedTuple):
    """An alternative is one way to derive a node. Its children are places in the list of nodes."""

    rule: int
    children: tuple[int, ...]


class PlacedAlternative(NamedTuple):
    """This is an alternative of the node at `place`."""

    place: int
    alternative: Alternative


class FlatNode(NamedTuple):
    """The symbol derives the tokens between the positions `start` and `end`."""

    symbol: Symbol
    start: int
    end: int
    alternatives: tuple[Alternative, ...]
    """A token has none."""


@dataclass(frozen=True, eq=False, repr=False)
class FlatForest:
    """The root is the first node, and every other node is part of some tree."""

    grammar: Grammar
    nodes: tuple[FlatNode, ...]
    place_of: Mapping[ForestNode, int]
    """This gives the place in `nodes` for each node of the parser that is part of some tree."""

    def alternatives_in(self, derivation: Derivation) -> set[PlacedAlternative]:
        """Return the alternatives that one of the trees uses."""
        root = tree_of(self.grammar, derivation)
        lengths = self._lengths(root)
        used = set()
        pending = [(0, root)]
        while pending:
            place, branch = pending.pop()
            wanted = (branch.rule, [lengths[child] for child in branch.children])
            for alternative in self.nodes[place].alternatives:
                children = [self.nodes[child] for child in alternative.children]
                if (alternative.rule, [child.end - child.start for child in children]) == wanted:
                    used.add(PlacedAlternative(place, alternative))
                    pending.extend(zip(alternative.children, branch.children, strict=True))
        return used

    def _lengths(self, root: DerivationNode) -> dict[DerivationNode, int]:
        """Count the tokens under each node of a tree. The end marker is never used up, so it is not one."""
        lengths: dict[DerivationNode, int] = {}
        for branch in root.bottom_up():
            if branch.rule is None and branch.symbol != self.grammar.end:
                lengths[branch] = 1
            else:
                lengths[branch] = sum(lengths[child] for child in branch.children)
        return lengths


def flatten(forest: Forest, most_branches: int) -> FlatForest | None:
    """Return the flat forest, or None if it has too many branches. A branch leads to a child, or to ε."""
    right_sides = _right_sides(_root_symbol(forest), most_branches * _MOST_COPIES)
    if right_sides is None:
        return None
    place_of = _merge_equal_nodes(right_sides)
    nodes: dict[int, FlatNode] = {}
    for node, place in place_of.items():
        nodes[place] = FlatNode(str(node.symbol), *node.span, _alternatives(node, right_sides, place_of))

    branches = 0
    for flat_node in nodes.values():
        branches += sum(len(alternative.children) or 1 for alternative in flat_node.alternatives)
    if branches > most_branches:
        return None
    return FlatForest(forest.grammar, tuple(nodes.values()), place_of)


def _root_symbol(forest: Forest) -> ForestNode:
    """Return the node of the start symbol. Like a parse tree, the flat forest leaves out `S' → S`."""
    grammar = forest.grammar
    children = next(_spelled_out(forest.root))
    if grammar.goal == (grammar.start,):
        return children[0]
    end = max((child.span[1] for child in children), default=0)
    return ForestNode(grammar.start, alternatives=[(forest.root,)], span=(0, end))


def _spelled_out(tail: ForestNode) -> Iterator[PackedChildren]:
    """Yield each list of symbol nodes that a tail stands for."""
    pending: list[tuple[PackedChildren, ForestNode]] = [((), tail)]
    while pending:
        symbols, rest = pending.pop()
        for alternative in rest.alternatives:
            if alternative:
                symbol, shorter_tail = alternative
                pending.append(((*symbols, symbol), shorter_tail))
            else:
                yield symbols


def _right_sides(root: ForestNode, most_branches: int) -> _RightSides | None:
    """Spell out the alternatives of the root and of every node below it, unless there are too many."""
    right_sides: _RightSides = {}
    branches = 0
    pending = [root]
    while pending:
        node = pending.pop()
        if node in right_sides:
            continue
        right_sides[node] = []
        for tail in node.children():
            assert tail.rule is not None
            for children in _spelled_out(tail):
                right_sides[node].append((tail.rule, children))
                pending.extend(reversed(children))
                branches += len(children)
                if branches > most_branches:
                    return None
    return right_sides


def _merge_equal_nodes(right_sides: _RightSides) -> dict[ForestNode, int]:
    """Give the same number to nodes that have the same trees.

    This is how the states of a finite automaton are minimised, and so it also works on cycles. Nodes with the
    same symbol and span are first taken to be equal, and are separated if their alternatives then differ.
    """
    numbers = _numbered((node, (node.symbol, node.span)) for node in right_sides)
    while True:
        finer = _numbered(
            (node, (number, _alternatives(node, right_sides, numbers))) for node, number in numbers.items()
        )
        if finer == numbers:
            return numbers
        numbers = finer


def _numbered(keys: Iterable[tuple[ForestNode, Hashable]]) -> dict[ForestNode, int]:
    """Number the nodes from 0, with the same number for the same key."""
    number_of_key: dict[Hashable, int] = {}
    return {node: number_of_key.setdefault(key, len(number_of_key)) for node, key in keys}


def _alternatives(
    node: ForestNode, right_sides: _RightSides, numbers: Mapping[ForestNode, int]
) -> tuple[Alternative, ...]:
    """Return a node's alternatives, in the order of the positions at which they divide its span."""
    ends_of = {}
    for rule, children in right_sides[node]:
        alternative = Alternative(rule, tuple([numbers[child] for child in children]))
        ends_of[alternative] = [child.span[1] for child in children]
    return tuple(sorted(ends_of, key=lambda alternative: (ends_of[alternative], alternative)))
