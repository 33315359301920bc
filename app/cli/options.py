"""The options that all the commands on a grammar file share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import BadParameter, Option

from app.cli.formats import FORMAT_NAMES, FORMATS_BY_NAME
from app.model.diagram_options import DiagramLayout, ShownItems
from app.model.export_options import Subject
from app.model.parsers import Parser
from core import Method, Numbering, Recovery


def _known_format(name: str | None) -> str | None:
    if name is not None and name not in FORMATS_BY_NAME:
        raise BadParameter(f"{name!r} is not one of {FORMAT_NAMES}.")
    return name


# Each of these three functions declares an option in one panel of `--help`.


def _parsing(name: str, text: str) -> Any:
    return Option(name, help=text, rich_help_panel="Parsing")


def _convention(name: str, text: str) -> Any:
    return Option(name, help=text, rich_help_panel="Conventions")


def _appearance(name: str, text: str) -> Any:
    return Option(name, help=text, rich_help_panel="Appearance")


def _one_of(text: str, values: type[StrEnum], metavar: str) -> Any:
    """Declare an option with many values. They go into its help, because `--help` would break them up."""
    return Option(metavar=metavar, help=f"{text}: {', '.join(values)}.")


@dataclass(frozen=True)
class CommandOptions:
    """Each field is an option of the command line."""

    method: Annotated[Method, _one_of("The method that builds the table", Method, "METHOD")] = Method.LALR1
    numbering: Annotated[Numbering, _one_of("The order of the states", Numbering, "ORDER")] = (
        Numbering.DISCOVERY
    )
    start: Annotated[
        str | None,
        Option(metavar="SYMBOL", help="The start symbol. The default is the left side of the first rule."),
    ] = None
    format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            callback=_known_format,
            help=f"The format to write: {FORMAT_NAMES}. By default, the file extension of OUT decides. "
            "Without one, the format is text.",
        ),
    ] = None
    out: Annotated[Path | None, Option("--output", "-o", metavar="OUT", help="The file to write.")] = None
    what: Annotated[Subject | None, _one_of("Write one of these instead", Subject, "SUBJECT")] = None
    read: Annotated[
        list[str] | None,
        Option(metavar="GUESS=0|1", help="Correct a guess about the notation, as in --read ebnf=1."),
    ] = None

    parser: Annotated[Parser, _parsing("--parser", "The parser that runs the table.")] = Parser.LR
    recovery: Annotated[Recovery, _parsing("--recovery", "How to continue after a syntax error.")] = (
        Recovery.NONE
    )

    end: Annotated[str | None, _convention("--end", "Use this name for the end marker.")] = None
    full_cells: Annotated[bool, _convention("--full-cells", "Write `shift 5` instead of `s5`.")] = False
    goto_targets: Annotated[
        bool, _convention("--goto-targets", "Write the target state of a shift under GOTO.")
    ] = False
    merged: Annotated[
        bool, _convention("--merged", "Name each LALR(1) state after the LR(1) states that it merges.")
    ] = False
    defaults: Annotated[bool, _convention("--defaults", "Fill empty cells with default reductions.")] = False

    kernels: Annotated[bool, _appearance("--kernels", "Add each state's kernel items to the table.")] = False
    no_states: Annotated[bool, _appearance("--no-states", "Show the stack without its states.")] = False
    step: Annotated[int | None, _appearance("--step", "Highlight this step of the parse.")] = None
    state: Annotated[
        int | None, _appearance("--state", "If the automaton is large, draw this state and its neighbours.")
    ] = None
    around: Annotated[
        str, _appearance("--around", "Draw only these states and their neighbours, as in --around 3,7-9.")
    ] = ""
    layout: Annotated[
        DiagramLayout,
        _appearance("--layout", "Draw the automaton as a tree, or as a graph with all its arrows."),
    ] = DiagramLayout.AUTO
    items: Annotated[
        ShownItems, _appearance("--items", "Draw all the items of each state, or only its kernel.")
    ] = ShownItems.AUTO
    bw: Annotated[bool, _appearance("--bw", "Use only black and white, for printing.")] = False
    clear: Annotated[bool, _appearance("--clear", "Make the background transparent.")] = False
    scale: Annotated[float, _appearance("--scale", "Enlarge a PNG by this factor.")] = 2


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Replace the last parameter of a command by the fields of `CommandOptions`.

    Typer finds the options of a command in its signature, so each command would otherwise repeat them all.
    """
    own_parameters = list(inspect.signature(command).parameters.values())[:-1]
    option_parameters = inspect.signature(CommandOptions).parameters.values()
    parameters = [*own_parameters, *option_parameters]

    def command_with_options(**values: Any) -> None:
        arguments = [values.pop(parameter.name) for parameter in own_parameters]
        command(*arguments, CommandOptions(**values))

    command_with_options.__dict__["__signature__"] = inspect.Signature(parameters)
    command_with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    command_with_options.__name__ = command.__name__
    command_with_options.__doc__ = command.__doc__
    return command_with_options
