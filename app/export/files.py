"""The web server and the command line make every export through `export_file`."""

from typing import NamedTuple

from app.export.exporters import ExportJob
from app.export.subjects.registry import exporter_of
from app.model.export_options import Export, Format, Subject
from app.present.phrases import plain, series
from app.present.worded import WordedAnalysis
from core import LabError, Method


class File(NamedTuple):
    """A file is a finished export."""

    content: bytes
    media_type: str
    name: str


def file_name(method: Method, subject: Subject, file_format: Format) -> str:
    """Return the name of an export. No part of it is the user's text."""
    name = f"{subject}.{file_format.ending}"
    if exporter_of(subject).depends_on_method:
        return f"{method}-{name}"
    return name


def format_for(subject: Subject, export: Export) -> Format:
    """Return the chosen format if the subject offers it, and otherwise the subject's first format."""
    formats = exporter_of(subject).formats
    if export.format is not None and export.format in formats:
        return export.format
    return formats[0]


def export_file(
    analysis: WordedAnalysis, export: Export, preview: bool = False, unlimited: bool = False
) -> File:
    """Make a file. A `preview` of a PDF is its first page, as SVG. `unlimited` lifts the limit on text."""
    subject = export.what or Subject.TABLE
    exporter = exporter_of(subject)
    file_format = export.format or exporter.formats[0]
    if file_format not in exporter.formats:
        offered = plain(series([f"`{offer}`" for offer in exporter.formats], "or"))
        raise LabError(f"`{subject}` cannot be exported as `{file_format}`. Choose {offered}.")
    job = ExportJob(analysis, export, file_format, preview, unlimited)
    write = exporter.writers()[file_format]
    return File(
        content=write(job),
        media_type=job.written_format.description.media_type,
        name=file_name(analysis.method, subject, job.written_format),
    )
