"""The page model of the Build tab."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypedDict

from app.present.drawings.diagram import Diagram
from app.present.phrases import Link
from app.present.worded import WordedAnalysis
from app.tabs.build.chapters import chapter_at, chapters, opening, scene_at
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Scene
from app.tabs.description import TabPage
from app.tabs.diagrams import PlannedDiagram, plan_neighbourhood

_ScriptFrame: TypeAlias = tuple[int, int | None, Sequence[int], Sequence[int], tuple[int, int] | None]
"""The line, rule, rows, states and edge of a `Frame`, in the order in which `build-stage.js` reads them."""


class BuildScript(TypedDict):
    """The data that the player in the browser gets, as JSON."""

    frames: list[_ScriptFrame]
    born: dict[str, int] | None
    stops: list[int] | None
    """The steps at which the player halts, or None if it halts at every step."""


@dataclass(frozen=True)
class ChapterLink:
    """An entry in the row of chapters."""

    title: str
    link: Link
    is_current: bool


@dataclass(frozen=True, kw_only=True)
class BuildPage(TabPage):
    """As much of one chapter of the construction as fits on a page."""

    chapters: list[ChapterLink]
    scene: Scene
    step: int
    script: BuildScript
    diagram: Diagram | None
    """None if the scene has no diagram, or if it is drawn after the page has been shown."""


def build_page(analysis: WordedAnalysis, options: BuildOptions) -> BuildPage:
    scene = scene_at(analysis, options)
    diagram = None
    if scene.plan is not None:
        diagram = PlannedDiagram(scene.analysis, scene.plan).draw_unless_slow(options)
    return BuildPage(
        chapters=_chapter_links(analysis, options),
        scene=scene,
        step=min(options.step, len(scene.frames) - 1),
        script=_script(scene, options),
        diagram=diagram,
    )


def plan_build_diagram(analysis: WordedAnalysis, options: BuildOptions) -> PlannedDiagram:
    """Plan the scene's diagram. Its states may be those of LR(1) where LALR(1) is chosen."""
    scene = scene_at(analysis, options)
    if scene.plan is None:
        return plan_neighbourhood(scene.analysis, options)
    return PlannedDiagram(scene.analysis, scene.plan)


def _chapter_links(analysis: WordedAnalysis, options: BuildOptions) -> list[ChapterLink]:
    current = chapter_at(analysis, options)
    return [
        ChapterLink(description.title, opening(chapter), chapter is current)
        for chapter, description in chapters(analysis).items()
    ]


def _script(scene: Scene, options: BuildOptions) -> BuildScript:
    frames = [(frame.line, frame.rule, frame.rows, frame.states, frame.edge) for frame in scene.frames]
    stops = None
    if options.coarse:
        stops = [number for number, frame in enumerate(scene.frames) if frame.stop]
    return BuildScript(frames=frames, born=scene.born, stops=stops)
