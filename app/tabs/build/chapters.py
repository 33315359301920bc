"""The chapters in their order, and the way from one scene to the next."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from app.present.phrases import Link, to
from app.present.worded import WordedAnalysis
from app.tabs.build.grammar import augment_scene, sets_scene
from app.tabs.build.merge import merge_scene
from app.tabs.build.options import BuildOptions, Chapter
from app.tabs.build.scene import Scene
from app.tabs.build.states import closure_scene, goto_scene
from app.tabs.build.table import table_scene
from core import Method


class ChapterDescription(NamedTuple):
    title: str
    scene: Callable[[WordedAnalysis, BuildOptions], Scene]


_CHAPTERS = {
    Chapter.AUGMENT: ChapterDescription("Augment", augment_scene),
    Chapter.SETS: ChapterDescription("Sets", sets_scene),
    Chapter.CLOSURE: ChapterDescription("Closure", closure_scene),
    Chapter.GOTO: ChapterDescription("GOTO", goto_scene),
    Chapter.MERGE: ChapterDescription("Merge", merge_scene),
    Chapter.TABLE: ChapterDescription("Table", table_scene),
}


def chapters(analysis: WordedAnalysis) -> Mapping[Chapter, ChapterDescription]:
    return {
        name: entry
        for name, entry in _CHAPTERS.items()
        if name is not Chapter.MERGE or analysis.method is Method.LALR1
    }


def chapter_at(analysis: WordedAnalysis, options: BuildOptions) -> Chapter:
    return options.chapter if options.chapter in chapters(analysis) else Chapter.TABLE


def opening(chapter: Chapter) -> Link:
    return to(chapter=chapter, state=None, page=None, step=0, why=None)


def scene_at(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Its `earlier` and `later` lead on into the neighbouring chapters."""
    order = list(chapters(analysis))
    place = order.index(chapter_at(analysis, options))
    scene = _CHAPTERS[order[place]].scene(analysis, options)
    scene.earlier = scene.earlier or (opening(order[place - 1]) if place else None)
    scene.later = scene.later or (opening(order[place + 1]) if place + 1 < len(order) else None)
    return scene
