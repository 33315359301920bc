"""Draws the tree of a derivation, and marks how it differs from another tree of the same sentence."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from app.present.drawings.tree import MOST_NODES, Tree, lay_out_tree
from app.present.phrases import Role, Span, Text, formula, join
from app.present.worded import WordedAnalysis
from core.grammar import EMPTY
from core.grammar.derivations import Derivation, DerivationNode, tree_of
from core.parsing.scanner import Token
from core.parsing.trace import Node

_MAX_SMALL_TREE = 24
"""A tree with more nodes than this is large, and a close-up shows only a part of it."""


class _Extent(NamedTuple):
    """A node covers the tokens from position `start` up to, but not including, position `end`."""

    start: int
    end: int


class _NodeShape(NamedTuple):
    """Two trees agree at a node if they use the same rule there, and divide the same tokens alike."""

    rule: int | None
    extent: _Extent
    child_extents: tuple[_Extent, ...]


class DerivedTree:
    """This is the parse tree of a rightmost derivation.

    The nodes are listed in the order in which an LR parser creates them. So the nodes of a subtree are
    consecutive, and its root is the last of them.
    """

    def __init__(self, analysis: WordedAnalysis, derivation: Derivation) -> None:
        self._words = analysis.words
        self.nodes: list[Node] = []
        self._shapes: list[_NodeShape] = []
        place_of: dict[DerivationNode, int] = {}
        position = 0
        for node in tree_of(analysis.grammar, derivation).bottom_up():
            place_of[node] = len(self.nodes)
            if node.rule is None:
                self._add_token(node, position)
                position += 1
            else:
                self._add_phrase(node, tuple([place_of[child] for child in node.children]), position)

    def _add_token(self, node: DerivationNode, position: int) -> None:
        self.nodes.append(Node(node.symbol, step=0, token=position))
        self._shapes.append(_NodeShape(None, _Extent(position, position + 1), ()))

    def _add_phrase(self, node: DerivationNode, children: tuple[int, ...], end: int) -> None:
        child_extents = tuple([self._shapes[child].extent for child in children])
        start = child_extents[0].start if children else end
        self.nodes.append(Node(node.symbol, step=0, children=children))
        self._shapes.append(_NodeShape(node.rule, _Extent(start, end), child_extents))

    @property
    def is_large(self) -> bool:
        return len(self.nodes) > _MAX_SMALL_TREE

    def differences(self, other: "DerivedTree | None") -> frozenset[int]:
        """Return the places of the nodes that the other tree does not have."""
        if other is None:
            return frozenset()
        other_shapes = set(other._shapes)
        return frozenset(place for place, shape in enumerate(self._shapes) if shape not in other_shapes)

    def drawn(
        self, other: "DerivedTree | None" = None, tokens: Sequence[Token] = (), close_up: bool = False
    ) -> Tree | None:
        """Lay out the tree, with its differences marked. Return None if it has too many nodes to draw.

        With `close_up`, a large tree is cut down to the part that differs.
        """
        nodes = self.nodes
        marked = set(self.differences(other))
        if close_up and self.is_large:
            nodes, marked = self._close_up(marked)
        if len(nodes) > MOST_NODES:
            return None
        return lay_out_tree(self._words, nodes, tokens, marked)

    def _close_up(self, marked: set[int]) -> tuple[list[Node], set[int]]:
        """Return the subtree around the marked nodes, with its chains shortened, and their new places."""
        nodes: list[Node] = []
        new_place: dict[int, int] = {}
        new_marked: set[int] = set()
        for place in self._smallest_subtree_with(marked):
            node = self.nodes[place]
            children = tuple(new_place[child] for child in node.children)
            extends_chain = len(children) == 1 and len(nodes[children[0]].children) == 1
            if extends_chain and children[0] not in new_marked:
                # The node takes the place of its only child, so `E → T → F → n` is drawn as `E → n`.
                new_place[place] = children[0]
                nodes[children[0]] = nodes[children[0]]._replace(symbol=node.symbol)
            else:
                new_place[place] = len(nodes)
                nodes.append(node._replace(children=children))
            if place in marked:
                new_marked.add(new_place[place])
        return nodes, new_marked

    def _smallest_subtree_with(self, marked: set[int]) -> range:
        """Return the places of the smallest subtree that contains these nodes. With none, it is the tree."""
        if not marked:
            return range(len(self.nodes))
        subtree_start: list[int] = []
        for place, node in enumerate(self.nodes):
            if node.children:
                subtree_start.append(subtree_start[node.children[0]])
            else:
                subtree_start.append(place)
        first_marked = min(marked)
        root = max(marked)
        while subtree_start[root] > first_marked:
            root += 1
        return range(subtree_start[root], root + 1)

    def bracketed(self, other: "DerivedTree") -> Text:
        """Write the sentence, with brackets around the phrases that the other tree does not have."""
        own_phrases = self._phrase_extents() - other._phrase_extents()
        opening = Counter(extent.start for extent in own_phrases)
        closing = Counter(extent.end - 1 for extent in own_phrases)
        parts = []
        for node in self.nodes:
            if node.token is not None:
                before = Span(Role.STRONG, "[" * opening[node.token])
                after = Span(Role.STRONG, "]" * closing[node.token])
                parts.append((before, self._words.symbol(node.symbol), after))
        return formula(join(" ", parts) or EMPTY)

    def _phrase_extents(self) -> set[_Extent]:
        """Return the extents that cover several tokens. A single token needs no brackets."""
        return {shape.extent for shape in self._shapes if shape.extent.end - shape.extent.start > 1}
