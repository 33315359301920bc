"""The steps that fill one row of the parse table.

The entries come from the items of the state, by `core.lr.table` or the method's own form of it. Only what
precedence and default reductions then do to the row is read from the finished table.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import assert_never

from app.present.phrases import NEVER, Role, Span, Text, say, series, timed
from app.present.sentences.precedence import explain_resolutions
from app.present.sheet import Cell, Column
from app.present.sheets import tables
from app.present.sheets.item_sets import state_sheet
from app.present.why.cells import is_goto_column, why_entry
from app.present.worded import WordedAnalysis
from app.tabs.build.scene import Frame, Timeline, state_title
from core.grammar import Symbol
from core.lr.actions import Accept, Action, Reduce, Shift, preference
from core.lr.items import Item
from core.lr.table import TableEntry
from core.methods.two_stack.borrowing import given_back_by


class TableLine(IntEnum):
    """These are the lines of the pseudocode. It has the last one only if default reductions are on."""

    LOOP = 0
    SHIFT = 1
    GOTO = 2
    REDUCE = 3
    ACCEPT = 4
    PRECEDENCE = 5
    DEFAULT = 6


def table_code(analysis: WordedAnalysis) -> list[str]:
    """Return the pseudocode that fills the table."""
    wording = analysis.wording
    code = [
        "for each item of each state I:",
        f"  {wording.shift_code}",
        f"  {wording.goto_code}",
        f"  {wording.reduce_code}",
        "  S' → S •: accept on the end marker",
        "resolve conflicts by precedence, if any",
    ]
    if analysis.document.defaults:
        code.append("fill empty cells with a default reduce")
    return code


def table_row_key(state: int) -> int:
    """The rows of items have the keys 0, 1, 2 and so on, so the rows of the table get negative ones."""
    return -1 - state


@dataclass(frozen=True)
class _CellVersion:
    """A cell shows this text from this step until it is written again."""

    step: int
    text: Text


class RowFiller:
    """This adds the steps for one state to a timeline, and remembers what each step writes into the row."""

    def __init__(self, timeline: Timeline, analysis: WordedAnalysis, state: int) -> None:
        self._timeline = timeline
        self._analysis = analysis
        self._state = state
        self._items = analysis.automaton.item_set(state)
        self._place_of = {entry.item: place for place, entry in enumerate(self._items)}
        self._actions: defaultdict[Symbol, list[Action]] = defaultdict(list)
        self._versions: defaultdict[str, list[_CellVersion]] = defaultdict(list)

    def fill(self) -> None:
        """Add all the steps of the row, and a board with the items of its state."""
        analysis = self._analysis
        start = self._timeline.next_step
        for entry in analysis.of_method.row_entries(self._state):
            self._enter(entry)
        for terminal, removed in analysis.table.removed_actions(self._state).items():
            self._apply_precedence(terminal, removed)
        default_rule = analysis.table.default_reduction(self._state)
        if default_rule is not None:
            self._apply_default(default_rule)
        self._timeline.stop_here()
        sheet = state_sheet(analysis, state_title(analysis.words, self._state), self._items)
        self._timeline.add_board(sheet, since=start)

    def cell(self, column: Column) -> Cell:
        """Return a cell of the filled row. At each step it shows what had been written by then."""
        parts = []
        until = NEVER
        for version in reversed(self._versions[column.key]):
            parts.append(timed(version.text, version.step, until))
            until = version.step
        return Cell(tuple(reversed(parts)))

    def _enter(self, entry: TableEntry) -> None:
        """Add the step in which some items put their action into the row."""
        analysis = self._analysis
        line = self._line_for(entry)
        already_filled = [column for column in entry.columns if self._actions[column]]
        if isinstance(entry.action, Shift):
            # Under one convention, even the target of a shift is written in the GOTO part.
            symbol = entry.items[0].after[0]
            transitions = analysis.automaton.states[self._state].transitions
            self._write(tables.goto_key(symbol), tables.edge_text(analysis, symbol, transitions))
        if line is not TableLine.GOTO:
            for column in entry.columns:
                self._actions[column].append(entry.action)
                self._write_actions(column)

        reason = why_entry(analysis, self._state, entry)
        sentence = say("State {}: {}", analysis.words.state(self._state), reason)
        if already_filled:
            sentence = (sentence, " ", self._describe_conflict(already_filled))
        self._add_frame(sentence, line, entry.items)

    def _line_for(self, entry: TableEntry) -> TableLine:
        match entry.action:
            case Shift():
                if is_goto_column(self._analysis, entry.columns[0]):
                    return TableLine.GOTO
                return TableLine.SHIFT
            case Reduce():
                return TableLine.REDUCE
            case Accept():
                return TableLine.ACCEPT
            case _:
                assert_never(entry.action)

    def _describe_conflict(self, columns: Sequence[Symbol]) -> Text:
        names = series([self._analysis.words.lookahead(column) for column in columns])
        conflict = Span(Role.CONFLICT, "conflict")
        if len(columns) == 1:
            return say("The cell for {} already contains an action, so it now has a {}.", names, conflict)
        return say("The cells for {} already contain an action, so each now has a {}.", names, conflict)

    def _apply_precedence(self, terminal: Symbol, removed: Sequence[Action]) -> None:
        """Add the step in which precedence removes some actions from a cell."""
        words = self._analysis.words
        self._actions[terminal] = [action for action in self._actions[terminal] if action not in removed]
        self._write_actions(terminal, removed)
        if any(isinstance(action, Shift) for action in removed):
            self._write(tables.goto_key(terminal), "")
        sentence = say(
            "Precedence applies in state {} on {}. {}",
            words.state(self._state),
            words.lookahead(terminal),
            explain_resolutions(self._analysis, self._state, terminal),
        )
        self._add_frame(sentence, TableLine.PRECEDENCE)

    def _apply_default(self, rule: int) -> None:
        """Add the step in which the default reduction fills the empty cells."""
        analysis = self._analysis
        for terminal in analysis.grammar.terminals:
            if analysis.table.is_default(self._state, terminal):
                self._actions[terminal].append(Reduce(rule))
                self._write_actions(terminal)
        sentence = say(
            "State {} reduces most often by {}, so this reduce is its default and fills its empty cells.",
            analysis.words.state(self._state),
            analysis.words.rule(rule),
        )
        self._add_frame(sentence, TableLine.DEFAULT)

    def _write_actions(self, column: Symbol, removed: Sequence[Action] = ()) -> None:
        """Write a cell of ACTION as it is now. The `removed` actions are struck out."""
        actions = sorted(self._actions[column], key=_order_in_cell)
        text = tables.cell_text(self._analysis, actions, removed)
        if len(actions) > 1:
            text = Span(Role.CLASH, text)
        self._write(tables.action_key(column), text)

    def _write(self, column_key: str, text: Text) -> None:
        """Change a cell at the step that is added next."""
        self._versions[column_key].append(_CellVersion(self._timeline.next_step, text))

    def _add_frame(self, sentence: Text, line: TableLine, items: Sequence[Item] = ()) -> None:
        """Add a step that lights the row, the given items, and the rule of the first of them."""
        rows = [table_row_key(self._state)]
        for item in items:
            rows.append(self._place_of[item])
        rule = items[0].number if items else None
        self._timeline.add(Frame(sentence, line, rule=rule, rows=rows))


def _order_in_cell(action: Action) -> tuple[int, int]:
    """Sort by this to list the actions of a cell as the finished table does."""
    return preference(action), given_back_by(action)
