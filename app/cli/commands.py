"""The commands and their options."""

import contextlib
import socket
import sys
import threading
import webbrowser
from typing import Annotated, NoReturn

import typer
from pydantic import ValidationError

from app.api import answers
from app.cli.options import Options, with_options
from app.cli.running import Command, run
from app.model.export_options import Subject
from app.present.worded import WordedAnalysis

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@cli.callback(invoke_without_command=True)
def lrlab(context: typer.Context) -> None:
    """See how LR parsers are built and how they run. With no command, the same as `lrlab serve`."""
    if context.invoked_subcommand is None:
        serve()


@cli.command()
def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    workers: Annotated[int | None, typer.Option(min=1, help="How many processes compute.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the browser.")] = False,
) -> None:
    """Start the workbench."""
    from app.web import server
    from app.web.settings import Settings

    try:
        settings = Settings(workers=workers) if workers else Settings()
    except ValidationError as error:
        problem = error.errors()[0]
        _fail(f"LRLAB_{str(problem['loc'][0]).upper()}: {problem['msg']}.")
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        _fail(f"Cannot listen on {host}:{port}: {error.strerror}. Try another --port or --host.")
    # asyncio only sets this on sockets that it made itself; without it, each answer can wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    name = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    url = f"http://{name}:{listener.getsockname()[1]}/"
    print(f"LR Lab is at {url} (Ctrl-C stops it)", flush=True)
    if sys.stdout.isatty() and not no_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    with listener, contextlib.suppress(KeyboardInterrupt):
        server.serve(listener, settings)


File = Annotated[str, typer.Argument(metavar="FILE", help="The grammar, or - for standard input.")]


@cli.command()
@with_options
def check(file: File, options: Options) -> None:
    """Show the grammar as read, and each method's verdict. Exits with 1 if the method has conflicts."""
    command = Command(
        (Subject.GRAMMAR,), answers.summary_answer, lambda analysis: analysis.table.summary.deterministic
    )
    raise typer.Exit(run(command, file, "", options))


@cli.command()
@with_options
def table(file: File, options: Options) -> None:
    """Show the ACTION and GOTO table."""
    raise typer.Exit(run(Command((Subject.TABLE,), answers.table_answer), file, "", options))


@cli.command()
@with_options
def automaton(file: File, options: Options) -> None:
    """Draw the automaton; as text or a table, list its item sets."""
    raise typer.Exit(
        run(Command((Subject.AUTOMATON, Subject.ITEMS), answers.table_answer), file, "", options)
    )


@cli.command()
@with_options
def conflicts(file: File, options: Options) -> None:
    """Explain each conflict by example."""
    raise typer.Exit(run(Command((Subject.CONFLICTS,), answers.conflicts_answer), file, "", options))


# An input may well start with a minus.
@cli.command(context_settings={"ignore_unknown_options": True})
@with_options
def parse(file: File, text: Annotated[str, typer.Argument(metavar="INPUT")], options: Options) -> None:
    """Show the steps of a parse. Exits with 1 if the input is rejected."""
    raise typer.Exit(
        run(Command((Subject.TRACE, Subject.TREE), answers.parse_answer, _accepts), file, text, options)
    )


def _accepts(analysis: WordedAnalysis) -> bool:
    return (
        analysis.of_input.glr.forest is not None
        if analysis.document.parser == "glr"
        else analysis.trace.accepted
    )


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(2)
