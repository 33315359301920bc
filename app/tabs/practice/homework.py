"""Marks a table that was made by hand, with the student's own state numbers and order of rows and columns."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from app.present.phrases import Role, Span, Text, count, formula, join, quoting, say
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why.cells import why_cell
from app.present.worded import WordedAnalysis
from app.tabs.practice.cell_hints import cell_hint, may_have_used_follow, misplaced_reduce
from app.tabs.practice.pasted import PastedTable, read_pasted
from app.tabs.practice.tables import correct_grid
from app.tabs.practice.task import explanation, without_links
from core import LimitError
from core.grammar import EMPTY, Grammar, Symbol
from core.practice.answers import UnreadableAnswerError, read_cell
from core.practice.cells import EMPTY_CELL, UNREADABLE_CELL, Grid, WrittenCell
from core.practice.matching import WrongCell, match_states, relabelled, wrong_cells

_MOST_STATES = 80
_MOST_EXPLAINED_CELLS = 30
_WRONG = "wrong"
"""This is the mark of a wrong cell in a sheet."""


class PastedCell(NamedTuple):
    """This is the place of a cell in the student's table."""

    label: str
    column: Symbol


@dataclass(frozen=True)
class MarkedTable:
    """Checking a pasted table gives this result. If no table could be read, there is only a verdict."""

    verdict: Text
    sheet: Sheet | None = None
    wrong: tuple[PastedCell, ...] = ()
    reasons: tuple[Text, ...] = ()


@dataclass(frozen=True)
class _StudentGrid:
    """This holds the actions in a pasted table, and a message for each cell that could not be read."""

    rows: Grid
    errors: Mapping[PastedCell, str]


@dataclass(frozen=True)
class _TableComparison:
    """The rows of the student's table are matched here to the states of the correct table."""

    analysis: WordedAnalysis
    student: _StudentGrid
    correct: Grid

    @cached_property
    def labels(self) -> dict[str, str]:
        """For each state that has a row in the student's table, this is the label of that row."""
        return match_states(self.student.rows, self.correct)

    @cached_property
    def wrong(self) -> list[WrongCell]:
        return wrong_cells(self.student.rows, self.correct, self.labels)

    @cached_property
    def missing_states(self) -> list[int]:
        return [int(state) for state in self.correct if state not in self.labels]

    @cached_property
    def extra_rows(self) -> list[str]:
        return [label for label in self.student.rows if label not in self.labels.values()]

    @cached_property
    def relabelled_analysis(self) -> WordedAnalysis:
        """This analysis writes each state with the student's label."""
        names = tuple(self.labels.get(state, "(missing)") for state in self.correct)
        return WordedAnalysis(self.analysis.document, names)

    def place_of(self, cell: WrongCell) -> PastedCell:
        return PastedCell(self.labels[cell.state], cell.column)


def mark_table(analysis: WordedAnalysis, text: str) -> MarkedTable:
    """Read the table in a pasted text, and compare it with the table of the chosen method."""
    try:
        pasted = read_pasted(analysis.grammar, text)
    except UnreadableAnswerError as error:
        return MarkedTable(quoting(error.message))
    if max(analysis.table.state_count, len(pasted.rows)) > _MOST_STATES:
        raise LimitError(
            f"Only a table of at most {_MOST_STATES} states can be checked. Try a smaller grammar."
        )
    comparison = _TableComparison(analysis, _read_cells(analysis.grammar, pasted), correct_grid(analysis))
    wrong = tuple(comparison.place_of(cell) for cell in comparison.wrong)
    return MarkedTable(
        verdict=_verdict(comparison),
        sheet=_marked_sheet(pasted, wrong, comparison.extra_rows),
        wrong=wrong,
        reasons=_reasons(comparison, pasted),
    )


def _read_cells(grammar: Grammar, pasted: PastedTable) -> _StudentGrid:
    """Read every cell. If a symbol has two columns, their actions are put together."""
    rows = {}
    errors = {}
    for label, texts in pasted.rows.items():
        row: dict[Symbol, WrittenCell] = {}
        for column, text in zip(pasted.columns, texts, strict=True):
            # Some courses write only "shift" in ACTION, and its state under the same terminal in GOTO.
            if text.lower() in ("s", "shift") and pasted.columns.count(column) > 1:
                continue
            try:
                cell = read_cell(grammar, _without_decoration(text))
            except UnreadableAnswerError as error:
                cell = UNREADABLE_CELL
                errors[PastedCell(label, column)] = error.message
            if cell:
                row[column] = row.get(column, EMPTY_CELL) | cell
        rows[label] = row
    return _StudentGrid(rows, errors)


def _without_decoration(text: str) -> str:
    """Remove a spreadsheet's leading apostrophe, and a remark in parentheses after the actions."""
    actions, _, _ = text.removeprefix("'").partition(" (")
    return actions


