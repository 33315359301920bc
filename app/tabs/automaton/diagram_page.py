"""The page that shows the automaton as a diagram."""

from dataclasses import dataclass, replace

from app.model.diagram_options import DiagramLayout, ShownItems
from app.present.drawings.chosen_plan import check_layout, chosen_plan
from app.present.drawings.diagram import Diagram, Placement
from app.present.drawings.layout import SMALLEST_WHOLE_SCALE, scale_on_screen
from app.present.drawings.plan import Plan
from app.present.phrases import Link, to
from app.present.worded import WordedAnalysis
from app.tabs.automaton.options import AutomatonOptions
from app.tabs.description import TabPage
from app.tabs.diagrams import PlannedDiagram
from core import LabError

_MOST_STATES_ON_ONE_SCREEN = 26
_MAIN_DIAGRAM = Placement(is_main=True, smallest_scale=0.72)


@dataclass(frozen=True, kw_only=True)
class DiagramPage(TabPage):
    """This page shows the automaton as a diagram."""

    diagram: Diagram | None
    """This is None if it is drawn after the page has been shown."""
    late_diagram: Link
    """The page then fetches the diagram from here."""
    layout: DiagramLayout
    has_only_kernels: bool
    left_out_closure: bool
    """This is true if only kernels are shown although the user has not asked for that."""
    mistake: str
    """This says why one of the options could not be followed."""
    lookahead_legend: str
    quotes_lookaheads: bool


def diagram_page(analysis: WordedAnalysis, options: AutomatonOptions) -> DiagramPage:
    planned, mistake = _plan_as_far_as_possible(analysis, options)
    diagram = planned.draw_unless_slow(options)
    plan = diagram.plan if diagram else planned.plan
    # The browser keeps a large drawing for as long as its address stays the same.
    state = options.state if plan.centres else None
    return DiagramPage(
        diagram=diagram,
        late_diagram=to(part="diagram", why=None, state=state),
        layout=DiagramLayout.GRAPH if plan.layout is DiagramLayout.GRAPH else DiagramLayout.TREE,
        has_only_kernels=not plan.closed,
        left_out_closure=not plan.closed and options.items is ShownItems.AUTO,
        mistake=mistake,
        lookahead_legend=analysis.wording.lookahead_legend,
        quotes_lookaheads=analysis.method.description.has_lookaheads
        and any(map(analysis.words.looks_like_separator, analysis.grammar.terminals)),
    )


def plan_main_diagram(analysis: WordedAnalysis, options: AutomatonOptions) -> PlannedDiagram:
    """Plan the diagram in which states are selected. The diagrams of other tabs link to it."""
    planned, _ = _plan_as_far_as_possible(analysis, options)
    return planned


def _plan_as_far_as_possible(
    analysis: WordedAnalysis, options: AutomatonOptions
) -> tuple[PlannedDiagram, str]:
    """Leave out an option that cannot be followed, so that there is still a diagram, and say why."""
    mistake = ""
    centre = analysis.of_method.clamp_state(options.state) or 0
    try:
        plan = chosen_plan(analysis, options, centre)
    except LabError as error:
        mistake = error.message
        plan = chosen_plan(analysis, options.model_copy(update={"around": ""}), centre)
    try:
        check_layout(plan)
    except LabError as error:
        mistake = mistake or error.message
        plan = replace(plan, layout=DiagramLayout.TREE)
    if options.items is ShownItems.AUTO and _fits_only_with_kernels(analysis, plan):
        plan = replace(plan, closed=())
    return PlannedDiagram(analysis, plan, _MAIN_DIAGRAM), mistake


def _fits_only_with_kernels(analysis: WordedAnalysis, plan: Plan) -> bool:
    """Tell whether it is the closure items that keep a small automaton from fitting on one screen."""
    if len(plan.states) > _MOST_STATES_ON_ONE_SCREEN or plan.centres or plan.layout is DiagramLayout.GRAPH:
        return False
    if scale_on_screen(PlannedDiagram(analysis, plan).draw().size) >= SMALLEST_WHOLE_SCALE:
        return False
    kernels = PlannedDiagram(analysis, replace(plan, closed=())).draw()
    return scale_on_screen(kernels.size) >= _MAIN_DIAGRAM.smallest_scale
