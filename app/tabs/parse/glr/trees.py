"""Two of the input's trees are shown side by side, and the user can turn the pages of each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree
from app.present.phrases import Text, formula, plain, say, series, width
from app.present.worded import WordedAnalysis
from app.tabs.parse.glr.options import GlrOptions
from core import Forest

_MOST_TREES = 10**15
"""The user can turn the pages through at most this many trees."""
_FEWEST_TREES_TO_SKIP = 4
"""With fewer trees, buttons for the first and the last tree would be of no use."""
_WIDEST_GROUPING = 100
"""A grouping with more characters than this would take too much room from its tree."""
_MOST_MARKED_SYMBOLS = 4


class TreePair(NamedTuple):
    """These are the numbers of the two trees, counted from 0. They are the options `page` and `beside`."""

    left: int
    right: int

    def with_left(self, number: int) -> "TreePair":
        """Change the left tree. Asking for the tree on the other side swaps the two."""
        return TreePair(number, self.left if number == self.right else self.right)

    def with_right(self, number: int) -> "TreePair":
        return TreePair(self.right if number == self.left else self.left, number)


@dataclass(frozen=True)
class ShownTree:
    """This is one tree, with the nodes marked that the other does not have."""

    number: int
    drawing: Tree | None
    """This is None if the tree is too large to draw."""
    grouping: Text
    """This is the input with brackets around what only this tree groups, if that helps to tell them apart."""
    turns: dict[str, TreePair | None]
    """Each button of the pager leads to a pair of trees, or nowhere."""

    @property
    def name(self) -> str:
        return f"Tree {self.number + 1:,}"


def shown_trees(analysis: WordedAnalysis, forest: Forest, options: GlrOptions) -> tuple[ShownTree, ...]:
    """Return the left tree and the right one, or only the left if the input has no other."""
    tokens = analysis.of_input.glr.tokens
    total = min(forest.listed, _MOST_TREES)
    pair = _chosen_pair(options, total)
    left = DerivedTree(analysis, forest.derivation(pair.left))
    if total == 1:
        return (ShownTree(0, left.drawn(None, tokens), "", {}),)

    right = DerivedTree(analysis, forest.derivation(pair.right))
    left_grouping = left.bracketed(right)
    right_grouping = right.bracketed(left)
    if left_grouping == right_grouping or width(left_grouping) > _WIDEST_GROUPING:
        left_grouping = right_grouping = ""
    return (
        ShownTree(
            pair.left, left.drawn(right, tokens), left_grouping, _turns(pair.left, total, pair.with_left)
        ),
        ShownTree(
            pair.right, right.drawn(left, tokens), right_grouping, _turns(pair.right, total, pair.with_right)
        ),
    )


def difference_in_words(trees: Sequence[ShownTree]) -> Text:
    """Name the marked nodes of two trees. Return nothing if no node is marked."""
    labels: dict[str, Text] = {}
    for tree in trees:
        if tree.drawing is not None:
            for placed in tree.drawing.nodes:
                if placed.node.mark:
                    labels[plain(placed.node.label)] = formula(placed.node.label)
    if not labels:
        return ""
    symbols = series(list(labels.values()), most=_MOST_MARKED_SYMBOLS)
    return say("These two trees differ in the marked nodes for {}.", symbols)


def _chosen_pair(options: GlrOptions, total: int) -> TreePair:
    """Unless another is chosen, a tree is compared with the one before it, and the first with the second."""
    left = min(options.page or 0, total - 1)
    if options.beside is not None and min(options.beside, total - 1) != left:
        return TreePair(left, min(options.beside, total - 1))
    return TreePair(left, left - 1 if left > 0 else 1)


def _turns(number: int, total: int, pair_with: Callable[[int], TreePair]) -> dict[str, TreePair | None]:
    targets = {"first": 0, "previous": number - 1, "next": number + 1, "last": total - 1}
    if total < _FEWEST_TREES_TO_SKIP:
        del targets["first"], targets["last"]
    turns: dict[str, TreePair | None] = dict.fromkeys(targets)
    for name, target in targets.items():
        if target != number and 0 <= target < total:
            turns[name] = pair_with(target)
    return turns
