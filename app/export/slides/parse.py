"""Slides of a parse: the stack and the input, over the tree, the table and the rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.export.figures import Figure, Painter
from app.export.paging import column_widths
from app.export.slides.parts import BOTTOM, TOP, Place, at, heading, rules_shown, sheet_at
from app.export.subjects import cells_read, with_lit_cells, with_lit_rows
from app.model.analysis import Lab
from app.present.drawings.tree import lay_out_tree
from app.present.phrases import Role, Span, Text, width
from app.present.sentences.narration import narrate
from app.present.sheet import Cell, Row, Sheet
from app.present.sheets.steps import ahead_of, stack_text
from app.tabs.parse.playback import consulted_sheet, consulted_symbols
from core import LimitError, Reduce
from core.parsing.trace import Step

_MOST_STEPS = 150
_LEGIBLE_ROWS, _LEGIBLE_COLUMNS = 15, 12
_LOWER, _HEIGHT = TOP + 44, BOTTOM - TOP - 44
_PAD = "\u2007"


class _Places(NamedTuple):
    tree: Place
    table: Place
    rules: Place


_BESIDE = _Places(
    Place(30, _LOWER, 330, _HEIGHT), Place(375, _LOWER, 380, _HEIGHT), Place(770, _LOWER, 170, _HEIGHT)
)
_BELOW = _Places(Place(30, _LOWER, 620, 250), Place(30, _LOWER + 260, 900, 100), Place(670, _LOWER, 260, 250))
"""For a table too large to read, of which each slide shows the rows that its step reads."""


def parse_slides(lab: Lab, painter: Painter) -> Iterator[list[Figure]]:
    trace = lab.trace
    if len(trace.steps) > _MOST_STEPS:
        raise LimitError(
            f"This parse has {len(trace.steps):,} steps; slides may have {_MOST_STEPS}. "
            "Try a shorter input, or export the trace."
        )
    tree, table = lay_out_tree(lab.words, trace.nodes, trace.tokens), _table(lab)
    rules = rules_shown(lab, {step.action.rule for step in trace.steps if isinstance(step.action, Reduce)})
    places = _BESIDE if _is_legible(table) else _BELOW
    left, right = ("Left stack", "Right stack") if lab.on_two_stacks else ("Stack", "Input")
    # The page may show GLR, whose slides these are not.
    kind = "deterministic parse" if lab.document.parser == "glr" else "parse"
    for number, step in enumerate(trace.steps):
        stack = _line(left, partial(stack_text, lab, step, True), 50)
        waiting = _line(right, partial(_waiting, lab, step), 38)
        title = f"{lab.method.label} {kind} · step {number} of {len(trace.steps) - 1}"
        slide = [
            *heading(painter, title, narrate(lab, step)),
            at(painter.prose(stack, 20), Place(30, TOP, 510, 32)),
            at(painter.prose(waiting, 20), Place(550, TOP, 400, 32)),
            at(painter.tree(tree, number), places.tree),
        ]
        read = cells_read(lab, step)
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


def _waiting(lab: Lab, step: Step, reach: int) -> Text:
    rest = [*ahead_of(step, reach + 1), *(token.name for token in lab.trace.tokens[step.position :])]
    return (lab.words.symbols(rest[:reach]), " …" * (len(rest) > reach))


def _table(lab: Lab) -> Sheet:
    """Where the whole would be too small to read, the rows and columns that the parse reads."""
    steps = lab.trace.steps
    sheet = consulted_sheet(lab, (step.stack.state for step in steps), consulted_symbols(lab.trace))
    if _is_legible(sheet):
        return sheet
    states, keys = map(set, zip(*(cell for step in steps for cell in cells_read(lab, step)), strict=True))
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
