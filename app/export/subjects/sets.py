"""This module exports FIRST and FOLLOW."""

from app.export.exporters import SheetExporter
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.sheets.rules import sets_sheet
from app.present.worded import WordedAnalysis

_COLUMNS = 4
_TERMINALS_PER_CELL = 10
"""A set may be large, so a row counts for one more cell for every so many terminals."""


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    return sets_sheet(analysis, range(len(analysis.grammar.nonterminals)))


def _estimate_cells(analysis: WordedAnalysis) -> int:
    grammar = analysis.grammar
    cells_per_row = _COLUMNS + len(grammar.terminals) // _TERMINALS_PER_CELL
    return len(grammar.nonterminals) * cells_per_row


EXPORTER = SheetExporter(
    title="FIRST and FOLLOW", depends_on_method=False, make_sheet=_make_sheet, estimate_cells=_estimate_cells
)
