"""This module writes the automaton and the parse tree as DOT, the language of Graphviz."""

from collections.abc import Sequence

import graphviz

from app.export.colours import Colour, colour_code
from app.present.phrases import Text, plain
from app.present.worded import WordedAnalysis
from core.grammar import EMPTY, Symbol
from core.parsing.trace import Node

_END_OF_LINE = "\\l"
"""In a label, this ends a line and aligns it to the left."""
_CLOSURE_SIGN = "+ "
"""This stands before each item that closure adds."""


def automaton_as_dot(analysis: WordedAnalysis, in_colour: bool) -> str:
    graph = graphviz.Digraph(
        "automaton",
        graph_attr={"rankdir": "LR"},
        node_attr={"shape": "box", "fontname": "monospace"},
        edge_attr={"fontname": "monospace"},
    )
    for number in range(analysis.table.state_count):
        border = {}
        if analysis.table.conflict_columns(number):
            border = {"color": colour_code(Colour.CONFLICT, in_colour), "penwidth": "2"}
        graph.node(str(number), _state_label(analysis, number), **border)

    goto_edge = _edge_attributes(Colour.GOTO, "dashed", in_colour)
    shift_edge = _edge_attributes(Colour.SHIFT, "solid", in_colour)
    for number, state in enumerate(analysis.automaton.states):
        for symbol, target in state.transitions.items():
            attributes = goto_edge if symbol in analysis.grammar.rules_of else shift_edge
            graph.edge(str(number), str(target), _symbol_label(analysis, symbol), **attributes)
    return str(graph.source)


def _state_label(analysis: WordedAnalysis, state: int) -> str:
    """Return the name of a state and its items, one on each line."""
    heading = "State " + _escaped(analysis.words.state(state))
    if analysis.table.conflict_columns(state):
        heading += " (conflict)"
    lines = [heading]
    for entry in analysis.automaton.item_set(state):
        line = _escaped(analysis.words.state_item(entry))
        if not entry.kernel:
            line = _CLOSURE_SIGN + line
        lines.append(line)
    return "".join(line + _END_OF_LINE for line in lines)


def _edge_attributes(colour: Colour, style: str, in_colour: bool) -> dict[str, str]:
    code = colour_code(colour, in_colour)
    return {"color": code, "fontcolor": code, "style": style}


def tree_as_dot(analysis: WordedAnalysis, nodes: Sequence[Node]) -> str:
    # Without this ordering, Graphviz may swap the children of a node.
    graph = graphviz.Graph("tree", graph_attr={"ordering": "out"})
    for index, node in enumerate(nodes):
        name = str(index)
        is_nonterminal = node.symbol in analysis.grammar.rules_of
        shape = "ellipse" if is_nonterminal else "box"
        graph.node(name, _symbol_label(analysis, node.symbol), shape=shape)
        graph.edges((name, str(child)) for child in node.children)
        if is_nonterminal and not node.children and not node.made_up:
            graph.node(f"empty{name}", EMPTY, shape="plain")
            graph.edge(name, f"empty{name}")
    return str(graph.source)


def _symbol_label(analysis: WordedAnalysis, symbol: Symbol) -> str:
    """Return the label of a symbol. Without `nohtml`, Graphviz would read a name such as `<b>` as HTML."""
    label: str = graphviz.nohtml(_escaped(analysis.words.symbol(symbol)))
    return label


def _escaped(text: Text) -> str:
    """Escape backslashes and entities, which Graphviz interprets even inside quotes."""
    return plain(text).replace("\\", "\\\\").replace("&", "&amp;")
