"""This module exports the parse tree."""

from app.export.exporters import DrawingExporter, ExportJob
from app.export.formats.dot import tree_as_dot
from app.export.formats.latex.tree import tree_as_latex
from app.export.formats.typeset.drawing import DrawingFigure
from app.export.formats.typeset.tree import tree_figure
from app.export.highlight import highlighted_number
from app.model.export_options import Export, Format
from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree, lay_out_tree
from app.present.drawings.tree_folds import folded_to_fit, numbered
from app.present.phrases import NEVER
from app.present.worded import WordedAnalysis
from core import LabError, LimitError
from core.parsing.trace import Node

_MOST_DRAWN_NODES = 2_500
_MOST_LATEX_NODES = 400
_ROOM_UPRIGHT = (1000, 1400)
_ROOM_SIDEWAYS = (1500, 900)
"""A tree of this many pixels fills a page with type of about 7 points."""


def _all_nodes(analysis: WordedAnalysis, export: Export) -> tuple[Node, ...]:
    """Return the nodes of the finished tree. For GLR, the option `page` chooses among the trees."""
    if analysis.document.parser.description.finds_all_trees:
        forest = analysis.of_input.glr.forest
        if forest is None:
            raise LabError(
                "There is no tree, because the input is not a sentence of the grammar. Try another input."
            )
        number = min(export.page or 0, forest.listed - 1)
        return tuple(DerivedTree(analysis, forest.derivation(number)).nodes)
    if not analysis.trace.nodes:
        raise LabError(
            "There is no tree, because the parser stops before its first action. Try another input."
        )
    return analysis.trace.nodes


def _nodes_so_far(analysis: WordedAnalysis, export: Export) -> tuple[Node, ...]:
    """Return the nodes that exist at the highlighted step, or all of them if no step is highlighted."""
    nodes = _all_nodes(analysis, export)
    step = highlighted_number(analysis, export)
    if step is None:
        return nodes
    return tuple(node for node in nodes if node.step <= step)


def _laid_out(job: ExportJob) -> tuple[Tree, int | None]:
    """Return the finished tree, and the step at which to draw it if one is highlighted."""
    analysis = job.analysis
    nodes = _all_nodes(analysis, job.export)
    if len(nodes) > _MOST_DRAWN_NODES:
        raise LimitError(
            f"The tree has {len(nodes):,} nodes, but a drawing can have at most {_MOST_DRAWN_NODES:,}. "
            "Export it as DOT instead."
        )
    if analysis.document.parser.description.finds_all_trees:
        return lay_out_tree(analysis.words, nodes, analysis.of_input.glr.tokens), None
    tree = lay_out_tree(analysis.words, nodes, analysis.trace.tokens)
    return tree, highlighted_number(analysis, job.export)


def _draw(job: ExportJob) -> DrawingFigure:
    tree, step = _laid_out(job)
    if step is None:
        return tree_figure(tree)
    return tree_figure(numbered(tree), step)


def draw_for_paper(job: ExportJob) -> DrawingFigure:
    """Draw the tree for a page of A4. It is folded if it could be read neither upright nor sideways."""
    whole = _draw(job)
    for width, height in (_ROOM_UPRIGHT, _ROOM_SIDEWAYS):
        if whole["width"] <= width and whole["height"] <= height:
            return whole
    tree, step = _laid_out(job)
    return tree_figure(folded_to_fit(tree, _ROOM_SIDEWAYS, NEVER if step is None else step), step)


def _as_dot(job: ExportJob) -> str:
    return tree_as_dot(job.analysis, _nodes_so_far(job.analysis, job.export))


def _as_latex(job: ExportJob) -> str:
    nodes = _nodes_so_far(job.analysis, job.export)
    if len(nodes) > _MOST_LATEX_NODES:
        raise LimitError(
            f"The tree has {len(nodes):,} nodes, but a tree in LaTeX can have at most {_MOST_LATEX_NODES:,}. "
            "Export it as DOT instead."
        )
    return tree_as_latex(job.analysis.words, nodes, job.export.colour)


EXPORTER = DrawingExporter(
    title="Parse tree",
    depends_on_method=False,
    needs_input=True,
    draw=_draw,
    sources={Format.DOT: _as_dot, Format.LATEX: _as_latex},
)
