"""The automaton and the tree as source for Graphviz."""

from collections.abc import Sequence

import graphviz

from app.export.runs import paint
from app.present.phrases import Text, plain
from app.present.worded import WordedAnalysis
from core.grammar import EMPTY
from core.parsing.trace import Node


def _literal(text: Text) -> str:
    """Graphviz reads backslashes, entities and an outer `<…>` even inside quotes."""
    return plain(text).replace("\\", "\\\\").replace("&", "&amp;")


def automaton_as_dot(analysis: WordedAnalysis, colour: bool) -> str:
    font = {"fontname": "monospace"}
    graph = graphviz.Digraph(
        "automaton", graph_attr={"rankdir": "LR"}, node_attr={"shape": "box", **font}, edge_attr=font
    )
    for number in range(analysis.table.state_count):
        conflicts = bool(analysis.table.conflict_columns(number))
        lines = [_literal(("State ", analysis.words.state(number), " (conflict)" * conflicts))]
        lines += (
            _literal(("" if e.kernel else "+ ", analysis.words.state_item(e)))
            for e in analysis.automaton.item_set(number)
        )
        marks = {"color": paint("conflict", colour), "penwidth": "2"} if conflicts else {}
        graph.node(str(number), "".join(line + "\\l" for line in lines), **marks)
    for number, state in enumerate(analysis.automaton.states):
        for symbol, target in state.transitions.items():
            is_goto = symbol in analysis.grammar.rules_of
            tint, style = paint("goto" if is_goto else "shift", colour), "dashed" if is_goto else "solid"
            graph.edge(
                str(number),
                str(target),
                graphviz.nohtml(_literal(analysis.words.symbol(symbol))),
                color=tint,
                fontcolor=tint,
                style=style,
            )
    return str(graph.source)


def tree_as_dot(analysis: WordedAnalysis, nodes: Sequence[Node]) -> str:
    graph = graphviz.Graph("tree", graph_attr={"ordering": "out"})
    for place, node in enumerate(nodes):
        is_terminal = node.symbol not in analysis.grammar.rules_of
        graph.node(
            str(place),
            graphviz.nohtml(_literal(analysis.words.symbol(node.symbol))),
            shape="box" if is_terminal else "ellipse",
        )
        graph.edges((str(place), str(child)) for child in node.children)
        if not (node.children or is_terminal or node.made_up):
            graph.node(f"empty{place}", EMPTY, shape="plain")
            graph.edge(str(place), f"empty{place}")
    return str(graph.source)
