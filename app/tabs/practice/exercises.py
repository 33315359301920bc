"""The exercises, in the order in which they are offered."""

from collections.abc import Callable, Mapping

from app.present.worded import WordedAnalysis
from app.tabs.practice.grammar_class import class_task
from app.tabs.practice.items import automaton_task, closure_task, goto_task
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.parse_steps import parser_task
from app.tabs.practice.sets import sets_task
from app.tabs.practice.tables import table_task
from app.tabs.practice.task import Task
from core import LimitError, Method

_MOST_STATES = 300

TITLES: Mapping[Exercise, str] = {
    Exercise.SETS: "FIRST and FOLLOW",
    Exercise.CLOSURE: "Closure",
    Exercise.GOTO: "GOTO",
    Exercise.AUTOMATON: "Automaton",
    Exercise.TABLE: "Table",
    Exercise.PARSER: "Be the parser",
    Exercise.CLASS: "Grammar class",
    Exercise.HOMEWORK: "Check my table",
}
_TASKS: Mapping[Exercise, Callable[[WordedAnalysis, PracticeOptions], Task]] = {
    Exercise.SETS: sets_task,
    Exercise.CLOSURE: closure_task,
    Exercise.GOTO: goto_task,
    Exercise.AUTOMATON: automaton_task,
    Exercise.TABLE: table_task,
    Exercise.PARSER: parser_task,
    Exercise.CLASS: class_task,
}


def practice_analysis(analysis: WordedAnalysis) -> WordedAnalysis:
    """Return the analysis on which exercises are set.

    A method beyond LR(1) is replaced by LR(1). The conventions are the plain ones: states go by their
    numbers, a shift names its state, and there are no default reductions.
    """
    method = analysis.method
    if not method.description.has_terminal_columns:
        method = Method.LR1
    changes = {"method": method, "merged": False, "defaults": False, "targets": "action"}
    return WordedAnalysis(analysis.document.model_copy(update=changes))


def task_at(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Return the question that the options ask for, with the student's answers marked."""
    state_count = analysis.table.state_count
    if state_count > _MOST_STATES:
        raise LimitError(
            f"This grammar has {state_count:,} {analysis.method.label} states, and an exercise may have at "
            f"most {_MOST_STATES}. Enter a smaller grammar, or choose one under “Give me a grammar”."
        )
    return _TASKS[options.exercise](analysis, options)
