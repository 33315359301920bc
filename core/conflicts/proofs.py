"""Turns a successful search for an ambiguity into two derivations of one sentence.

The search keeps only the root and the expected symbols of each tree. So its moves are made again here,
on real trees, and then both trees are put into the same context.
"""

from collections.abc import Sequence
from typing import NamedTuple, assert_never

from core.conflicts.cells import Conflict
from core.conflicts.examples import Example, ExampleBuilder
from core.conflicts.tree_pairs import BOTH_SIDES, MoveKind, PairMove, Side, TreePair
from core.engine.discovery import discover
from core.explain.chains import Position
from core.explain.contexts import ItemContext, find_context
from core.grammar import Symbol
from core.grammar.derivations import DerivationNode
from core.lr.actions import Action


class Proof(NamedTuple):
    """These two derivations of one sentence take different actions at a conflict."""

    first: Example
    second: Example


class SearchStep(NamedTuple):
    """This is a move, together with the pair from which it was made."""

    pair: TreePair
    move: PairMove


class ProofBuilder:
    """This builds the proofs for the conflicts of one table."""

    def __init__(self, examples: ExampleBuilder) -> None:
        self._examples = examples
        self._automaton = examples.table.automaton
        self._items = self._automaton.items
        self._discovery = discover(self._automaton)

    def build(
        self, conflict: Conflict, actions: tuple[Action, Action], steps: Sequence[SearchStep], end: TreePair
    ) -> Proof | None:
        """Return the proof that the steps to the unified pair `end` stand for, unless it is too large."""
        context = self._context_of(end)
        if context is None:
            return None
        stack = (*context.stack, *self._popped_symbols(steps))
        examples = []
        for side, action in zip(BOTH_SIDES, actions, strict=True):
            subtree = self._replay(side, steps, end, conflict.lookahead)
            example = self._examples.complete(action, self._examples.embed(subtree, context).root, stack)
            if example is None:
                return None
            examples.append(example)
        return Proof(*examples)

    def _context_of(self, end: TreePair) -> ItemContext | None:
        """Return a context for the unified trees, in the possible state that is nearest to state 0."""
        paths = [self._discovery.path_to(state) for state in sorted(end.states)]
        path = min(paths, key=len)
        root = Position(path[-1], end.first.item)
        return find_context(self._automaton, self._examples.shortest, root, path=path)

    def _popped_symbols(self, steps: Sequence[SearchStep]) -> list[Symbol]:
        """Return the part of the stack that the two trees share, from the bottom to the top."""
        symbols = []
        for pair, move in reversed(steps):
            if move.kind is MoveKind.POP:
                symbols.append(self._items[pair.first.item].before[-1])
        return symbols

    def _replay(
        self, side: Side, steps: Sequence[SearchStep], end: TreePair, lookahead: Symbol
    ) -> DerivationNode:
        """Make the moves of one side on a real tree, and return its root."""
        start = steps[0].pair if steps else end
        item = self._items[start.tree(side).item]
        root = self._examples.node_for(item)
        expected = root.children[item.dot :]
        for pair, move in steps:
            if side not in move.sides:
                continue
            match move.kind:
                case MoveKind.MATCH:
                    if not expected:
                        continue  # The end marker was matched, and it has no node in the tree.
                    matched = expected.pop(0)
                    if pair.needs_lookahead:
                        self._examples.begin_with([matched], lookahead)
                case MoveKind.EXPAND:
                    leaf = expected.pop(0)
                    expected = leaf.expand(self._automaton.grammar, self._items.rule[move.item]) + expected
                case MoveKind.DERIVE_EMPTY:
                    expected.pop(0)  # When the tree is completed, this leaf gets its shortest string, ε.
                case MoveKind.POP:
                    pass  # The node of the root already has its children to the left of the dot.
                case MoveKind.STEP_OUT:
                    parent = self._items[move.item]
                    root = self._examples.node_for(parent, after_dot=root)
                    expected += root.children[parent.dot + 1 :]
                case _:
                    assert_never(move.kind)
        if end.needs_lookahead:
            self._examples.begin_with(expected, lookahead)
        return root
