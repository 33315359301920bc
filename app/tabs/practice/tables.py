"""The exercise of filling in the parse table from the states."""

from itertools import product

from app.present.phrases import Role, Span, Text, formula, quoting, say
from app.present.why.cells import why_cell
from app.present.worded import WordedAnalysis
from app.tabs.practice.cell_hints import cell_hint
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import (
    Blank,
    BlankGrid,
    BlankKind,
    Mistake,
    Task,
    exercise_link,
    explanation,
    given_items,
    unreadable,
)
from core import LimitError
from core.grammar import Grammar, Symbol
from core.practice.answers import UnreadableAnswerError, read_cell
from core.practice.cells import EMPTY_CELL, Grid, WrittenCell, written_row

_MOST_CELLS = 900


def correct_grid(analysis: WordedAnalysis) -> Grid:
    """Return the table as it is made by hand: `core.lr` fills each row, and then precedence is applied.

    It never has default reductions.
    """
    columns = _columns(analysis.grammar)
    grid = {}
    for state in range(analysis.table.state_count):
        row = written_row(analysis.of_method.row_entries(state), analysis.table.removed_actions(state))
        grid[str(state)] = {column: row[column] for column in columns if column in row}
    return grid


def table_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Show the states, and ask for every cell of ACTION and GOTO."""
    _check_size(analysis)
    states = range(analysis.table.state_count)
    columns = _columns(analysis.grammar)
    grid = correct_grid(analysis)
    blanks = []
    mistakes = []
    for number, (state, column) in enumerate(product(states, columns)):
        name = _cell_name(analysis, state, column)
        blanks.append(Blank(f"State {state}, column {column}", BlankKind.CELL, subject=name))
        correct = grid[str(state)].get(column, EMPTY_CELL)
        try:
            written = read_cell(analysis.grammar, options.answer_at(number))
        except UnreadableAnswerError as error:
            mistakes.append(unreadable(error, _cell_answer(analysis, state, column), number))
            continue
        if written != correct:
            mistakes.append(_wrong_cell(analysis, number, state, column, written, correct))

    given = [given_items(analysis, f"State {state}", analysis.automaton.item_set(state)) for state in states]
    return Task(
        prompt=_prompt(analysis),
        blanks=tuple(blanks),
        mistakes=tuple(mistakes),
        given=tuple(given),
        grid=BlankGrid(
            column_heads=tuple(map(analysis.words.symbol, columns)),
            row_heads=tuple(map(analysis.words.state, states)),
        ),
        keys=("s", "r", "acc", *"0123456789/"),
        next_question=exercise_link(Exercise.PARSER),
    )


def _columns(grammar: Grammar) -> tuple[Symbol, ...]:
    """Return the columns of ACTION and GOTO. The left side of rule 0 has no column."""
    return grammar.terminals + grammar.nonterminals[1:]


def _check_size(analysis: WordedAnalysis) -> None:
    grammar = analysis.grammar
    symbol_count = len(grammar.terminals) + len(grammar.nonterminals)
    if analysis.table.state_count * symbol_count > _MOST_CELLS:
        raise LimitError(
            f"This table is too large to fill in by hand. The limit is about {_MOST_CELLS} cells. "
            "Enter a smaller grammar, or choose one under “Give me a grammar”."
        )


def _prompt(analysis: WordedAnalysis) -> Text:
    prompt = (
        f"Fill in the {analysis.method.label} table from these states. Under a terminal, write an action "
        "such as `s5`, `r2` or `acc`, or `s5/r2` for a conflict. Under a nonterminal, write a state number."
    )
    if analysis.table.summary.resolved:
        prompt += " Use the precedence declarations to resolve conflicts."
    return quoting(prompt)


def _cell_name(analysis: WordedAnalysis, state: int, column: Symbol) -> Text:
    """Return a name such as ACTION[3, a] or GOTO[3, A]."""
    part = "GOTO" if analysis.grammar.is_nonterminal(column) else "ACTION"
    return formula(part, "[", analysis.words.state(state), ", ", analysis.words.symbol(column), "]")


def _cell_answer(analysis: WordedAnalysis, state: int, column: Symbol) -> Text:
    """Name a cell, and then say what it contains and why."""
    name = Span(Role.STRONG, say("{}:", _cell_name(analysis, state, column)))
    return say("{} {}", name, explanation(why_cell(analysis, state, column)))


def _wrong_cell(
    analysis: WordedAnalysis,
    blank: int,
    state: int,
    column: Symbol,
    written: WrittenCell,
    correct: WrittenCell,
) -> Mistake:
    return Mistake(
        blank=blank,
        hint=cell_hint(analysis, state, column, written, correct),
        stronger_hint=say(
            "For each item of state {}, ask what it puts in the column {}.",
            analysis.words.state(state),
            analysis.words.symbol(column),
        ),
        answer=_cell_answer(analysis, state, column),
    )
