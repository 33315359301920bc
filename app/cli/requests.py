"""Turns the options of the command line into the models that the rest of the app works with."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import fields

from pydantic import ValidationError

from app.cli.options import CommandOptions
from app.model.document import Document
from app.model.export_options import Export, Format, Subject
from app.model.validation import first_problem
from core import Choices, LabError


def document_from(grammar: str, text: str, options: CommandOptions) -> Document:
    """Return the document for a grammar and an input."""
    values = {
        "grammar": grammar,
        # Under an ASCII locale, Python keeps the bytes of an argument that it could not decode.
        "input": text.encode(errors="surrogateescape").decode(errors="replace"),
        "method": options.method,
        "numbering": options.numbering,
        "start": options.start,
        "parser": options.parser.value,
        "recovery": options.recovery,
        "end": options.end,
        "cells": "full" if options.full_cells else "short",
        "targets": "goto" if options.goto_targets else "action",
        "merged": options.merged,
        "defaults": options.defaults,
        **_corrected_guesses(options.read or ()),
    }
    with _as_usage_error():
        return Document.model_validate(values)


def _corrected_guesses(arguments: Sequence[str]) -> dict[str, str]:
    """Read the arguments of `--read`, such as `ebnf=1`."""
    known_names = sorted(field.name for field in fields(Choices))
    guesses = {}
    for argument in arguments:
        name, _, value = argument.partition("=")
        if name not in known_names:
            raise LabError(
                f"--read takes GUESS=0 or GUESS=1, where GUESS is one of {', '.join(known_names)}."
            )
        guesses[name] = value
    return guesses


def export_from(subject: Subject, file_format: Format, options: CommandOptions) -> Export:
    """Return the options for the export of a subject."""
    with _as_usage_error():
        return Export(
            what=subject,
            format=file_format,
            colour=not options.bw,
            scale=options.scale,
            clear=options.clear,
            highlight=options.step is not None,
            step=options.step or 0,
            kernels=options.kernels,
            states=not options.no_states,
            state=options.state,
            around=options.around,
            layout=options.layout,
            items=options.items,
        )


@contextlib.contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise LabError(first_problem(error)) from None
