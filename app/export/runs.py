"""This module flattens nested phrases into lines of runs, which every format can write in its own way.

A run is a piece of text that has one colour and one set of styles.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from app.export.colours import Colour
from app.present.phrases import NEVER, Role, Span, Text


class Style(StrEnum):
    """A style makes a run look different from the text around it, other than by colour."""

    NONTERMINAL = "nonterminal"
    TERMINAL = "terminal"
    BOLD = "bold"
    SUBSCRIPT = "subscript"
    STRUCK = "struck"
    HANDLE = "handle"
    NEW = "new"
    """The run appears at the step that is being shown."""


class StyledText(NamedTuple):
    """A run is a piece of text with its colour and its styles."""

    text: str
    colour: Colour = Colour.INK
    flags: tuple[Style, ...] = ()


Line: TypeAlias = list[StyledText]

_COLOUR_OF_ROLE = {
    Role.SHIFT: Colour.SHIFT,
    Role.REDUCE: Colour.REDUCE,
    Role.GOTO: Colour.GOTO,
    Role.ACCEPT: Colour.ACCEPT,
    Role.CONFLICT: Colour.CONFLICT,
    Role.DOT: Colour.ACCENT,
    Role.FAINT: Colour.FAINT,
    Role.SUBSCRIPT: Colour.FAINT,
    Role.LOST: Colour.FAINT,
}
_STYLE_OF_ROLE = {
    Role.NONTERMINAL: Style.NONTERMINAL,
    Role.TERMINAL: Style.TERMINAL,
    Role.STRONG: Style.BOLD,
    Role.CONFLICT: Style.BOLD,
    Role.CLASH: Style.BOLD,
    Role.SUBSCRIPT: Style.SUBSCRIPT,
    Role.LOST: Style.STRUCK,
    Role.HANDLE: Style.HANDLE,
}
_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")
_LAST_STEP = NEVER - 1
"""Only timed text that never disappears is still there at this step."""


def flatten(text: Text, step: int | None = None) -> list[Line]:
    """Return the lines of a text. Timed parts are shown as they are at `step`, or else as at the end."""
    flattener = _Flattener(step)
    flattener.add(text, Colour.INK, ())
    return flattener.lines


class _Flattener:
    """This collects runs. Each part of a phrase inherits the colour and styles of the spans around it."""

    def __init__(self, step: int | None) -> None:
        self.lines: list[Line] = [[]]
        self._step = _LAST_STEP if step is None else step

    def add(self, text: Text, colour: Colour, styles: tuple[Style, ...]) -> None:
        if isinstance(text, str):
            self._add_string(text, colour, styles)
        elif isinstance(text, Span):
            self._add_span(text, colour, styles)
        else:
            for part in text:
                self.add(part, colour, styles)

    def _add_string(self, string: str, colour: Colour, styles: tuple[Style, ...]) -> None:
        """Add a run, or extend the last run if it looks the same."""
        line = self.lines[-1]
        if line and line[-1].colour is colour and line[-1].flags == styles:
            line[-1] = StyledText(line[-1].text + string, colour, styles)
        elif string:
            line.append(StyledText(string, colour, styles))

    def _add_span(self, span: Span, colour: Colour, styles: tuple[Style, ...]) -> None:
        if isinstance(span.subject, range):
            if self._step == span.subject.start:
                styles = (*styles, Style.NEW)
            if self._step in span.subject:
                self.add(span.text, colour, styles)
            return
        if span.role is Role.CHOICE:  # A choice is a button, which a file cannot have.
            return
        if span.role is Role.LINE and self.lines[-1]:
            self.lines.append([])
        # Text that is struck out stays faint, whatever its parts are.
        if span.role in _COLOUR_OF_ROLE and Style.STRUCK not in styles:
            colour = _COLOUR_OF_ROLE[span.role]
        if span.role in _STYLE_OF_ROLE:
            styles = (*styles, _STYLE_OF_ROLE[span.role])
        self.add(span.text, colour, styles)


def unstyled(line: Sequence[StyledText]) -> str:
    """Return a line as plain text, with subscript characters and with struck text in parentheses."""
    pieces = []
    was_struck = False
    for run in line:
        is_struck = Style.STRUCK in run.flags
        if is_struck and not was_struck:
            pieces.append("(")
        elif was_struck and not is_struck:
            pieces.append(")")
        if Style.SUBSCRIPT in run.flags:
            pieces.append(run.text.translate(_SUBSCRIPTS))
        else:
            pieces.append(run.text)
        was_struck = is_struck
    if was_struck:
        pieces.append(")")
    return "".join(pieces)


def unstyled_lines(text: Text) -> list[str]:
    """Return each line of a text as plain text."""
    return [unstyled(line) for line in flatten(text)]
