"""This module exports the steps of the parse."""

from app.export.exporters import SheetExporter
from app.export.highlight import highlighted_number, with_lit_rows
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.sheets.steps import trace_sheet
from app.present.worded import WordedAnalysis

_MOST_SYMBOLS = 200
"""A row shows this many symbols of the stack and of the input."""
_COLUMNS = 7
_TOKENS_PER_CELL = 4
"""The stack and the input may be long, so a row counts for one more cell for every so many tokens."""


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    sheet = trace_sheet(analysis, range(len(analysis.trace.steps)), export.states, _MOST_SYMBOLS)
    return with_lit_rows(sheet, highlighted_number(analysis, export))


def _estimate_cells(analysis: WordedAnalysis) -> int:
    shown_tokens = min(len(analysis.trace.tokens), _MOST_SYMBOLS)
    cells_per_row = _COLUMNS + shown_tokens // _TOKENS_PER_CELL
    return len(analysis.trace.steps) * cells_per_row


EXPORTER = SheetExporter(
    title="Steps of the parse", needs_input=True, make_sheet=_make_sheet, estimate_cells=_estimate_cells
)
