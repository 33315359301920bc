"""Slides of a parse: the stack and the input, over the tree, the table and the rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.export.figures import Figure, Painter
from app.export.highlight import cells_read, with_lit_cells, with_lit_rows
from app.export.paging import column_widths
from app.export.slides.parts import BOTTOM, TOP, SlideArea, at, heading, rules_shown, sheet_at
from app.present.drawings.tree import lay_out_tree
from app.present.phrases import Role, Span, Text, width
from app.present.sentences.narration import narrate
from app.present.sheet import Cell, Row, Sheet
from app.present.sheets.steps import ahead_of, stack_text
from app.present.worded import WordedAnalysis
from app.tabs.parse.playback import consulted_sheet, consulted_symbols
from core import LimitError, Reduce
from core.parsing.trace import Step

_MOST_STEPS = 150
_LEGIBLE_ROWS, _LEGIBLE_COLUMNS = 15, 12
_LOWER, _HEIGHT = TOP + 44, BOTTOM - TOP - 44
_PAD = "\u2007"


class _SlideAreas(NamedTuple):
    tree: SlideArea
    table: SlideArea
    rules: SlideArea


_BESIDE = _SlideAreas(
    SlideArea(30, _LOWER, 330, _HEIGHT),
    SlideArea(375, _LOWER, 380, _HEIGHT),
    SlideArea(770, _LOWER, 170, _HEIGHT),
)
_BELOW = _SlideAreas(
    SlideArea(30, _LOWER, 620, 250), SlideArea(30, _LOWER + 260, 900, 100), SlideArea(670, _LOWER, 260, 250)
)
"""For a table too large to read, of which each slide shows the rows that its step reads."""


def parse_slides(analysis: WordedAnalysis, painter: Painter) -> Iterator[list[Figure]]:
    trace = analysis.trace
    if len(trace.steps) > _MOST_STEPS:
        raise LimitError(
            f"This parse has {len(trace.steps):,} steps; slides may have {_MOST_STEPS}. "
            "Try a shorter input, or export the trace."
        )
    tree, table = lay_out_tree(analysis.words, trace.nodes, trace.tokens), _table(analysis)
    rules = rules_shown(
        analysis, {step.action.rule for step in trace.steps if isinstance(step.action, Reduce)}
    )
    places = _BESIDE if _is_legible(table) else _BELOW
    left, right = ("Left stack", "Right stack") if analysis.of_input.on_two_stacks else ("Stack", "Input")
    # The page may show GLR, whose slides these are not.
    kind = "deterministic parse" if analysis.document.parser == "glr" else "parse"
    for number, step in enumerate(trace.steps):
        stack = _line(left, partial(stack_text, analysis, step, True), 50)
        waiting = _line(right, partial(_waiting, analysis, step), 38)
        title = f"{analysis.method.label} {kind} · step {number} of {len(trace.steps) - 1}"
        slide = [
            *heading(painter, title, narrate(analysis, step)),
            at(painter.prose(stack, 20), SlideArea(30, TOP, 510, 32)),
            at(painter.prose(waiting, 20), SlideArea(550, TOP, 400, 32)),
            at(painter.tree(tree, number), places.tree),
        ]
        read = cells_read(analysis, step)
        shown = table if places is _BESIDE else _rows_read(table, [state for state, _ in read])
        slide.append(sheet_at(painter, with_lit_cells(shown, read), places.table))
        if rules:
            lit = with_lit_rows(rules, step.action.rule if isinstance(step.action, Reduce) else None)
            slide.append(sheet_at(painter, lit, places.rules))
        yield slide


def _line(name: str, text_of: Callable[[int], Text], room: int) -> Text:
    """With as many symbols as fit into `room` characters."""
    for reach in range(16, 0, -1):
        line = (Span(Role.STRONG, f"{name}  "), text_of(reach))
        if width(line) <= room:
            break
    return line


def _waiting(analysis: WordedAnalysis, step: Step, reach: int) -> Text:
    rest = [*ahead_of(step, reach + 1), *(token.name for token in analysis.trace.tokens[step.position :])]
    return (analysis.words.symbols(rest[:reach]), " …" * (len(rest) > reach))


def _table(analysis: WordedAnalysis) -> Sheet:
    """Where the whole would be too small to read, the rows and columns that the parse reads."""
    steps = analysis.trace.steps
    sheet = consulted_sheet(analysis, (step.stack.state for step in steps), consulted_symbols(analysis.trace))
    if _is_legible(sheet):
        return sheet
    states, keys = map(
        set, zip(*(cell for step in steps for cell in cells_read(analysis, step)), strict=True)
    )
    places = [place for place, column in enumerate(sheet.columns) if not place or column.key in keys]
    return replace(sheet, rows=tuple(row for row in sheet.rows if row.key in states)).narrowed(places)


def _is_legible(table: Sheet) -> bool:
    return len(table.rows) <= _LEGIBLE_ROWS and len(table.columns) <= _LEGIBLE_COLUMNS


def _rows_read(table: Sheet, states: Sequence[int]) -> Sheet:
    """Always two rows, under heads that are padded to their whole column's width."""
    rows = [row for state in dict.fromkeys(states) for row in table.rows if row.key == state]
    blank = Row((Cell(_PAD),) * len(table.columns))
    pads = (
        _PAD * (max(0, own - width(column.head)) // 2 + 1)
        for column, own in zip(table.columns, column_widths(table), strict=True)
    )
    columns = (c._replace(head=(pad, c.head, pad)) for c, pad in zip(table.columns, pads, strict=True))
    return Sheet(table.title, tuple(columns), (*rows, blank, blank)[:2])
