"""The diagram of the automaton, which several tabs show. A slow one is drawn after the rest of the page."""

from dataclasses import dataclass, replace

from app.model.diagram_options import DiagramLayout
from app.model.options import ViewOptions
from app.present.drawings import diagram
from app.present.drawings.diagram import BESIDE_OTHER_VIEWS, Diagram, Placement
from app.present.drawings.plan import Plan, neighbourhood, whole
from app.present.worded import WordedAnalysis


@dataclass(frozen=True)
class PlannedDiagram:
    """A planned diagram is not laid out yet. It comes with the analysis whose states it shows."""

    analysis: WordedAnalysis
    plan: Plan
    placement: Placement = BESIDE_OTHER_VIEWS

    def draw(self) -> Diagram:
        return diagram.draw(self.analysis, self.plan, self.placement)

    def simplified(self, options: ViewOptions) -> "PlannedDiagram":
        """Replace a full graph that took too long by the tree, and a tree by the neighbourhood of a state."""
        if self.plan.layout is not DiagramLayout.GRAPH:
            return plan_neighbourhood(self.analysis, options, self.placement)
        caption = "The full graph took too long to lay out, so the tree is shown instead."
        return replace(self, plan=replace(self.plan, layout=DiagramLayout.TREE, caption=caption))

    def draw_unless_slow(self, options: ViewOptions) -> Diagram | None:
        """Return None if the page should not wait for the layout."""
        if self.plan.quick or options.wait:
            return self.draw()
        return None


def plan_automaton(analysis: WordedAnalysis, options: ViewOptions) -> PlannedDiagram:
    """Plan the whole automaton, or the neighbourhood of one state if the whole is too large."""
    plan = whole(analysis)
    if plan is None:
        return plan_neighbourhood(analysis, options)
    return PlannedDiagram(analysis, plan)


def plan_neighbourhood(
    analysis: WordedAnalysis, options: ViewOptions, placement: Placement = BESIDE_OTHER_VIEWS
) -> PlannedDiagram:
    """Plan the neighbourhood of the selected state, or else that of state 0."""
    centre = analysis.of_method.clamp_state(options.state)
    if centre is None:
        centre = 0
    return PlannedDiagram(analysis, neighbourhood(analysis, centre), placement)
