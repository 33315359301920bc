"""The colours and styles of text in a terminal."""

from functools import cache
from typing import NamedTuple

import rich.style

from app.export.colours import Colour
from app.export.runs import Line, Style, StyledText, unstyled

_TERMINAL_COLOURS = {
    Colour.SHIFT: "blue",
    Colour.REDUCE: "yellow",
    Colour.GOTO: "magenta",
    Colour.ACCEPT: "green",
    Colour.CONFLICT: "red",
    Colour.ACCENT: "cyan",
    Colour.FAINT: "dim",
}
"""Only the standard colours are used, because each terminal adapts those to its own background."""
_TERMINAL_STYLES = {Style.BOLD: "bold", Style.STRUCK: "strike"}


class TerminalRun(NamedTuple):
    """This is a piece of text that has one style throughout."""

    text: str
    style: rich.style.Style


def terminal_runs(line: Line, colour: bool) -> list[TerminalRun]:
    """Return the pieces of a line as a terminal shows them. Without colour, no piece has any style."""
    if not colour:
        return [TerminalRun(unstyled(line), rich.style.Style.null())]
    return [TerminalRun(_characters_of(run), _style_of(run.colour, run.flags)) for run in line]


def with_escape_codes(runs: list[TerminalRun]) -> str:
    """Return the text with the escape codes that give each piece its style."""
    return "".join([run.style.render(run.text) for run in runs])


def _characters_of(run: StyledText) -> str:
    """A terminal cannot lower text, so a subscript is written with Unicode's subscript digits."""
    if Style.SUBSCRIPT in run.flags:
        return unstyled([run])
    return run.text


@cache
def _style_of(colour: Colour, flags: tuple[Style, ...]) -> rich.style.Style:
    words = [_TERMINAL_STYLES[flag] for flag in flags if flag in _TERMINAL_STYLES]
    if colour in _TERMINAL_COLOURS:
        words.append(_TERMINAL_COLOURS[colour])
    return rich.style.Style.parse(" ".join(words))
