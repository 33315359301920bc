"""A shared forest: all the trees of one input, with their common parts held once."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import prod

from core.grammar import Grammar, Symbol
from core.grammar.derivations import Derivation, DerivationNode, derivation_of

_SOME_TREES = 12
"""Of infinitely many, at least this many can be looked at."""


@dataclass(eq=False, repr=False, slots=True)
class Part:
    """A symbol, or the tail of a rule, over one stretch of the input; with every way of deriving it.

    A way of deriving a nonterminal is a whole right side. A tail is its first symbol and a shorter tail:
    taking a rule two parts at a time keeps the forest cubic, however long the rule.
    """

    symbol: Symbol | None = None
    rule: int | None = None
    """For a tail."""
    ways: list[tuple["Part", ...]] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Forest:
    grammar: Grammar
    root: Part
    """Rule 0's right side."""

    @cached_property
    def _order(self) -> dict[Part, int]:
        """Depth first, parts before their wholes. A part that is not has closed a cycle."""
        order: dict[Part, int] = {}
        seen = {self.root}
        path: list[tuple[Part, Iterator[Part]]] = [(self.root, _parts(self.root))]
        while path:
            part = next((part for part in path[-1][1] if part not in seen), None)
            if part is None:
                order[path.pop()[0]] = len(order)
            else:
                seen.add(part)
                path.append((part, _parts(part)))
        return order

    @cached_property
    def is_infinite(self) -> bool:
        order = self._order
        return any(order[part] >= place for whole, place in order.items() for part in _parts(whole))

    @cached_property
    def _counts(self) -> list[dict[Part, int]]:
        """At place n, the number of each part's trees that close a cycle at most n times on any path."""
        counts: list[dict[Part, int]] = []
        while not counts or (self.is_infinite and counts[-1][self.root] < _SOME_TREES):
            counts.append({})
            for whole in self._order:
                counts[-1][whole] = sum(
                    prod(self._sizes(counts, len(counts) - 1, whole, way)) for way in whole.ways
                )
        return counts

    def _sizes(
        self, counts: list[dict[Part, int]], turns: int, whole: Part, way: tuple[Part, ...]
    ) -> list[int]:
        left = [turns - (self._order[part] >= self._order[whole]) for part in way]
        return [counts[n][part] if n >= 0 else 0 for n, part in zip(left, way, strict=True)]

    @property
    def count(self) -> int | None:
        """None for infinitely many."""
        return None if self.is_infinite else self.listed

    @property
    def listed(self) -> int:
        """How many trees `derivation` can give."""
        return self._counts[-1][self.root]

    def derivation(self, index: int) -> Derivation:
        """The tree with that number, found without making those before it."""
        root = DerivationNode(self.grammar.rules[0].lhs, 0)
        pending = [(self.root, index, len(self._counts) - 1, root)]
        while pending:
            whole, index, turns, branch = pending.pop()
            if whole.symbol is not None:
                branch.children.append(DerivationNode(whole.symbol))
                branch = branch.children[-1]
            else:
                branch.rule = whole.rule
            for way in whole.ways:
                sizes = self._sizes(self._counts, turns, whole, way)
                if index < prod(sizes):
                    break
                index -= prod(sizes)
            for part, size in reversed(list(zip(way, sizes, strict=True))):
                index, own = divmod(index, size)
                pending.append((part, own, turns - (self._order[part] >= self._order[whole]), branch))
        return derivation_of(self.grammar, root)


def _parts(whole: Part) -> Iterator[Part]:
    return (part for way in whole.ways for part in way)
