"""The formats that a command can write: every format of an export, and two of the command line's own."""

from enum import StrEnum
from pathlib import Path
from typing import TypeAlias

from app.model.export_options import Format
from core import LabError


class ReportFormat(StrEnum):
    """These formats are not exports."""

    TEXT = "text"
    JSON = "json"


OutputFormat: TypeAlias = ReportFormat | Format

FORMATS_BY_NAME: dict[str, OutputFormat] = {
    **{own.value: own for own in ReportFormat},
    **{exported.value: exported for exported in Format},
}
FORMAT_NAMES = ", ".join(FORMATS_BY_NAME)

_FORMATS_BY_EXTENSION: dict[str, OutputFormat] = {
    **FORMATS_BY_NAME,
    **{exported.ending: exported for exported in Format},
    "txt": ReportFormat.TEXT,
    "markdown": Format.MD,
    "htm": Format.HTML,
    "gv": Format.DOT,
}


def format_of_file(file: Path) -> OutputFormat:
    """Return the format that the extension of a file stands for."""
    extension = file.suffix.removeprefix(".").lower()
    if extension not in _FORMATS_BY_EXTENSION:
        raise LabError(
            f"`{file.suffix}` is not a known file extension. Add --format with one of these: {FORMAT_NAMES}."
        )
    return _FORMATS_BY_EXTENSION[extension]
