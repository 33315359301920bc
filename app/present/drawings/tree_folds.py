"""Fits a tree into a box of known size, such as a part of a slide, by folding some of its subtrees.

`static/js/tree-folds.js` does that for a box on the screen, whose size only the browser knows.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace

from app.present.drawings.layout import Size
from app.present.drawings.tree import Tree, arrange
from app.present.drawings.tree_nodes import TreeNode
from app.present.phrases import faint

_LOWEST_LEVEL_HEIGHT = 32
_SMALLEST_SCALE_ON_SLIDE = 0.85
_SHARE_OF_LONG_STACK = 0.75
"""A stack that must be cut takes this share of the width, which leaves room to open its newest subtree."""


def numbered(tree: Tree) -> Tree:
    """Lay the tree out again, with room for step numbers."""
    return arrange(dict(enumerate(_nodes_of(tree))), tree.roots, is_numbered=True)


def for_slide(tree: Tree, room: Size, step: int) -> Tree:
    """Lay the tree out for a step, so that it can be read in a box of this size.

    If the finished tree fits, every step has the same layout, and no node ever moves.
    """
    tree = _with_handle(tree, step)
    with_numbers = numbered(tree)
    if _fits(with_numbers, room):
        return with_numbers
    width, height = room
    most_room = (width / _SMALLEST_SCALE_ON_SLIDE, height / _SMALLEST_SCALE_ON_SLIDE)
    whole = _spread(dict(enumerate(_nodes_of(tree))), tree.roots, most_room)
    if _fits(whole, most_room):
        return whole
    return _in_corner(folded_to_fit(tree, room, step), room)


def _with_handle(tree: Tree, step: int) -> Tree:
    """Mark the nodes that are joined under a new node by this step."""
    nodes = list(tree.nodes)
    for parent in _nodes_of(tree):
        if parent.step == step + 1 and not parent.mark:
            for child in parent.children:
                nodes[child] = nodes[child]._replace(node=nodes[child].node._replace(is_in_handle=True))
    return replace(tree, nodes=tuple(nodes))


def _spread(nodes: Mapping[int, TreeNode], roots: Sequence[int], room: Size) -> Tree:
    """Lay the nodes out with levels of the usual height, or with lower ones if the room is too low."""
    tree = arrange(nodes, roots)
    if tree.height <= room[1]:
        return tree
    return arrange(nodes, roots, _LOWEST_LEVEL_HEIGHT)


def _in_corner(tree: Tree, room: Size) -> Tree:
    """Put the tree at the bottom left of the room, so that its leaves and its scale stay the same."""
    width, height = room
    drop = max(0, height - tree.height)
    nodes = tuple(placed._replace(y=placed.y + drop) for placed in tree.nodes)
    return replace(tree, nodes=nodes, width=max(width, tree.width), height=tree.height + drop)


def _fits(tree: Tree, room: Size) -> bool:
    width, height = room
    return tree.width <= width and tree.height <= height


def folded_to_fit(tree: Tree, room: Size, step: int) -> Tree:
    """Draw the tree as it is at a step, with as few folds as let it fit.

    The subtrees whose rank is below some horizon are folded. If the stack is too wide even so, the roots at
    its bottom are left out and counted. The newest node and the next handle always remain.
    """
    nodes = _nodes_of(tree)
    roots = _roots_at(nodes, tree.roots, step)
    if not roots:
        return arrange({}, ())
    newest = max(roots, key=lambda root: nodes[root].rank)
    needed = {newest}
    for node in nodes:
        if node.step == step + 1:
            needed.update(node.children)
    most_left_out = min(place for place, root in enumerate(roots) if root in needed)
    last_horizon = nodes[newest].rank

    def share_without(count: int) -> float:
        return _folded(nodes, roots, last_horizon, count, room).width / room[0]

    left_out = 0
    if share_without(0) > 1:
        left_out = bisect_left(
            range(most_left_out), True, key=lambda count: share_without(count) <= _SHARE_OF_LONG_STACK
        )
    horizon = bisect_left(
        range(last_horizon), True, key=lambda rank: _fits(_folded(nodes, roots, rank, left_out, room), room)
    )
    return _folded(nodes, roots, horizon, left_out, room)


def _nodes_of(tree: Tree) -> list[TreeNode]:
    return [placed.node for placed in tree.nodes]


def _roots_at(nodes: Sequence[TreeNode], final_roots: Sequence[int], step: int) -> list[int]:
    """Return the nodes that exist at a step but have no parent yet, from left to right."""
    roots = []
    pending = list(final_roots)
    while pending:
        index = pending.pop()
        if nodes[index].step <= step:
            roots.append(index)
        else:
            pending += nodes[index].children
    return roots[::-1]


def _folded(nodes: Sequence[TreeNode], roots: Sequence[int], horizon: int, left_out: int, room: Size) -> Tree:
    shown: dict[int, TreeNode] = {}
    shown_roots = list(roots[left_out:])
    pending = list(shown_roots)
    while pending:
        index = pending.pop()
        node = nodes[index]
        if node.summary and node.rank < horizon:
            node = node.folded()
        shown[index] = node
        pending += node.children
    if left_out:
        shown[len(nodes)] = TreeNode(faint(f"{left_out:,} more …"))
        shown_roots.insert(0, len(nodes))
    return _spread(dict(reversed(shown.items())), shown_roots, room)
