"""The page models of the Automaton tab. The option `show` chooses among them."""

from dataclasses import dataclass
from typing import assert_never

from app.present.drawings.diagram import Diagram
from app.present.sheet import Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from app.tabs.automaton.options import AutomatonOptions
from app.tabs.automaton.sandbox import Sandbox, sandbox
from app.tabs.description import TabPage
from app.tabs.diagrams import plan_automaton
from app.tabs.listing import StateListing, list_states
from core import LabError
from core.methods.registry import CLASSIC

_ITEM_SETS_PER_PAGE = 80
_ITEMS_PER_PAGE = 500


@dataclass(frozen=True, kw_only=True)
class DiagramPage(TabPage):
    """The automaton as a diagram."""

    diagram: Diagram | None
    """None if it is drawn after the page has been shown."""


@dataclass(frozen=True, kw_only=True)
class StatesPage(TabPage):
    """The item sets or the transitions of some of the states."""

    listing: StateListing
    sheet: Sheet


@dataclass(frozen=True, kw_only=True)
class SandboxPage(TabPage):
    """CLOSURE and GOTO on items that the student picks."""

    sandbox: Sandbox


def automaton_page(
    analysis: WordedAnalysis, options: AutomatonOptions
) -> DiagramPage | StatesPage | SandboxPage:
    match options.show:
        case "diagram":
            return DiagramPage(diagram=plan_automaton(analysis, options).draw_unless_slow(options))
        case "items":
            listing = list_states(analysis, options, _item_sets_per_page(analysis))
            return StatesPage(listing=listing, sheet=tables.items_sheet(analysis, listing.states))
        case "transitions":
            listing = list_states(analysis, options, tables.states_per_page(analysis))
            return StatesPage(listing=listing, sheet=tables.transitions_sheet(analysis, listing.states))
        case "sandbox":
            return _sandbox_page(analysis, options)
        case _:
            assert_never(options.show)


def _item_sets_per_page(analysis: WordedAnalysis) -> int:
    """Return fewer where the item sets are large, so that a page stays about the same length."""
    states = analysis.automaton.states
    item_count = sum(state.item_count for state in states)
    mean_size = item_count // len(states)
    return max(1, min(_ITEM_SETS_PER_PAGE, _ITEMS_PER_PAGE // mean_size))


def _sandbox_page(analysis: WordedAnalysis, options: AutomatonOptions) -> SandboxPage:
    if analysis.method not in CLASSIC:
        raise LabError("Items are picked with one token of lookahead at most. Choose LR(1), or see Build.")
    return SandboxPage(sandbox=sandbox(analysis, options))
