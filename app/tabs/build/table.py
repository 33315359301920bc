"""The last chapter of Build fills the parse table, one row at a time."""

from app.present.phrases import Text
from app.present.sentences.verdicts import capitalised, describe_conflicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets import tables
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene, Timeline, choose_states
from app.tabs.build.table_row import RowFiller, TableLine, table_code, table_row_key

_STEPS_PER_SCENE = 400
_REDUCES_PER_STATE = 2
"""A state has a step for each transition, and this is an estimate of its other steps."""


def table_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Fill the rows of some of the states."""
    all_states = range(analysis.table.state_count)
    chosen = choose_states(all_states, options.state, _states_per_scene(analysis))
    shown_states = chosen.numbers
    if len(all_states) <= tables.states_per_page(analysis):
        # A table that fits on a page is shown whole, with the rows of earlier scenes already filled.
        shown_states = all_states
    terminals, gotos = tables.table_symbols(analysis, shown_states)
    columns = tables.table_columns(analysis, terminals, gotos)

    timeline = Timeline()
    rows = []
    for state in shown_states:
        if state in chosen.numbers:
            filler = RowFiller(timeline, analysis, state)
            filler.fill()
            cells = [filler.cell(column) for column in columns]
        elif state < chosen.numbers[0]:
            cells = tables.table_cells(analysis, state, terminals, gotos)
        else:
            cells = [Cell()] * len(columns)
        rows.append(Row((Cell(analysis.words.state(state)), *cells), table_row_key(state)))
    if chosen.later is None:
        timeline.add(Frame(_describe_table(analysis), TableLine.LOOP, stop=True))

    title = f"{capitalised(analysis.method.label)} parse table"
    sheet = Sheet(title, (Column("State"), *columns), tuple(rows))
    return Scene(
        analysis=analysis,
        code=table_code(analysis),
        frames=timeline.frames,
        boards=[*timeline.boards, Board(sheet, kind="parse-table")],
        remark=chosen.remark,
        earlier=chosen.earlier,
        later=chosen.later,
    )


def _states_per_scene(analysis: WordedAnalysis) -> int:
    most_transitions = max(len(state.transitions) for state in analysis.automaton.states)
    most_steps = most_transitions + _REDUCES_PER_STATE
    return min(tables.states_per_page(analysis), max(1, _STEPS_PER_SCENE // most_steps))


def _describe_table(analysis: WordedAnalysis) -> Text:
    conflicts = describe_conflicts(analysis.table.summary)
    return f"The table is complete. It has {conflicts}. An empty cell of ACTION means a syntax error."
