"""The page model of the Sets tab."""

from dataclasses import dataclass

from app.present.search import symbols_like
from app.present.sheet import Sheet, Window, window
from app.present.sheets.rules import sets_sheet
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.sets.options import SetsOptions

_NONTERMINALS_PER_PAGE = 40


@dataclass(frozen=True, kw_only=True)
class SetsPage(TabPage):
    """The page shows the sets of some of the nonterminals."""

    window: Window
    sheet: Sheet


def sets_page(analysis: WordedAnalysis, options: SetsOptions) -> SetsPage:
    """List the nonterminals that match the search, or all of them if none does."""
    names = analysis.grammar.nonterminals
    wanted = set(symbols_like(options.find, names) or names)
    places = [place for place, name in enumerate(names) if name in wanted]
    rows = window("Nonterminals", len(places), _NONTERMINALS_PER_PAGE, options.page)
    shown_places = [places[row] for row in rows.shown]
    return SetsPage(window=rows, sheet=sets_sheet(analysis, shown_places))
