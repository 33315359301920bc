"""The lessons and the glossary. Their words are in `templates/lessons`, and the core makes their figures.

A lesson's file has a `setting`, which names a sample and gives options of an address. Each part of the lesson
has a text, and may have one figure, whose own options are added to that setting.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeAlias

from pydantic import BaseModel, ConfigDict

from app.model.export_options import Format, Subject
from app.resources import SAMPLES, TEMPLATES
from app.tabs.practice.tab import PRACTICE_TAB
from app.tabs.registry import DEFAULT_TAB
from app.web.address import read_address

_FOLDER = TEMPLATES / "lessons"
_GLOSSARY_LINK = re.compile(r"\[\[(?P<words>[^\]|]+)(?:\|(?P<term>[^\]]+))?\]\]")
"""This matches `[[handle]]`, and `[[items|item]]` where the words differ from the term."""
_PICTURE_OF_RULES = {"what": Subject.GRAMMAR.value}

Setting: TypeAlias = Mapping[str, str]


class FigureKind(StrEnum):
    """These things can follow the text of a part. Each value is a key in a lesson's file."""

    PLAYER = "player"
    PICTURE = "picture"
    OPEN = "open"
    """This button opens the workbench."""
    EXERCISE = "exercise"
    """This button opens the Practice tab."""


class TextPiece(NamedTuple):
    """A piece of a lesson's text links to the glossary if it has a term."""

    text: str
    term: str | None = None


@dataclass(frozen=True)
class LessonFigure:
    """A figure may also be a button. Its addresses start from the root of the app."""

    kind: FigureKind
    caption: str
    path: str
    """This address opens the figure in the whole workbench."""
    source: str
    """The picture or the embedded player is loaded from this address."""


@dataclass(frozen=True)
class LessonPart:
    """A part is a paragraph, with what is shown beside it and below it."""

    pieces: tuple[TextPiece, ...]
    figure: LessonFigure | None
    rules_picture: str | None
    """This address gives a picture of the grammar, if this part is the first to use that grammar."""


@dataclass(frozen=True)
class Lesson:
    """A lesson holds what its page shows."""

    name: str
    """The lesson's address uses this name."""
    title: str
    summary: str
    parts: tuple[LessonPart, ...]


class _WrittenPart(BaseModel):
    """A part is written in this form in a lesson's file."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    text: str
    caption: str = ""
    player: Setting | None = None
    picture: Setting | None = None
    open: Setting | None = None
    exercise: Setting | None = None


class _WrittenLesson(BaseModel):
    """A lesson's file has this content."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    title: str
    summary: str
    setting: Setting
    part: tuple[_WrittenPart, ...]


@cache
def glossary() -> dict[str, str]:
    """Return the meaning of each term."""
    return tomllib.loads((_FOLDER / "glossary.toml").read_text(encoding="utf-8"))


@cache
def lessons_by_name() -> dict[str, Lesson]:
    """Return the lessons in order. The file `3-slr.toml` holds the third lesson, whose name is `slr`."""
    found = [_read_lesson(file) for file in sorted(_FOLDER.glob("[0-9]*.toml"))]
    return {lesson.name: lesson for lesson in found}


def lesson_after(lesson: Lesson) -> Lesson | None:
    """Return the next lesson, or None after the last one."""
    for earlier, later in pairwise(lessons_by_name().values()):
        if earlier is lesson:
            return later
    return None


def _read_lesson(file: Path) -> Lesson:
    written = _WrittenLesson.model_validate(tomllib.loads(file.read_text(encoding="utf-8")))
    samples_shown = set()
    if written.part[0].picture == _PICTURE_OF_RULES:
        samples_shown.add(written.setting["sample"])

    parts = []
    for part in written.part:
        # The text refers to rules, so each grammar is shown where it is first used.
        sample = _sample_shown_by(part, written.setting)
        rules_picture = None
        if sample not in samples_shown:
            samples_shown.add(sample)
            rules_picture = _figure(FigureKind.PICTURE, {"sample": sample, **_PICTURE_OF_RULES}).source
        parts.append(LessonPart(_text_pieces(part.text), _figure_of(part, written.setting), rules_picture))

    _, _, name = file.stem.partition("-")
    return Lesson(name, written.title, written.summary, tuple(parts))


def _sample_shown_by(part: _WrittenPart, setting: Setting) -> str:
    """Return the sample that a part is about. A button does not count, since it leads to another page."""
    own_setting = part.picture or part.player or {}
    return own_setting.get("sample", setting["sample"])


def _text_pieces(text: str) -> tuple[TextPiece, ...]:
    """Split a text at its links to the glossary."""
    pieces = []
    position = 0
    for link in _GLOSSARY_LINK.finditer(text):
        pieces.append(TextPiece(text[position : link.start()]))
        pieces.append(TextPiece(link["words"], term=link["term"] or link["words"]))
        position = link.end()
    pieces.append(TextPiece(text[position:]))
    return tuple(pieces)


def _figure_of(part: _WrittenPart, setting: Setting) -> LessonFigure | None:
    for kind in FigureKind:
        own_setting = getattr(part, kind)
        if own_setting is not None:
            return _figure(kind, {**setting, **own_setting}, part.caption)
    return None


def _figure(kind: FigureKind, setting: Setting, caption: str = "") -> LessonFigure:
    options = {"grammar": (SAMPLES / setting["sample"]).read_text(encoding="utf-8"), **setting}
    view = options.get("view", DEFAULT_TAB.name)
    if kind is FigureKind.EXERCISE:
        view = PRACTICE_TAB.name

    embedded = read_address(view, options | {"mode": "embed"})
    source = embedded.path
    if kind is FigureKind.PICTURE:
        source = embedded.folder + embedded.file(Format.SVG)

    options.pop("what", None)  # In the workbench, this option would open the export panel.
    return LessonFigure(kind, caption, read_address(view, options).path, source)
