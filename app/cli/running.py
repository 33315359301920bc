"""Runs a command on a grammar file: reads the file, writes the output, and returns the exit status."""

import contextlib
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import rich.text
from rich.console import Console

from app.api.answers import AnswerBuilder
from app.cli.formats import FORMATS_BY_NAME, OutputFormat, ReportFormat, format_of_file
from app.cli.options import CommandOptions
from app.cli.reports import report
from app.cli.requests import document_from, export_from
from app.cli.terminal import TextOutput
from app.export.files import export_file
from app.export.subjects.registry import exporter_of
from app.files import decode
from app.model.export_options import Export, Format, Subject
from app.present.phrases import count
from app.present.worded import WordedAnalysis
from app.tuning import tune_interpreter
from core import LabError
from core.limits import MAX_TEXT_BYTES
from core.notation.notes import Question

EXIT_DONE = 0
EXIT_NEGATIVE_RESULT = 1
"""The input was rejected, or the table has conflicts."""
EXIT_BAD_REQUEST = 2
"""The grammar, the file or the options are at fault."""

_STANDARD_STREAM = "-"
_MOST_BYTES_READ = 4 * MAX_TEXT_BYTES + 1
"""UTF-32 takes four bytes for each character. One more byte shows that the file is too long."""


@dataclass(frozen=True)
class Command:
    """This describes what one command writes."""

    subjects: tuple[Subject, ...]
    """Without `--what`, the command writes the first of these that the format can show."""
    build_answer: AnswerBuilder
    """This builds what `--format json` prints."""
    succeeds: Callable[[WordedAnalysis], bool] | None = None
    """This decides the exit status. Without it, the command succeeds whenever it can write its output."""
    input: str | None = None
    """This is the text to parse, for a command that takes one."""


def run(command: Command, file: str, options: CommandOptions) -> int:
    """Run a command and return its exit status. Errors and warnings go to standard error."""
    tune_interpreter()
    try:
        succeeded = _write_output(command, file, options)
    except LabError as error:
        _print_error(file, error)
        return EXIT_BAD_REQUEST
    return EXIT_DONE if succeeded else EXIT_NEGATIVE_RESULT


def _write_output(command: Command, file: str, options: CommandOptions) -> bool:
    """Write the command's output, and return whether the command succeeded."""
    output_format = _output_format(options)
    _check_destination(output_format, options)
    with _progress(f"Reading {_name_of(file)}") as show_progress:
        analysis = WordedAnalysis(document_from(_read_grammar(file), command.input or "", options))
        rules = count(len(analysis.grammar.rules), "rule")
        show_progress(f"Building the {analysis.method.label} table for {rules}")
        succeeded = command.succeeds is None or command.succeeds(analysis)
        show_progress(f"Writing {options.out or output_format}")
        content = _content(command, analysis, output_format, options)
    report_lists_notes = output_format is ReportFormat.TEXT and Subject.GRAMMAR in command.subjects
    if not report_lists_notes:
        for note in analysis.of_grammar.reading.notes:
            if note.warning:
                _print_at(file, f"warning: {note.message}", note.line)
    _write(content, options.out)
    return succeeded


def _output_format(options: CommandOptions) -> OutputFormat:
    if options.format is not None:
        return FORMATS_BY_NAME[options.format]
    if options.out is not None and options.out.suffix:
        return format_of_file(options.out)
    if options.what is not None and exporter_of(options.what).formats == (Format.PDF,):
        return Format.PDF
    return ReportFormat.TEXT


def _check_destination(output_format: OutputFormat, options: CommandOptions) -> None:
    is_binary = output_format in (Format.PNG, Format.PDF)
    if is_binary and _writes_to_screen(options):
        raise LabError(f"A terminal cannot show a {output_format.name} file. Add -o FILE.{output_format}.")


def _writes_to_screen(options: CommandOptions) -> bool:
    return options.out is None and sys.stdout.isatty()


