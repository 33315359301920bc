"""The page model of the Build tab."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.present.drawings.diagram import Diagram
from app.present.phrases import Link, width
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.chapters import chapters, current_chapter, link_to_chapter, scene_at
from app.tabs.build.drawn import draw_picture, marks_at, readable_pictures
from app.tabs.build.options import BuildOptions, Chapter
from app.tabs.build.scene import MOST_DRAWN_STATES, READABLE, Picture, Scene
from app.tabs.build.script import BuildScript, build_script
from app.tabs.description import TabPage
from app.tabs.diagrams import PlannedDiagram, plan_neighbourhood

_MOST_STATES_WITHOUT_FINDER = 20
_MOST_RULES = 40
_MOST_COLUMNS_SIDE_BY_SIDE = 21
"""Beside a diagram, there is room for two boards of this many characters."""


@dataclass(frozen=True)
class DrawnPicture:
    """This is a picture with its layout."""

    picture: Picture
    diagram: Diagram | None
    """This is None if the picture is drawn after the page has been shown."""
    marks: Mapping[str, str]
    """These are the CSS classes that its parts have at the step in the address."""


@dataclass(frozen=True)
class ChapterLink:
    """This is an entry in the row of chapters."""

    title: str
    link: Link
    is_current: bool


@dataclass(frozen=True, kw_only=True)
class BuildPage(TabPage):
    """The page shows one scene of the construction."""

    chapter: Chapter
    chapters: list[ChapterLink]
    coarse_label: str
    has_state_finder: bool
    scene: Scene
    step: int
    script: BuildScript
    pictures: list[DrawnPicture]
    has_narrow_boards: bool
    rules: Sheet | None
    """These are shown where the page has no other list of the rules, as when presenting."""


def build_page(analysis: WordedAnalysis, options: BuildOptions) -> BuildPage:
    """Return the page for the chapter, scene and step that the options choose."""
    chapter = current_chapter(analysis, options)
    description = chapters(analysis)[chapter]
    scene = scene_at(analysis, options)
    step = min(options.step, len(scene.frames) - 1)
    pictures = readable_pictures(scene)
    has_many_states = scene.analysis.table.state_count > _MOST_STATES_WITHOUT_FINDER
    return BuildPage(
        chapter=chapter,
        chapters=_chapter_links(analysis, options),
        coarse_label=description.coarse_label,
        has_state_finder=description.shows_states and has_many_states,
        scene=scene,
        step=step,
        script=build_script(scene, pictures, options.coarse),
        pictures=[_drawn(picture, scene, step, options) for picture in pictures],
        has_narrow_boards=bool(pictures) and _has_narrow_boards(scene),
        rules=_rules(scene) if description.shows_rules else None,
    )


def _drawn(picture: Picture, scene: Scene, step: int, options: BuildOptions) -> DrawnPicture:
    if len(picture.plan.states) > MOST_DRAWN_STATES and not options.wait:
        return DrawnPicture(picture, None, {})
    marks = marks_at(scene, step) if picture.since <= step < picture.until else {}
    return DrawnPicture(picture, draw_picture(picture), marks)


def _rules(scene: Scene) -> Sheet | None:
    """List all the rules of a small grammar, and otherwise those that the steps use."""
    rule_count = len(scene.analysis.grammar.rules)
    if rule_count <= _MOST_RULES:
        return rules_sheet(scene.analysis, range(rule_count))
    used = {frame.rule for frame in scene.frames if frame.rule is not None}
    if not used:
        return None
    return replace(rules_sheet(scene.analysis, sorted(used)), title="Rules in use")


def _has_narrow_boards(scene: Scene) -> bool:
    for board in scene.boards:
        for row in board.sheet.rows:
            if sum(width(cell.text) for cell in row.cells) > _MOST_COLUMNS_SIDE_BY_SIDE:
                return False
    return True


def plan_build_diagram(analysis: WordedAnalysis, options: BuildOptions) -> PlannedDiagram:
    """Plan the last picture of the scene. No other is ever so large that the page does not wait for it."""
    scene = scene_at(analysis, options)
    if not scene.pictures:
        return plan_neighbourhood(scene.analysis, options, READABLE)
    picture = scene.pictures[-1]
    return PlannedDiagram(picture.analysis, picture.plan, READABLE)


def _chapter_links(analysis: WordedAnalysis, options: BuildOptions) -> list[ChapterLink]:
    current = current_chapter(analysis, options)
    links = []
    for chapter, description in chapters(analysis).items():
        links.append(ChapterLink(description.title, link_to_chapter(chapter), is_current=chapter is current))
    return links
