"""Sentences in which the parser, at a conflict, must take one particular action."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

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

_MAX_NODES = 3_000
"""A tree with more nodes than this is of no use as an example."""


@dataclass(frozen=True)
class Example:
    """To build the tree of this derivation, the parser must take `action` at the conflict."""

    action: Action
    derivation: Derivation
    position: int
    """This is the number of tokens that have been shifted when the parser meets the conflict."""


class EmbeddedTree(NamedTuple):
    """This is a tree for rule 0 that was built around a given subtree."""

    root: DerivationNode
    following: list[DerivationNode]
    """These leaves come after the subtree, from left to right."""


@dataclass(frozen=True, eq=False)
class ExampleBuilder:
    """This builds partial trees, and completes them with the shortest strings that their leaves derive."""

    table: Table
    sets: Sets
    shortest: ShortestStrings

    def examples_for(self, conflict: Conflict, path: Sequence[int] | None) -> list[Example | None]:
        """Return a sentence that needs each action, or None where there is no short one.

        Where possible, the sentences all reach the conflict with the states of `path` on the stack, so that
        they agree up to that point. Without a `path`, that of the first reduce that has a context is used.
        """
        own_contexts: dict[Action, ItemContext] = {}
        for action in conflict.actions:
            if isinstance(action, Shift):
                continue  # A shift is possible on every path, so it needs no context of its own.
            context = self._context_for(conflict, action, path=None)
            if context is not None:
                own_contexts[action] = context
                if path is None:
                    path = context.path

        examples: list[Example | None] = []
        for action in conflict.actions:
            context = self._context_for(conflict, action, path) or own_contexts.get(action)
            if context is None:
                examples.append(None)
            else:
                examples.append(self._example_in(context, conflict, action))
        return examples

    def _context_for(
        self, conflict: Conflict, action: Action, path: Sequence[int] | None
    ) -> ItemContext | None:
        """Return the shortest context in which the action is right, or None if no sentence needs it here."""
        # The item of a shift has the lookahead after its dot. For a reduce, the context must supply it.
        lookahead = None if isinstance(action, Shift) else conflict.lookahead
        start = Position(conflict.state, items_behind(self.table, action)[0])
        return find_context(self.table.automaton, self.shortest, start, lookahead, path)

    def _example_in(self, context: ItemContext, conflict: Conflict, action: Action) -> Example | None:
        tree = self.embed(self.node_for(context.frames[-1]), context)
        if not isinstance(action, Shift):
            self.begin_with(tree.following, conflict.lookahead)
        return self.complete(action, tree.root, context.stack)

    def node_for(self, item: Item, after_dot: DerivationNode | None = None) -> DerivationNode:
        """Return a node that is expanded by an item's rule. Its child after the dot may be given."""
        node = DerivationNode(item.rule.lhs)
        node.expand(self.table.grammar, item.number)
        if after_dot is not None:
            node.children[item.dot] = after_dot
        return node

    def embed(self, subtree: DerivationNode, context: ItemContext) -> EmbeddedTree:
        """Put the tree of a context's innermost item inside the rules that are open around it."""
        root = subtree
        following = []
        for item in reversed(context.frames[:-1]):
            root = self.node_for(item, after_dot=root)
            following += root.children[item.dot + 1 :]
        return EmbeddedTree(root, following)

    def begin_with(self, leaves: Sequence[DerivationNode], terminal: Symbol) -> None:
        """Expand the first of the leaves that can begin with `terminal`, so that it does.

        The leaves before it are nullable, so `complete` will make them derive ε.
        """
        grammar = self.table.grammar
        for node in leaves:
            if terminal in self.sets.first[node.symbol]:
                for rule, place in first_chain(grammar, self.sets, node.symbol, terminal):
                    node = node.expand(grammar, rule)[place]
                return

    def complete(self, action: Action, root: DerivationNode, stack: Sequence[Symbol]) -> Example | None:
        """Expand every nonterminal leaf in the shortest way. Return None if the tree grows too large.

        `stack` contains the symbols that are on the parser's stack at the conflict.
        """
        grammar = self.table.grammar
        for size, node in enumerate(root.from_the_right()):
            if size > _MAX_NODES or node.symbol not in self.shortest.length:
                return None
            if node.rule is None and node.symbol in self.shortest.rule:
                node.expand(grammar, self.shortest.rule[node.symbol])
        shifted_tokens = list(self.shortest.expand(stack))
        return Example(action, derivation_of(grammar, root), len(shifted_tokens))
