"""The page model of the Build tab."""

from dataclasses import dataclass

from app.present.drawings.diagram import Diagram, Placement
from app.present.phrases import Link
from app.present.worded import WordedAnalysis
from app.tabs.build.chapters import chapters, current_chapter, link_to_chapter, scene_at
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Scene
from app.tabs.build.script import BuildScript, build_script
from app.tabs.description import TabPage
from app.tabs.diagrams import PlannedDiagram, plan_neighbourhood

_MOST_STATES_WITHOUT_FINDER = 20
_BESIDE_THE_BOARDS = Placement(smallest_scale=0.55)
"""The boards repeat the items, so the diagram may be smaller than in other tabs."""


@dataclass(frozen=True)
class ChapterLink:
    """This is an entry in the row of chapters."""

    title: str
    link: Link
    is_current: bool


@dataclass(frozen=True, kw_only=True)
class BuildPage(TabPage):
    """The page shows one scene of the construction."""

    chapters: list[ChapterLink]
    coarse_label: str
    has_state_finder: bool
    scene: Scene
    step: int
    script: BuildScript
    diagram: Diagram | None
    """This is None if the scene has no diagram, or if it is drawn after the page has been shown."""


def build_page(analysis: WordedAnalysis, options: BuildOptions) -> BuildPage:
    """Return the page for the chapter, scene and step that the options choose."""
    chapter = chapters(analysis)[current_chapter(analysis, options)]
    scene = scene_at(analysis, options)
    diagram = None
    if scene.plan is not None:
        diagram = PlannedDiagram(scene.analysis, scene.plan, _BESIDE_THE_BOARDS).draw_unless_slow(options)
    has_state_finder = chapter.shows_states and scene.analysis.table.state_count > _MOST_STATES_WITHOUT_FINDER
    return BuildPage(
        chapters=_chapter_links(analysis, options),
        coarse_label=chapter.coarse_label,
        has_state_finder=has_state_finder,
        scene=scene,
        step=min(options.step, len(scene.frames) - 1),
        script=build_script(scene, options.coarse),
        diagram=diagram,
    )


def plan_build_diagram(analysis: WordedAnalysis, options: BuildOptions) -> PlannedDiagram:
    """Plan the scene's diagram. Its states may be those of LR(1) where LALR(1) is chosen."""
    scene = scene_at(analysis, options)
    if scene.plan is None:
        return plan_neighbourhood(scene.analysis, options, _BESIDE_THE_BOARDS)
    return PlannedDiagram(scene.analysis, scene.plan, _BESIDE_THE_BOARDS)


def _chapter_links(analysis: WordedAnalysis, options: BuildOptions) -> list[ChapterLink]:
    current = current_chapter(analysis, options)
    links = []
    for chapter, description in chapters(analysis).items():
        links.append(ChapterLink(description.title, link_to_chapter(chapter), is_current=chapter is current))
    return links
