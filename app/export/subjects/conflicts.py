"""This module exports the conflicts with their verdicts."""

from app.export.exporters import SheetExporter
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.sheet import conflicts_sheet

_CELLS_PER_CONFLICT = 10
"""A row has long texts, such as an example, so it counts for more cells than it has."""


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    return conflicts_sheet(analysis)


def _estimate_cells(analysis: WordedAnalysis) -> int:
    return _CELLS_PER_CONFLICT * analysis.table.conflict_count


EXPORTER = SheetExporter(title="Conflicts", make_sheet=_make_sheet, estimate_cells=_estimate_cells)
