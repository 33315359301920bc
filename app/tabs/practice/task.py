"""What every exercise is made of."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.present.phrases import Link, Role, Span, Text, join, quoting
from app.present.sheet import Sheet
from app.present.why.reason import Reason
from app.tabs.practice.options import PracticeOptions
from core import LabError


class Blank(NamedTuple):
    """One field to fill. Its answer is the one at its place in `PracticeOptions.answers`."""

    label: str
    kind: str = "line"
    """`line`, `cell`, `lines`, or `choice` among the `options`."""
    options: Sequence[str] = ()


class Mistake(NamedTuple):
    """The hint names the mistake, the stronger one says where to look, and only the last gives it away."""

    blank: int
    hint: Text
    stronger: Text
    answer: Text


@dataclass
class Task:
    prompt: Text
    blanks: list[Blank]
    given: list[Sheet] = field(default_factory=list)
    grid: tuple[list[Text], list[Text]] | None = None
    """If the blanks fill a table, row by row: its column heads and its row heads."""
    keys: Sequence[str] = ()
    """Pieces of an answer, for those who would rather click than type."""
    mistakes: list[Mistake] = field(default_factory=list)
    onward: Link | None = None


def answer_at(options: PracticeOptions, place: int) -> str:
    return options.answers[place] if place < len(options.answers) else ""


def unreadable(place: int, error: LabError, answer: Text) -> Mistake:
    return Mistake(place, quoting(error.message), "", answer)


def unlinked(text: Text) -> Text:
    """A link to a reason would give the answer away, and would use our numbers for the states."""
    if isinstance(text, Span):
        return (
            unlinked(text.text)
            if text.role in (Role.LINK, Role.QUESTION)
            else Span(text.role, unlinked(text.text), text.subject)
        )
    return text if isinstance(text, str) else tuple(map(unlinked, text))


def told(reason: Reason | None) -> Text:
    return unlinked(join(" ", reason.lines)) if reason else ""
