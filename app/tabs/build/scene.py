"""What a chapter of Build gives its player."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.present.drawings.diagram import Plan
from app.present.phrases import Link, Text, to
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis


class Frame(NamedTuple):
    """One step."""

    sentence: Text
    line: int
    """Of the pseudocode."""
    stop: bool = False
    """Whether it ends a state or a round, which is where coarse stepping halts."""
    rule: int | None = None
    rows: Sequence[int] = ()
    """The keys of the rows to light, on the boards that are showing."""
    states: Sequence[int] = ()
    edge: tuple[int, int] | None = None


class Board(NamedTuple):
    sheet: Sheet
    since: int = 0
    until: int = 10**9
    kind: str = "board"


@dataclass
class Scene:
    analysis: WordedAnalysis
    """Whose states are shown. For LALR(1), most chapters show those of LR(1)."""
    code: Sequence[str]
    frames: list[Frame] = field(default_factory=list)
    boards: list[Board] = field(default_factory=list)
    plan: Plan | None = None
    born: dict[str, int] | None = None
    """If the diagram grows: the step at which each state `3` and each edge `0 3` appears."""
    remark: Text = ""
    earlier: Link | None = None
    later: Link | None = None
    """The scenes before and after it in its chapter."""

    @property
    def next_step(self) -> int:
        return len(self.frames)

    def take_turn(self, order: Sequence[int], state: int | None, size: int) -> Sequence[int]:
        """`size` of the states in `order`, from `state` or the next one above it; and links to the others."""
        first = (
            order.index(state)
            if state in order
            else next((n for n, s in enumerate(order) if s >= (state or 0)), 0)
        )
        if first:
            self.earlier = to(state=order[max(0, first - size)], step=0, why=None)
        if first + size < len(order):
            self.later = to(state=order[first + size], step=0, why=None)
        return order[first : first + size]
