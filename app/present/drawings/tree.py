"""Lays out a parse tree once, so that it can grow in place: leaves on the ground, parents above them."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Text, shorten, width
from app.present.words import Words
from core.grammar import EMPTY
from core.parsing.scanner import Token
from core.parsing.trace import Node

MOST_NODES = 2_500
_CHARACTER, _PADDING, _GAP, _LEVEL, _MARGIN = 8.4, 14, 18, 54, 26

Point = tuple[float, float]


class PlacedNode(NamedTuple):
    """A node where it is drawn."""

    label: Text
    caption: str
    """For a token, its text where that is not its name."""
    step: int
    is_leaf: bool
    x: float
    y: float
    width: float
    branches: tuple[tuple[Point, ...], ...]
    """A line to each child."""
    is_empty: bool
    """Made by an empty rule: an ε hangs below it."""
    mark: str
    """`marked`, `made-up` or nothing."""


@dataclass(frozen=True)
class Tree:
    nodes: tuple[PlacedNode, ...]
    width: float
    height: float
    level: float = _LEVEL


def lay_out_tree(
    words: Words, nodes: Sequence[Node], tokens: Sequence[Token], marked: Container[int] = ()
) -> Tree:
    """`nodes` come children first, so one pass upwards measures them and one pass downwards places them."""
    labels = [words.symbol(node.symbol) for node in nodes]
    captions = [_caption(node, tokens) for node in nodes]
    widths = [width(label) * _CHARACTER + _PADDING for label in labels]
    room: list[float] = []
    level: list[int] = []
    for node, own, caption in zip(nodes, widths, captions, strict=True):
        below = sum(room[child] for child in node.children)
        room.append(max(own + _GAP, width(caption) * _CHARACTER + _GAP / 2, below))
        level.append(0 if _is_leaf(node) else 1 + max((level[c] for c in node.children), default=0))

    left = [0.0] * len(nodes)

    def line_up(siblings: Sequence[int], at: float) -> float:
        for sibling in siblings:
            left[sibling], at = at, at + room[sibling]
        return at

    # Where decisions are put off, the trees of a forest are not made from left to right.
    starts: list[int] = []
    for node in nodes:
        starts.append(starts[node.children[0]] if node.children else len(starts))
    children = {child for node in nodes for child in node.children}
    right_edge = line_up(
        sorted((place for place in range(len(nodes)) if place not in children), key=starts.__getitem__),
        _GAP / 2,
    )
    for place in reversed(range(len(nodes))):
        below = sum(room[child] for child in nodes[place].children)
        line_up(nodes[place].children, left[place] + (room[place] - below) / 2)

    top = max(level, default=0)
    placed: list[PlacedNode] = []
    for place, node in enumerate(nodes):
        x, y = left[place] + room[place] / 2, _MARGIN + (top - level[place]) * _LEVEL
        if node.children:
            reach = (room[place] - widths[place] - _GAP) / 2
            middle = (placed[node.children[0]].x + placed[node.children[-1]].x) / 2
            x = min(max(middle, x - reach), x + reach)
        # A branch reaches its child's column within one level, and so never crosses a taller sibling.
        branches = tuple(
            ((x, y + 12), (placed[child].x, y + _LEVEL - 12), (placed[child].x, placed[child].y - 12))
            for child in node.children
        )
        is_leaf = _is_leaf(node)
        is_empty = not is_leaf and not node.children
        mark = "made-up" if node.made_up else "marked" if place in marked else ""
        caption = EMPTY if is_empty else captions[place]
        placed.append(
            PlacedNode(
                labels[place], caption, node.step, is_leaf, x, y, widths[place], branches, is_empty, mark
            )
        )
    return Tree(tuple(placed), right_edge + _GAP, top * _LEVEL + 2 * _MARGIN + 14)


def _is_leaf(node: Node) -> bool:
    return node.token is not None or (node.made_up and not node.children)


def _caption(node: Node, tokens: Sequence[Token]) -> str:
    if node.token is None or not tokens or tokens[node.token].text == node.symbol:
        return ""
    return shorten(tokens[node.token].text, 14)
