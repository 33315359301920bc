"""The chapters of Build in their order, and the links from one chapter to the next."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from app.present.phrases import Link, to
from app.present.worded import WordedAnalysis
from app.tabs.build.augment import augment_scene
from app.tabs.build.merge import merge_scene
from app.tabs.build.options import BuildOptions, Chapter
from app.tabs.build.scene import Scene
from app.tabs.build.sets import sets_scene
from app.tabs.build.table import table_scene
from app.tabs.build.variants import closure_scene_for_method, goto_scene_for_method, merges_by_core


@dataclass(frozen=True)
class ChapterDescription:
    """This is what the page and the slides need to know about a chapter."""

    title: str
    scene: Callable[[WordedAnalysis, BuildOptions], Scene]
    """This returns the scene that the options choose. Its links stay within the chapter."""
    shows_states: bool = True
    """This is true if the chapter goes through the states, so that the user may want to find one."""
    shows_rules: bool = False
    """This is true if the steps cannot be followed without the rules in view."""
    coarse_label: str = "A state at a time"
    """This labels the switch for coarse stepping."""


_CHAPTERS = {
    Chapter.AUGMENT: ChapterDescription("Augment", augment_scene, shows_states=False),
    Chapter.SETS: ChapterDescription(
        "Sets", sets_scene, shows_states=False, shows_rules=True, coarse_label="A round at a time"
    ),
    Chapter.CLOSURE: ChapterDescription(
        "Closure", closure_scene_for_method, shows_states=False, shows_rules=True
    ),
    Chapter.GOTO: ChapterDescription("GOTO", goto_scene_for_method),
    Chapter.MERGE: ChapterDescription("Merge", merge_scene),
    Chapter.TABLE: ChapterDescription("Table", table_scene),
}


def chapters(analysis: WordedAnalysis) -> Mapping[Chapter, ChapterDescription]:
    """Return the chapters that the method has, in order."""
    found = dict(_CHAPTERS)
    if not merges_by_core(analysis):
        del found[Chapter.MERGE]
    return found


def current_chapter(analysis: WordedAnalysis, options: BuildOptions) -> Chapter:
    """Return the chosen chapter. If the method has changed to one without that chapter, go on to Table."""
    if options.chapter in chapters(analysis):
        return options.chapter
    return Chapter.TABLE


def link_to_chapter(chapter: Chapter) -> Link:
    """Return the link to the first step of a chapter."""
    return to(chapter=chapter, state=None, page=None, step=0, why=None)


def scene_at(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Return the chosen scene. At either end of its chapter, it links to the neighbouring chapter."""
    order = list(chapters(analysis))
    chapter = current_chapter(analysis, options)
    place = order.index(chapter)
    scene = _CHAPTERS[chapter].scene(analysis, options)
    if scene.earlier is None and place > 0:
        scene = replace(scene, earlier=link_to_chapter(order[place - 1]))
    if scene.later is None and place + 1 < len(order):
        scene = replace(scene, later=link_to_chapter(order[place + 1]))
    return scene
