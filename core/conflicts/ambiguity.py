"""Searches for one sentence with two trees, which part at a given conflict.

After Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (PLDI 2015). Two partial
trees start from the two items in conflict. They share the stack to the left, and each *awaits* some
symbols to the right. A tree grows outwards, into an item that calls for it, or downwards, by expanding
the first symbol that it awaits. Once both have become the same nonterminal and await the same, one
can stand in for the other.

We depart from the paper in keeping the *set* of states in which the shared stack may begin, rather than
trying each in turn. Ambiguity is undecidable, so the search has a budget and may say nothing.
"""

import heapq
from collections.abc import Iterator
from functools import cache
from itertools import count, product
from typing import NamedTuple

from core.conflicts.cells import Conflict, items_behind
from core.conflicts.examples import Example, ExampleBuilder
from core.engine.discovery import Discovery
from core.engine.items import ItemId
from core.explain.chains import Position, callers_in
from core.explain.contexts import find_context
from core.grammar import Symbol, TerminalSet
from core.grammar.derivations import DerivationNode
from core.lr.actions import Action

_LONGEST_WAIT = 14
_BOTH = (0, 1)


class _Pair(NamedTuple):
    states: frozenset[int]
    items: tuple[ItemId, ...]
    """The outermost item of each tree, with its dot at the bottom of the shared stack."""
    awaited: tuple[tuple[Symbol, ...], ...]
    wanting: bool
    """Whether the conflict's lookahead has yet to be matched."""


class _Move(NamedTuple):
    kind: str
    sides: tuple[int, ...]
    number: int = 0
    """The rule to expand by, or the item to step out into."""


