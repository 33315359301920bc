"""The page model of the Practice tab."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.practice.exercises import TITLES, plain_analysis, task_at
from app.tabs.practice.homework import Marked, mark
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import Task, answer_at
from core import LabError, Method
from core.practice.generator import GrammarClass

_EXPLAINED_MISTAKES = 4
"""The page gives hints for this many mistakes at a time."""


@dataclass(frozen=True, kw_only=True)
class PracticePage(TabPage):
    """One exercise. It is a task with blanks to fill, or else the check of a pasted table."""

    method: Method
    """The method of the exercise. It is LR(1) where a method beyond LR(1) is chosen."""
    titles: Mapping[Exercise, str]
    classes: tuple[GrammarClass, ...]
    """The classes of grammar that the student can ask for."""
    task: Task | None = None
    wrong_blanks: frozenset[int] = frozenset()
    """The blanks of the task that are marked as wrong."""
    marked: Marked | None = None
    """The result of checking a pasted table."""
    refusal: str = ""
    """Why the exercise cannot be done with this grammar."""


def practice_page(analysis: WordedAnalysis, options: PracticeOptions) -> PracticePage:
    analysis = plain_analysis(analysis)
    page = PracticePage(method=analysis.method, titles=TITLES, classes=tuple(GrammarClass))
    try:
        if options.exercise is not Exercise.HOMEWORK:
            task = task_at(analysis, options)
            return replace(page, task=task, wrong_blanks=_wrong_blanks(task, options))
        if options.hint:
            return replace(page, marked=mark(analysis, answer_at(options, 0)))
    except LabError as error:  # The links to another exercise and another grammar stay on the page.
        return replace(page, refusal=error.message)
    return page


def _wrong_blanks(task: Task, options: PracticeOptions) -> frozenset[int]:
    """Return the blanks to mark once the answers are checked.

    An empty blank is marked only if it gets a hint, since marking all would show where the entries go.
    """
    if not options.hint:
        return frozenset()
    blanks = set()
    for place, mistake in enumerate(task.mistakes):
        if place < _EXPLAINED_MISTAKES or answer_at(options, mistake.blank):
            blanks.add(mistake.blank)
    return frozenset(blanks)
