"""The choice of states for a tab that lists them a page at a time."""

from dataclasses import dataclass

from app.model.options import SearchOptions
from app.present.phrases import Text
from app.present.search import states_with
from app.present.sheet import Window, window
from app.present.worded import WordedAnalysis


@dataclass(frozen=True)
class StateListing:
    """One page of the states that match the search."""

    states: list[int]
    window: Window
    search_remark: Text
    """What the search found. It is empty if there was no search."""


def list_states(analysis: WordedAnalysis, options: SearchOptions, per_page: int) -> StateListing:
    matches, search_remark = states_with(analysis, options.find)
    noun = "Matches" if len(matches) < analysis.table.state_count else "States"
    rows = window(noun, len(matches), per_page, options.page, around=options.state)
    return StateListing([matches[place] for place in rows.shown], rows, search_remark)
