"""The data that `static/js/build-stage.js` gets as JSON. The sentences and boards are in the HTML."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

from app.tabs.build.scene import Frame, Scene


class BuildScriptEdge(TypedDict):
    """This is an edge of the diagram."""

    source: int
    target: int


class BuildScriptFrame(TypedDict):
    """This says what is lit at one step. The fields are those of `Frame`."""

    line: int
    rule: int | None
    rows: Sequence[int]
    states: Sequence[int]
    edge: BuildScriptEdge | None


class BuildScript(TypedDict):
    """This is all that the player needs to know about a scene."""

    frames: list[BuildScriptFrame]
    born: Mapping[str, int] | None
    """This is `Scene.born`."""
    stops: list[int] | None
    """The player halts at these steps, or at every step if this is None."""


def build_script(scene: Scene, is_coarse: bool) -> BuildScript:
    """Return the script of a scene."""
    stops = None
    if is_coarse:
        stops = [step for step, frame in enumerate(scene.frames) if frame.stop]
    frames = [_script_frame(frame) for frame in scene.frames]
    return BuildScript(frames=frames, born=scene.born, stops=stops)


def _script_frame(frame: Frame) -> BuildScriptFrame:
    edge = None
    if frame.edge is not None:
        edge = BuildScriptEdge(source=frame.edge.source, target=frame.edge.target)
    return BuildScriptFrame(line=frame.line, rule=frame.rule, rows=frame.rows, states=frame.states, edge=edge)
