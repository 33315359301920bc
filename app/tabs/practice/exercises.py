"""The exercises in their order."""

from collections.abc import Callable, Mapping

from app.present.worded import WordedAnalysis
from app.tabs.practice.items import automaton_task, closure_task, goto_task
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.sets import sets_task
from app.tabs.practice.tables import class_task, parser_task, table_task
from app.tabs.practice.task import Task
from core import LimitError, Method
from core.methods.registry import CLASSIC

_MOST_CELLS, _MOST_STATES = 900, 300

TITLES: Mapping[Exercise, str] = {
    Exercise.SETS: "FIRST and FOLLOW",
    Exercise.CLOSURE: "Closure",
    Exercise.GOTO: "GOTO",
    Exercise.AUTOMATON: "Automaton",
    Exercise.TABLE: "Table",
    Exercise.PARSER: "Be the parser",
    Exercise.CLASS: "Class",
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


def plain_analysis(analysis: WordedAnalysis) -> WordedAnalysis:
    """Exercises go up to LR(1), in the plain conventions: states by number, and no default reductions."""
    method = analysis.method if analysis.method in CLASSIC else Method.LR1
    plain = {"method": method, "merged": False, "defaults": False, "targets": "action"}
    return WordedAnalysis(analysis.document.model_copy(update=plain))


def task_at(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    grammar, states = analysis.grammar, analysis.table.state_count
    cells = states * (len(grammar.terminals) + len(grammar.nonterminals))
    if states > _MOST_STATES or (cells > _MOST_CELLS and options.exercise is Exercise.TABLE):
        raise LimitError(
            "This grammar is too large to do that by hand. Try a smaller one, or ask for one here."
        )
    task = _TASKS[options.exercise](analysis, options)
    task.mistakes = list({(m.blank, m.hint): m for m in reversed(task.mistakes)}.values())[::-1]
    task.mistakes.sort(key=lambda mistake: mistake.blank)
    return task
