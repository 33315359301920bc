"""A parse or the construction, one step a slide. Every part has a fixed place and scale, so nothing jumps."""

from collections.abc import Iterator
from itertools import islice

from app.export.figures import Figure, Painter
from app.export.subjects import with_lit_cell, with_lit_rows
from app.views import diagram
from app.views.build.chapters import chapters
from app.views.build.scene import Scene
from app.views.focus import Focus
from app.views.lab import Lab
from app.views.narration import narrate
from app.views.phrases import Role, Span, faint
from app.views.playback import consulted_sheet, consulted_symbols
from app.views.sheet import Cell, Column, Row, Sheet
from app.views.steps import ahead_of, stack_text
from app.views.tree import lay_out_tree
from core import LimitError

MOST_SLIDES = 200
_MOST_STEPS, _MOST_STATES = 150, 40
_TOP, _BOTTOM = 122, 520


def _at(figure: Figure, x: float, y: float, width: float, height: float) -> Figure:
    """On a slide of 960 × 540 points."""
    return {"figure": figure, "x": x, "y": y, "width": width, "height": height}


def parse_slides(lab: Lab, painter: Painter) -> Iterator[list[Figure]]:
    trace, words = lab.trace, lab.words
    if len(trace.steps) > _MOST_STEPS:
        raise LimitError(
            f"This parse has {len(trace.steps):,} steps; slides may have {_MOST_STEPS}. "
            "Try a shorter input, or export the trace."
        )
    tree = lay_out_tree(words, trace.nodes, trace.tokens)
    symbols = consulted_symbols(trace)
    table = consulted_sheet(lab, (step.stack.state for step in trace.steps), symbols)
    for number, step in enumerate(trace.steps):
        rest = [
            *ahead_of(step, 11),
            *(token.name for token in trace.tokens[step.position :]),
        ]
        waiting = (words.symbols(map(str, rest[:10])), " …" * (len(rest) > 10))
        yield [
            _at(
                painter.prose(
                    faint(f"{lab.method.label} parse · step {number} of {len(trace.steps) - 1}"), 14
                ),
                30,
                18,
                900,
                20,
            ),
            _at(painter.prose(narrate(lab, step), 21), 30, 42, 900, 76),
            _at(
                painter.prose((Span(Role.STRONG, "Stack  "), stack_text(lab, step, True, 10)), 22),
                30,
                _TOP,
                540,
                32,
            ),
            _at(painter.prose((Span(Role.STRONG, "Input  "), waiting), 22), 590, _TOP, 340, 32),
            _at(painter.tree(tree, number), 30, _TOP + 48, 430, _BOTTOM - _TOP - 48),
            _at(painter.sheet(with_lit_cell(lab, table, step)), 480, _TOP + 48, 450, _BOTTOM - _TOP - 48),
        ]


def build_slides(lab: Lab, painter: Painter) -> Iterator[list[Figure]]:
    """If every step would make too many slides, the longest chapters go a state at a time."""
    if len(lab.table.rows) > _MOST_STATES:
        raise LimitError(
            f"Slides of a construction may have {_MOST_STATES} states. "
            "Try a smaller grammar, or export the handout."
        )
    book = {entry.title: list(_scenes(lab, Focus(chapter=name))) for name, entry in chapters(lab).items()}
    steps = {
        title: [(scene, n) for scene in scenes for n in range(len(scene.frames))]
        for title, scenes in book.items()
    }
    for title in sorted(steps, key=lambda title: -len(steps[title])):
        if sum(map(len, steps.values())) > MOST_SLIDES:
            steps[title] = [(scene, n) for scene, n in steps[title] if scene.frames[n].stop]
    if sum(map(len, steps.values())) > MOST_SLIDES:
        raise LimitError(
            f"That would be more than {MOST_SLIDES} slides. Try a method with fewer states, or export the "
            "handout."
        )
    for chapter, (title, shown) in enumerate(steps.items(), 1):
        for scene, number in shown:
            heading = painter.prose(faint(f"Building the {lab.method.label} parser · {chapter} {title}"), 14)
            yield [_at(heading, 30, 18, 900, 20), *_scene_at(scene, number, painter)]


def _scenes(lab: Lab, focus: Focus) -> Iterator[Scene]:
    make = chapters(lab)[focus.chapter].scene
    while True:
        yield (scene := make(lab, focus))
        if scene.later is None:
            return
        focus = focus.model_copy(update=dict(scene.later.changes))


def _scene_at(scene: Scene, number: int, painter: Painter) -> Iterator[Figure]:
    frame = scene.frames[number]
    yield _at(painter.prose(frame.sentence, 21), 30, 42, 900, 76)
    code = Sheet(
        "",
        (Column("Algorithm", "left"),),
        tuple(Row((Cell(line.replace("  ", "\u2003")),), n) for n, line in enumerate(scene.code)),
    )
    yield _at(painter.sheet(with_lit_rows(code, frame.line)), 650, _TOP, 280, 170)
    boards = [
        (board.kind, painter.sheet(with_lit_rows(board.sheet, *frame.rows), number))
        for board in scene.boards
        if board.since <= number < board.until
    ]
    boards.sort(key=lambda board: board[0] != "parse-table")
    figures = [figure for _, figure in boards]
    if scene.plan:
        lit = [*map(str, frame.states), *[" ".join(map(str, frame.edge or ()))]]
        shown = None if scene.born is None else {name for name, step in scene.born.items() if step <= number}
        figures.insert(0, painter.automaton(diagram.draw(scene.lab, scene.plan), lit, shown))
    places = [
        (30, _TOP, 600, _BOTTOM - _TOP),
        (650, 304, 135 if scene.born else 280, 216),
        (795, 304, 135, 216),
    ]
    yield from (_at(figure, *place) for figure, place in zip(islice(figures, 3), places, strict=False))
