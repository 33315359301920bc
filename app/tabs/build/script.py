"""The data that `static/js/build-stage.js` gets as JSON. The sentences and boards are in the HTML."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

from app.present.phrases import plain
from app.tabs.build.scene import Draft, Frame, Picture, Scene, line_key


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


class BuildScriptDraft(TypedDict):
    """From the step `since` up to the step before `until`, the line with this key has these lookaheads."""

    key: str
    since: int
    until: int
    text: str


class BuildScript(TypedDict):
    """This is all that the player needs to know about a scene."""

    frames: list[BuildScriptFrame]
    born: Mapping[str, int]
    """This is `Scene.born`."""
    drafts: list[BuildScriptDraft]
    glides: Mapping[int, Mapping[int, int]]
    """For each step at which one picture glides into the next, this is `Picture.becomes`."""
    stops: list[int] | None
    """The player halts at these steps, or at every step if this is None."""


def build_script(scene: Scene, pictures: Sequence[Picture], is_coarse: bool) -> BuildScript:
    """Return the script of a scene, of which these pictures are shown."""
    stops = None
    if is_coarse:
        stops = [step for step, frame in enumerate(scene.frames) if frame.stop]
    return BuildScript(
        frames=[_script_frame(frame) for frame in scene.frames],
        born=scene.born,
        drafts=[_script_draft(draft) for draft in scene.drafts],
        glides={picture.since: picture.becomes for picture in pictures if picture.becomes is not None},
        stops=stops,
    )


def _script_frame(frame: Frame) -> BuildScriptFrame:
    edge = None
    if frame.edge is not None:
        edge = BuildScriptEdge(source=frame.edge.source, target=frame.edge.target)
    return BuildScriptFrame(line=frame.line, rule=frame.rule, rows=frame.rows, states=frame.states, edge=edge)


def _script_draft(draft: Draft) -> BuildScriptDraft:
    key = line_key(draft.state, draft.line)
    return BuildScriptDraft(
        key=key, since=draft.steps.start, until=draft.steps.stop, text=plain(draft.lookaheads)
    )
