"""Where in a sentence an item can stand: the rules that are open around it, from rule 0 inwards.

    S' → • S      S → if E then • S else S      S → other •

Read the parts before the dots from left to right, and they are the stack. What the rules still
await, read from right to left, can be the rest of the input.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from core.engine.automaton import Automaton
from core.engine.items import ItemId
from core.explain.chains import Position, callers_in
from core.grammar import Symbol
from core.grammar.sentences import ShortestStrings
from core.lr.items import Item


@dataclass(frozen=True)
class ItemContext:
    frames: tuple[Item, ...]
    """Each but the last has its dot before the left side of the next."""
    path: tuple[int, ...]
    """The states on the stack."""

    @property
    def stack(self) -> tuple[Symbol, ...]:
        return tuple(symbol for frame in self.frames for symbol in frame.before)

    def awaited(self, goal_length: int) -> tuple[Symbol, ...]:
        """`goal_length` cuts the end marker off rule 0."""
        rests = [
            frame.rule.rhs[frame.dot + 1 : None if frame.number else goal_length]
            for frame in self.frames[:-1]
        ]
        last = self.frames[-1]
        rests.append(last.rule.rhs[last.dot : None if last.number else goal_length])
        return tuple(symbol for rest in reversed(rests) for symbol in rest)


class _Node(NamedTuple):
    where: int
    """A state; or, along a given path, a height of the stack."""
    item: ItemId
    wanting: bool
    """Whether the lookahead has yet to be accounted for."""


def find_context(
    automaton: Automaton,
    least: ShortestStrings,
    start: Position,
    lookahead: Symbol | None = None,
    path: Sequence[int] | None = None,
) -> ItemContext | None:
    """The shortest context of an item: one in which `lookahead` follows it, and whose stack is `path`.

    Dijkstra's search, outwards: move the dot back to the start of the rule, then step into a caller.
    """
    items, grammar = automaton.items, automaton.grammar
    callers = cache(lambda state: callers_in(automaton, state))

    def state_at(node: _Node) -> int:
        return node.where if path is None else path[node.where]

    def outwards(node: _Node) -> Iterator[tuple[int, _Node]]:
        if not items.at_start(node.item):
            cost = 1 + least.length_of([str(items.next_symbol[node.item - 1])])
            for where in automaton.predecessors[node.where] if path is None else (node.where - 1,):
                yield cost, _Node(where, node.item - 1, node.wanting)
            return
        for caller in callers(state_at(node)).get(items.lhs[node.item], ()):
            cost = least.length_of(items[caller].after[1:])
            if not node.wanting or lookahead in items.first_of_beta(caller):
                yield cost, _Node(node.where, caller, False)
            elif items.beta_nullable[caller]:
                yield cost, _Node(node.where, caller, True)

    first = _Node(start.state if path is None else len(path) - 1, start.item, lookahead is not None)
    inner: dict[_Node, _Node] = {}
    queue = [(0, first, first)]
    while queue:
        distance, node, source = heapq.heappop(queue)
        if node in inner:
            continue
        inner[node] = source
        if node.item == 0 and (not node.wanting or lookahead == grammar.end):
            frames, states = [], [0]
            while node != first:
                if items.at_start(inner[node].item):
                    frames.append(items[node.item])
                else:
                    states.append(state_at(inner[node]))
                node = inner[node]
            return ItemContext((*frames, items[first.item]), tuple(states))
        for cost, outer in outwards(node):
            if outer not in inner:
                heapq.heappush(queue, (distance + cost, outer, node))
    return None
