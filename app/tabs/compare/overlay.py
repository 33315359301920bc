"""The ACTION tables of two classic methods, laid over each other.

If the methods have the same states, each cell shows both. Otherwise the stronger method splits the states
of the weaker one, and its rows are listed under the row that they split. GOTO is left out, because it
differs only in how the states are split.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Role, Span, Text, count, faint, lines, say, series
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets import tables
from app.present.why import questions
from app.present.worded import WordedAnalysis
from core import Action, Shift, Symbol, TerminalSet
from core.conflicts.matching_states import have_same_states, matching_states
from core.explain.merging import created_conflicts

_MAX_SPLIT_ROWS = 8
"""At most this many rows of the stronger table are listed under one row of the weaker table."""


@dataclass(frozen=True)
class Overlay:
    """The remarks say how to read the sheet, and point out what it shows."""

    sheet: Sheet
    remarks: list[Text]


def overlay(weaker: WordedAnalysis, stronger: WordedAnalysis, states: Sequence[int]) -> Overlay:
    """Compare some states of the weaker method with the matching states of the stronger one."""
    used_terminals: set[Symbol] = set()
    for state in states:
        used_terminals.update(weaker.table.filled_columns(state))
    terminals, _ = tables.table_symbols(weaker, states, used_terminals)
    builder = _OverlayBuilder(weaker, stronger, terminals)
    if have_same_states(weaker.table, stronger.table):
        return builder.cell_over_cell(states)
    return builder.row_over_rows(states)


@dataclass(frozen=True)
class _OverlayBuilder:
    """This compares two tables in the columns of `terminals`."""

    weaker: WordedAnalysis
    stronger: WordedAnalysis
    terminals: Sequence[Symbol]

    def _sheet(self, state_column: Column, rows: Sequence[Row]) -> Sheet:
        title = f"{self.weaker.method.label} compared with {self.stronger.method.label}"
        columns = tables.table_columns(self.weaker, self.terminals, ())
        return Sheet(title, (state_column, *columns), tuple(rows))

    # Both methods have the same states.

    def cell_over_cell(self, states: Sequence[int]) -> Overlay:
        """Return one row for each state. Where the two tables differ, a cell shows both."""
        rows = []
        differences = 0
        for state in states:
            cells = [Cell(self.weaker.words.state(state))]
            for terminal in self.terminals:
                cell = _action_cell(self.weaker, state, terminal)
                if self.weaker.table.action(state, terminal) != self.stronger.table.action(state, terminal):
                    differences += 1
                    below = _action_cell(self.stronger, state, terminal)
                    both = lines((_emphasised(cell), _emphasised(below)))
                    cell = Cell(both, "different", cell.link or below.link)
                cells.append(cell)
            rows.append(Row(tuple(cells), state))
        return Overlay(self._sheet(Column("State"), rows), [self._count_differences(differences)])

    def _count_differences(self, differences: int) -> str:
        if differences == 0:
            return "The two tables are the same in these states."
        return (
            f"In these states, the two tables differ in {count(differences, 'cell')}. A marked cell shows "
            f"{self.weaker.method.label} above and {self.stronger.method.label} below."
        )

    # The stronger method has more states.

    def row_over_rows(self, states: Sequence[int]) -> Overlay:
        """Return the row of each state, followed by the rows of the stronger method's matching states."""
        matching = matching_states(self.weaker.table, self.stronger.table)
        rows = []
        remarks: list[Text] = [
            f"Each {self.weaker.method.label} state is followed by the {self.stronger.method.label} states "
            "that have the same core. A cell is marked if its actions differ in more than a state number."
        ]
        for state in states:
            split_states = matching[state]
            merge_conflicts = self._conflicts_created_by_merging(state, split_states)
            if merge_conflicts:
                remarks.append(self._describe_merge_conflicts(state, split_states, merge_conflicts))
            rows.append(self._weaker_row(state, merge_conflicts))
            for split_state in split_states[:_MAX_SPLIT_ROWS]:
                rows.append(self._stronger_row(state, split_state))
            if len(split_states) > _MAX_SPLIT_ROWS:
                rows.append(self._omission_row(len(split_states) - _MAX_SPLIT_ROWS))
        return Overlay(self._sheet(Column("State", "left"), rows), remarks)

    def _conflicts_created_by_merging(self, state: int, split_states: tuple[int, ...]) -> TerminalSet:
        if not self.weaker.method.description.is_merged:
            return self.weaker.grammar.terminal_set()
        return created_conflicts(self.stronger.table, self.weaker.table, split_states, state)

    def _describe_merge_conflicts(
        self, state: int, split_states: Sequence[int], terminals: TerminalSet
    ) -> Text:
        words = self.weaker.words
        noun = "conflict" if len(terminals) == 1 else "conflicts"
        return say(
            "{} in state {} on {}. The {} states {} have no conflict there.",
            Span(Role.CONFLICT, f"Merging created the {noun}"),
            words.state(state),
            series([words.symbol(terminal) for terminal in terminals]),
            self.stronger.method.label,
            series([str(number) for number in split_states]),
        )

    def _weaker_row(self, state: int, merge_conflicts: TerminalSet) -> Row:
        cells = [Cell((f"{self.weaker.method.label} ", self.weaker.words.state(state)))]
        for terminal in self.terminals:
            cell = _action_cell(self.weaker, state, terminal)
            if terminal in merge_conflicts:
                cell = cell._replace(text=lines((cell.text, Span(Role.CONFLICT, "by merging"))))
            cells.append(cell)
        return Row(tuple(cells), state, "first")

    def _stronger_row(self, state: int, split_state: int) -> Row:
        cells = [Cell(faint(f"{self.stronger.method.label} {split_state}"))]
        for terminal in self.terminals:
            cell = _action_cell(self.stronger, split_state, terminal)
            own_actions = _without_targets(self.stronger.table.action(split_state, terminal))
            if own_actions != _without_targets(self.weaker.table.action(state, terminal)):
                reason = questions.cell_under(self.stronger.method, split_state, terminal)
                cell = Cell(_emphasised(cell), "different", reason)
            cells.append(cell)
        return Row(tuple(cells), mark="member")

    def _omission_row(self, omitted: int) -> Row:
        empty_cells = [Cell() for _ in self.terminals]
        return Row((Cell(faint(count(omitted, "more state"))), *empty_cells), mark="member")


def _action_cell(analysis: WordedAnalysis, state: int, terminal: Symbol) -> Cell:
    """Return a cell of ACTION. Unless it is empty, it links to its reason in that method's table."""
    actions = analysis.table.action(state, terminal)
    if not actions:
        return Cell()
    mark = "conflict" if len(actions) > 1 else ""
    return Cell(
        tables.cell_text(analysis, actions), mark, questions.cell_under(analysis.method, state, terminal)
    )


def _emphasised(cell: Cell) -> Text:
    """Return the text of a cell that differs, so that a conflict or an empty cell can still be seen."""
    if cell.mark == "conflict":
        return Span(Role.CLASH, cell.text)
    return cell.text or faint("–")


def _without_targets(actions: Sequence[Action]) -> list[Action]:
    """Make all shifts equal. From matching states, they always lead to matching states."""
    return [Shift(0) if isinstance(action, Shift) else action for action in actions]
