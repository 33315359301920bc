"""The commands. Their docstrings are what `--help` prints."""

import sys
from typing import Annotated

import typer

from app.api import answers
from app.cli.options import CommandOptions, with_options
from app.cli.running import EXIT_BAD_REQUEST, Command, run
from app.cli.typer_classes import PlainCommand, PlainGroup
from app.model.export_options import Subject
from app.present.worded import WordedAnalysis
from core import LabError

cli = typer.Typer(cls=PlainGroup, add_completion=False, pretty_exceptions_enable=False)

GrammarFile = Annotated[
    str, typer.Argument(metavar="FILE", help="The file that contains the grammar, or - for standard input.")
]
InputText = Annotated[str, typer.Argument(metavar="INPUT", help="The text to parse.")]


@cli.callback(invoke_without_command=True)
def lrlab(context: typer.Context) -> None:
    """See how LR parsers are built and how they run. Without a command, this runs `lrlab serve`."""
    if context.invoked_subcommand is None:
        serve()


@cli.command(cls=PlainCommand)
def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on. Use 0.0.0.0 to let other machines connect.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port to listen on. Use 0 for any free port.")
    ] = 8000,
    workers: Annotated[
        int | None, typer.Option(min=1, help="The number of processes that build tables and run parsers.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the browser.")] = False,
) -> None:
    """Start the workbench, which you use in a browser."""
    # The web framework takes long to import, and the other commands do not need it.
    from app.cli.serving import serve_workbench

    try:
        serve_workbench(host, port, workers, open_browser=sys.stdout.isatty() and not no_browser)
    except LabError as error:
        print(error.message, file=sys.stderr)
        raise typer.Exit(EXIT_BAD_REQUEST) from None


@cli.command(cls=PlainCommand)
@with_options
def check(file: GrammarFile, options: CommandOptions) -> None:
    """Show the grammar as it was read, and which methods can parse it.

    The exit status is 1 if the table of the chosen method has conflicts.
    """
    command = Command((Subject.GRAMMAR,), answers.summary_answer, _has_no_conflicts)
    raise typer.Exit(run(command, file, options))


@cli.command(cls=PlainCommand)
@with_options
def table(file: GrammarFile, options: CommandOptions) -> None:
    """Show the ACTION and GOTO table."""
    command = Command((Subject.TABLE,), answers.table_answer)
    raise typer.Exit(run(command, file, options))


@cli.command(cls=PlainCommand)
@with_options
def automaton(file: GrammarFile, options: CommandOptions) -> None:
    """List the item sets of the automaton, or draw it if the format is a picture."""
    command = Command((Subject.AUTOMATON, Subject.ITEMS), answers.table_answer)
    raise typer.Exit(run(command, file, options))


@cli.command(cls=PlainCommand)
@with_options
def conflicts(file: GrammarFile, options: CommandOptions) -> None:
    """Explain each conflict with an example."""
    command = Command((Subject.CONFLICTS,), answers.conflicts_answer)
    raise typer.Exit(run(command, file, options))


# An input such as `-n` must not be taken for an option.
@cli.command(cls=PlainCommand, context_settings={"ignore_unknown_options": True})
@with_options
def parse(file: GrammarFile, text: InputText, options: CommandOptions) -> None:
    """Show the steps of a parse.

    The exit status is 1 if the input is rejected.
    """
    command = Command((Subject.TRACE, Subject.TREE), answers.parse_answer, _accepts_input, input=text)
    raise typer.Exit(run(command, file, options))


def _has_no_conflicts(analysis: WordedAnalysis) -> bool:
    return analysis.table.summary.deterministic


def _accepts_input(analysis: WordedAnalysis) -> bool:
    if analysis.document.parser.description.finds_all_trees:
        return analysis.of_input.glr.forest is not None
    return analysis.trace.accepted
