"""The page model of the Table tab."""

from dataclasses import dataclass

from app.present.phrases import Text
from app.present.sentences.precedence import settled_lines
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.listing import StateListing, list_states
from app.tabs.table.options import TableOptions


@dataclass(frozen=True, kw_only=True)
class TablePage(TabPage):
    """Some of the rows of the parse table, and a summary of the conflicts of all its rows."""

    listing: StateListing
    sheet: Sheet
    settled: list[Text]
    """A sentence for each cell on this page that precedence settles."""
    conflicts_in_words: str
    conflict_states: list[int]


def table_page(analysis: WordedAnalysis, options: TableOptions) -> TablePage:
    table = analysis.table
    listing = list_states(analysis, options, tables.states_per_page(analysis))
    return TablePage(
        listing=listing,
        sheet=tables.parse_sheet(analysis, listing.states, options.kernels),
        settled=settled_lines(analysis, listing.states),
        conflicts_in_words=describe_conflicts(table.summary),
        conflict_states=list(table.conflict_states),
    )
