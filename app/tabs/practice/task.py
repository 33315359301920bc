"""The parts of an exercise: a question, the blanks to fill in, and the mistakes in the student's answers."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from app.present.phrases import Link, Role, Span, Text, join, quoting, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why.reason import Reason
from app.present.worded import WordedAnalysis
from app.tabs.practice.options import Exercise
from core.engine.automaton import StateItem
from core.practice.answers import UnreadableAnswerError


class BlankKind(StrEnum):
    """A blank is shown as one of these kinds of form field."""

    LINE = "line"
    CELL = "cell"
    LINES = "lines"
    CHOICE = "choice"


@dataclass(frozen=True)
class Blank:
    """A blank is a field to fill in. Its number is its place in `Task.blanks` and in the answers."""

    label: str
    kind: BlankKind = BlankKind.LINE
    choices: tuple[str, ...] = ()
    """A blank of the kind CHOICE offers these answers. Addresses contain them, so they must not change."""
    subject: Text = ""
    """What the blank is about, such as FIRST(A). Where there are many blanks, a hint begins by naming it."""


@dataclass(frozen=True, kw_only=True)
class BlankGrid:
    """The blanks fill a table with these headings, row by row."""

    column_heads: tuple[Text, ...]
    row_heads: tuple[Text, ...]

    def blanks_in_row(self, row: int) -> range:
        """Return the numbers of the blanks in one row."""
        width = len(self.column_heads)
        return range(row * width, (row + 1) * width)


@dataclass(frozen=True, kw_only=True)
class Mistake:
    """A wrong answer gets three levels of help. Only the last level gives the answer away."""

    blank: int = 0
    hint: Text
    """This names the kind of mistake."""
    stronger_hint: Text = ""
    """This says where to look."""
    answer: Text


@dataclass(frozen=True, kw_only=True)
class Task:
    """A task is one question of an exercise, with the mistakes in the student's answers to it."""

    prompt: Text
    blanks: tuple[Blank, ...]
    mistakes: tuple[Mistake, ...]
    """These are in the order of their blanks. There are none if the answers are correct."""
    given: tuple[Sheet, ...] = ()
    """The student works from these item sets, or from this table."""
    grid: BlankGrid | None = None
    keys: tuple[str, ...] = ()
    """Pieces of an answer, for students who would rather click than type."""
    next_question: Link | None = None


def exercise_link(exercise: Exercise) -> Link:
    """Return the link to the first question of an exercise."""
    return to("practice", exercise=exercise.value)


def next_question_link(exercise: Exercise, question: int, question_count: int, then: Exercise) -> Link:
    """Return the link to the next question of `exercise`. After its last question comes `then`."""
    if question + 1 < question_count:
        return to("practice", exercise=exercise.value, step=question + 1)
    return exercise_link(then)


def given_items(analysis: WordedAnalysis, title: str, entries: Iterable[StateItem]) -> Sheet:
    """Return a sheet of items to work from. It shows every lookahead, because the answer depends on them."""
    rows = []
    for entry in entries:
        mark = "" if entry.kernel else "closure"
        rows.append(Row((Cell(analysis.words.state_item(entry)),), mark=mark))
    return Sheet(title, (Column("Items", "left"),), tuple(rows))


def unreadable(error: UnreadableAnswerError, answer: Text, blank: int = 0) -> Mistake:
    """Return the mistake for an answer that cannot be read. Its hint says how to write one."""
    return Mistake(blank=blank, hint=quoting(error.message), answer=answer)


def without_links(text: Text) -> Text:
    """Return the text with its links removed.

    A link to a reason would give other answers away, and would use our numbers for the states.
    """
    if isinstance(text, str):
        return text
    if isinstance(text, tuple):
        return tuple(without_links(part) for part in text)
    if text.role in (Role.LINK, Role.QUESTION):
        return without_links(text.text)
    return Span(text.role, without_links(text.text), text.subject)


def explanation(reason: Reason | None) -> Text:
    """Return the sentences of a reason as one paragraph without links."""
    if reason is None:
        return ""
    return without_links(join(" ", reason.lines))
