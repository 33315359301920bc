"""The page model of the Compare tab."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Link, Text, to
from app.present.sentences.inputs import input_hints
from app.present.sheet import Sheet, Window, window
from app.present.sheets import tables
from app.present.why.reason import Contrast
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import report_beyond_lr1
from app.tabs.compare.figures import class_contrasts, class_sentence, figures_sheet, has_own_conflicts
from app.tabs.compare.options import CompareOptions
from app.tabs.compare.overlay import Overlay, overlay
from app.tabs.compare.traces import TraceComparison, compare_traces
from app.tabs.description import TabPage
from core import Method
from core.methods.registry import CLASSIC


class OverlayChoice(NamedTuple):
    """This button chooses the method of one of the two overlaid tables."""

    label: str
    link: Link
    is_chosen: bool


@dataclass(frozen=True, kw_only=True)
class ComparePage(TabPage):
    """The page shows the classic methods side by side."""

    verdict: Text
    contrasts: Sequence[Contrast]
    figures: Sheet
    beyond: Sheet | None
    """These are the figures of the methods beyond LR(1), if they were tried."""
    traces: TraceComparison
    left_choices: list[OverlayChoice]
    right_choices: list[OverlayChoice]
    window: Window
    overlay: Overlay


def compare_page(analysis: WordedAnalysis, options: CompareOptions) -> ComparePage:
    """Build the table of every classic method that is not too large, and compare them."""
    analysis.of_method.table_by(Method.LR0)  # If even this is refused, there is nothing to compare.
    tried = {method: analysis.with_method(method) for method in CLASSIC}
    built = {method: other for method, other in tried.items() if other is not None}
    methods = list(built)

    left, right = _methods_to_overlay(built, options)
    weaker, stronger = (built[method] for method in methods if method in (left, right))
    states_per_page = tables.states_per_page(analysis) // 2  # Each state has a row from both tables.
    rows = window("States", weaker.table.state_count, states_per_page, options.page)

    # GLR runs only on the tables of the classic methods.
    glr_method = analysis.method if analysis.method in built else methods[-1]
    beyond = report_beyond_lr1(analysis, tried[Method.LR1])
    return ComparePage(
        hints=input_hints(analysis, weaker.trace.tokens),
        verdict=(class_sentence(tried), " ", beyond.sentence),
        contrasts=class_contrasts(tried),
        figures=figures_sheet(tried),
        beyond=beyond.figures,
        traces=compare_traces(list(built.values()), glr_method),
        left_choices=_left_choices(methods, left, right),
        right_choices=_right_choices(methods, left, right),
        window=rows,
        overlay=overlay(weaker, stronger, rows.shown),
    )


def _methods_to_overlay(
    built: Mapping[Method, WordedAnalysis], options: CompareOptions
) -> tuple[Method, Method]:
    """Return the user's choice, or else the weakest method without conflicts and the one before it.

    If the first method has no conflicts, that is the first two. If all have conflicts, it is the last two.
    """
    left, right = options.left, options.right
    if left and right and left is not right and left in built and right in built:
        return left, right
    methods = list(built)
    for place, method in enumerate(methods):
        if not has_own_conflicts(built[method]):
            first = max(place - 1, 0)
            return methods[first], methods[first + 1]
    return methods[-2], methods[-1]


def _left_choices(methods: Sequence[Method], left: Method, right: Method) -> list[OverlayChoice]:
    """Choosing the method that is on the right swaps the two, so that they are never the same."""
    choices = []
    for method in methods:
        other = left if method is right else right
        choices.append(OverlayChoice(method.label, to(left=method, right=other), method is left))
    return choices


def _right_choices(methods: Sequence[Method], left: Method, right: Method) -> list[OverlayChoice]:
    """Choosing the method that is on the left swaps the two, so that they are never the same."""
    choices = []
    for method in methods:
        other = right if method is left else left
        choices.append(OverlayChoice(method.label, to(left=other, right=method), method is right))
    return choices