class Search:
    """Keeps what the searches on one table can share."""

    def __init__(self, grower: ExampleBuilder, discovery: Discovery) -> None:
        self.grower, self.discovery, self.sets = grower, discovery, grower.sets
        self.automaton = automaton = grower.table.automaton
        self.grammar, self.items = automaton.grammar, automaton.items
        self.spent = 0
        self._callers_in = cache(lambda state: callers_in(automaton, state))
        self._callers = cache(self._find_callers)
        self._before = cache(
            lambda states: frozenset(p for state in states for p in automaton.predecessors[state])
        )
        self._first = cache(self._can_come_first)

    def _can_come_first(self, symbols: tuple[Symbol, ...]) -> TerminalSet:
        """If the symbols can derive ε, any terminal can come first, as far as is known."""
        if self.sets.is_nullable(symbols):
            return self.grammar.terminal_set(self.grammar.terminals)
        return self.sets.first_of(symbols)

    def prove(
        self, conflict: Conflict, actions: tuple[Action, Action], budget: int
    ) -> tuple[Example, Example] | None:
        """`budget` is how many pairs of partial trees may be looked at."""
        order, came_from = count(), dict[_Pair, tuple[_Pair, _Move] | None]()
        queue = []
        for items in product(*(items_behind(self.grower.table, action) for action in actions)):
            start = _Pair(frozenset([conflict.state]), items, tuple(self._rest(item) for item in items), True)
            came_from[start] = None
            queue.append((0, next(order), 0, start))
        lookahead, limit = conflict.lookahead, self.spent + budget
        while queue and self.spent < limit:
            _, _, cost, pair = heapq.heappop(queue)
            if self._is_one(pair) and (not pair.wanting or lookahead in self.sets.first_of(pair.awaited[0])):
                return self._trees(conflict, actions, pair, came_from)
            for price, move, following in self._moves(pair, lookahead):
                self.spent += 1
                one, other = following.awaited
                common = self._first(one) & self._first(other)
                can_agree = lookahead in common if following.wanting else bool(common)
                if can_agree and following not in came_from and max(len(one), len(other)) <= _LONGEST_WAIT:
                    came_from[following] = (pair, move)
                    estimate = cost + price + (0 if one == other else len(one) + len(other))
                    heapq.heappush(queue, (estimate, next(order), cost + price, following))
        return None

    def _rest(self, item: ItemId) -> tuple[Symbol, ...]:
        """Rule 0 awaits the end marker too."""
        written = self.items[item]
        return written.after if written.number else (*self.grammar.goal[written.dot :], self.grammar.end)

    def _is_one(self, pair: _Pair) -> bool:
        one, other = pair.items
        alike = all(map(self.items.at_start, pair.items)) and self.items.lhs[one] == self.items.lhs[other]
        return (one == other or alike) and pair.awaited[0] == pair.awaited[1]

    def _find_callers(
        self, states: frozenset[int], nonterminal: Symbol
    ) -> list[tuple[ItemId, frozenset[int]]]:
        holders: dict[ItemId, list[int]] = {}
        for state in states:
            for caller in self._callers_in(state).get(nonterminal, ()):
                holders.setdefault(caller, []).append(state)
        return [(caller, frozenset(holders[caller])) for caller in sorted(holders)]

    def _moves(self, pair: _Pair, lookahead: Symbol) -> Iterator[tuple[int, _Move, _Pair]]:
        one, other = pair.awaited
        if self._is_one(pair):  # All that is missing is a context in which the lookahead follows.
            yield from self._outwards(pair, _BOTH)
        elif one and other:
            is_match = one[0] == other[0]
            if is_match and (not pair.wanting or lookahead in self.sets.first[one[0]]):
                yield 0, _Move("match", _BOTH), pair._replace(awaited=(one[1:], other[1:]), wanting=False)
            for side in _BOTH:
                head, *tail = pair.awaited[side]
                for item in self.items.initial.get(head, ()):
                    awaited = list(pair.awaited)
                    awaited[side] = (*self.items[item].after, *tail)
                    move = _Move("expand", (side,), self.items.rule[item])
                    yield 1 + 2 * is_match, move, pair._replace(awaited=tuple(awaited))
        else:
            for side in _BOTH:
                if not pair.awaited[side]:
                    # To step out, an item needs its dot at the start; and the dots only move back together.
                    own, mate = (self.items.at_start(pair.items[n]) for n in (side, 1 - side))
                    is_held = mate and not own
                    yield from self._outwards(pair, (1 - side if is_held else side,))
                elif pair.awaited[side][0] in self.sets.nullable:
                    awaited = [(), ()]
                    awaited[side] = pair.awaited[side][1:]
                    yield 1, _Move("vanish", (side,)), pair._replace(awaited=tuple(awaited))

    def _outwards(self, pair: _Pair, sides: tuple[int, ...]) -> Iterator[tuple[int, _Move, _Pair]]:
        if not self.items.at_start(pair.items[sides[0]]):
            items = tuple(item - 1 for item in pair.items)
            yield 0, _Move("back", _BOTH), pair._replace(states=self._before(pair.states), items=items)
            return
        for caller, states in self._callers(pair.states, self.items.lhs[pair.items[sides[0]]]):
            rest = self._rest(caller)[1:]
            items = tuple(caller if side in sides else pair.items[side] for side in _BOTH)
            awaited = tuple(pair.awaited[side] + rest * (side in sides) for side in _BOTH)
            yield 1, _Move("out", sides, caller), _Pair(states, items, awaited, pair.wanting)

    def _trees(
        self,
        conflict: Conflict,
        actions: tuple[Action, Action],
        end: _Pair,
        came_from: dict[_Pair, tuple[_Pair, _Move] | None],
    ) -> tuple[Example, Example] | None:
        """Plays the moves again, on real trees, and sets both in one context."""
        grower, start, history = self.grower, end, []
        while step := came_from[start]:
            history.append(step)
            start = step[0]
        state = min(end.states, key=lambda number: (len(self.discovery.path_to(number)), number))
        context = find_context(
            self.automaton, grower.least, Position(state, end.items[0]), path=self.discovery.path_to(state)
        )
        if context is None:
            return None
        above = [
            str(self.items.next_symbol[pair.items[0] - 1]) for pair, move in history if move.kind == "back"
        ]

        examples = []
        for side in _BOTH:
            root = grower.open(self.items[start.items[side]])
            awaited: list[DerivationNode] = root.children[self.items[start.items[side]].dot :]
            for pair, (kind, sides, number) in reversed(history):
                if side not in sides or kind == "back" or (kind == "match" and not awaited):
                    continue
                if kind == "out":
                    root = grower.open(self.items[number], root)
                    awaited += root.children[self.items[number].dot + 1 :]
                elif kind == "expand":
                    awaited[:1] = awaited[0].expand(self.grammar, number)
                else:
                    grower.begin_with(awaited[: kind == "match" and pair.wanting], conflict.lookahead)
                    del awaited[0]
            grower.begin_with(awaited * end.wanting, conflict.lookahead)
            examples.append(
                grower.example(actions[side], grower.surround(root, context)[0], (*context.stack, *above))
            )
        one, other = examples
        return (one, other) if one and other else None
