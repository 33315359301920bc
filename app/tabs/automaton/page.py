"""The page models of the Automaton tab. The option `show` chooses among them."""

from dataclasses import dataclass
from typing import assert_never

from app.present.sheet import Sheet
from app.present.sheets import tables
from app.present.sheets.item_sets import items_sheet
from app.present.worded import WordedAnalysis
from app.tabs.automaton.diagram_page import DiagramPage, diagram_page
from app.tabs.automaton.options import AutomatonOptions
from app.tabs.automaton.sandbox import Sandbox, build_sandbox
from app.tabs.description import TabPage
from app.tabs.listing import StateListing, list_states
from core import LabError

_ITEM_SETS_PER_PAGE = 80
_ITEMS_PER_PAGE = 500


@dataclass(frozen=True, kw_only=True)
class StatesPage(TabPage):
    """This page lists the item sets or the transitions of some of the states."""

    listing: StateListing
    sheet: Sheet


@dataclass(frozen=True, kw_only=True)
class SandboxPage(TabPage):
    """This page shows CLOSURE and GOTO on items that the student picks."""

    sandbox: Sandbox


def automaton_page(
    analysis: WordedAnalysis, options: AutomatonOptions
) -> DiagramPage | StatesPage | SandboxPage:
    """Return the page for the chosen form of the automaton."""
    match options.show:
        case "diagram":
            return diagram_page(analysis, options)
        case "items":
            listing = list_states(analysis, options, _item_sets_per_page(analysis))
            return StatesPage(listing=listing, sheet=items_sheet(analysis, listing.states))
        case "transitions":
            listing = list_states(analysis, options, tables.states_per_page(analysis))
            return StatesPage(listing=listing, sheet=tables.transitions_sheet(analysis, listing.states))
        case "sandbox":
            return _sandbox_page(analysis, options)
        case _:
            assert_never(options.show)


def _item_sets_per_page(analysis: WordedAnalysis) -> int:
    """Large item sets come fewer to a page, so that every page has about the same length."""
    states = analysis.automaton.states
    item_count = sum(state.item_count for state in states)
    mean_size = item_count // len(states)
    return max(1, min(_ITEM_SETS_PER_PAGE, _ITEMS_PER_PAGE // mean_size))


def _sandbox_page(analysis: WordedAnalysis, options: AutomatonOptions) -> SandboxPage:
    if not analysis.method.description.has_terminal_columns:
        raise LabError(
            f"You cannot pick items for the {analysis.method.label} method, because a picked item has at "
            "most one token of lookahead. Choose LR(1), or watch CLOSURE and GOTO in the Build tab."
        )
    return SandboxPage(sandbox=build_sandbox(analysis, options))
