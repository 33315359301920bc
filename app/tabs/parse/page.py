"""The page model of the Parse tab. GLR has a page of its own, in `glr.page`."""

from dataclasses import dataclass, replace

from app.model.document import MAIN_PANELS
from app.present.drawings.diagram import Diagram
from app.present.drawings.plan import visited, whole
from app.present.drawings.tree import MOST_NODES, Tree, lay_out_tree
from app.present.families.registry import wording_of
from app.present.sentences.inputs import input_hints
from app.present.sentences.repairs import ErrorReport, error_reports
from app.present.sheet import Sheet, Window, window
from app.present.sheets.steps import derivation_sheet, steps_panel_sheet
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.diagrams import PlannedDiagram
from app.tabs.parse.glr.page import GlrPage, glr_page
from app.tabs.parse.options import ParseOptions
from app.tabs.parse.playback import Playback, consulted_sheet, consulted_symbols, playback
from app.tabs.parse.state_items import StateItems, state_items
from app.tabs.parse.tapes import is_quoted
from core import Recovery

_STEPS_PER_PAGE = 120
_DEEP_STACK = 7
_MOST_STATES_DRAWN = 100
_MOST_STATES_WITH_CLOSURE = 24
_MOST_STATES_IN_RESERVE = 24
"""An automaton this small is sent even while another panel is chosen, so that it can be shown at once."""


@dataclass(frozen=True, kw_only=True)
class ParsePage(TabPage):
    """The page shows a run of a deterministic parser."""

    step: int
    last_step: int
    playback: Playback
    has_deep_stack: bool
    """If this is true, the stack takes some of the input's width."""
    has_lexemes: bool
    """This is true if the text of some token differs from the name of its terminal."""
    state_items: StateItems
    panels: list[str]
    """These panels are shown."""
    main_panels: list[str]
    """The main panel can show any of these."""
    diagram: Diagram | None
    """This is None if the diagram is not wanted yet, or is drawn after the page has been shown."""
    tree: Tree | None
    """This is None if the tree is too large to draw."""
    table: Sheet
    errors: list[ErrorReport]
    """The errors are listed only if the parser tries to recover from them."""
    window: Window
    """These are the steps that `steps` lists."""
    steps: Sheet
    derivation: Sheet | None
    """This is None unless the input is accepted."""
    derivation_title: str
    derivation_remark: str

    @property
    def shown_main_panels(self) -> list[str]:
        return [name for name in self.panels if name in MAIN_PANELS]


def parse_page(analysis: WordedAnalysis, options: ParseOptions) -> ParsePage | GlrPage:
    """Run the chosen parser on the input, and describe the page that shows the run."""
    if analysis.document.parser.description.finds_all_trees:
        return glr_page(analysis, options)
    trace = analysis.trace
    last_step = len(trace.steps) - 1
    shown_step = min(options.step, last_step)
    rows = window("Steps", len(trace.steps), _STEPS_PER_PAGE, options.page, around=shown_step)
    visited_states = (step.stack.state for step in trace.steps)
    recovers = analysis.document.recovery is not Recovery.NONE
    errors = error_reports(analysis) if recovers else []
    wording = wording_of(analysis)
    played = playback(analysis)
    panels = analysis.document.shown_panels
    main_panels = list(MAIN_PANELS)
    if not errors:
        main_panels.remove("errors")
        panels = ["tree" if name == "errors" else name for name in panels]
    return ParsePage(
        hints=input_hints(analysis, trace.tokens),
        step=shown_step,
        last_step=last_step,
        playback=played,
        has_deep_stack=any(step.stack.height >= _DEEP_STACK for step in trace.steps),
        has_lexemes=any(is_quoted(token) for token in trace.tokens),
        state_items=state_items(analysis, played.examples),
        panels=panels,
        main_panels=main_panels,
        diagram=_diagram(analysis, options, is_shown="automaton" in panels),
        tree=_tree(analysis),
        table=consulted_sheet(analysis, visited_states, consulted_symbols(trace)),
        errors=errors,
        window=rows,
        steps=steps_panel_sheet(analysis, rows.shown, options.states),
        derivation=derivation_sheet(analysis),
        derivation_title=wording.derivation_title,
        derivation_remark=wording.derivation_remark,
    )


def plan_parse_diagram(analysis: WordedAnalysis, options: ParseOptions) -> PlannedDiagram:
    """Plan the whole automaton, or the states that the parse visits if the whole is too large."""
    state_count = analysis.table.state_count
    plan = whole(analysis) if state_count <= _MOST_STATES_DRAWN else None
    if plan is None:
        return PlannedDiagram(analysis, visited(analysis))
    # The top state's closure is listed beside the drawing. Smaller boxes leave more of the path in view.
    if state_count > _MOST_STATES_WITH_CLOSURE and "items" in analysis.document.shown_panels:
        plan = replace(plan, closed=())
    return PlannedDiagram(analysis, plan)


def _diagram(analysis: WordedAnalysis, options: ParseOptions, is_shown: bool) -> Diagram | None:
    is_in_reserve = not analysis.document.mode and analysis.table.state_count <= _MOST_STATES_IN_RESERVE
    if is_shown or is_in_reserve:
        return plan_parse_diagram(analysis, options).draw_unless_slow(options)
    return None


def _tree(analysis: WordedAnalysis) -> Tree | None:
    trace = analysis.trace
    if len(trace.nodes) > MOST_NODES:
        return None
    return lay_out_tree(analysis.words, trace.nodes, trace.tokens)
