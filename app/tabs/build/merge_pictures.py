"""The pictures of the Merge chapter show the automaton while only some groups of states have been merged.

A merged state stays in the automaton under the number of its first member, with a box of its own.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from app.model.diagram_options import DiagramLayout
from app.present.drawings.plan import Edge, Plan, edges_from
from app.present.drawings.state_box import Box, state_box
from app.present.phrases import count
from app.present.worded import WordedAnalysis, merged_names
from app.tabs.build.scene import Picture
from core.explain.merging import Merging
from core.grammar import Symbol

MOST_MEMBERS = 6
"""A close-up or a board shows this many of the states in a group."""
_MOST_NEIGHBOURS = 6
"""A close-up shows this many states on each side."""
_MOST_ITEMS_WITH_CLOSURE = 30
"""If the LR(1) states have more items in all, the boxes show their kernels, which determine the rest."""


@dataclass(frozen=True)
class HalfMerged:
    """In this automaton, the members of the merged states `done` have been joined, and no others."""

    analysis: WordedAnalysis
    canonical: WordedAnalysis
    merging: Merging
    done: tuple[int, ...]

    def with_merged(self, state: int) -> "HalfMerged":
        """Return the automaton in which one more group has been joined."""
        return replace(self, done=(*self.done, state))

    @cached_property
    def stand_ins(self) -> tuple[int, ...]:
        """For each LR(1) state, this is the state that now stands for it."""
        return self.merging.stand_ins(self.done)

    @cached_property
    def _states(self) -> tuple[int, ...]:
        order = self.canonical.of_method.discovery.order
        return tuple(dict.fromkeys(self.stand_ins[state] for state in order))

    def whole(self) -> Picture:
        """Draw every state."""
        item_count = sum(state.item_count for state in self.canonical.automaton.states)
        closed = self._states if item_count <= _MOST_ITEMS_WITH_CLOSURE else ()
        edges = self._edges_from(self.canonical.of_method.discovery.order)
        caption = "" if closed else "Only the kernels are drawn."
        plan = Plan(self._states, tuple(edges), closed, caption, DiagramLayout.TREE)
        return self._picture(plan, self._merged_boxes(self._states, closed))

    def close_up(self, state: int) -> Picture:
        """Draw what stands for the members of a merged state, between the names of their neighbours."""
        automaton = self.canonical.automaton
        members = self.merging.members[state][:MOST_MEMBERS]
        centre = tuple(dict.fromkeys(self.stand_ins[member] for member in members))
        # Each member's first neighbour comes before any second one, so that no member is left without one.
        sources = _in_turns([automaton.predecessors[member] for member in members])
        targets = _in_turns([list(automaton.states[member].transitions.values()) for member in members])
        before = self._first_few(sources, state)
        after = self._first_few(targets, state)

        entering = [
            edge for edge in self._edges_from(sources) if edge.source in before and edge.target in centre
        ]
        leaving = [edge for edge in self._edges_from(members) if edge.target in (*centre, *after)]
        states = tuple(dict.fromkeys((*before, *centre, *after)))
        boxes = self._merged_boxes(centre, closed=())
        for neighbour in (*before, *after):
            boxes[neighbour] = Box(neighbour, self.named.words.state(neighbour))
        caption = "Only the kernels of these states and some of their neighbours are drawn."
        plan = Plan(states, (*entering, *leaving), closed=(), caption=caption, centres=centre)
        return self._picture(plan, boxes)

    def forks(self, state: int) -> dict[Symbol, list[int]]:
        """Return each symbol that leads from a merged state to several states, with those states."""
        targets: dict[Symbol, list[int]] = {}
        for edge in self._edges_from(self.merging.members[state]):
            targets.setdefault(edge.symbol, []).append(edge.target)
        return {symbol: sorted(states) for symbol, states in targets.items() if len(states) > 1}

    def _first_few(self, neighbours: Sequence[int], state: int) -> list[int]:
        outside = [number for number in neighbours if self.merging.merged_into[number] != state]
        return list(dict.fromkeys(self.stand_ins[number] for number in outside))[:_MOST_NEIGHBOURS]

    def _edges_from(self, sources: Sequence[int]) -> list[Edge]:
        """Until its targets are merged too, a merged state can have several transitions on one symbol."""
        edges: dict[Edge, None] = {}
        for source, symbol, target in edges_from(self.canonical, sources):
            edges[Edge(self.stand_ins[source], symbol, self.stand_ins[target])] = None
        return list(edges)

    def _merged_boxes(self, states: Sequence[int], closed: Collection[int]) -> dict[int, Box]:
        boxes = {}
        for state in states:
            merged = self.merging.merged_into[state]
            if merged in self.done:
                box = state_box(self.analysis, merged, with_closure=state in closed)
                boxes[state] = replace(box, state=state, name=("State ", self.named.words.state(state)))
        return boxes

    @cached_property
    def named(self) -> WordedAnalysis:
        """This is the analysis by LR(1), in which each merged state is named after its members."""
        names = [str(state) for state in range(len(self.stand_ins))]
        names_of_merged = merged_names(self.merging)
        for merged in self.done:
            names[self.merging.members[merged][0]] = names_of_merged[merged]
        return replace(self.canonical, own_state_names=tuple(names))

    def _picture(self, plan: Plan, boxes: Mapping[int, Box]) -> Picture:
        states = count(len(self._states), "state")
        title = f"Merging: {states}" if self.done else f"{self.canonical.method.label} automaton: {states}"
        return Picture(title, self.named, plan, boxes=boxes)


def _in_turns(lists: Sequence[Sequence[int]]) -> list[int]:
    """Take the first entry of each list, then the second of each, and so on."""
    found = []
    for place in range(_MOST_NEIGHBOURS):
        found += [entries[place] for entries in lists if place < len(entries)]
    return found
