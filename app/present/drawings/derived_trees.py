"""Draws the tree of a derivation, and marks how it differs from another tree of the same sentence."""

from collections.abc import Hashable, Sequence

from app.present.drawings.tree import MOST_NODES, Tree, lay_out_tree
from app.present.phrases import Role, Span, Text, formula, join
from app.present.worded import WordedAnalysis
from core.grammar.derivations import Derivation, tree_of
from core.parsing.scanner import Token
from core.parsing.trace import Node

_ROOMY = 24
"""In a tree with more nodes than this, a close-up also cuts chains of single children short."""


class DerivedTree:
    def __init__(self, analysis: WordedAnalysis, derivation: Derivation) -> None:
        self.analysis = analysis
        self.nodes: list[Node] = []
        self.spans: list[tuple[int, int]] = []
        self._shapes: list[Hashable] = []
        open_nodes: list[int] = []
        position = 0
        for branch in tree_of(analysis.grammar, derivation).bottom_up():
            children = tuple(open_nodes[len(open_nodes) - len(branch.children) :])
            open_nodes[len(open_nodes) - len(children) :] = [len(self.nodes)]
            self.nodes.append(Node(branch.symbol, 0, children, position if branch.rule is None else None))
            start = self.spans[children[0]][0] if children else position
            position += branch.rule is None
            self.spans.append((start, position))
            self._shapes.append((branch.rule, start, position, *(self.spans[child] for child in children)))

    def differences(self, other: "DerivedTree | None") -> frozenset[int]:
        """The nodes that the other tree lacks: it has no such rule over just these tokens."""
        if other is None:
            return frozenset()
        theirs = set(other._shapes)
        return frozenset(place for place, shape in enumerate(self._shapes) if shape not in theirs)

    def drawn(
        self, other: "DerivedTree | None" = None, tokens: Sequence[Token] = (), close_up: bool = False
    ) -> Tree | None:
        """With `close_up`, a large tree is cut down to the part that differs."""
        marked = self.differences(other)
        shown = self._around(marked) if close_up and self.is_large and marked else range(len(self.nodes))
        nodes: list[Node] = []
        places: dict[int, int] = {}
        kept = set()
        for place, node in zip(shown, self.nodes[shown.start :], strict=False):
            children = [places[child] for child in node.children]
            only = nodes[children[0]] if len(children) == 1 else None
            if close_up and self.is_large and only and len(only.children) == 1 and children[0] not in kept:
                places[place] = children[0]  # It takes the place of its only child.
                nodes[children[0]] = only._replace(symbol=node.symbol)
            else:
                places[place] = len(nodes)
                nodes.append(node._replace(children=tuple(children)))
            kept |= {places[place]} if place in marked else set()
        return lay_out_tree(self.analysis.words, nodes, tokens, kept) if len(nodes) <= MOST_NODES else None

    @property
    def is_large(self) -> bool:
        return len(self.nodes) > _ROOMY

    def _around(self, marked: frozenset[int]) -> range:
        """The smallest subtree with all of these nodes. A subtree's nodes are consecutive, its root last."""
        firsts: list[int] = []
        for place, node in enumerate(self.nodes):
            firsts.append(firsts[node.children[0]] if node.children else place)
        root = next(place for place in range(max(marked), len(firsts)) if firsts[place] <= min(marked))
        return range(firsts[root], root + 1)

    def bracketed(self, other: "DerivedTree") -> Text:
        """The sentence, with brackets around the phrases that the other tree does not have."""
        leaves = [node.symbol for node in self.nodes if node.token is not None]
        own = {span for span in self.spans if span[1] - span[0] > 1} - set(other.spans)
        parts = (
            (
                Span(Role.STRONG, "[" * sum(start == place for start, _ in own)),
                self.analysis.words.symbol(leaf),
                Span(Role.STRONG, "]" * sum(end == place + 1 for _, end in own)),
            )
            for place, leaf in enumerate(leaves)
        )
        return formula(join(" ", parts) or "ε")
