"""Whether each method can parse the grammar, as the method switch shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, assert_never

from app.model.method_analysis import QUICK_STATES
from app.model.parsers import Parser
from app.present.phrases import count
from app.present.worded import WordedAnalysis
from core import LimitError, Method, Summary
from core.limits import MAX_STATES
from core.methods.registry import CLASSIC


class MethodStatus(StrEnum):
    """The values are also the classes by which the page styles a method's button."""

    WORKS = "works"
    FAILS = "fails"
    PENDING = "pending"
    """The table is too large to wait for, so the page asks for it after it has been shown."""
    REFUSED = "refused"
    """The table is past a limit."""


@dataclass(frozen=True)
class MethodVerdict:
    """This says whether one method's table has conflicts."""

    method: Method
    summary: Summary | None = None
    refusal: str = ""
    """This says why there is no summary. If it is empty too, the answer is still to come."""

    @property
    def status(self) -> MethodStatus:
        if self.summary is None:
            return MethodStatus.REFUSED if self.refusal else MethodStatus.PENDING
        return MethodStatus.WORKS if self.summary.deterministic else MethodStatus.FAILS

    @property
    def conflicts(self) -> int:
        """This counts the conflicts that are known to remain in the table."""
        if self.summary is None:
            return 0
        return self.summary.shift_reduce + self.summary.reduce_reduce

    @property
    def sign(self) -> str:
        """This is the verdict in a few characters, such as `✗ 2`."""
        status = self.status
        match status:
            case MethodStatus.WORKS:
                return "✓"
            case MethodStatus.FAILS:
                return f"✗ {self.conflicts}"
            case MethodStatus.PENDING:
                return "…"
            case MethodStatus.REFUSED:
                return "?"
            case _:
                assert_never(status)

    @property
    def needs_precedence(self) -> bool:
        """This is true if the table has no conflicts only because precedence has resolved them."""
        return self.summary is not None and self.summary.deterministic and self.summary.resolved > 0

    @property
    def detail(self) -> str:
        """This is the verdict in whole sentences."""
        summary = self.summary
        if summary is None:
            return self.refusal or "The table has not been built yet."
        size = f"The table has {count(summary.states, 'state')}"
        if not summary.resolved:
            return f"{size}, with {describe_conflicts(summary)}."
        remaining = "none" if summary.deterministic else describe_conflicts(summary)
        return f"{size}. Precedence resolves {count(summary.resolved, 'conflict')}, which leaves {remaining}."

    @property
    def caption(self) -> str:
        """This is the verdict in few enough words to stand beside the buttons."""
        summary = self.summary
        if summary is None:
            return self.detail
        size = count(summary.states, "state")
        if self.needs_precedence:
            return f"{size}. Precedence resolves {count(summary.resolved, 'conflict')}, which leaves none."
        caption = f"{size}, {describe_conflicts(summary)}."
        if summary.resolved:
            caption += f" Precedence resolves {summary.resolved:,} more."
        return caption


class MethodMenuEntry(NamedTuple):
    """This is a method in the menu “more”."""

    method: Method
    name: str
    hint: str


@dataclass(frozen=True)
class MethodSwitch:
    """The switch has a button for each classic method and for the chosen one, and a menu of the others."""

    buttons: tuple[MethodVerdict, ...]
    method: Method
    parser: Parser

    def __iter__(self) -> Iterator[MethodVerdict]:
        return iter(self.buttons)

    @property
    def is_pending(self) -> bool:
        """This is true if some verdict is still to come."""
        return any(verdict.status is MethodStatus.PENDING for verdict in self.buttons)

    @property
    def chosen(self) -> MethodVerdict:
        """This is the verdict on the chosen method."""
        return next(verdict for verdict in self.buttons if verdict.method is self.method)

    @property
    def parsers(self) -> list[Parser]:
        """These parsers have a button that turns them on and off. The ordinary one runs when all are off."""
        shown = [parser for parser in Parser if parser.description.has_button or parser is self.parser]
        return [parser for parser in shown if not parser.is_ordinary]

    @property
    def menu(self) -> list[MethodMenuEntry]:
        return [
            MethodMenuEntry(method, capitalised(method.label), method.description.summary)
            for method in Method
            if not method.description.is_classic
        ]


def capitalised(label: str) -> str:
    """Return a method's label as it is written at the start of a sentence."""
    return label[0].upper() + label[1:]


def describe_conflicts(summary: Summary) -> str:
    """Return a phrase such as `2 shift/reduce conflicts and 1 reduce/reduce conflict`."""
    phrases = []
    if summary.shift_reduce:
        phrases.append(count(summary.shift_reduce, "shift/reduce conflict"))
    if summary.reduce_reduce:
        phrases.append(count(summary.reduce_reduce, "reduce/reduce conflict"))
    return " and ".join(phrases) or "no conflicts"


def verdicts(analysis: WordedAnalysis, wait: bool, refusal: str = "") -> MethodSwitch:
    """Return the verdicts on the classic methods and on the chosen one.

    Unless `wait` is true, a large table is built only for the chosen method. After a `refusal`, the methods
    that can have more states than LR(0) are not tried.
    """
    buttons = []
    for method in dict.fromkeys((*CLASSIC, analysis.method)):
        if refusal and not method.description.has_lr0_states:
            buttons.append(MethodVerdict(method, refusal=refusal))
        else:
            buttons.append(_verdict(analysis, method, wait or method is analysis.method))
    return MethodSwitch(tuple(buttons), analysis.method, analysis.document.parser)


def _verdict(analysis: WordedAnalysis, method: Method, wait: bool) -> MethodVerdict:
    max_states = MAX_STATES if wait else QUICK_STATES
    try:
        return MethodVerdict(method, analysis.of_method.table_by(method, max_states).summary)
    except LimitError as error:
        # The lower limit does not apply to the LR(0) automaton. If that is too large, waiting cannot help.
        if not wait and analysis.of_method.table_within(Method.LR0, MAX_STATES) is not None:
            return MethodVerdict(method)
        return MethodVerdict(method, refusal=error.message)
