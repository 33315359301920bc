"""The path of an answer through the automaton, from where a fact arises to where it was asked about."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from app.present.phrases import Text, join
from app.present.words import Words
from core.lr.items import Item

_MOST_STATES = 12


class Stop(NamedTuple):
    """A path passes this item of this state, perhaps with one of its lookaheads."""

    state: int
    item: Item
    lookahead: str | None = None
    """This is None at an item that makes the lookahead from its own symbols."""


@dataclass(frozen=True)
class StatePath:
    """A transition leads from each of the states to the next. A loop repeats its state."""

    states: tuple[int, ...]
    stops: tuple[Stop, ...] = ()

    @property
    def transitions(self) -> list[tuple[int, int]]:
        return list(pairwise(self.states))

    def written(self, words: Words) -> Text:
        """Write the states with arrows between them. The middle of a long path is left out."""
        states: list[Text] = [words.state(number) for number in self.states]
        if len(states) > _MOST_STATES:
            states[_MOST_STATES // 2 : -_MOST_STATES // 2] = ["…"]
        return join(" → ", states)

    def as_json(self) -> dict[str, object]:
        """Return what the page needs to light the path. It names an item as `rule:dot`."""
        items = []
        for state, item, lookahead in self.stops:
            items.append({"state": state, "item": f"{item.number}:{item.dot}", "lookahead": lookahead})
        return {"states": self.states, "transitions": self.transitions, "items": items}


def path_through(stops: Sequence[Stop]) -> StatePath:
    """Closure reaches an item whose dot is first. Any other item is reached by a transition."""
    first, *later = stops
    states = [stop.state for stop in later if stop.item.dot > 0]
    return StatePath((first.state, *states), tuple(stops))
