"""This module exports the item sets."""

from app.export.exporters import SheetExporter
from app.export.highlight import highlighted_step, with_lit_rows
from app.model.export_options import Export
from app.present.sheet import Sheet
from app.present.sheets.item_sets import items_sheet
from app.present.worded import WordedAnalysis

_CELLS_PER_ITEM = 5
_TERMINALS_PER_CELL = 20
"""An item may have many lookaheads, so it counts for one more cell for every so many terminals."""


def _make_sheet(analysis: WordedAnalysis, export: Export) -> Sheet:
    sheet = items_sheet(analysis, range(analysis.table.state_count), most_lookaheads=None)
    step = highlighted_step(analysis, export)
    if step is None:
        return sheet
    return with_lit_rows(sheet, step.stack.state)


def _estimate_cells(analysis: WordedAnalysis) -> int:
    states = analysis.automaton.states
    item_count = sum(state.item_count for state in states)
    cells_per_item = _CELLS_PER_ITEM
    if states[0].lookaheads:
        cells_per_item += len(analysis.grammar.terminals) // _TERMINALS_PER_CELL
    return item_count * cells_per_item


EXPORTER = SheetExporter(title="Item sets", make_sheet=_make_sheet, estimate_cells=_estimate_cells)
