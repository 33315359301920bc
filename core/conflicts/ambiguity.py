"""Searches for one sentence with two trees that differ at a given conflict.

The method is from Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (PLDI 2015).
It is a best-first search of the pairs of partial trees that `tree_pairs` defines.

We depart from the paper in keeping the *set* of states in which the shared stack may begin, rather than
trying each in turn. Ambiguity is undecidable, so the search has a budget and may find nothing.
"""

import heapq
from collections.abc import Iterator, Mapping
from itertools import count, product
from typing import NamedTuple

from core.conflicts.cells import Conflict, items_behind
from core.conflicts.examples import ExampleBuilder
from core.conflicts.proofs import Proof, ProofBuilder, SearchStep
from core.conflicts.tree_pairs import PairMoves, PartialTree, TreePair
from core.grammar import Symbol
from core.lr.actions import Action
from core.memo import memoized

_MAX_EXPECTED = 14
"""A tree may expect this many symbols. Without a limit, a left-recursive rule could be expanded for ever."""


class _QueuedPair(NamedTuple):
    """The queue is ordered by the first two fields."""

    estimate: int
    """This is the cost so far, plus a guess at the cost that is still to come."""
    arrival: int
    """Of two pairs with the same estimate, the one that was found first is tried first."""
    cost: int
    pair: TreePair


class AmbiguitySearch:
    """This searches the conflicts of one table, and keeps the results that those searches can share."""

    def __init__(self, examples: ExampleBuilder) -> None:
        self.moves_tried = 0
        """This counts the moves of all the searches so far."""
        self._table = examples.table
        self._sets = examples.sets
        self._moves = PairMoves(examples.table.automaton)
        self._proofs = ProofBuilder(examples)

    def prove(self, conflict: Conflict, actions: tuple[Action, Action], budget: int) -> Proof | None:
        """Return two trees of one sentence, one for each action. Give up after about `budget` moves."""
        lookahead = conflict.lookahead
        limit = self.moves_tried + budget
        arrivals = count()
        reached_by: dict[TreePair, SearchStep | None] = {}
        queue: list[_QueuedPair] = []
        for start in self._starting_pairs(conflict, actions):
            reached_by[start] = None
            heapq.heappush(queue, _QueuedPair(0, next(arrivals), 0, start))

        while queue and self.moves_tried < limit:
            _, _, cost_so_far, pair = heapq.heappop(queue)
            if self._is_proof(pair, lookahead):
                return self._proofs.build(conflict, actions, _steps_to(pair, reached_by), pair)
            for move, successor in self._moves.successors(pair, lookahead):
                self.moves_tried += 1
                if not self._may_unify(successor, lookahead) or successor in reached_by:
                    continue
                reached_by[successor] = SearchStep(pair, move)
                cost = cost_so_far + move.cost
                estimate = cost + _remaining_cost(successor)
                heapq.heappush(queue, _QueuedPair(estimate, next(arrivals), cost, successor))
        return None

    def _starting_pairs(self, conflict: Conflict, actions: tuple[Action, Action]) -> Iterator[TreePair]:
        """Yield a pair for each choice of items, because several items can be behind one shift."""
        first_items = items_behind(self._table, actions[0])
        second_items = items_behind(self._table, actions[1])
        for first_item, second_item in product(first_items, second_items):
            first = PartialTree(first_item, self._moves.after_dot(first_item))
            second = PartialTree(second_item, self._moves.after_dot(second_item))
            yield TreePair(first, second, frozenset([conflict.state]), needs_lookahead=True)

    def _is_proof(self, pair: TreePair, lookahead: Symbol) -> bool:
        """Unified trees prove this conflict ambiguous only if its lookahead can come right after the dot."""
        if not self._moves.is_unified(pair):
            return False
        return not pair.needs_lookahead or lookahead in self._sets.first_of(pair.first.expected)

    def _may_unify(self, pair: TreePair, lookahead: Symbol) -> bool:
        """Return false if a tree expects too much, or if the two cannot continue with the same token."""
        first, second = pair.first.expected, pair.second.expected
        if len(first) > _MAX_EXPECTED or len(second) > _MAX_EXPECTED:
            return False
        next_in_first = self._next_tokens(first)
        next_in_second = self._next_tokens(second)
        if pair.needs_lookahead:
            return lookahead in next_in_first and lookahead in next_in_second
        return not next_in_first.isdisjoint(next_in_second)

    def _next_tokens(self, expected: tuple[Symbol, ...]) -> frozenset[Symbol]:
        """Return the tokens that can come next in a tree that expects these symbols."""
        # Nothing after the first symbol that is not nullable matters, and a short key is found more often.
        for place, symbol in enumerate(expected):
            if symbol not in self._sets.nullable:
                return self._can_come_first(expected[: place + 1])
        return self._can_come_first(())

    @memoized
    def _can_come_first(self, symbols: tuple[Symbol, ...]) -> frozenset[Symbol]:
        """Return FIRST of the symbols. If they derive ε, what follows is not known, so it may be anything."""
        if self._sets.is_nullable(symbols):
            return frozenset(self._table.grammar.terminals)
        return frozenset(self._sets.first_of(symbols))


def _remaining_cost(pair: TreePair) -> int:
    """Guess that each expected symbol will cost one move, unless both trees already expect the same."""
    first, second = pair.first.expected, pair.second.expected
    if first == second:
        return 0
    return len(first) + len(second)


def _steps_to(end: TreePair, reached_by: Mapping[TreePair, SearchStep | None]) -> list[SearchStep]:
    """Return the steps that led from a starting pair to `end`, in the order in which they were made."""
    steps = []
    step = reached_by[end]
    while step is not None:
        steps.append(step)
        step = reached_by[step.pair]
    steps.reverse()
    return steps
