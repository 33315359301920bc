"""Says what is written at each node of a parse tree, and in which order subtrees may be folded."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from app.present.phrases import Text, plain, shorten, width
from app.present.words import Words
from core import Node, Token
from core.grammar import EMPTY

_CHARACTER_WIDTH = 8.45
_PADDING = 8
"""These two lengths are in pixels."""

_LONGEST_LEXEME = 14
_LONGEST_SUMMARY = 14
_LONGEST_PLAIN_RULE = 3
"""A node that has only so many leaves below it, and nothing else, is no larger than its triangle."""


class TreeNode(NamedTuple):
    """This is a node of a tree, before it has a position."""

    label: Text
    children: tuple[int, ...] = ()
    step: int = 0
    """This is the first step at which the node exists. It is 0 in a tree that does not grow."""
    is_leaf: bool = True
    lexeme: str = ""
    """This is the text of a token, in quotes, if it differs from the name of its terminal."""
    foot: str = ""
    """This stands in the row of leaves for a node without children: ε, or the summary of a fold."""
    summary: str = ""
    """This is written under the triangle if the subtree is folded. It is empty if folding saves no room."""
    token_count: int = 0
    rank: int = 0
    """Subtrees are folded in this order, which puts every node after its children."""
    mark: str = ""
    """This is `made-up` if error recovery inserted the node, or `marked` if it is highlighted."""
    is_in_handle: bool = False
    """This is true if the tree is drawn at a step whose reduce gives the node its parent."""

    @property
    def is_folded(self) -> bool:
        return bool(self.summary) and not self.children

    def folded(self) -> "TreeNode":
        return self._replace(children=(), foot=self.summary)


class _Phrase(NamedTuple):
    """This is as much as a summary needs to know about the tokens below a node."""

    first_words: tuple[str, ...] = ()
    last_word: str = ""
    length: int = 0
    has_lexeme: bool = False


def text_width(text: Text) -> int:
    """Return the pixels that a text takes in a tree, with its padding. No text takes none."""
    if not text:
        return 0
    return round(width(text) * _CHARACTER_WIDTH + _PADDING)


def describe_nodes(
    words: Words, nodes: Sequence[Node], tokens: Sequence[Token], marked: Container[int]
) -> tuple[TreeNode, ...]:
    """Describe the nodes, which must be listed with children first. `marked` contains their indexes."""
    levels = _levels(nodes)
    ranks = _ranks(nodes, levels, marked)
    phrases: list[_Phrase] = []
    described = []
    for index, node in enumerate(nodes):
        label = words.symbol(node.symbol)
        lexeme = _lexeme(node, tokens)
        is_leaf = _is_leaf(node)
        if is_leaf:
            word = lexeme or shorten(plain(label), _LONGEST_LEXEME)
            phrase = _Phrase((word,), word, 1, bool(lexeme))
        else:
            phrase = _joined([phrases[child] for child in node.children])
        phrases.append(phrase)
        is_worth_folding = levels[index] > 1 or phrase.length > _LONGEST_PLAIN_RULE
        tree_node = TreeNode(
            label=label,
            children=node.children,
            step=node.step,
            is_leaf=is_leaf,
            lexeme=f"“{lexeme}”" if lexeme else "",
            foot="" if is_leaf or node.children else EMPTY,
            summary=_summary(phrase) if is_worth_folding else "",
            token_count=phrase.length,
            rank=ranks[index],
            mark=_mark(node, index in marked),
        )
        described.append(tree_node)
    return tuple(described)


def roots_from_the_left(nodes: Sequence[TreeNode]) -> tuple[int, ...]:
    """Return the nodes that have no parent, in the order of their leftmost leaves.

    This can differ from the order of the list, because the two-stack parser postpones some reductions.
    """
    leftmost_leaf: list[int] = []
    has_parent: set[int] = set()
    for index, node in enumerate(nodes):
        if node.children:
            leftmost_leaf.append(leftmost_leaf[node.children[0]])
            has_parent.update(node.children)
        else:
            leftmost_leaf.append(index)
    roots = [index for index in range(len(nodes)) if index not in has_parent]
    return tuple(sorted(roots, key=lambda root: leftmost_leaf[root]))


def _levels(nodes: Sequence[Node]) -> list[int]:
    levels: list[int] = []
    for node in nodes:
        if _is_leaf(node):
            levels.append(0)
        else:
            levels.append(1 + max((levels[child] for child in node.children), default=0))
    return levels


def _ranks(nodes: Sequence[Node], levels: Sequence[int], marked: Container[int]) -> dict[int, int]:
    """A growing tree folds its oldest subtrees first. Any other folds the lowest that contain no mark."""
    contains_mark: list[bool] = []
    for index, node in enumerate(nodes):
        contains_mark.append(index in marked or any(contains_mark[child] for child in node.children))
    order = sorted(range(len(nodes)), key=lambda at: (nodes[at].step, contains_mark[at], levels[at]))
    return {index: rank for rank, index in enumerate(order)}


def _joined(phrases: Sequence[_Phrase]) -> _Phrase:
    first_words: list[str] = []
    last_word = ""
    for phrase in phrases:
        first_words += phrase.first_words
        last_word = phrase.last_word or last_word
    length = sum(phrase.length for phrase in phrases)
    has_lexeme = any(phrase.has_lexeme for phrase in phrases)
    return _Phrase(tuple(first_words[:_LONGEST_SUMMARY]), last_word, length, has_lexeme)


def _summary(phrase: _Phrase) -> str:
    """Write the tokens of a phrase, or else its first tokens and its last, as in `id := … ;`."""
    shown = list(phrase.first_words)
    text = " ".join(shown)
    if phrase.length > 2 and width(text) > _LONGEST_SUMMARY:
        shown = shown[: phrase.length - 1]
        while len(shown) > 1 and width(text) > _LONGEST_SUMMARY:
            shown.pop()
            text = " ".join([*shown, "…", phrase.last_word])
    if phrase.has_lexeme:
        return f"“{text}”"
    return text or EMPTY


def _is_leaf(node: Node) -> bool:
    return node.token is not None or (node.made_up and not node.children)


def _mark(node: Node, is_marked: bool) -> str:
    if node.made_up:
        return "made-up"
    return "marked" if is_marked else ""


def _lexeme(node: Node, tokens: Sequence[Token]) -> str:
    """Return the text of a token if it differs from the name of its terminal, as `x` differs from `id`."""
    if node.token is None or not tokens:
        return ""
    text = tokens[node.token].text
    if text == node.symbol:
        return ""
    return shorten(text, _LONGEST_LEXEME)
