"""This module lays out the pictures of a scene, and marks their parts as they are at one step."""

from collections.abc import Iterable, Sequence

from app.present.drawings import diagram
from app.present.drawings.diagram import Diagram
from app.present.drawings.layout import Size
from app.tabs.build.scene import READABLE, Picture, Scene, edge_key, line_key

_ROOM_ON_A_LAPTOP: Size = (630, 420)
"""About this much of a diagram is in view while it can be read."""


def draw_picture(picture: Picture) -> Diagram:
    return diagram.draw(picture.analysis, picture.plan, READABLE, picture.boxes)


def picture_at(pictures: Sequence[Picture], step: int) -> Picture:
    """Return the one of these pictures that a step shows."""
    return next(picture for picture in pictures if picture.since <= step < picture.until)


def readable_pictures(scene: Scene) -> Sequence[Picture]:
    """Return the pictures of a scene, or its close-ups if some step lights states that are too far apart."""
    if not scene.close_ups:
        return scene.pictures
    room_width, room_height = _ROOM_ON_A_LAPTOP
    # The last picture is the same in both series, so it has no say.
    for step, frame in enumerate(scene.frames[:-1]):
        if frame.states:
            width, height = _extent(draw_picture(picture_at(scene.pictures, step)), frame.states)
            if width > room_width or height > room_height:
                return scene.close_ups
    return scene.pictures


def _extent(drawn: Diagram, states: Sequence[int]) -> Size:
    """Return the size of the smallest rectangle around the boxes of some states."""
    xs: list[float] = []
    ys: list[float] = []
    for placed in drawn.boxes:
        if placed.box.state in states:
            x, y = placed.corner
            width, height = placed.box.size
            xs += (x, x + width)
            ys += (y, y + height)
    return max(xs) - min(xs), max(ys) - min(ys)


def lit_keys(scene: Scene, step: int) -> list[str]:
    """Return the keys of the states and the transition that a step lights."""
    frame = scene.frames[step]
    keys = [str(state) for state in frame.states]
    if frame.edge is not None:
        keys.append(edge_key(*frame.edge))
    return keys


def unborn_keys(scene: Scene, step: int) -> Iterable[str]:
    """Return the keys of the parts that appear only after a step."""
    return [key for key, first_step in scene.born.items() if step < first_step]


def marks_at(scene: Scene, step: int) -> dict[str, str]:
    """Return the CSS classes of the parts at a step, so that the picture is right without scripts too."""
    marks = dict.fromkeys(lit_keys(scene, step), "on-path")
    marks |= dict.fromkeys(unborn_keys(scene, step), "unborn")
    for draft in scene.drafts:
        if step in draft.steps:
            marks[line_key(draft.state, draft.line)] = "unfinished"
    return marks
