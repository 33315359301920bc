"""The page model of the Table tab."""

from dataclasses import dataclass

from app.present.phrases import Text
from app.present.sentences.precedence import resolution_lines
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.listing import StateListing, list_states
from app.tabs.table.options import TableOptions

_MOST_CONFLICT_STATES = 20


@dataclass(frozen=True, kw_only=True)
class TablePage(TabPage):
    """The page shows some rows of the parse table, and sums up the conflicts of all its rows."""

    listing: StateListing
    sheet: Sheet
    resolutions: list[Text]
    """There is a sentence for each cell on this page in which precedence resolves a conflict."""
    conflicts_in_words: str
    conflict_states: tuple[int, ...]
    """These are the first states that have a conflict."""
    has_more_conflict_states: bool


def table_page(analysis: WordedAnalysis, options: TableOptions) -> TablePage:
    """Show one page of the states that match the search."""
    table = analysis.table
    listing = list_states(analysis, options, tables.states_per_page(analysis))
    return TablePage(
        listing=listing,
        sheet=tables.parse_sheet(analysis, listing.states, options.kernels),
        resolutions=resolution_lines(analysis, listing.states),
        conflicts_in_words=describe_conflicts(table.summary),
        conflict_states=table.conflict_states[:_MOST_CONFLICT_STATES],
        has_more_conflict_states=len(table.conflict_states) > _MOST_CONFLICT_STATES,
    )
