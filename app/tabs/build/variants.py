"""The Closure and GOTO chapters vary with the method. This is the one place that chooses how.

method                   states that are shown          they are worked out by
has states of its own    its own                        `core.lr`
merges LR(1) by core     LR(1), for the Merge chapter   `core.lr`
  if LR(1) is too large  the merged ones                `core.lr`, and then merging adds lookaheads
two-stack                its own                        its own closure
"""

from dataclasses import dataclass, replace
from typing import assert_never

from app.model.method_analysis import QUICK_STATES
from app.present.families.wording import ClosureStyle
from app.present.phrases import join
from app.present.worded import WordedAnalysis
from app.tabs.build.closing import Close, close_item_by_item
from app.tabs.build.closure import closure_scene
from app.tabs.build.goto import FindGotos, goto_scene
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Scene
from app.tabs.build.two_stack_closing import close_in_rounds
from core import Method
from core.explain.gotos import look_up_gotos, work_out_gotos


@dataclass(frozen=True)
class _ShownStates:
    """The chapters show the states of this analysis. The remark says so if that needs explaining."""

    analysis: WordedAnalysis
    remark: str = ""


@dataclass(frozen=True)
class _Algorithms:
    """These functions close the states and find their transitions."""

    close: Close
    find_gotos: FindGotos


def closure_scene_for_method(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Return a scene of the Closure chapter, in the variant that suits the method."""
    shown = _shown_states(analysis)
    scene = closure_scene(shown.analysis, options, _algorithms(analysis).close)
    return _with_remark(scene, shown.remark)


def goto_scene_for_method(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Return a scene of the GOTO chapter, in the variant that suits the method."""
    shown = _shown_states(analysis)
    algorithms = _algorithms(analysis)
    scene = goto_scene(shown.analysis, options, algorithms.find_gotos, algorithms.close)
    return _with_remark(scene, shown.remark)


def _with_remark(scene: Scene, remark: str) -> Scene:
    return replace(scene, remark=join(" ", filter(None, [scene.remark, remark])))


def merges_by_core(analysis: WordedAnalysis) -> bool:
    """Return whether the method merges all the LR(1) states with one core, as the Merge chapter does."""
    return analysis.method.description.is_merged


def _algorithms(analysis: WordedAnalysis) -> _Algorithms:
    style = analysis.wording.closure_style
    match style:
        case ClosureStyle.ITEM_BY_ITEM:
            return _Algorithms(close_item_by_item, work_out_gotos)
        case ClosureStyle.IN_ROUNDS:
            return _Algorithms(close_in_rounds, look_up_gotos)
        case _:
            assert_never(style)


def _shown_states(analysis: WordedAnalysis) -> _ShownStates:
    """By hand, LALR(1) is made from the LR(1) states, so those are built first if there are not too many."""
    if not merges_by_core(analysis):
        return _ShownStates(analysis)
    canonical = analysis.with_method(Method.LR1, QUICK_STATES)
    if canonical is None:
        remark = (
            f"LR(1) has too many states to show, so these are the merged states of {analysis.method.label}."
        )
        return _ShownStates(analysis, remark)
    remark = "These are the LR(1) states, with their own numbers. A later chapter merges them."
    return _ShownStates(canonical, remark)
