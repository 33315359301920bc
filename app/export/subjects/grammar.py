"""This module exports the numbered rules."""

from app.export.exporters import SheetExporter
from app.export.highlight import highlighted_step, reduced_rule, with_lit_rows
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.worded import WordedAnalysis

_COLUMNS = 2


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    sheet = rules_sheet(analysis, range(len(analysis.grammar.rules)))
    step = highlighted_step(analysis, export)
    if step is None:
        return sheet
    return with_lit_rows(sheet, reduced_rule(step))


def _estimate_cells(analysis: WordedAnalysis) -> int:
    return _COLUMNS * len(analysis.grammar.rules)


EXPORTER = SheetExporter(
    title="Numbered rules", depends_on_method=False, make_sheet=_make_sheet, estimate_cells=_estimate_cells
)
