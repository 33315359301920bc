"""This module fits the pictures of the construction on slides."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from app.export.formats.typeset.automaton import automaton_figure
from app.export.formats.typeset.drawing import scale_within
from app.export.formats.typeset.pages import SlidePart
from app.export.slides.parts import SlideArea, figure_part
from app.model.diagram_options import DiagramLayout
from app.present.drawings.diagram import Diagram
from app.present.drawings.state_box import Box, ItemLine
from app.present.phrases import Text, width
from app.tabs.build.drawn import draw_picture, lit_keys, picture_at, unborn_keys
from app.tabs.build.scene import Picture, Scene, edge_key, line_key, shading_key

_SCALE_FOR_READING = 1.15
_SCALE_FOR_AN_OVERVIEW = 0.8
_SCALE_FOR_NAMES = 0.5
"""A diagram does not serve these ends from the back of a room if it is drawn smaller."""


def picture_on_slide(scene: Scene, step: int, area: SlideArea) -> Picture:
    """Return the picture of a step. A scene shows its close-ups if the whole automaton is too large."""
    pictures: Sequence[Picture] = scene.pictures
    if scene.close_ups and for_reading(pictures[0], area) is None:
        pictures = scene.close_ups
    return picture_at(pictures, step)


def for_reading(picture: Picture, area: SlideArea) -> Diagram | None:
    """Draw a picture as it is, or return None if its items would be too small to follow a step in them."""
    return _if_legible(picture, area, _SCALE_FOR_READING)


def as_overview(picture: Picture, area: SlideArea) -> Diagram | None:
    """Draw a picture with as much in its boxes as fits: all the items, the kernels, or only the names."""
    kernels = replace(picture, plan=replace(picture.plan, closed=()))
    return (
        _if_legible(picture, area, _SCALE_FOR_AN_OVERVIEW)
        or _if_legible(kernels, area, _SCALE_FOR_AN_OVERVIEW)
        or _with_names(picture, area)
    )


def _with_names(picture: Picture, area: SlideArea) -> Diagram | None:
    """Draw a picture without any items, or return None if even its names would be too small."""
    boxes = {state: Box(state, box.name, box.remark) for state, box in picture.boxes.items()}
    plan = replace(picture.plan.outline, layout=DiagramLayout.TREE)
    return _if_legible(replace(picture, plan=plan, boxes=boxes), area, _SCALE_FOR_NAMES)


def _if_legible(picture: Picture, area: SlideArea, smallest_scale: float) -> Diagram | None:
    drawn = draw_picture(picture)
    if scale_within(drawn.size, area.width, area.height) > smallest_scale:
        return drawn
    return None


def diagram_part(scene: Scene, step: int, drawn: Diagram, area: SlideArea) -> SlidePart:
    """Show the states, edges and items that exist at a step, and highlight what it works on."""
    unborn = set(unborn_keys(scene, step))
    keys = {str(state) for state in drawn.plan.states}
    keys |= {edge_key(edge.source, edge.target) for edge in drawn.plan.edges}
    boxes = [placed._replace(box=_box_at(placed.box, scene, step, unborn)) for placed in drawn.boxes]
    figure = automaton_figure(replace(drawn, boxes=tuple(boxes)), lit_keys(scene, step), keys - unborn)
    return figure_part(figure, area)


def _box_at(box: Box, scene: Scene, step: int, unborn: Collection[str]) -> Box:
    """Put spaces in place of what closure has not added yet, so that the box keeps its size."""
    drafts = {
        draft.line: draft.lookaheads
        for draft in scene.drafts
        if draft.state == box.state and step in draft.steps
    }
    lines = []
    for place, line in enumerate(box.lines):
        if line_key(box.state, place) in unborn:
            # Only lines outside the kernel are shaded.
            is_unshaded = shading_key(box.state) in unborn
            lines.append(ItemLine(_padded("", (line.item, line.lookaheads)), "", kernel=is_unshaded))
        elif place in drafts:
            lines.append(line._replace(lookaheads=_padded(drafts[place], line.lookaheads)))
        else:
            lines.append(line)
    return replace(box, lines=tuple(lines))


def _padded(text: Text, like: Text) -> Text:
    return (text, " " * (width(like) - width(text)))
