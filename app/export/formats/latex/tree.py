"""This module writes a parse tree in the bracket notation of the LaTeX package forest."""

from collections.abc import Sequence

from app.export.formats.latex.characters import escaped
from app.export.formats.latex.document import whole_document
from app.export.formats.latex.text import text_as_latex
from app.present.words import Words
from core.grammar import EMPTY
from core.parsing.trace import Node

_INDENT = "  "
_DEEPEST_INDENT = 30
_EMPTY_LEAF = " [{" + escaped(EMPTY) + "}]"


def tree_as_latex(words: Words, nodes: Sequence[Node], in_colour: bool) -> str:
    """Write one `forest` environment for each root. After a syntax error there are several roots."""
    lines = []
    for root in _roots(nodes):
        lines.append(r"\begin{forest}")
        lines += _bracketed(words, nodes, root, in_colour)
        lines.append(r"\end{forest}")
    return whole_document("\n".join(lines))


def _roots(nodes: Sequence[Node]) -> list[int]:
    children: set[int] = set()
    for node in nodes:
        children.update(node.children)
    return [index for index in range(len(nodes)) if index not in children]


def _bracketed(words: Words, nodes: Sequence[Node], root: int, in_colour: bool) -> list[str]:
    """Return a line for each node of a tree. A tree may be deep, so this does not recurse."""
    lines = [_opening(words, nodes[root], 0, in_colour)]
    # For each node whose bracket is open, this holds the children that are still to be written.
    open_nodes = [iter(nodes[root].children)]
    while open_nodes:
        child = next(open_nodes[-1], None)
        if child is None:
            lines[-1] += "]"
            open_nodes.pop()
        else:
            lines.append(_opening(words, nodes[child], len(open_nodes), in_colour))
            open_nodes.append(iter(nodes[child].children))
    return lines


def _opening(words: Words, node: Node, depth: int, in_colour: bool) -> str:
    """Return the opening bracket and the label of a node. A node made by an empty rule gets the child ε."""
    indent = _INDENT * min(depth, _DEEPEST_INDENT)
    label = text_as_latex(words.symbol(node.symbol), in_colour)
    line = indent + "[{" + label + "}"
    if not node.children and node.token is None and not node.made_up:
        line += _EMPTY_LEAF
    return line
