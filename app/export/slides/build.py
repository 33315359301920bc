"""Slides of the construction: what a step works on, beside the pseudocode."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from app.export.figures import Figure, Painter, scale_within
from app.export.highlight import with_lit_rows
from app.export.slides.parts import BOTTOM, TOP, SlideArea, at, heading, rules_shown, sheet_at
from app.present.drawings import diagram
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.chapters import chapters
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Scene
from core import LimitError

_MOST_SLIDES, _MOST_STATES, _MOST_ROWS = 200, 40, 15
_MAIN = SlideArea(30, TOP, 600, BOTTOM - TOP)
_HALVES = (_MAIN._replace(width=290), _MAIN._replace(x=340, width=290))
_CODE, _SIDE = SlideArea(650, TOP, 280, 160), SlideArea(650, TOP + 176, 280, BOTTOM - TOP - 176)


def build_slides(analysis: WordedAnalysis, painter: Painter) -> Iterator[list[Figure]]:
    """If every step would make too many slides, the longest chapters go a state at a time."""
    if analysis.table.state_count > _MOST_STATES:
        raise LimitError(
            f"Slides of a construction may have {_MOST_STATES} states. "
            "Try a smaller grammar, or export the handout."
        )
    book = {
        entry.title: list(_scenes(analysis, BuildOptions(chapter=name)))
        for name, entry in chapters(analysis).items()
    }
    steps = {
        title: [(scene, n) for scene in scenes for n in range(len(scene.frames))]
        for title, scenes in book.items()
    }
    for title in sorted(steps, key=lambda title: -len(steps[title])):
        if sum(map(len, steps.values())) > _MOST_SLIDES:
            steps[title] = [(scene, n) for scene, n in steps[title] if scene.frames[n].stop]
    if sum(map(len, steps.values())) > _MOST_SLIDES:
        raise LimitError(
            f"That would be more than {_MOST_SLIDES} slides. Try a method with fewer states, or export the "
            "handout."
        )
    for chapter, (title, shown) in enumerate(steps.items(), 1):
        for count, (scene, number) in enumerate(shown, 1):
            name = (
                f"Building the {analysis.method.label} parser · {chapter} {title} · {count} of {len(shown)}"
            )
            yield [*heading(painter, name, scene.frames[number].sentence), *_parts(scene, number, painter)]


def _scenes(analysis: WordedAnalysis, options: BuildOptions) -> Iterator[Scene]:
    make = chapters(analysis)[options.chapter].scene
    while True:
        yield (scene := make(analysis, options))
        if scene.later is None:
            return
        options = options.model_copy(update=dict(scene.later.changes))


def _parts(scene: Scene, number: int, painter: Painter) -> Iterator[Figure]:
    frame = scene.frames[number]
    lines = (Row((Cell(line.replace("  ", "\u2003")),), n) for n, line in enumerate(scene.code))
    code = Sheet("", (Column("Algorithm", "left"),), tuple(lines))
    yield sheet_at(painter, with_lit_rows(code, frame.line), _CODE)

    boards = [board for board in scene.boards if board.since <= number < board.until]
    boards.sort(key=lambda board: board.kind != "parse-table")
    sheets = [_lit_part(with_lit_rows(board.sheet, *frame.rows)) for board in boards]
    places = [_MAIN, _SIDE]
    if scene.plan:
        drawn, outline = (diagram.draw(scene.analysis, plan) for plan in (scene.plan, scene.plan.outline))
        lit = [*map(str, frame.states), " ".join(map(str, frame.edge or ()))]
        shown = None if scene.born is None else {name for name, step in scene.born.items() if step <= number}
        if scale_within(drawn.size, _MAIN.width, _MAIN.height) > 0.85:
            yield at(painter.automaton(drawn, lit, shown), _MAIN)
            sheets, places = sheets[-1:], [_SIDE]
        else:  # The items could not be read in the diagram, so the boards get its room.
            places = list(_HALVES) if scene.born else [_MAIN]
            if scale_within(outline.size, _SIDE.width, _SIDE.height) > 0.5:
                yield at(painter.automaton(outline, lit, shown), _SIDE)
            else:
                yield from _rules(scene, number, painter)
    elif len(sheets) < 2 and any(other.rule for other in scene.frames):
        yield from _rules(scene, number, painter)
    for sheet, place in zip(sheets, places, strict=False):
        yield sheet_at(painter, sheet, place, number, titled=True)


def _lit_part(sheet: Sheet) -> Sheet:
    """A long parse table is shown a part at a time."""
    if not sheet.groups or len(sheet.rows) <= _MOST_ROWS:
        return sheet
    size = ceil(len(sheet.rows) / ceil(len(sheet.rows) / _MOST_ROWS))
    lit = next((place for place, row in enumerate(sheet.rows) if row.mark == "lit"), None)
    return sheet if lit is None else replace(sheet, rows=sheet.rows[lit - lit % size :][:size])


def _rules(scene: Scene, number: int, painter: Painter) -> Iterator[Figure]:
    rule = scene.frames[number].rule
    if rules := rules_shown(scene.analysis, ()):
        yield sheet_at(painter, with_lit_rows(rules, rule), _SIDE)
