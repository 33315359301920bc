"""This module exports the automaton as a diagram."""

from app.export.exporters import TEXT, DrawingExporter, ExportJob
from app.export.formats.dot import automaton_as_dot
from app.export.formats.typeset.automaton import automaton_figure, edge_key, state_key
from app.export.formats.typeset.drawing import DrawingFigure
from app.export.highlight import highlighted_step
from app.export.subjects import items
from app.model.diagram_options import DiagramLayout
from app.model.export_options import Export, Format
from app.present.drawings import diagram
from app.present.drawings.chosen_plan import (
    check_layout,
    chosen_plan,
    chosen_states,
    fits_a_graph,
    with_options,
)
from app.present.drawings.plan import Plan, everything, neighbourhood
from app.present.worded import WordedAnalysis
from core import LimitError


def plan_of(analysis: WordedAnalysis, export: Export) -> Plan:
    """Plan what the options of an export ask for."""
    state = analysis.of_method.clamp_state(export.state)
    plan = chosen_plan(analysis, export, state)
    # With nothing else chosen, a state stands for its neighbourhood wherever the full graph is too large.
    if (
        state is not None
        and export.layout is DiagramLayout.AUTO
        and not plan.centres
        and not fits_a_graph(plan)
    ):
        plan = with_options(neighbourhood(analysis, state), export)
    check_layout(plan)
    return plan


def _draw(job: ExportJob) -> DrawingFigure:
    lit = _path_of_the_stack(job.analysis, job.export)
    drawn = diagram.draw(job.analysis, plan_of(job.analysis, job.export))
    return automaton_figure(drawn, lit)


def _path_of_the_stack(analysis: WordedAnalysis, export: Export) -> set[str]:
    """Return the keys of the states and edges that the stack passes through at the highlighted step."""
    step = highlighted_step(analysis, export)
    if step is None:
        return set()
    keys = set()
    for entry in step.stack.downwards():
        keys.add(state_key(entry.state))
        if entry.below:
            keys.add(edge_key(entry.below.state, entry.state))
    return keys


def _as_dot(job: ExportJob) -> str:
    """Write the automaton as DOT. That lists every item, so it has the same limit as the item sets."""
    analysis = job.analysis
    chosen = chosen_states(analysis, job.export.around)
    if chosen:
        plan = neighbourhood(analysis, *chosen)
    elif job.unlimited or items.EXPORTER.estimate_cells(analysis) <= TEXT.most_cells:
        plan = everything(analysis)
    else:
        raise LimitError(
            "The automaton has too many items to be exported here. "
            "Export it from the command line, which has no limit on text files."
        )
    return automaton_as_dot(analysis, with_options(plan, job.export), job.export.colour)


EXPORTER = DrawingExporter(title="Automaton", draw=_draw, sources={Format.DOT: _as_dot})
