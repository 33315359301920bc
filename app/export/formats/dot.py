"""This module writes the automaton and the parse tree as DOT, the language of Graphviz."""

from collections.abc import Sequence

import graphviz

from app.export.colours import Colour, colour_code
from app.model.diagram_options import DiagramLayout
from app.present.drawings.plan import Edge, Plan, discovering_edges, edges_between_states, edges_left_over
from app.present.drawings.state_box import reference_to, shown_items
from app.present.phrases import Text, plain
from app.present.worded import WordedAnalysis
from core.grammar import EMPTY, Symbol
from core.parsing.trace import Node

_END_OF_LINE = "\\l"
"""In a label, this ends a line and aligns it to the left."""
_CLOSURE_SIGN = "+ "
"""This stands before each item that closure adds."""


def automaton_as_dot(analysis: WordedAnalysis, plan: Plan, in_colour: bool) -> str:
    """Write a plan. Unless it asks for the tree, every transition between its states is an edge."""
    graph = graphviz.Digraph(
        "automaton",
        graph_attr={"rankdir": "LR"},
        node_attr={"shape": "box", "fontname": "monospace"},
        edge_attr={"fontname": "monospace"},
    )
    edges = discovering_edges(plan) if plan.layout is DiagramLayout.TREE else edges_between_states(plan)
    references = edges_left_over(plan, edges)
    for state in plan.states:
        border = {}
        if analysis.table.conflict_columns(state):
            border = {"color": colour_code(Colour.CONFLICT, in_colour), "penwidth": "2"}
        label = _state_label(analysis, state, state in plan.closed, references[state])
        graph.node(str(state), label, **border)

    goto_edge = _edge_attributes(Colour.GOTO, "dashed", in_colour)
    shift_edge = _edge_attributes(Colour.SHIFT, "solid", in_colour)
    for source, symbol, target in edges:
        attributes = goto_edge if symbol in analysis.grammar.rules_of else shift_edge
        graph.edge(str(source), str(target), _symbol_label(analysis, symbol), **attributes)
    return str(graph.source)


def _state_label(analysis: WordedAnalysis, state: int, with_closure: bool, references: Sequence[Edge]) -> str:
    """Return the name of a state, its items and its references, one on each line."""
    words = analysis.words
    heading = "State " + _escaped(words.state(state))
    if analysis.table.conflict_columns(state):
        heading += " (conflict)"
    lines = [heading]
    for entry in shown_items(analysis, state, with_closure):
        line = _escaped(words.state_item(entry))
        if not entry.kernel:
            line = _CLOSURE_SIGN + line
        lines.append(line)
    if references:
        lines.append("")
    for edge in references:
        lines.append(_escaped(reference_to(words, edge).text))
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
