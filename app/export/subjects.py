"""The whole of each thing that can be exported. The page shows a part at a time; a file has it all."""

from collections.abc import Container
from dataclasses import replace

from app.model.analysis import Lab
from app.model.export_options import Export, What
from app.present.drawings import diagram
from app.present.drawings.derived_trees import DerivedTree
from app.present.phrases import Role, Span
from app.present.sheet import Cell, Row, Sheet
from app.present.sheets import tables
from app.present.sheets.rules import rules_sheet, sets_sheet
from app.present.sheets.steps import trace_sheet
from app.tabs.conflicts.cards import conflicts_sheet
from core import LabError, LimitError, Reduce
from core.parsing.scanner import Token
from core.parsing.trace import Node, Step

_REACH = 200
"""How much of the stack and of the input a row of the trace shows."""


def size_of(lab: Lab, what: What) -> int:
    """About how many cells the sheet would have, without making it."""
    grammar = lab.grammar
    match what:
        case What.TABLE:
            return len(lab.table.rows) * (len(lab.table.column_names) + len(grammar.nonterminals))
        case What.TRACE:
            return len(lab.trace.steps) * (7 + min(len(lab.trace.tokens), _REACH) // 4)
        case What.ITEMS:
            states = lab.automaton.states
            return sum(len(s.kernel) + len(s.closure.added) for s in states) * (
                5 + bool(states[0].lookaheads) * len(grammar.terminals) // 20
            )
        case What.SETS:
            return len(grammar.nonterminals) * (4 + len(grammar.terminals) // 10)
        case What.CONFLICTS:
            return 10 * sum(row.conflicts.bit_count() for row in lab.table.rows)
        case _:
            return 2 * len(grammar.rules)


def shown_step(lab: Lab, export: Export) -> int | None:
    return min(export.step, len(lab.trace.steps) - 1) if export.highlight else None


def sheet_of(lab: Lab, what: What, export: Export) -> Sheet:
    grammar = lab.grammar
    match what:
        case What.TABLE:
            everything = {*lab.table.column_names, *grammar.nonterminals}
            sheet = tables.parse_sheet(
                lab, range(len(lab.table.rows)), export.kernels, everything, askable=False
            )
            step = shown_step(lab, export)
            return sheet if step is None else with_lit_cells(sheet, cells_read(lab, lab.trace.steps[step]))
        case What.TRACE:
            return with_lit_rows(
                trace_sheet(lab, range(len(lab.trace.steps)), export.states, _REACH), shown_step(lab, export)
            )
        case What.ITEMS:
            step = shown_step(lab, export)
            state = None if step is None else lab.trace.steps[step].stack.state
            return with_lit_rows(tables.items_sheet(lab, range(len(lab.table.rows)), None), state)
        case What.SETS:
            return sets_sheet(lab, range(len(grammar.nonterminals)))
        case What.CONFLICTS:
            return conflicts_sheet(lab)
        case _:
            step = shown_step(lab, export)
            action = None if step is None else lab.trace.steps[step].action
            return with_lit_rows(
                rules_sheet(lab, range(len(grammar.rules))),
                action.rule if isinstance(action, Reduce) else None,
            )


def cells_read(lab: Lab, step: Step) -> list[tuple[int, str]]:
    """By state and column key: the step's action, and after a reduce its GOTO."""
    cells = [(step.stack.state, tables.column_key(lab, lab.trace.column(step)))]
    if isinstance(step.action, Reduce) and step.pushed and step.pushed.below and not lab.on_two_stacks:
        cells.append((step.pushed.below.state, tables.goto_key(lab.grammar.rules[step.action.rule].lhs)))
    return cells


def with_lit_cells(sheet: Sheet, lit: Container[tuple[int | None, str]]) -> Sheet:
    def light(cell: Cell) -> Cell:
        return cell._replace(
            text=Span(Role.CLASH, cell.text) if cell.mark == "conflict" else cell.text, mark="lit"
        )

    def marked(row: Row) -> Row:
        cells = (
            light(cell) if (row.key, column.key) in lit else cell
            for cell, column in zip(row.cells, sheet.columns, strict=True)
        )
        return row._replace(cells=tuple(cells))

    return replace(sheet, rows=tuple(map(marked, sheet.rows)))


def with_lit_rows(sheet: Sheet, *keys: int | None) -> Sheet:
    rows = (
        row._replace(mark="lit") if row.key is not None and row.key in keys else row for row in sheet.rows
    )
    return replace(sheet, rows=tuple(rows))


def plan_of(lab: Lab, export: Export) -> diagram.Plan:
    if plan := diagram.whole(lab):
        return plan
    if (state := lab.state_at(export.state)) is not None:
        return diagram.neighbourhood(lab, state)
    raise LimitError(
        f"A picture of {len(lab.table.rows):,} states would be too large to read. "
        "Export it as DOT, or export the item sets, or choose a state to get its neighbourhood."
    )


def nodes_of(lab: Lab, export: Export) -> tuple[tuple[Node, ...], tuple[Token, ...]]:
    if lab.document.parser == "glr":
        if (forest := lab.glr.forest) is None:
            raise LabError("This input has no tree: it is not a sentence. Try another input.")
        return tuple(
            DerivedTree(lab, forest.derivation(min(export.page or 0, forest.listed - 1))).nodes
        ), lab.glr.tokens
    if not lab.trace.nodes:
        raise LabError("There is no tree: the parser stops before its first action. Try another input.")
    return lab.trace.nodes, lab.trace.tokens
