"""The chapters in their order, and the way from one scene to the next."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from app.model.analysis import Lab
from app.model.options import Chapter, Focus
from app.present.phrases import Link, to
from app.tabs.build.grammar import augment_scene, sets_scene
from app.tabs.build.merge import merge_scene
from app.tabs.build.scene import Scene
from app.tabs.build.states import closure_scene, goto_scene
from app.tabs.build.table import table_scene
from core import Method


class Entry(NamedTuple):
    title: str
    scene: Callable[[Lab, Focus], Scene]


_CHAPTERS = {
    Chapter.AUGMENT: Entry("Augment", augment_scene),
    Chapter.SETS: Entry("Sets", sets_scene),
    Chapter.CLOSURE: Entry("Closure", closure_scene),
    Chapter.GOTO: Entry("GOTO", goto_scene),
    Chapter.MERGE: Entry("Merge", merge_scene),
    Chapter.TABLE: Entry("Table", table_scene),
}


def chapters(lab: Lab) -> Mapping[Chapter, Entry]:
    return {
        name: entry
        for name, entry in _CHAPTERS.items()
        if name is not Chapter.MERGE or lab.method is Method.LALR1
    }


def chapter_at(lab: Lab, focus: Focus) -> Chapter:
    return focus.chapter if focus.chapter in chapters(lab) else Chapter.TABLE


def opening(chapter: Chapter) -> Link:
    return to(chapter=chapter, state=None, page=None, step=0, why=None)


def scene_at(lab: Lab, focus: Focus) -> Scene:
    """Its `earlier` and `later` lead on into the neighbouring chapters."""
    order = list(chapters(lab))
    place = order.index(chapter_at(lab, focus))
    scene = _CHAPTERS[order[place]].scene(lab, focus)
    scene.earlier = scene.earlier or (opening(order[place - 1]) if place else None)
    scene.later = scene.later or (opening(order[place + 1]) if place + 1 < len(order) else None)
    return scene
