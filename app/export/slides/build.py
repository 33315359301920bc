"""Each slide of the construction shows what its step works on, beside the algorithm."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from app.export.formats.typeset.pages import Slide, SlidePart
from app.export.highlight import with_lit_rows
from app.export.paging import is_grid
from app.export.slides.build_pictures import as_overview, diagram_part, for_reading, picture_on_slide
from app.export.slides.parts import BODY, SlideArea, heading_parts, legible_rules, sheet_part
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.chapters import chapters
from app.tabs.build.options import BuildOptions, Chapter
from app.tabs.build.scene import Frame, Scene
from core import LimitError

_MOST_SLIDES = 200
_MOST_STATES = 40
_MOST_TABLE_ROWS = 15
_MOST_ROWS_AT_THE_SIDE = 9
_EM_SPACE = "\u2003"

_MAIN = SlideArea(left=BODY.left, top=BODY.top, width=600, height=BODY.height)
_LEFT_HALF = _MAIN._replace(width=290)
_RIGHT_HALF = _MAIN._replace(left=340, width=290)
_ALGORITHM = SlideArea(left=650, top=BODY.top, width=280, height=160)
_SIDE_TOP = _ALGORITHM.bottom + 16
_SIDE = _ALGORITHM._replace(top=_SIDE_TOP, height=BODY.bottom - _SIDE_TOP)


class _SceneStep(NamedTuple):
    """Each step of the construction becomes one slide."""

    scene: Scene
    number: int

    @property
    def frame(self) -> Frame:
        return self.scene.frames[self.number]


def build_slides(analysis: WordedAnalysis) -> Iterator[Slide]:
    """Yield the slides of every chapter of the construction."""
    if analysis.table.state_count > _MOST_STATES:
        raise LimitError(
            f"The automaton has {analysis.table.state_count:,} states, but slides can show the construction "
            f"of at most {_MOST_STATES}. Try a smaller grammar, or export the handout."
        )
    steps_by_title = {}
    for chapter, description in chapters(analysis).items():
        steps_by_title[description.title] = _steps_of(analysis, chapter)

    deck_title = f"Building the {analysis.method.label} parser"
    for chapter_number, (chapter_title, steps) in enumerate(_within_limit(steps_by_title).items(), 1):
        for number, step in enumerate(steps, 1):
            title = (
                f"{deck_title} · Chapter {chapter_number}: {chapter_title} · Slide {number} of {len(steps)}"
            )
            yield [*heading_parts(title, step.frame.sentence), _algorithm_part(step), *_work_parts(step)]


def _steps_of(analysis: WordedAnalysis, chapter: Chapter) -> list[_SceneStep]:
    """Return all the steps of a chapter, by following the link from each of its scenes to the next."""
    make_scene = chapters(analysis)[chapter].scene
    options = BuildOptions(chapter=chapter)
    steps = []
    while True:
        scene = make_scene(analysis, options)
        steps += [_SceneStep(scene, number) for number in range(len(scene.frames))]
        if scene.later is None:
            return steps
        options = options.model_copy(update=dict(scene.later.changes))


def _within_limit(steps_by_title: dict[str, list[_SceneStep]]) -> dict[str, list[_SceneStep]]:
    """Shorten the longest chapters until the slides are few enough.

    A shortened chapter keeps the steps that finish a GOTO, a state or a round. If that is not enough, it
    keeps only those that finish a state or a round.
    """
    kept = dict(steps_by_title)
    longest_first = sorted(kept, key=lambda title: len(kept[title]), reverse=True)
    for title in longest_first:
        if _has_too_many_slides(kept):
            kept[title] = [step for step in kept[title] if step.frame.stop or step.frame.concludes]
        if _has_too_many_slides(kept):
            kept[title] = [step for step in kept[title] if step.frame.stop]
    if _has_too_many_slides(kept):
        raise LimitError(
            f"The construction would need more than {_MOST_SLIDES} slides. "
            "Try a method with fewer states, or export the handout."
        )
    return kept


def _has_too_many_slides(steps_by_title: dict[str, list[_SceneStep]]) -> bool:
    return sum(len(steps) for steps in steps_by_title.values()) > _MOST_SLIDES


def _algorithm_part(step: _SceneStep) -> SlidePart:
    """Show the pseudocode, with the line of this step highlighted."""
    scene = step.scene
    lines = enumerate(scene.code)
    if step.frame.line >= len(scene.code):
        lines = enumerate(scene.called_code, len(scene.code))
    rows = []
    for number, line in lines:
        # Ordinary spaces are too narrow to show the indentation.
        indented = line.replace("  ", _EM_SPACE)
        rows += [Row((Cell(part),), key=number) for part in indented.splitlines()]
    code = Sheet("", (Column("Algorithm", "left"),), tuple(rows))
    return sheet_part(with_lit_rows(code, step.frame.line), _ALGORITHM)


def _work_parts(step: _SceneStep) -> list[SlidePart]:
    """Show what a step works on: its sheets, and the diagram or the rules if there is space for them."""
    sheets = _sheets_at(step)
    if step.scene.born:
        return _growing_parts(step, sheets)
    if step.scene.pictures:
        return _parts_around_diagram(step, sheets)
    parts = []
    side_is_free = len(sheets) <= 1
    if side_is_free and any(frame.rule for frame in step.scene.frames):
        parts += _rules_parts(step)
    return parts + _sheet_parts(step, sheets, [_MAIN, _SIDE])


def _growing_parts(step: _SceneStep, sheets: Sequence[Sheet]) -> list[SlidePart]:
    """Give the main area to the diagram if its items can be read there, and otherwise to the sheets."""
    picture = picture_on_slide(step.scene, step.number, _MAIN)
    drawn = for_reading(picture, _MAIN)
    if drawn is not None:
        return [diagram_part(*step, drawn, _MAIN), *_sheet_parts(step, sheets[-1:], [_SIDE])]
    if not sheets:
        return _parts_around_diagram(step, sheets)

    # A step shows two states: the source and the target of a transition.
    return _rules_parts(step) + _sheet_parts(step, sheets, [_LEFT_HALF, _RIGHT_HALF])


def _parts_around_diagram(step: _SceneStep, sheets: Sequence[Sheet]) -> list[SlidePart]:
    """Give the main area to the diagram, with as much in its boxes as can be read."""
    picture = picture_on_slide(step.scene, step.number, _MAIN)
    drawn = as_overview(picture, _MAIN)
    if drawn is None:
        return _rules_parts(step) + _sheet_parts(step, sheets, [_MAIN])
    short_sheets = [sheet for sheet in sheets if len(sheet.rows) <= _MOST_ROWS_AT_THE_SIDE]
    return [diagram_part(*step, drawn, _MAIN), *_sheet_parts(step, short_sheets, [_SIDE])]


def _rules_parts(step: _SceneStep) -> list[SlidePart]:
    """Show the rules at the side, unless there are too many to read."""
    rules = legible_rules(step.scene.analysis)
    if rules is None:
        return []
    return [sheet_part(with_lit_rows(rules, step.frame.rule), _SIDE)]


def _sheet_parts(step: _SceneStep, sheets: Sequence[Sheet], areas: Sequence[SlideArea]) -> list[SlidePart]:
    """Put a sheet into each area. Any further sheets are left out."""
    pairs = zip(sheets, areas, strict=False)
    return [sheet_part(sheet, area, step.number, titled=True) for sheet, area in pairs]


def _sheets_at(step: _SceneStep) -> list[Sheet]:
    """Return the sheets that are showing at a step, with the parse table first."""
    boards = [board for board in step.scene.boards if board.since <= step.number < board.until]
    parse_tables = [board for board in boards if board.kind == "parse-table"]
    others = [board for board in boards if board.kind != "parse-table"]
    sheets = [with_lit_rows(board.sheet, *step.frame.rows) for board in parse_tables + others]
    return [_around_lit_row(sheet) for sheet in sheets]


def _around_lit_row(sheet: Sheet) -> Sheet:
    """Divide a long parse table into equal parts, and return the part that has the highlighted row."""
    if not is_grid(sheet) or len(sheet.rows) <= _MOST_TABLE_ROWS:
        return sheet
    part_count = ceil(len(sheet.rows) / _MOST_TABLE_ROWS)
    rows_per_part = ceil(len(sheet.rows) / part_count)
    for start in range(0, len(sheet.rows), rows_per_part):
        rows = sheet.rows[start : start + rows_per_part]
        if any(row.mark == "lit" for row in rows):
            return replace(sheet, rows=rows)
    return sheet
