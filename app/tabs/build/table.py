"""The chapter in which the table fills. Its entries come from the items, not from the finished table."""

from collections import defaultdict
from typing import TypeAlias

from app.present.phrases import Role, Span, Text, plain, say, series, timed
from app.present.sentences.precedence import settlements
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets import tables
from app.present.sheets.item_sets import first_name, state_sheet
from app.present.why.cells import is_goto_column, why_entry
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene
from core import Accept, Method, Reduce, Shift
from core.grammar import Symbol
from core.lr.actions import Action
from core.lr.items import Item
from core.methods.two_stack.borrowing import given_back_by

_History: TypeAlias = defaultdict[str, list[tuple[int, Text]]]
"""For each column of a row, what it holds from which step on."""

_STEPS_PER_SCENE = 400
_REDUCE_ON = {Method.LR0: "every terminal", Method.SLR1: "FOLLOW(A)"}


def table_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    code = [
        "for each item of each state I:",
        "  A → α • a β: shift a, to GOTO(I, a)",
        "  A → α • B β: GOTO[I, B] = GOTO(I, B)",
        f"  A → α •: reduce on {_REDUCE_ON.get(analysis.method, 'its lookaheads')}",
        "  S' → S •: accept on the end marker",
        "settle by precedence, if any is given",
    ] + ["fill empty cells with the default"] * analysis.document.defaults
    if analysis.method.is_two_stack:
        code[1:4] = (
            "  A → α • X β: shift X, of either kind",
            "  (there is no GOTO table)",
            "  A → α •: reduce, unless put off",
        )
    elif analysis.method.k > 1:
        code[1] = f"  A → α • a β, w: shift on {first_name(analysis)}(aβw)"
    scene, states = Scene(analysis, code), analysis.automaton.states
    widest = max(len(state.transitions) for state in states) + 2
    size = min(tables.states_per_page(analysis), max(1, _STEPS_PER_SCENE // widest))
    turn = scene.take_turn(range(len(states)), options.state, size)
    # A table that fits a page is shown whole, with the earlier rows filled.
    shown = range(len(states)) if len(states) <= tables.states_per_page(analysis) else turn
    terminals, gotos = tables.table_symbols(analysis, shown)
    columns = tables.table_columns(analysis, terminals, gotos)

    rows = []
    for state in shown:
        cells = (
            tables.table_cells(analysis, state, terminals, gotos)
            if state < turn[0]
            else [Cell()] * len(columns)
        )
        if state in turn:
            history = _fill(scene, state)
            cells = [Cell(_changing(history[column.key])) for column in columns]
        rows.append(Row((Cell(analysis.words.state(state)), *cells), -1 - state))
    if not scene.later:
        told = (
            f"The table is complete, with {describe_conflicts(analysis.table.summary)}. "
            "An empty cell of ACTION is a syntax error."
        )
        scene.frames.append(Frame(told, 0, True))
    scene.boards.append(
        Board(
            Sheet(f"{analysis.method.label} parse table", (Column("State"), *columns), tuple(rows)),
            kind="parse-table",
        )
    )
    return scene


def _changing(versions: list[tuple[int, Text]]) -> Text:
    ends = [step for step, _ in versions[1:]] + [10**9]
    return tuple(timed(text, step, end) for (step, text), end in zip(versions, ends, strict=False))


def _fill(scene: Scene, state: int) -> _History:
    analysis, start = scene.analysis, scene.next_step
    words, table, current = analysis.words, analysis.table, analysis.automaton.states[state]
    closed = analysis.automaton.item_set(state)
    history: _History = defaultdict(list)
    cells: defaultdict[Symbol, list[Action]] = defaultdict(list)

    def write(terminal: Symbol, lost: list[Action]) -> None:
        cell = sorted(
            cells[terminal],
            key=lambda action: (
                (action.rule, given_back_by(action)) if isinstance(action, Reduce) else (-1, 0)
            ),
        )
        text = tables.cell_text(analysis, cell, lost)
        history[tables.action_key(terminal)].append(
            (scene.next_step, Span(Role.CLASH, text) if len(cell) > 1 else text)
        )

    def frame(sentence: Text, line: int, *items: Item) -> None:
        scene.frames.append(
            Frame(
                sentence,
                line,
                rows=[-1 - state, *(place for place, entry in enumerate(closed) if entry.item in items)],
                rule=items[0].number if items else None,
            )
        )

    for entry in analysis.of_method.row_entries(state):
        is_goto = isinstance(entry.action, Shift) and is_goto_column(analysis, entry.columns[0])
        clashes = [words.symbol(column) for column in entry.columns if cells[column]]
        for symbol in entry.items[0].after[:1] if isinstance(entry.action, Shift) else ():
            history[tables.goto_key(symbol)].append(
                (scene.next_step, tables.edge_text(analysis, symbol, current.transitions))
            )
        for column in () if is_goto else entry.columns:
            cells[column].append(entry.action)
            write(column, [])
        clash = (
            say(" {} under {} there is an action already.", Span(Role.CONFLICT, "Conflict:"), series(clashes))
            if clashes
            else ""
        )
        line = 2 if is_goto else {Shift: 1, Reduce: 3, Accept: 4}[type(entry.action)]
        frame(
            (say("State {}: ", words.state(state)), why_entry(analysis, state, entry), clash),
            line,
            *entry.items,
        )

    for terminal, lost in table.removed_actions(state).items():
        cells[terminal] = [action for action in cells[terminal] if action not in lost]
        write(terminal, lost)
        if any(isinstance(action, Shift) for action in lost):
            history[tables.goto_key(terminal)].append((scene.next_step, ""))
        frame(
            say(
                "State {} on {}: {}",
                words.state(state),
                words.symbol(terminal),
                settlements(analysis, state, terminal),
            ),
            5,
        )
    if (default := table.default_reduction(state)) is not None:
        for terminal in analysis.grammar.terminals:
            if table.is_default(state, terminal):
                cells[terminal].append(Reduce(default))
                write(terminal, [])
        frame(
            say(
                "The commonest reduce of state {}, {}, also goes in its empty cells.",
                words.state(state),
                words.rule(default),
            ),
            6,
        )

    scene.frames[-1] = scene.frames[-1]._replace(stop=True)
    sheet = state_sheet(analysis, f"State {plain(words.state(state))}", closed)
    scene.boards.append(Board(sheet, start, scene.next_step))
    return history
