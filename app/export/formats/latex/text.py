"""This module writes phrases as LaTeX, with their styles and colours."""

from app.export.colours import Colour
from app.export.formats.latex.characters import escaped
from app.export.runs import Style, StyledText, flatten
from app.present.phrases import Text

_COMMAND_OF_STYLE = {
    Style.NONTERMINAL: "textit",
    Style.TERMINAL: "texttt",
    Style.BOLD: "textbf",
    Style.SUBSCRIPT: "textsubscript",
    Style.HANDLE: "underline",
}


def command(name: str, *arguments: str) -> str:
    r"""Return a call of a command, such as `\textcolor{red}{word}`."""
    return "\\" + name + "{" + "}{".join(arguments) + "}"


def colour_name(colour: Colour) -> str:
    """Return the name that the preamble defines for a colour. Its prefix avoids the user's own names."""
    return f"lr{colour}"


def text_as_latex(text: Text, in_colour: bool) -> str:
    """Write a text. Several lines are set as a small table, so that they can stand in one cell."""
    lines = []
    for line in flatten(text):
        lines.append("".join([_run(run, in_colour) for run in line]))
    if len(lines) == 1:
        return lines[0]
    return r"\begin{tabular}{@{}l@{}}" + r"\\ ".join(lines) + r"\end{tabular}"


def _run(run: StyledText, in_colour: bool) -> str:
    # The apostrophes at the end of a nonterminal are primes, which are set in math mode.
    name = run.text
    if Style.NONTERMINAL in run.flags:
        name = name.rstrip("'")
    primes = run.text.removeprefix(name)

    source = escaped(name)
    for style, style_command in _COMMAND_OF_STYLE.items():
        if style in run.flags:
            source = command(style_command, source)
    # LaTeX does not break a line at an underlined space unless it is told that it may.
    if Style.HANDLE in run.flags and run.text.isspace():
        source += r"\allowbreak{}"
    if primes:
        source += f"${primes}$"
    if Style.STRUCK in run.flags:
        source = command("sout", source)
    if in_colour and run.colour is not Colour.INK:
        source = command("textcolor", colour_name(run.colour), source)
    return source
