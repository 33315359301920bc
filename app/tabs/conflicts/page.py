"""The page model of the Conflicts tab."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.model.method_analysis import QUICK_STATES
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import Window, window
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.cards import Card, cards
from app.tabs.conflicts.options import ConflictsOptions
from app.tabs.description import TabPage
from core import Method
from core.conflicts.cells import Conflict, conflicts_of, grouped
from core.methods.registry import CLASSIC

_GROUPS_PER_PAGE = 8


@dataclass(frozen=True, kw_only=True)
class ConflictsPage(TabPage):
    """The page shows a few groups of similar conflicts at a time, each on a card."""

    window: Window
    cards: list[Card]
    has_verdicts: bool
    """If this is false, the page asks for the verdicts after it has been shown."""
    conflicts_in_words: str
    weaker_method: Method | None
    """If the table has no conflicts, this is the strongest classic method whose table has some."""


def conflicts_page(analysis: WordedAnalysis, options: ConflictsOptions) -> ConflictsPage:
    """Return the page of cards that the options ask for."""
    table = analysis.table
    groups = grouped(table, conflicts_of(table))
    selected = _first_group_in_state(groups, options.state)
    rows = window("Groups", len(groups), _GROUPS_PER_PAGE, options.page, around=selected)
    shown_groups = [groups[place] for place in rows.shown]
    weaker_method = None if groups else _strongest_method_with_conflicts(analysis)
    return ConflictsPage(
        window=rows,
        cards=cards(analysis, shown_groups, judged=options.wait),
        has_verdicts=options.wait,
        conflicts_in_words=describe_conflicts(table.summary),
        weaker_method=weaker_method,
    )


def _first_group_in_state(groups: Sequence[Sequence[Conflict]], state: int | None) -> int | None:
    """Return the place of the first group that has a conflict in this state."""
    for place, group in enumerate(groups):
        if any(conflict.state == state for conflict in group):
            return place
    return None


def _strongest_method_with_conflicts(analysis: WordedAnalysis) -> Method | None:
    for method in reversed(CLASSIC):
        other = analysis.with_method(method, QUICK_STATES)
        if other is not None and not other.table.summary.deterministic:
            return method
    return None