def _read_grammar(file: str) -> str:
    try:
        if file == _STANDARD_STREAM:
            data = sys.stdin.buffer.read(_MOST_BYTES_READ)
        else:
            with Path(file).open("rb") as stream:
                data = stream.read(_MOST_BYTES_READ)
    except OSError as error:
        raise LabError(f"The file cannot be read: {error.strerror}.") from None
    decoded = decode(data)
    if decoded.remark:
        _print_at(file, f"warning: {decoded.remark}")
    return decoded.text


def _content(
    command: Command, analysis: WordedAnalysis, output_format: OutputFormat, options: CommandOptions
) -> bytes:
    if isinstance(output_format, Format):
        subject = options.what or _usual_subject(command, output_format)
        export = _checked_export(command, analysis, subject, output_format, options)
        return export_file(analysis, export, unlimited=True).content
    if output_format is ReportFormat.JSON:
        return command.build_answer(analysis).as_json() + b"\n"
    # Text can show the same subjects as CSV, namely the tables.
    subject = options.what or _usual_subject(command, Format.CSV)
    export = _checked_export(command, analysis, subject, Format.CSV, options)
    paragraphs = report(analysis, subject, export, _text_output(options))
    return ("\n\n".join(paragraphs) + "\n").encode()


def _usual_subject(command: Command, file_format: Format) -> Subject:
    for subject in command.subjects:
        if file_format in exporter_of(subject).formats:
            return subject
    return command.subjects[0]  # Its export will tell the user which formats there are.


def _checked_export(
    command: Command, analysis: WordedAnalysis, subject: Subject, file_format: Format, options: CommandOptions
) -> Export:
    export = export_from(subject, file_format, options)
    if exporter_of(subject).needs_input and command.input is None:
        raise LabError(f"--what {subject} needs an input. Try: lrlab parse FILE INPUT --what {subject}")
    if options.step is not None:
        last_step = len(analysis.trace.steps) - 1
        if options.step > last_step:
            raise LabError(f"There is no step {options.step}. This parse has the steps 0 to {last_step}.")
    return export


def _text_output(options: CommandOptions) -> TextOutput:
    if not _writes_to_screen(options):
        return TextOutput(screen_width=None, colour=False)
    colour = not options.bw and "NO_COLOR" not in os.environ
    return TextOutput(shutil.get_terminal_size().columns, colour)


def _write(content: bytes, out: Path | None) -> None:
    try:
        if out is None or out.name == _STANDARD_STREAM:
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
        else:
            out.write_bytes(content)
    except BrokenPipeError:
        # A reader such as `head` has stopped. Python would try to flush again at exit, and fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise LabError(f"{out or 'The output'} cannot be written: {error.strerror}.") from None


@contextlib.contextmanager
def _progress(first_message: str) -> Iterator[Callable[[str], None]]:
    """Show a spinner if a person is watching, and yield a function that changes its message."""
    if not sys.stderr.isatty():
        yield lambda message: None
        return
    # Rich would read a plain string as markup, and a file's name may contain brackets.
    with Console(stderr=True).status(rich.text.Text(first_message)) as status:
        yield lambda message: status.update(rich.text.Text(message))


def _print_error(file: str, error: LabError) -> None:
    """Print an error. If it is a question about the notation, add the flag for each answer."""
    lines = [error.message]
    if isinstance(error, Question):
        for offer in error.offers:
            if isinstance(offer.value, bool):
                lines.append(f"  {offer.label}: --read {offer.option}={int(offer.value)}")
    _print_at(file, "\n".join(lines), error.line, error.column)


def _print_at(file: str, message: str, line: int | None = None, column: int | None = None) -> None:
    """Print a message with its place, in the form that editors understand."""
    print(f"{_name_of(file)}:{line or 1}:{column or 1}: {message}", file=sys.stderr)


def _name_of(file: str) -> str:
    return "<stdin>" if file == _STANDARD_STREAM else file
