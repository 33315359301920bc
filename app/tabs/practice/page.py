"""The page model of the Practice tab."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.practice.exercises import TITLES, practice_analysis, task_at
from app.tabs.practice.homework import MarkedTable, mark_table
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import Mistake, Task
from core import LabError, Method
from core.practice.generator import GrammarClass

_MOST_HINTS = 4
"""The page gives hints for this many mistakes at a time."""


@dataclass(frozen=True, kw_only=True)
class PracticePage(TabPage):
    """The page shows a task with blanks to fill, or else the check of a pasted table."""

    method: Method
    """The exercise uses this method. It is LR(1) where a method beyond LR(1) is chosen."""
    titles: Mapping[Exercise, str]
    classes: tuple[GrammarClass, ...]
    """The student can ask for a grammar of one of these classes."""
    task: Task | None = None
    hinted_mistakes: tuple[Mistake, ...] = ()
    """Hints are shown for these mistakes."""
    other_mistake_count: int = 0
    wrong_blanks: frozenset[int] = frozenset()
    """These blanks are marked as wrong."""
    marked_table: MarkedTable | None = None
    """Checking a pasted table gave this result."""
    refusal: str = ""
    """This says why the exercise cannot be done with this grammar."""


def practice_page(analysis: WordedAnalysis, options: PracticeOptions) -> PracticePage:
    analysis = practice_analysis(analysis)
    page = PracticePage(method=analysis.method, titles=TITLES, classes=tuple(GrammarClass))
    try:
        if options.exercise is not Exercise.HOMEWORK:
            return _with_task(page, task_at(analysis, options), options)
        if options.is_checked:
            return replace(page, marked_table=mark_table(analysis, options.answer_at(0)))
    except LabError as error:  # The links to another exercise and another grammar stay on the page.
        return replace(page, refusal=error.message)
    return page


def _with_task(page: PracticePage, task: Task, options: PracticeOptions) -> PracticePage:
    """Put the task on the page. Its mistakes are shown only once the student asks for a check."""
    if not options.is_checked:
        return replace(page, task=task)
    hinted = task.mistakes[:_MOST_HINTS]
    others = task.mistakes[_MOST_HINTS:]
    wrong_blanks = {mistake.blank for mistake in task.mistakes if not options.is_empty(mistake.blank)}
    # An empty blank is marked only if it gets a hint, since marking all would show where the entries go.
    if not options.shows_answer:
        wrong_blanks.update(mistake.blank for mistake in hinted)
    return replace(
        page,
        task=task,
        hinted_mistakes=hinted,
        other_mistake_count=len(others),
        wrong_blanks=frozenset(wrong_blanks),
    )
