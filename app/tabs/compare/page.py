"""The page model of the Compare tab."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.present.phrases import Text
from app.present.sentences.inputs import input_hints
from app.present.sheet import Sheet, Window, window
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import look_further
from app.tabs.compare.figures import class_sentence, figures_sheet, has_own_conflicts
from app.tabs.compare.options import CompareOptions
from app.tabs.compare.overlay import Overlay, overlay
from app.tabs.compare.race import Race, race
from app.tabs.description import TabPage
from core import Method
from core.methods.registry import CLASSIC


@dataclass(frozen=True, kw_only=True)
class ComparePage(TabPage):
    """LR(0), SLR(1), LALR(1) and LR(1) side by side."""

    verdict: Text
    figures: Sheet
    beyond: Sheet | None
    """The figures of the methods beyond LR(1), if they were tried."""
    race: Race
    methods: list[Method]
    """The methods whose tables could be built, from the weakest to the strongest."""
    overlaid: list[Method]
    """The two methods whose tables are overlaid."""
    window: Window
    overlay: Overlay


def compare_page(analysis: WordedAnalysis, options: CompareOptions) -> ComparePage:
    analysis.of_method.table_by(Method.LR0)  # If even this is refused, there is nothing to compare.
    tried = {method: analysis.with_method(method) for method in CLASSIC}
    built = {method: other for method, other in tried.items() if other is not None}
    methods = list(built)

    overlaid = _methods_to_overlay(built, options)
    weaker, stronger = (built[method] for method in sorted(overlaid, key=methods.index))
    states_per_page = tables.states_per_page(analysis) // 2  # Each state has a row from both tables.
    rows = window("States", weaker.table.state_count, states_per_page, options.page)

    beyond_verdict, beyond_figures = look_further(analysis, built.get(Method.LR1))
    return ComparePage(
        hints=input_hints(analysis, weaker.trace.tokens),
        verdict=(class_sentence(tried), " ", beyond_verdict),
        figures=figures_sheet(tried),
        beyond=beyond_figures,
        race=race(list(built.values())),
        methods=methods,
        overlaid=overlaid,
        window=rows,
        overlay=overlay(weaker, stronger, rows.shown),
    )


def _methods_to_overlay(built: Mapping[Method, WordedAnalysis], options: CompareOptions) -> list[Method]:
    """Return the user's choice, or else the weakest method that works and the one before it.

    If LR(0) works, that is the first two methods. If none works, it is the last two.
    """
    left, right = options.left, options.right
    if left and right and left is not right and left in built and right in built:
        return [left, right]
    methods = list(built)
    for place, method in enumerate(methods):
        if not has_own_conflicts(built[method]):
            first = max(place - 1, 0)
            return methods[first : first + 2]
    return methods[-2:]
