"""Pairs of partial trees, and the moves by which the search for an ambiguity makes them grow.

Each tree starts from the item of one action of a conflict. The two trees share the stack to the left of
the dot, and each still *expects* some symbols to the right. For the conflict of `E → E + E | n` on `+`:

                 the tree that shifts            the tree that reduces
                 item           expects          item           expects
    start        E → E • + E    + E              E → E + E •
    POP          E → • E + E    + E              E → E + • E
    STEP_OUT     E → E + • E    + E              E → E + • E
    POP, POP     E → • E + E    + E              E → • E + E
    STEP_OUT     E → • E + E    + E              E → • E + E    + E

Now both trees are an `E` that covers the same stack and expects the same symbols. They have *unified*:
either can stand in for the other, so the sentence `n + n + n` has two trees.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from core.engine.automaton import Automaton
from core.engine.items import ItemId
from core.explain.chains import callers_in
from core.grammar import Symbol
from core.memo import memoized


class Side(Enum):
    """This names one tree of a pair. The first tree belongs to the first of the two actions."""

    FIRST = auto()
    SECOND = auto()

    @property
    def other(self) -> "Side":
        return Side.SECOND if self is Side.FIRST else Side.FIRST


BOTH_SIDES = (Side.FIRST, Side.SECOND)


class PartialTree(NamedTuple):
    """This is as much of a tree as decides how it can grow."""

    item: ItemId
    """This is the item of the root. Its dot is at the bottom of the part of the stack that both share."""
    expected: tuple[Symbol, ...]
    """These are the leaves to the right of the conflict that the other tree has not yet matched."""


class TreePair(NamedTuple):
    """The search looks for a pair whose trees have unified."""

    first: PartialTree
    second: PartialTree
    states: frozenset[int]
    """The shared part of the stack can begin in any of these states."""
    needs_lookahead: bool
    """This is true until the lookahead of the conflict has been matched in both trees."""

    def tree(self, side: Side) -> PartialTree:
        """Return the tree on one side."""
        return self.first if side is Side.FIRST else self.second

    def with_tree(self, side: Side, tree: PartialTree) -> "TreePair":
        """Return this pair with another tree on one side."""
        if side is Side.FIRST:
            return TreePair(tree, self.second, self.states, self.needs_lookahead)
        return TreePair(self.first, tree, self.states, self.needs_lookahead)


class MoveKind(Enum):
    """The first three moves work on the expected symbols, and the last two on the roots."""

    MATCH = auto()
    """Both trees expect the same symbol next, so it can derive the same tokens in both."""
    EXPAND = auto()
    """One tree replaces the nonterminal that it expects next by the right side of a rule."""
    DERIVE_EMPTY = auto()
    """One tree lets the nullable nonterminal that it expects next derive ε."""
    POP = auto()
    """Both dots move left over one symbol, which joins the shared part of the stack."""
    STEP_OUT = auto()
    """A tree whose dot is at the far left becomes a child of an item that has its root after the dot."""


class PairMove(NamedTuple):
    """A move leads from one pair to the next. The search tries cheap moves first."""

    kind: MoveKind
    sides: tuple[Side, ...]
    cost: int
    item: ItemId = 0
    """For EXPAND, this is the item `B → • γ` of the rule. For STEP_OUT, it is the item of the new root."""


Successors: TypeAlias = Iterator[tuple[PairMove, TreePair]]

# Matching and popping are free, because they add no node to a tree.
_MATCH = PairMove(MoveKind.MATCH, BOTH_SIDES, cost=0)
_POP = PairMove(MoveKind.POP, BOTH_SIDES, cost=0)
_NODE_COST = 1
_NEEDLESS_EXPANSION_COST = 3
"""Expanding a symbol that both trees expect seldom helps, because it can be matched as it is."""


class PairMoves:
    """This finds the moves that are possible from a pair, in one automaton.

    A search asks the same few questions about the automaton many thousands of times, so they are memoized.
    """

    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton
        self._items = automaton.items
        self._sets = automaton.items.sets

    def is_unified(self, pair: TreePair) -> bool:
        """Return whether either tree of a pair can stand in for the other."""
        if pair.first.expected != pair.second.expected:
            return False
        first, second = pair.first.item, pair.second.item
        if first == second:
            return True
        items = self._items
        return items.at_start(first) and items.at_start(second) and items.lhs[first] == items.lhs[second]

    def successors(self, pair: TreePair, lookahead: Symbol) -> Successors:
        """Yield each possible move, with the pair to which it leads."""
        if self.is_unified(pair):
            # All that is missing is a context in which the lookahead can follow the two trees.
            return self._grow_outwards(pair, BOTH_SIDES)
        if pair.first.expected and pair.second.expected:
            return self._match_or_expand(pair, lookahead)
        return self._even_out(pair)

    def _match_or_expand(self, pair: TreePair, lookahead: Symbol) -> Successors:
        """Both trees expect a symbol, so try to make those two symbols agree."""
        symbol = pair.first.expected[0]
        is_same_symbol = symbol == pair.second.expected[0]
        # The first symbol to be matched comes right after the conflict, so it must begin with the lookahead.
        if is_same_symbol and (not pair.needs_lookahead or lookahead in self._sets.first[symbol]):
            first = PartialTree(pair.first.item, pair.first.expected[1:])
            second = PartialTree(pair.second.item, pair.second.expected[1:])
            yield _MATCH, TreePair(first, second, pair.states, needs_lookahead=False)

        cost = _NEEDLESS_EXPANSION_COST if is_same_symbol else _NODE_COST
        for side in BOTH_SIDES:
            tree = pair.tree(side)
            later_symbols = tree.expected[1:]
            for item in self._items.initial.get(tree.expected[0], ()):
                expanded = PartialTree(tree.item, self.after_dot(item) + later_symbols)
                yield PairMove(MoveKind.EXPAND, (side,), cost, item), pair.with_tree(side, expanded)

    def _even_out(self, pair: TreePair) -> Successors:
        """One tree expects nothing. Either it must grow, or what the other tree expects must derive ε."""
        for side in BOTH_SIDES:
            tree = pair.tree(side)
            if not tree.expected:
                yield from self._grow_outwards(pair, (self._side_to_grow(pair, side),))
            elif tree.expected[0] in self._sets.nullable:
                shortened = PartialTree(tree.item, tree.expected[1:])
                yield PairMove(MoveKind.DERIVE_EMPTY, (side,), _NODE_COST), pair.with_tree(side, shortened)

    def _side_to_grow(self, pair: TreePair, side: Side) -> Side:
        """Return the side that must move next, so that the tree on `side` can step out in the end.

        To step out, a tree needs its dot at the far left. The two dots only move left together, so if the
        other dot is already there, the other tree must step out first.
        """
        is_ready = self._items.at_start(pair.tree(side).item)
        is_other_ready = self._items.at_start(pair.tree(side.other).item)
        if is_other_ready and not is_ready:
            return side.other
        return side

    def _grow_outwards(self, pair: TreePair, sides: tuple[Side, ...]) -> Successors:
        """Step out on these sides if their dots are at the far left. Otherwise move both dots that way."""
        root = pair.tree(sides[0]).item
        if not self._items.at_start(root):
            first = PartialTree(pair.first.item - 1, pair.first.expected)
            second = PartialTree(pair.second.item - 1, pair.second.expected)
            yield _POP, TreePair(first, second, self._predecessors(pair.states), pair.needs_lookahead)
            return

        for parent, states in self._parents(pair.states, self._items.lhs[root]).items():
            # Only the states that contain the parent item remain possible.
            grown = TreePair(pair.first, pair.second, states, pair.needs_lookahead)
            right_siblings = self.after_dot(parent)[1:]
            for side in sides:
                grown = grown.with_tree(side, PartialTree(parent, pair.tree(side).expected + right_siblings))
            yield PairMove(MoveKind.STEP_OUT, sides, _NODE_COST, parent), grown

    @memoized
    def after_dot(self, item: ItemId) -> tuple[Symbol, ...]:
        """Return the symbols after an item's dot. Rule 0 always expects the end marker too."""
        grammar = self._automaton.grammar
        written = self._items[item]
        if written.number == 0:
            return (*grammar.goal[written.dot :], grammar.end)
        return written.after

    @memoized
    def _predecessors(self, states: frozenset[int]) -> frozenset[int]:
        """Return the states that have a transition to one of these."""
        sources: set[int] = set()
        for state in states:
            sources.update(self._automaton.predecessors[state])
        return frozenset(sources)

    @memoized
    def _parents(self, states: frozenset[int], nonterminal: Symbol) -> dict[ItemId, frozenset[int]]:
        """Map each item with the nonterminal after its dot to those of the states that contain it."""
        states_with: dict[ItemId, list[int]] = {}
        for state in states:
            for item in self._items_by_next_symbol(state).get(nonterminal, ()):
                states_with.setdefault(item, []).append(state)
        return {item: frozenset(states_with[item]) for item in sorted(states_with)}

    @memoized
    def _items_by_next_symbol(self, state: int) -> dict[Symbol | None, list[ItemId]]:
        return callers_in(self._automaton, state)
