"""A scene is what a chapter of Build gives to the player: a frame for each step, and boards to show."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from app.present.drawings.diagram import Placement
from app.present.drawings.plan import Plan, whole
from app.present.drawings.state_box import Box
from app.present.phrases import NEVER, Link, Text, plain, to
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words

MOST_DRAWN_STATES = 200
"""Each part of a chapter draws the automaton again, which must not take long."""
READABLE = Placement(smallest_scale=0.93)
"""At this scale, the type of a diagram has 12 pixels."""


class LitEdge(NamedTuple):
    """This is the edge of the diagram that a step is about."""

    source: int
    target: int


@dataclass(frozen=True)
class Frame:
    """A frame is one step: a sentence, and the things that are lit while it is shown."""

    sentence: Text
    line: int
    """This is the line of the pseudocode, counted from 0."""
    stop: bool = False
    """This is true if the step ends a state or a round. Coarse stepping halts only at such steps."""
    concludes: bool = False
    """This is true if the step ends a smaller piece of work, such as one GOTO."""
    rule: int | None = None
    rows: Sequence[int] = ()
    """These are the keys of the rows to light, on the boards that are visible."""
    states: Sequence[int] = ()
    """These states are lit in the picture. The last is the one in hand, which the view follows."""
    edge: LitEdge | None = None


@dataclass(frozen=True)
class Board:
    """A board shows a sheet from the step `since` up to, but not including, the step `until`."""

    sheet: Sheet
    since: int = 0
    until: int = NEVER
    kind: Literal["board", "parse-table"] = "board"
    heading: Text = ""
    """On the page, this takes the place of the sheet's title, which cannot set a symbol apart."""


@dataclass(frozen=True)
class Picture:
    """A picture shows an automaton from the step `since` up to, but not including, the step `until`."""

    title: str
    analysis: WordedAnalysis
    plan: Plan
    since: int = 0
    until: int = NEVER
    boxes: Mapping[int, Box] = field(default_factory=dict)
    """These boxes are drawn in place of those of the analysis."""
    becomes: Mapping[int, int] | None = None
    """If the picture before glides into this one, this gives the box here for each of its boxes."""


class Draft(NamedTuple):
    """During these steps, a line of a box has only some of its lookaheads."""

    state: int
    line: int
    steps: range
    lookaheads: Text
    """This includes the comma before them."""


@dataclass(frozen=True, kw_only=True)
class Scene:
    """A scene is as much of one chapter as fits on a page."""

    analysis: WordedAnalysis
    """The scene shows the states of this analysis. For LALR(1), Closure and GOTO show those of LR(1)."""
    code: Sequence[str]
    """These are the lines of the pseudocode. Lines that are lit together are one entry."""
    called_code: Sequence[str] = ()
    """The pseudocode calls this. Its lines are numbered on from those of `code`, and shown in their place."""
    frames: Sequence[Frame]
    boards: Sequence[Board] = ()
    pictures: Sequence[Picture] = ()
    """These follow each other. If there are any, every step has one."""
    close_ups: Sequence[Picture] = ()
    """These take the place of the pictures where the lit states could not be read together."""
    born: Mapping[str, int] = field(default_factory=dict)
    """If the picture grows, this gives the step at which a part appears. See `growth` for the keys."""
    drafts: Sequence[Draft] = ()
    remark: Text = ""
    earlier: Link | None = None
    later: Link | None = None
    """`earlier` and `later` lead to the scenes before and after this one."""


class Timeline:
    """A timeline collects the frames and boards of a scene, in the order of their steps."""

    def __init__(self, first_step: int = 0) -> None:
        self._first_step = first_step
        self.frames: list[Frame] = []
        self.boards: list[Board] = []

    @property
    def next_step(self) -> int:
        """This is the number of the step that the next frame will get."""
        return self._first_step + len(self.frames)

    def add(self, frame: Frame) -> None:
        self.frames.append(frame)

    def stop_here(self) -> None:
        """Make coarse stepping halt at the latest frame."""
        self.frames[-1] = replace(self.frames[-1], stop=True)

    def conclude_here(self) -> None:
        """Mark the latest frame as the end of a piece of work."""
        self.frames[-1] = replace(self.frames[-1], concludes=True)

    def add_board(self, sheet: Sheet, since: int, heading: Text = "") -> None:
        """Show a sheet from the step `since` to the latest frame."""
        self.boards.append(Board(sheet, since, self.next_step, heading=heading))


def edge_key(source: int, target: int) -> str:
    return f"{source} {target}"


def line_key(state: int, line: int) -> str:
    return f"{state}:{line}"


def shading_key(state: int) -> str:
    return f"{state}:closure"


def whole_if_small(analysis: WordedAnalysis) -> Plan | None:
    """Plan the whole automaton, or return None if it is too large to draw with every scene."""
    if analysis.table.state_count > MOST_DRAWN_STATES:
        return None
    return whole(analysis)


def state_title(words: Words, number: int) -> str:
    """Return the title of the board that lists the items of a state."""
    return f"State {plain(words.state(number))}"


@dataclass(frozen=True)
class StatesInScene:
    """These are the states that one scene works on, with links to the scenes for the other states."""

    numbers: Sequence[int]
    earlier: Link | None
    later: Link | None
    remark: str
    """If the chapter has several scenes, this says which one it is."""


def choose_states(order: Sequence[int], wanted: int | None, most: int) -> StatesInScene:
    """Take up to `most` of the states in `order`, starting at the `wanted` one."""
    first = _starting_place(order, wanted)
    end = first + most
    earlier = None
    if first > 0:
        earlier = to(state=order[max(0, first - most)], step=0, why=None)
    later = None
    if end < len(order):
        later = to(state=order[end], step=0, why=None)
    remark = ""
    if earlier or later:
        part = math.ceil(first / most) + 1
        parts = part + math.ceil(len(order[end:]) / most)
        remark = f"This is part {part:,} of {parts:,} of this chapter."
    return StatesInScene(order[first:end], earlier, later, remark)


def _starting_place(order: Sequence[int], wanted: int | None) -> int:
    """A chapter may leave out the wanted state. It then starts at a higher one, or else at its beginning."""
    if wanted is None:
        return 0
    if wanted in order:
        return order.index(wanted)
    for place, state in enumerate(order):
        if state > wanted:
            return place
    return 0
