"""Sentences in which the parser, at a conflict, must take one particular action."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.conflicts.cells import Conflict, items_behind
from core.engine.table import Table
from core.explain.chains import Position, first_chain
from core.explain.contexts import ItemContext, find_context
from core.grammar import Symbol
from core.grammar.derivations import Derivation, DerivationNode, derivation_of
from core.grammar.sentences import ShortestStrings
from core.grammar.sets import Sets
from core.lr.actions import Action, Shift
from core.lr.items import Item

_MOST_NODES = 3_000


@dataclass(frozen=True)
class Example:
    action: Action
    derivation: Derivation
    position: int
    """How many tokens have been shifted when the conflict is met."""


@dataclass(frozen=True, eq=False)
class ExampleBuilder:
    """Completes partial trees in the shortest way."""

    table: Table
    sets: Sets
    least: ShortestStrings

    def open(self, item: Item, inner: DerivationNode | None = None) -> DerivationNode:
        """A node for an item's rule, with `inner` after the dot."""
        branch = DerivationNode(item.rule.lhs)
        branch.expand(self.table.grammar, item.number)
        if inner is not None:
            branch.children[item.dot] = inner
        return branch

    def surround(
        self, inner: DerivationNode, context: ItemContext
    ) -> tuple[DerivationNode, list[DerivationNode]]:
        """The whole tree, and the nodes that come after `inner`."""
        after = []
        for frame in reversed(context.frames[:-1]):
            inner = self.open(frame, inner)
            after += inner.children[frame.dot + 1 :]
        return inner, after

    def begin_with(self, branches: Sequence[DerivationNode], terminal: Symbol) -> None:
        """Makes the first of `branches` that can do so begin with `terminal`. Those before it vanish."""
        grammar = self.table.grammar
        branch = next((b for b in branches if terminal in self.sets.first[b.symbol]), None)
        if branch is not None:
            for rule, place in first_chain(grammar, self.sets, branch.symbol, terminal):
                branch = branch.expand(grammar, rule)[place]

    def example(self, action: Action, root: DerivationNode, stack: Sequence[Symbol]) -> Example | None:
        """None if the tree is too large to be of any use."""
        grammar = self.table.grammar
        for size, branch in enumerate(root.from_the_right()):
            if size > _MOST_NODES or branch.symbol not in self.least.length:
                return None
            if branch.rule is None and branch.symbol in self.least.rule:
                branch.expand(grammar, self.least.rule[branch.symbol])
        return Example(action, derivation_of(grammar, root), sum(1 for _ in self.least.expand(stack)))


def context_for(
    grower: ExampleBuilder, conflict: Conflict, action: Action, path: Sequence[int] | None
) -> ItemContext | None:
    """None if no sentence needs this action here: the method has only failed to see that."""
    lookahead = None if isinstance(action, Shift) else conflict.lookahead
    start = Position(conflict.state, items_behind(grower.table, action)[0])
    return find_context(grower.table.automaton, grower.least, start, lookahead, path)


def example_in(
    grower: ExampleBuilder, conflict: Conflict, action: Action, context: ItemContext
) -> Example | None:
    root, after = grower.surround(grower.open(context.frames[-1]), context)
    if not isinstance(action, Shift):
        grower.begin_with(after, conflict.lookahead)
    return grower.example(action, root, context.stack)
