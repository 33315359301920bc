"""Each slide of a parse shows the stack, the input, the tree, the table and the rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.export.formats.typeset.pages import Slide, SlidePart
from app.export.formats.typeset.text import prose_figure
from app.export.formats.typeset.tree import in_pixels, tree_figure
from app.export.highlight import CellKey, cells_read, reduced_rule, with_lit_cells, with_lit_rows
from app.export.paging import column_widths
from app.export.slides.parts import BODY, SlideArea, figure_part, heading_parts, legible_rules, sheet_part
from app.present.drawings.tree import lay_out_tree
from app.present.drawings.tree_folds import for_slide
from app.present.phrases import Role, Span, Text, width
from app.present.sentences.narration import narrate
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets.steps import ahead_of, stack_text
from app.present.worded import WordedAnalysis
from app.tabs.parse.playback import consulted_sheet, consulted_symbols
from core import LimitError, Reduce
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.trace import Step

_MOST_STEPS = 150
_MOST_LEGIBLE_ROWS = 15
_MOST_LEGIBLE_COLUMNS = 12
_MOST_ROWS_READ = 2
"""A step reads the row of its action, and after a reduction also the row of its GOTO."""
_FIGURE_SPACE = "\u2007"
"""This space is as wide as a digit."""


class _LineAreas(NamedTuple):
    """The stack and the input stand side by side on the first line of the body."""

    stack: SlideArea
    input: SlideArea


_EVEN_LINE = _LineAreas(
    stack=SlideArea(left=BODY.left, top=BODY.top, width=510, height=32),
    input=SlideArea(left=550, top=BODY.top, width=400, height=32),
)
_LINE_FOR_LONG_HANDLES = _LineAreas(
    stack=SlideArea(left=BODY.left, top=BODY.top, width=670, height=32),
    input=SlideArea(left=710, top=BODY.top, width=240, height=32),
)
_CHARACTER_WIDTH = 10.2
"""A character of that line takes about this many points."""
_MOST_SYMBOLS = 16
_LINE_TYPE_SIZE = 20

_PANELS_TOP = BODY.top + 44
_PANELS_HEIGHT = BODY.bottom - _PANELS_TOP


class _PanelAreas(NamedTuple):
    """These areas lie below the stack and the input."""

    tree: SlideArea
    table: SlideArea
    rules: SlideArea


_TABLE_IN_THE_MIDDLE = _PanelAreas(
    tree=SlideArea(left=BODY.left, top=_PANELS_TOP, width=330, height=_PANELS_HEIGHT),
    table=SlideArea(left=375, top=_PANELS_TOP, width=380, height=_PANELS_HEIGHT),
    rules=SlideArea(left=770, top=_PANELS_TOP, width=170, height=_PANELS_HEIGHT),
)
_TABLE_AT_THE_BOTTOM = _PanelAreas(
    tree=SlideArea(left=BODY.left, top=_PANELS_TOP, width=620, height=250),
    table=SlideArea(left=BODY.left, top=_PANELS_TOP + 260, width=BODY.width, height=100),
    rules=SlideArea(left=670, top=_PANELS_TOP, width=260, height=250),
)
"""If the table is too large to read, each slide shows only the rows that its step reads."""


def parse_slides(analysis: WordedAnalysis) -> Iterator[Slide]:
    """Yield a slide for each step of the parse."""
    trace = analysis.trace
    if len(trace.steps) > _MOST_STEPS:
        raise LimitError(
            f"This parse has {len(trace.steps):,} steps, but slides can show at most {_MOST_STEPS}. "
            "Try a shorter input, or export the steps of the parse as a table."
        )
    tree = lay_out_tree(analysis.words, trace.nodes, trace.tokens)
    table = _table_for_slides(analysis)
    used_rules = {step.action.rule for step in trace.steps if isinstance(step.action, Reduce)}
    rules = legible_rules(analysis, used_rules)
    areas = _TABLE_IN_THE_MIDDLE if _is_legible(table) else _TABLE_AT_THE_BOTTOM
    tree_room = in_pixels(areas.tree.width, areas.tree.height)
    line_areas = _line_areas(analysis)

    for number, step in enumerate(trace.steps):
        slide = heading_parts(_title(analysis, number), narrate(analysis, step))
        slide += _stack_and_input(analysis, step, line_areas)
        slide.append(figure_part(tree_figure(for_slide(tree, tree_room, number), number), areas.tree))
        slide.append(sheet_part(_table_at(analysis, table, step), areas.table))
        if rules is not None:
            slide.append(sheet_part(with_lit_rows(rules, reduced_rule(step)), areas.rules))
        yield slide


def _title(analysis: WordedAnalysis, step_number: int) -> str:
    title = f"Running the {analysis.method.label} parser"
    # Slides never show the GLR parser, so the title says so if the user has chosen it.
    if analysis.document.parser.description.finds_all_trees:
        title += " without GLR"
    last_step = len(analysis.trace.steps) - 1
    return f"{title} · Step {step_number} of {last_step}"


def _line_areas(analysis: WordedAnalysis) -> _LineAreas:
    """Give the stack more of the line, on every slide, if some handle needs that."""
    for step in analysis.trace.steps:
        if not _has_room(_stack_line(analysis, step, _EVEN_LINE.stack), _EVEN_LINE.stack):
            return _LINE_FOR_LONG_HANDLES
    return _EVEN_LINE


def _stack_and_input(analysis: WordedAnalysis, step: Step, areas: _LineAreas) -> list[SlidePart]:
    input_name = "Right stack" if analysis.of_input.on_two_stacks else "Input"
    stack = _stack_line(analysis, step, areas.stack)
    remaining = _fitted_line(input_name, partial(_remaining_input, analysis, step), areas.input)
    return [
        figure_part(prose_figure(stack, _LINE_TYPE_SIZE), areas.stack),
        figure_part(prose_figure(remaining, _LINE_TYPE_SIZE), areas.input),
    ]


def _stack_line(analysis: WordedAnalysis, step: Step, area: SlideArea) -> Text:
    """The line always has the whole handle, and the state below it, whose GOTO entry is read."""
    name = "Left stack" if analysis.of_input.on_two_stacks else "Stack"
    least_count = 1
    if isinstance(step.action, Reduce):
        least_count += len(analysis.grammar.rules[step.action.rule].rhs) + given_back_by(step.action)
    return _fitted_line(name, partial(_top_of_stack, analysis, step), area, least_count)


def _fitted_line(
    name: str, write_symbols: Callable[[int], Text], area: SlideArea, least_count: int = 1
) -> Text:
    """Return a name followed by as many symbols as fit. If `least_count` do not fit, the type will shrink."""
    for symbol_count in range(max(_MOST_SYMBOLS, least_count), least_count - 1, -1):
        line = (Span(Role.STRONG, f"{name}  "), write_symbols(symbol_count))
        if _has_room(line, area):
            break
    return line


def _has_room(line: Text, area: SlideArea) -> bool:
    return width(line) * _CHARACTER_WIDTH <= area.width


def _top_of_stack(analysis: WordedAnalysis, step: Step, symbol_count: int) -> Text:
    return stack_text(analysis, step, with_states=True, reach=symbol_count)


def _remaining_input(analysis: WordedAnalysis, step: Step, symbol_count: int) -> Text:
    """Return the next symbols that the parser will read, and an ellipsis if more follow."""
    symbols = list(ahead_of(step, symbol_count + 1))
    symbols += [token.name for token in analysis.trace.tokens[step.position :]]
    shown = analysis.words.symbols(symbols[:symbol_count])
    if len(symbols) > symbol_count:
        return (shown, " …")
    return shown


def _table_for_slides(analysis: WordedAnalysis) -> Sheet:
    """Return the parse table. If it is too large to read, keep the rows and columns that the parse reads."""
    steps = analysis.trace.steps
    top_states = [step.stack.state for step in steps]
    table = consulted_sheet(analysis, top_states, consulted_symbols(analysis.trace))
    if _is_legible(table):
        return table
    cells: list[CellKey] = []
    for step in steps:
        cells += cells_read(analysis, step)
    return _cut_down_to(table, cells)


def _cut_down_to(table: Sheet, cells: Sequence[CellKey]) -> Sheet:
    """Return the rows and columns that contain these cells, together with the column of states."""
    row_keys = {cell.row for cell in cells}
    column_keys = {cell.column for cell in cells}
    rows = tuple(row for row in table.rows if row.key in row_keys)
    columns = [index for index, column in enumerate(table.columns) if index == 0 or column.key in column_keys]
    return replace(table, rows=rows).narrowed(columns)


def _is_legible(table: Sheet) -> bool:
    return len(table.rows) <= _MOST_LEGIBLE_ROWS and len(table.columns) <= _MOST_LEGIBLE_COLUMNS


def _table_at(analysis: WordedAnalysis, table: Sheet, step: Step) -> Sheet:
    """Return what the slide of a step shows of the table, with the cells that it reads highlighted."""
    cells = cells_read(analysis, step)
    if not _is_legible(table):
        table = _rows_read(table, cells)
    return with_lit_cells(table, cells)


def _rows_read(table: Sheet, cells: Sequence[CellKey]) -> Sheet:
    """Return the rows that contain these cells. Padding gives the result the same size at every step."""
    rows = []
    for state in dict.fromkeys(cell.row for cell in cells):
        rows += [row for row in table.rows if row.key == state]
    blank_cells = tuple(Cell(_FIGURE_SPACE) for _ in table.columns)
    while len(rows) < _MOST_ROWS_READ:
        rows.append(Row(blank_cells))
    columns = map(_with_padded_heading, table.columns, column_widths(table))
    return Sheet(table.title, tuple(columns), tuple(rows))


def _with_padded_heading(column: Column, column_width: int) -> Column:
    """Make the heading of a column wider than any of its cells."""
    missing_width = max(0, column_width - width(column.head))
    padding = _FIGURE_SPACE * (missing_width // 2 + 1)
    return column._replace(head=(padding, column.head, padding))
