"""A scene is what a chapter of Build gives to the player: a frame for each step, and boards to show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from app.present.drawings.diagram import Plan
from app.present.phrases import NEVER, Link, Text, plain, to
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words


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
    rule: int | None = None
    rows: Sequence[int] = ()
    """These are the keys of the rows to light, on the boards that are visible."""
    states: Sequence[int] = ()
    edge: LitEdge | None = None


@dataclass(frozen=True)
class Board:
    """A board shows a sheet from the step `since` up to, but not including, the step `until`."""

    sheet: Sheet
    since: int = 0
    until: int = NEVER
    kind: Literal["board", "parse-table"] = "board"


@dataclass(frozen=True, kw_only=True)
class Scene:
    """A scene is as much of one chapter as fits on a page."""

    analysis: WordedAnalysis
    """The scene shows the states of this analysis. For LALR(1), several chapters show those of LR(1)."""
    code: Sequence[str]
    """These are the lines of the pseudocode."""
    frames: Sequence[Frame]
    boards: Sequence[Board] = ()
    plan: Plan | None = None
    """This is the diagram to draw, if there is one."""
    born: Mapping[str, int] | None = None
    """If the diagram grows, this gives the step at which each state (`3`) and each edge (`0 3`) appears."""
    remark: Text = ""
    earlier: Link | None = None
    later: Link | None = None
    """`earlier` and `later` lead to the scenes before and after this one."""


class Timeline:
    """A timeline collects the frames and boards of a scene, in the order of their steps."""

    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self.boards: list[Board] = []

    @property
    def next_step(self) -> int:
        """This is the number of the step that the next frame will get."""
        return len(self.frames)

    def add(self, frame: Frame) -> None:
        self.frames.append(frame)

    def stop_here(self) -> None:
        """Make coarse stepping halt at the latest frame."""
        self.frames[-1] = replace(self.frames[-1], stop=True)

    def add_board(self, sheet: Sheet, since: int) -> None:
        """Show a sheet from the step `since` to the latest frame."""
        self.boards.append(Board(sheet, since, self.next_step))


def state_title(words: Words, number: int) -> str:
    """Return the title of the board that lists the items of a state."""
    return f"State {plain(words.state(number))}"


@dataclass(frozen=True)
class StatesInScene:
    """These are the states that one scene works on, with links to the scenes for the other states."""

    numbers: Sequence[int]
    earlier: Link | None
    later: Link | None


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
    return StatesInScene(order[first:end], earlier, later)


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
