"""Runs a command on a grammar file: reads it, makes the output, writes that, and gives the exit status."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError
from rich.console import Console
from rich.text import Text

from app.api.answers import Answer, as_json
from app.cli.options import Options, Output
from app.cli.reports import report
from app.cli.terminal import Terminal
from app.export.files import export_file
from app.export.subjects.registry import exporter_of
from app.files import decode
from app.model.document import Document
from app.model.export_options import Export, Format, Subject
from app.present.worded import WordedAnalysis
from app.tuning import tune_interpreter
from core import Choices, LabError
from core.limits import MAX_TEXT_BYTES
from core.notation.notes import Question

_ENDINGS = {"tex": "latex", "txt": "text", "markdown": "md", "htm": "html", "gv": "dot"}


class Command(NamedTuple):
    subjects: tuple[Subject, ...]
    """The first that the format can show is the usual one."""
    answer: Callable[[WordedAnalysis], Answer]
    succeeds: Callable[[WordedAnalysis], bool] = lambda analysis: True


def run(command: Command, file: str, text: str, options: Options) -> int:
    name = "<stdin>" if file == "-" else file
    tune_interpreter()
    try:
        output = _output(options)
        with _progress(f"Reading {name}") as say:
            analysis = WordedAnalysis(_document(file, name, text, options))
            warnings = [note for note in analysis.of_grammar.reading.notes if note.warning]
            say(f"Building the {analysis.method.label} table of {len(analysis.grammar.rules):,} rules")
            succeeds = command.succeeds(analysis)
            say(f"Writing {options.out or output}")
            content = _content(command, analysis, output, options)
        if not (output is Output.TEXT and command.subjects[0] is Subject.GRAMMAR):  # That lists them itself.
            for note in warnings:
                _tell(f"{name}:{note.line or 1}:1: warning: {note.message}")
        _write(content, options.out)
    except LabError as error:
        offers = error.offers if isinstance(error, Question) else ()
        hints = "".join(
            f"\n  {o.label}: --read {o.option}={int(o.value)}" for o in offers if isinstance(o.value, bool)
        )
        _tell(f"{name}:{error.line or 1}:{error.column or 1}: {error.message}{hints}")
        return 2
    return 0 if succeeds else 1


def _tell(message: str) -> None:
    print(message, file=sys.stderr)


@contextlib.contextmanager
def _progress(first: str) -> Iterator[Callable[[str], None]]:
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    with Console(stderr=True).status(Text(first)) as status:
        yield lambda message: status.update(Text(message))


def _output(options: Options) -> Output:
    if options.format or not options.out or not options.out.suffix:
        output = options.format or (
            Output.PDF if options.what and exporter_of(options.what).formats == (Format.PDF,) else Output.TEXT
        )
    else:
        ending = options.out.suffix[1:].lower()
        if _ENDINGS.get(ending, ending) not in tuple(Output):
            raise LabError(
                f"The ending of {options.out.name} names no format. "
                f"Add --format, with one of {', '.join(Output)}."
            )
        output = Output(_ENDINGS.get(ending, ending))
    if output in (Output.PNG, Output.PDF) and not options.out and sys.stdout.isatty():
        raise LabError(f"A terminal cannot show {output.name}. Add -o FILE.{output}.")
    return output


def _document(file: str, name: str, text: str, options: Options) -> Document:
    try:
        with contextlib.nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb") as stream:
            decoded = decode(stream.read(4 * MAX_TEXT_BYTES + 1))
    except OSError as error:
        raise LabError(f"The file cannot be read: {error.strerror}.") from None
    if decoded.remark:
        _tell(f"{name}:1:1: warning: {decoded.remark}")
    guesses = dict(guess.partition("=")[::2] for guess in options.read or ())
    if not set(guesses) <= (known := {field.name for field in fields(Choices)}):
        raise LabError(f"--read takes GUESS=0 or GUESS=1, where GUESS is one of {', '.join(sorted(known))}.")
    values = {
        key: getattr(options, key)
        for key in ("method", "numbering", "start", "recovery", "end", "merged", "defaults")
    }
    values |= {
        "cells": "full" if options.full_cells else "short",
        "targets": "goto" if options.goto_targets else "action",
    }
    # Under an ASCII locale, Python keeps the bytes of an argument that it could not decode.
    text = text.encode(errors="surrogateescape").decode(errors="replace")
    with _as_usage_error():
        return Document.model_validate(
            {"grammar": decoded.text, "input": text, "parser": options.parser.value, **values, **guesses}
        )


@contextlib.contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise LabError(f"{error.errors()[0]['loc'][0]}: {error.errors()[0]['msg']}.") from None


def _content(command: Command, analysis: WordedAnalysis, output: Output, options: Options) -> bytes:
    if output is Output.JSON:
        return as_json(command.answer(analysis)) + b"\n"
    file_format = (
        Format.CSV if output is Output.TEXT else Format(output.value)
    )  # What CSV can show, text can.
    what = options.what or next(
        (w for w in command.subjects if file_format in exporter_of(w).formats), command.subjects[0]
    )
    with _as_usage_error():
        export = Export(
            what=what,
            format=file_format,
            colour=not options.bw,
            scale=options.scale,
            clear=options.clear,
            highlight=options.step is not None,
            step=options.step or 0,
            kernels=options.kernels,
            states=not options.no_states,
            state=options.state,
        )
    if exporter_of(what).needs_input and command.subjects[0] is not Subject.TRACE:
        raise LabError(f"--what {what} needs an input. Try: lrlab parse FILE INPUT --what {what}")
    if options.step is not None and options.step >= len(analysis.trace.steps):
        raise LabError(f"--step: this parse has the steps 0 to {len(analysis.trace.steps) - 1}.")
    if output is not Output.TEXT:
        return export_file(analysis, export, unlimited=True).content
    is_screen = not options.out and sys.stdout.isatty()
    terminal = Terminal(is_screen, is_screen and not options.bw and "NO_COLOR" not in os.environ)
    return ("\n\n".join(report(analysis, what, export, terminal)) + "\n").encode()


def _write(content: bytes, out: Path | None) -> None:
    try:
        if out and out.name != "-":
            out.write_bytes(content)
        else:
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
    except BrokenPipeError:  # As into `head`. Python would try to flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise LabError(f"{out} cannot be written: {error.strerror}.") from None
