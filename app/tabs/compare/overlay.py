"""Two tables laid over each other. All methods but LR(1) have the same states, and LR(1) splits them."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Role, Span, Text, count, faint, lines, say, series, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from core import Method, Shift
from core.explain.merging import created_conflicts, merging
from core.grammar import Symbol

_MOST_MEMBERS = 8


@dataclass(frozen=True)
class Overlay:
    sheet: Sheet
    remarks: list[Text]


def overlay(weak: WordedAnalysis, strong: WordedAnalysis, states: Sequence[int]) -> Overlay:
    """`weak` is never LR(1). GOTO differs only in how states are split, so ACTION alone is compared."""
    terminals, _ = tables.table_symbols(
        weak, states, {t for state in states for t in weak.table.actions(state)}
    )
    columns = tables.table_columns(weak, terminals, ())
    title = f"{weak.method.label} over {strong.method.label}"
    if strong.method is Method.LR1:
        rows, remarks = _grouped(weak, strong, states, terminals)
        return Overlay(Sheet(title, (Column("State", "left"), *columns), tuple(rows)), remarks)

    rows, differing = [], 0
    for state in states:
        cells = [Cell(weak.words.state(state))]
        for terminal in terminals:
            upper, lower = (_cell(analysis, state, terminal) for analysis in (weak, strong))
            if weak.table.action(state, terminal) != strong.table.action(state, terminal):
                differing += 1
                upper = upper._replace(text=lines((_marked(upper), _marked(lower))), mark="different")
            cells.append(upper)
        rows.append(Row(tuple(cells), state))
    remark = f"{count(differing, 'cell')} here {'differs' if differing == 1 else 'differ'}"
    remark += (
        f": {weak.method.label} is written above, and {strong.method.label} below." if differing else "."
    )
    return Overlay(Sheet(title, (Column("State"), *columns), tuple(rows)), [remark])


def _cell(analysis: WordedAnalysis, state: int, terminal: Symbol) -> Cell:
    cell = analysis.table.action(state, terminal)
    question = (
        to("table", method=analysis.method, state=state, why=f"cell:{state}:{terminal}") if cell else None
    )
    return Cell(tables.cell_text(analysis, cell), "conflict" if len(cell) > 1 else "", question)


def _marked(cell: Cell) -> Text:
    return Span(Role.CLASH, cell.text) if cell.mark else cell.text or faint("–")


def _grouped(
    weak: WordedAnalysis, split: WordedAnalysis, states: Sequence[int], terminals: Sequence[Symbol]
) -> tuple[list[Row], list[Text]]:
    merged = merging(split.automaton, weak.automaton)
    rows: list[Row] = []
    remarks: list[Text] = [
        f"Under each {weak.method.label} state stand the LR(1) states with its core. "
        "A cell is marked where the two differ in more than the numbers of states."
    ]
    for state in states:
        members = merged.members[state]
        created = (
            created_conflicts(split.table, weak.table, members, state)
            if weak.method is Method.LALR1
            else weak.grammar.terminal_set()
        )
        cells = [_cell(weak, state, terminal) for terminal in terminals]
        for place, terminal in enumerate(terminals):
            if terminal in created:
                cells[place] = cells[place]._replace(
                    text=lines((cells[place].text, Span(Role.CONFLICT, "by merging")))
                )
        if created:
            on = series([weak.words.symbol(terminal) for terminal in tuple(created)])
            remarks.append(
                say(
                    "{} in state {} on {}: the LR(1) states {} have none there.",
                    Span(Role.CONFLICT, "Merging created the conflict"),
                    weak.words.state(state),
                    on,
                    series([str(m) for m in members]),
                )
            )
        rows.append(Row((Cell((f"{weak.method.label} ", weak.words.state(state))), *cells), state, "first"))
        for member in members[:_MOST_MEMBERS]:
            cells = [Cell(faint(f"LR(1) {member}"))]
            for terminal in terminals:
                actions = split.table.action(member, terminal)
                as_merged = tuple(
                    Shift(merged.merged_into[a.state]) if isinstance(a, Shift) else a for a in actions
                )
                cell = _cell(split, member, terminal)
                cells.append(
                    cell
                    if as_merged == weak.table.action(state, terminal)
                    else cell._replace(text=_marked(cell), mark="different")
                )
            rows.append(Row(tuple(cells), mark="member"))
        if len(members) > _MOST_MEMBERS:
            rows.append(
                Row(
                    (Cell(faint(f"{len(members) - _MOST_MEMBERS} more")), *[Cell()] * len(terminals)),
                    mark="member",
                )
            )
    return rows, remarks
