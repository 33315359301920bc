"""The parse table and the table of transitions, for any choice of states."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cache

from app.present.phrases import Role, Span, Text, join, lines, plain
from app.present.sentences.precedence import explain_resolutions
from app.present.sentences.verdicts import capitalised
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why import questions
from app.present.why.cells import is_goto_column
from app.present.worded import WordedAnalysis
from core import Shift
from core.grammar import Symbol
from core.lr.actions import Action

_EMPTY_CELL = Cell()

_NARROW_TABLE = 60
"""A table with more columns than this leaves out those that are empty in the rows shown."""
_WIDE_TABLE = 250
_CELLS_PER_PAGE = 6_000
_MOST_STATES_PER_PAGE = 200
_STATES_PER_WIDE_PAGE = 30
_STATES_PER_VERY_WIDE_PAGE = 10


def action_key(column: Symbol) -> str:
    """Return the key by which a player finds a column of ACTION."""
    return f"action {column}"


def goto_key(symbol: Symbol) -> str:
    """Return the key by which a player finds a column of GOTO."""
    return f"goto {symbol}"


def column_key(analysis: WordedAnalysis, lookahead: Symbol) -> str:
    """Return the key of the column that a step reads.

    When the two-stack parser runs an ordinary table, it finds a nonterminal under GOTO.
    """
    if is_goto_column(analysis, lookahead):
        return goto_key(lookahead)
    return action_key(lookahead)


def states_per_page(analysis: WordedAnalysis) -> int:
    """Return how many rows make a page of a few thousand cells."""
    width = len(analysis.table.column_names) + len(analysis.grammar.nonterminals)
    if width <= _NARROW_TABLE:
        return min(_MOST_STATES_PER_PAGE, _CELLS_PER_PAGE // width)
    if width <= _WIDE_TABLE:
        return _STATES_PER_WIDE_PAGE
    return _STATES_PER_VERY_WIDE_PAGE


def table_symbols(
    analysis: WordedAnalysis, states: Iterable[int], only: Container[Symbol] | None = None
) -> tuple[list[Symbol], list[Symbol]]:
    """Return the columns of ACTION and those of GOTO.

    A wide table keeps only the columns in `only`. By default, those are the ones that `states` use.
    """
    actions = list(analysis.table.column_names)
    gotos = []
    if analysis.method.description.has_goto_table:
        gotos = list(analysis.grammar.nonterminals[1:])  # The left side of rule 0 is never pushed.

    if len(actions) + len(gotos) > _NARROW_TABLE:
        if only is None:
            only = _columns_in_use(analysis, states)
        actions = [column for column in actions if column in only]
        gotos = [nonterminal for nonterminal in gotos if nonterminal in only]

    if _has_shift_targets_in_goto(analysis):
        first_terminals = dict.fromkeys(analysis.table.symbols_of(column)[0] for column in actions)
        gotos = [terminal for terminal in first_terminals if terminal != analysis.grammar.end] + gotos
    return actions, gotos


def _columns_in_use(analysis: WordedAnalysis, states: Iterable[int]) -> set[Symbol]:
    in_use: set[Symbol] = set()
    for state in states:
        in_use.update(analysis.table.filled_columns(state))
        in_use.update(analysis.automaton.states[state].transitions)
    return in_use


def _has_shift_targets_in_goto(analysis: WordedAnalysis) -> bool:
    """Some textbooks write only `s` in ACTION, and give terminals columns in GOTO for the targets."""
    return analysis.document.targets == "goto" and analysis.method.description.has_goto_table


def table_columns(
    analysis: WordedAnalysis, actions: Iterable[Symbol], gotos: Iterable[Symbol]
) -> tuple[Column, ...]:
    """Return the heads of the given columns of ACTION and of GOTO."""
    words = analysis.words
    columns = []
    for column in actions:
        group = "ACTION" if analysis.method.description.has_goto_table else _kind_of(analysis, column)
        columns.append(Column(words.lookahead(column), group=group, key=action_key(column)))
    for symbol in gotos:
        columns.append(Column(words.symbol(symbol), group="GOTO", key=goto_key(symbol)))
    return tuple(columns)


def _kind_of(analysis: WordedAnalysis, symbol: Symbol) -> str:
    return "Nonterminals" if analysis.grammar.is_nonterminal(symbol) else "Terminals"


def parse_sheet(
    analysis: WordedAnalysis,
    states: Sequence[int],
    kernels: bool = False,
    only: Container[Symbol] | None = None,
    askable: bool = True,
) -> Sheet:
    """Return the rows of some states. If the sheet is `askable`, each cell links to its reason."""
    actions, gotos = table_symbols(analysis, states, only)
    columns = [Column("State")]
    if kernels:
        columns.append(Column("Kernel items", "left"))
    columns += table_columns(analysis, actions, gotos)

    rows = []
    for state in states:
        link = questions.state(state) if askable else None
        cells = [Cell(analysis.words.state(state), link=link)]
        if kernels:
            cells.append(_kernel_cell(analysis, state))
        cells += table_cells(analysis, state, actions, gotos, askable)
        rows.append(Row(tuple(cells), state))
    return Sheet(f"{capitalised(analysis.method.label)} parse table", tuple(columns), tuple(rows))


def _kernel_cell(analysis: WordedAnalysis, state: int) -> Cell:
    kernel = [entry for entry in analysis.automaton.item_set(state) if entry.kernel]
    return Cell(lines(questions.askable_item(analysis.words, state, entry) for entry in kernel))


def table_cells(
    analysis: WordedAnalysis,
    state: int,
    actions: Sequence[Symbol],
    gotos: Sequence[Symbol],
    askable: bool = True,
) -> list[Cell]:
    """Return the cells of one row in the given columns.

    Equal cells are one object unless they are `askable`, because an exported table can have millions.
    """
    removed = analysis.table.removed_actions(state)
    action_cells = _filled_action_cells(analysis, state, actions, removed)
    goto_cells = _filled_goto_cells(analysis, state, gotos, removed)
    cells = [action_cells.get(column, _EMPTY_CELL) for column in actions]
    cells += [goto_cells.get(symbol, _EMPTY_CELL) for symbol in gotos]
    if not askable:
        return cells
    return [
        Cell(cell.text, cell.mark, questions.cell(state, column), cell.hint)
        for cell, column in zip(cells, (*actions, *gotos), strict=True)
    ]


def _filled_action_cells(
    analysis: WordedAnalysis, state: int, columns: Sequence[Symbol], removed: Mapping[Symbol, list[Action]]
) -> dict[Symbol, Cell]:
    table = analysis.table
    row = table.actions(state)

    @cache
    def ordinary_cell(actions: tuple[Action, ...], is_default: bool) -> Cell:
        mark = ""
        if is_default:
            mark = "default"
        elif len(actions) > 1:
            mark = "conflict"
        return Cell(cell_text(analysis, actions), mark)

    cells = {}
    for column in columns:
        if column in removed:
            actions = row.get(column, ())
            mark = "conflict" if len(actions) > 1 else "settled"
            hint = plain(explain_resolutions(analysis, state, column))
            cells[column] = Cell(cell_text(analysis, actions, removed[column]), mark, hint=hint)
        elif column in row:
            cells[column] = ordinary_cell(row[column], table.is_default(state, column))
    return cells


def _filled_goto_cells(
    analysis: WordedAnalysis, state: int, symbols: Sequence[Symbol], removed: Mapping[Symbol, list[Action]]
) -> dict[Symbol, Cell]:
    transitions = analysis.automaton.states[state].transitions
    cells = {}
    for symbol in symbols:
        # If precedence has removed a shift, its target is not shown either.
        if symbol in transitions and Shift(transitions[symbol]) not in removed.get(symbol, ()):
            cells[symbol] = Cell(edge_text(analysis, symbol, transitions))
    return cells


def cell_text(analysis: WordedAnalysis, cell: Iterable[Action], removed: Iterable[Action] = ()) -> Text:
    """Write the actions of a cell, and strike out those that precedence has removed."""
    words = analysis.words
    with_target = not _has_shift_targets_in_goto(analysis)
    kept = join("/", [words.action(action, with_target) for action in cell])
    struck_out = [Span(Role.LOST, words.action(action, with_target)) for action in removed]
    if not struck_out:
        return kept
    if not kept:
        return join(" ", struck_out)
    return join(" ", [kept, *struck_out])


def edge_text(analysis: WordedAnalysis, symbol: Symbol, transitions: Mapping[Symbol, int]) -> Text:
    """Write the target of the transition on a symbol, or nothing if there is no such transition."""
    if symbol not in transitions:
        return ""
    role = Role.GOTO if analysis.grammar.is_nonterminal(symbol) else Role.SHIFT
    return Span(role, analysis.words.state(transitions[symbol]))


def transitions_sheet(analysis: WordedAnalysis, states: Sequence[int]) -> Sheet:
    """List GOTO(I, X) for terminals and nonterminals alike."""
    words = analysis.words
    symbols = _transition_symbols(analysis, states)
    columns = [Column("State")]
    columns += [Column(words.symbol(symbol), group=_kind_of(analysis, symbol)) for symbol in symbols]

    rows = []
    for state in states:
        transitions = analysis.automaton.states[state].transitions
        cells = [Cell(words.state(state), link=questions.state(state))]
        for symbol in symbols:
            link = questions.cell(state, symbol) if symbol in transitions else None
            cells.append(Cell(edge_text(analysis, symbol, transitions), link=link))
        rows.append(Row(tuple(cells), state))
    return Sheet("Transitions", tuple(columns), tuple(rows))


def _transition_symbols(analysis: WordedAnalysis, states: Sequence[int]) -> list[Symbol]:
    grammar = analysis.grammar
    symbols = grammar.terminals + grammar.nonterminals[1:]
    if len(symbols) <= _NARROW_TABLE:
        return [symbol for symbol in symbols if symbol != grammar.end]
    in_use: set[Symbol] = set()
    for state in states:
        in_use.update(analysis.automaton.states[state].transitions)
    return [symbol for symbol in symbols if symbol in in_use]
