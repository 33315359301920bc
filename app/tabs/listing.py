"""This module chooses the states for a tab that lists them a page at a time."""

from dataclasses import dataclass

from app.model.options import SearchOptions
from app.present.phrases import Text
from app.present.search import search_states
from app.present.sheet import Window, window
from app.present.worded import WordedAnalysis


@dataclass(frozen=True)
class StateListing:
    """A listing is one page of the states that match the search."""

    states: list[int]
    window: Window
    search_remark: Text
    """This says what the search has found. It is empty if there was no search."""


def list_states(analysis: WordedAnalysis, options: SearchOptions, per_page: int) -> StateListing:
    """Return the page that the options ask for, or else the page with the selected state."""
    found = search_states(analysis, options.find)
    noun = "Matches" if len(found.states) < analysis.table.state_count else "States"
    rows = window(noun, len(found.states), per_page, options.page, around=options.state)
    states = [found.states[place] for place in rows.shown]
    return StateListing(states, rows, found.remark)
