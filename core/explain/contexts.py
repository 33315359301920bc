"""The context of an item shows where in a sentence it can stand. It lists the rules that are open around it.

    S' → • S      S → if E then • S else S      S → other •

The parts before the dots, read from left to right, are the stack. The symbols that the rules still await,
taken from the innermost rule outwards, can be the rest of the input.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from core.engine.automaton import Automaton
from core.engine.items import START_ITEM, ItemId
from core.explain.chains import Position, callers_in
from core.grammar import Symbol
from core.grammar.sentences import ShortestStrings
from core.lr.items import Item

_MOST_FORMS = 8


@dataclass(frozen=True)
class ItemContext:
    """A context lists the open rules, from rule 0 inwards, and the states that the parser has passed."""

    frames: tuple[Item, ...]
    """Each item but the last has its dot before the left side of the next."""
    path: tuple[int, ...]
    """These states are on the stack."""

    @property
    def stack(self) -> tuple[Symbol, ...]:
        """Return the symbols on the stack."""
        symbols: list[Symbol] = []
        for frame in self.frames:
            symbols += frame.before
        return tuple(symbols)

    def awaited(self, goal_length: int) -> tuple[Symbol, ...]:
        """Return the symbols that must still come. Rule 0 is cut to `goal_length`, to drop its end marker."""
        *outer_frames, innermost = self.frames
        symbols = list(_right_side(innermost, goal_length)[innermost.dot :])
        for frame in reversed(outer_frames):
            # The inner frames stand for the symbol after this dot.
            symbols += _right_side(frame, goal_length)[frame.dot + 1 :]
        return tuple(symbols)


def _right_side(item: Item, goal_length: int) -> tuple[Symbol, ...]:
    if item.number == 0:
        return item.rule.rhs[:goal_length]
    return item.rule.rhs


def find_context(
    automaton: Automaton,
    shortest: ShortestStrings,
    start: Position,
    lookahead: Symbol | None = None,
    path: Sequence[int] | None = None,
) -> ItemContext | None:
    """Return the context of an item that gives the shortest sentence, or None if it has none.

    If `lookahead` is given, it must be able to follow the item. If `path` is given, those states must be
    the stack.
    """
    return _ContextSearch(automaton, shortest, lookahead, path).run(start)


def forms_along(
    automaton: Automaton, shortest: ShortestStrings, path: Sequence[int]
) -> list[tuple[Symbol, ...]]:
    """Return a few sentential forms that begin with the symbols of a path of states."""
    state = path[-1]
    forms = []
    for item in automaton.states[state].kernel[:_MOST_FORMS]:
        context = find_context(automaton, shortest, Position(state, item), path=path)
        if context is not None:
            forms.append(context.stack + context.awaited(len(automaton.grammar.goal)))
    return forms


class _SearchPoint(NamedTuple):
    """The search has moved outwards as far as this item."""

    place: int
    """The place is a state. If the search follows a given path, it is an index into that path instead."""
    item: ItemId
    needs_lookahead: bool
    """This is true until some open rule has supplied the lookahead."""


class _SearchMove(NamedTuple):
    cost: int
    target: _SearchPoint


class _ContextSearch:
    """This is Dijkstra's search. It moves the dot back to the start of a rule, and then enters a caller."""

    def __init__(
        self,
        automaton: Automaton,
        shortest: ShortestStrings,
        lookahead: Symbol | None,
        path: Sequence[int] | None,
    ) -> None:
        self.automaton = automaton
        self.items = automaton.items
        self.shortest = shortest
        self.lookahead = lookahead
        self.path = path
        self.callers_in = cache(partial(callers_in, automaton))

    def run(self, start: Position) -> ItemContext | None:
        place = start.state if self.path is None else len(self.path) - 1
        first = _SearchPoint(place, start.item, needs_lookahead=self.lookahead is not None)
        came_from: dict[_SearchPoint, _SearchPoint] = {}
        queue = [(0, first, first)]
        while queue:
            distance, point, source = heapq.heappop(queue)
            if point in came_from:
                continue
            came_from[point] = source
            if self._is_goal(point):
                return self._context(point, first, came_from)
            for cost, target in self._moves_from(point):
                if target not in came_from:
                    heapq.heappush(queue, (distance + cost, target, point))
        return None

    def _is_goal(self, point: _SearchPoint) -> bool:
        if point.item != START_ITEM:
            return False
        return not point.needs_lookahead or self.lookahead == self.automaton.grammar.end

    def _moves_from(self, point: _SearchPoint) -> Iterator[_SearchMove]:
        if self.items.at_start(point.item):
            return self._into_callers(point)
        return self._back_over_one_symbol(point)

    def _back_over_one_symbol(self, point: _SearchPoint) -> Iterator[_SearchMove]:
        earlier_item = point.item - 1
        symbol = str(self.items.next_symbol[earlier_item])
        # Even a nullable symbol costs something, so that the shorter of two stacks is preferred.
        cost = 1 + self.shortest.length_of([symbol])
        for place in self._places_before(point):
            yield _SearchMove(cost, _SearchPoint(place, earlier_item, point.needs_lookahead))

    def _places_before(self, point: _SearchPoint) -> Sequence[int]:
        if self.path is None:
            return self.automaton.predecessors[point.place]
        return (point.place - 1,)

    def _into_callers(self, point: _SearchPoint) -> Iterator[_SearchMove]:
        items = self.items
        for caller in self.callers_in(self._state_at(point)).get(items.lhs[point.item], ()):
            cost = self.shortest.length_of(items[caller].after[1:])
            if not point.needs_lookahead or self.lookahead in items.first_of_beta(caller):
                yield _SearchMove(cost, _SearchPoint(point.place, caller, needs_lookahead=False))
            elif items.beta_nullable[caller]:
                yield _SearchMove(cost, _SearchPoint(point.place, caller, needs_lookahead=True))

    def _state_at(self, point: _SearchPoint) -> int:
        if self.path is None:
            return point.place
        return self.path[point.place]

    def _context(
        self, goal: _SearchPoint, first: _SearchPoint, came_from: dict[_SearchPoint, _SearchPoint]
    ) -> ItemContext:
        """Walk inwards again, from the start item to the item that was asked about."""
        frames = []
        states = [0]
        point = goal
        while point != first:
            inner = came_from[point]
            if self.items.at_start(inner.item):
                frames.append(self.items[point.item])
            else:
                states.append(self._state_at(inner))
            point = inner
        frames.append(self.items[first.item])
        return ItemContext(tuple(frames), tuple(states))