def _verdict(comparison: _TableComparison) -> Text:
    method = comparison.analysis.method.label
    problems = []
    if len(comparison.wrong) == 1:
        problems.append("One cell is wrong.")
    elif comparison.wrong:
        problems.append(f"{len(comparison.wrong):,} cells are wrong.")
    if comparison.missing_states or comparison.extra_rows:
        state_count = count(len(comparison.correct), "state")
        problems.append(f"The table should have {state_count}, but yours has {len(comparison.student.rows)}.")
    if not problems:
        return Span(Role.ACCEPT, f"✓ This is the correct {method} table.")
    return " ".join([f"This is not the {method} table yet.", *problems])


def _reasons(comparison: _TableComparison, pasted: PastedTable) -> tuple[Text, ...]:
    """Return a paragraph for each wrong cell, missing state, extra row and unknown column."""
    reasons = []
    for cell in comparison.wrong[:_MOST_EXPLAINED_CELLS]:
        reasons.append(say("{} {}", _cell_heading(comparison, cell), _cell_reason(comparison, cell)))
    for state in comparison.missing_states:
        reasons.append(_missing_state_reason(comparison.analysis, state))
    for label in comparison.extra_rows:
        reasons.append(f"Row {label} does not match any state. Check whether it repeats another row's state.")
    for head in pasted.unknown_heads:
        reasons.append(
            say("The column {} was ignored, because it is not a symbol of the grammar.", formula(head))
        )
    return tuple(reasons)


def _cell_heading(comparison: _TableComparison, cell: WrongCell) -> Text:
    column = EMPTY if cell.column == EMPTY else comparison.analysis.words.symbol(cell.column)
    return Span(Role.STRONG, say("State {}, column {}:", comparison.labels[cell.state], column))


def _cell_reason(comparison: _TableComparison, cell: WrongCell) -> Text:
    """Name the mistake in a cell and explain the correct cell, with the student's labels for the states."""
    analysis = comparison.relabelled_analysis
    if cell.column == EMPTY and not analysis.grammar.is_terminal(EMPTY):
        return (
            "The table has no column for ε. It is not a token, so it is never shifted or used as a lookahead."
        )
    place = comparison.place_of(cell)
    if place in comparison.student.errors:
        return quoting(comparison.student.errors[place])
    state = int(cell.state)
    written = comparison.student.rows[place.label].get(cell.column, EMPTY_CELL)
    correct = relabelled(comparison.correct[cell.state].get(cell.column, EMPTY_CELL), comparison.labels)
    return _explain_cell(analysis, state, cell.column, written, correct)


def _explain_cell(
    analysis: WordedAnalysis, state: int, column: Symbol, written: WrittenCell, correct: WrittenCell
) -> Text:
    """Return a hint and the reason for the correct cell. A reduce in a wrong column is explained once."""
    reason = explanation(why_cell(analysis, state, column))
    misplaced = misplaced_reduce(analysis, state, column, written)
    if misplaced is None:
        return say("{} {}", cell_hint(analysis, state, column, written, correct), reason)

    sentences: list[Text] = []
    if may_have_used_follow(analysis, misplaced, column):
        sentences.append("You may have used FOLLOW.")
    # If no item fills the cell, its reason already says why each complete item does not reduce there.
    if any(column in entry.columns for entry in analysis.of_method.row_entries(state)):
        sentences.append(without_links(analysis.wording.why_no_reduce(state, misplaced, column)))
    return join(" ", [*sentences, reason])


def _missing_state_reason(analysis: WordedAnalysis, state: int) -> Text:
    kernel = [entry for entry in analysis.automaton.item_set(state) if entry.kernel]
    items = join("; ", map(analysis.words.state_item, kernel))
    return say("Your table has no row for the state whose kernel is {}.", items)


def _marked_sheet(pasted: PastedTable, wrong: tuple[PastedCell, ...], extra_rows: list[str]) -> Sheet:
    """Return the student's table with its mistakes marked. A column that it needs but lacks is added."""
    wrong_columns = [cell.column for cell in wrong]
    columns = list(dict.fromkeys([*pasted.columns, *wrong_columns]))
    wrong_places = frozenset(wrong)
    rows = []
    for label, texts in pasted.rows.items():
        text_under = {column: text for column, text in zip(pasted.columns, texts, strict=True) if text}
        label_mark = _WRONG if label in extra_rows else ""
        cells = [Cell(label, label_mark)]
        for column in columns:
            text = text_under.get(column, "")
            if PastedCell(label, column) in wrong_places:
                cells.append(Cell(f"✗ {text}", _WRONG))
            else:
                cells.append(Cell(text))
        rows.append(Row(tuple(cells)))
    heads = [Column(formula(column)) for column in columns]
    return Sheet("Your table", (Column("State"), *heads), tuple(rows))
