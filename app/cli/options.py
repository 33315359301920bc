"""The options that the commands on a grammar file share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from app.model.export_options import Subject
from core import Method, Numbering, Recovery

_LOOK, _CONVENTIONS, _PARSING = "Look", "Conventions", "Parsing"


class Output(StrEnum):
    TEXT = "text"
    JSON = "json"
    SVG = "svg"
    PNG = "png"
    PDF = "pdf"
    LATEX = "latex"
    CSV = "csv"
    MD = "md"
    HTML = "html"
    DOT = "dot"


class Parser(StrEnum):
    LR = "lr"
    GLR = "glr"
    TWO_STACK = "two-stack"


def _flag(name: str, text: str, panel: str) -> Any:
    return Option(name, help=text, rich_help_panel=panel)


@dataclass(frozen=True)
class Options:
    method: Method = Method.LALR1
    numbering: Numbering = Numbering.DISCOVERY
    start: Annotated[str | None, Option(help="The start symbol, if not the first rule's.")] = None
    format: Annotated[
        Output | None, Option(help="By default, what the ending of OUT says, or else text.")
    ] = None
    out: Annotated[Path | None, Option("--output", "-o", metavar="OUT", help="Write to this file.")] = None
    what: Annotated[
        Subject | None, Option(help="Export something other than the command's usual subject.")
    ] = None
    read: Annotated[list[str] | None, Option(metavar="GUESS=0|1", help="Overrule a guess, as in ebnf=1.")] = (
        None
    )

    parser: Annotated[Parser, Option(rich_help_panel=_PARSING)] = Parser.LR
    recovery: Annotated[Recovery, Option(rich_help_panel=_PARSING)] = Recovery.NONE

    end: Annotated[str | None, _flag("--end", "Another name for the end marker.", _CONVENTIONS)] = None
    full_cells: Annotated[bool, _flag("--full-cells", "Write `shift 5`, not `s5`.", _CONVENTIONS)] = False
    goto_targets: Annotated[
        bool, _flag("--goto-targets", "Put a shift's state under GOTO.", _CONVENTIONS)
    ] = False
    merged: Annotated[bool, _flag("--merged", "Name LALR(1) states by their members.", _CONVENTIONS)] = False
    defaults: Annotated[bool, _flag("--defaults", "Use default reductions.", _CONVENTIONS)] = False

    kernels: Annotated[bool, _flag("--kernels", "Add kernel items to the table.", _LOOK)] = False
    no_states: Annotated[bool, _flag("--no-states", "Leave the states out of the trace.", _LOOK)] = False
    step: Annotated[int | None, _flag("--step", "Highlight this step of the parse.", _LOOK)] = None
    state: Annotated[
        int | None, _flag("--state", "Of a large automaton, draw this state's neighbourhood.", _LOOK)
    ] = None
    bw: Annotated[bool, _flag("--bw", "Black and white, for print.", _LOOK)] = False
    clear: Annotated[bool, _flag("--clear", "No background.", _LOOK)] = False
    scale: Annotated[float, _flag("--scale", "For PNG.", _LOOK)] = 2


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Typer reads options off a signature. This spreads `Options` over it, in place of the last parameter."""
    *own, _ = inspect.signature(command).parameters.values()

    def spread(**values: Any) -> None:
        arguments = [values.pop(parameter.name) for parameter in own]
        command(*arguments, Options(**values))

    parameters = [*own, *inspect.signature(Options).parameters.values()]
    spread.__dict__["__signature__"] = inspect.Signature(parameters)
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    spread.__name__, spread.__doc__ = command.__name__, command.__doc__
    return spread
