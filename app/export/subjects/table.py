"""This module exports the parse table."""

from app.export.exporters import SheetExporter
from app.export.highlight import cells_read, highlighted_step, with_lit_cells
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    states = range(analysis.table.state_count)
    every_column = {*analysis.table.column_names, *analysis.grammar.nonterminals}
    sheet = tables.parse_sheet(analysis, states, export.kernels, every_column, askable=False)
    step = highlighted_step(analysis, export)
    if step is None:
        return sheet
    return with_lit_cells(sheet, cells_read(analysis, step))


def _estimate_cells(analysis: WordedAnalysis) -> int:
    columns = len(analysis.table.column_names) + len(analysis.grammar.nonterminals)
    return analysis.table.state_count * columns


EXPORTER = SheetExporter(title="Parse table", make_sheet=_make_sheet, estimate_cells=_estimate_cells)
