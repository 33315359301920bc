"""A shortest derivation that shows why a terminal is in FOLLOW(A): its last form has the terminal after A.

    S ⇒ L = R ⇒ * R = R        shows that = is in FOLLOW(R)

In every such derivation, one rule `B → α X γ Y β` brings the two together: X derives a form that ends with A,
γ derives ε, and Y derives a form that begins with the terminal. These parts and the way from the start symbol
to B do not depend on each other, so the shortest derivation is made of the shortest parts.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.explain.chains import Occurrence
from core.grammar import Symbol
from core.grammar.sets import Sets


class Rewrite(NamedTuple):
    """A rewrite replaces the nonterminal at one place of a sentential form."""

    place: int
    rule: int | None
    """This is None if the nonterminal derives ε in several steps. They can be exponentially many."""


@dataclass(frozen=True)
class FollowDerivation:
    """The first form is the start symbol, followed by the end marker if that is the terminal."""

    sets: Sets
    start: tuple[Symbol, ...]
    rewrites: tuple[Rewrite, ...]
    place: int
    """The nonterminal is at this place of the last form. What stands before it is a viable prefix."""
    lead_in: int
    """This many rewrites come before the rule that brings the nonterminal and the terminal together."""

    def forms(self) -> Iterator[tuple[Symbol, ...]]:
        """Yield the first sentential form, and then the result of each rewrite."""
        form = self.start
        yield form
        for place, rule in self.rewrites:
            right_side = () if rule is None else self.sets.grammar.rules[rule].rhs
            form = form[:place] + right_side + form[place + 1 :]
            yield form


class _Way(NamedTuple):
    """A way of this many steps leads on through one occurrence. There is none at the end of the way."""

    steps: int
    through: Occurrence | None


class _Junction(NamedTuple):
    """In this rule, X is at the place `left` and Y is at the place `right`."""

    steps: int
    rule: int
    left: int
    right: int


def follow_derivation(sets: Sets, nonterminal: Symbol, terminal: Symbol) -> FollowDerivation | None:
    """Return a derivation with the fewest steps, or None if no right side puts `terminal` into the set."""
    return _Search(sets, nonterminal, terminal).run()


class _Search:
    """This finds the shortest parts for every symbol, and then the rule that joins them best."""

    def __init__(self, sets: Sets, nonterminal: Symbol, terminal: Symbol) -> None:
        self.sets = sets
        self.grammar = sets.grammar
        self.terminal = terminal
        self.right_sides = {number: self.grammar.rules[number].rhs for number in sets.useful}
        self.right_sides[0] = (*self.grammar.goal, self.grammar.end)
        self.steps_to_empty = self._steps_to_empty()
        self.from_start = self._ways_from_start()
        self.to_end = self._ways_to_edge(nonterminal, at_end=True)
        self.to_beginning = self._ways_to_edge(terminal, at_end=False)

    def run(self) -> FollowDerivation | None:
        junction = min(self._junctions(), default=None)
        if junction is None:
            return None
        rewrites, place = self._lead_in(junction.rule)
        lead_in = len(rewrites)
        rewrites.append(Rewrite(place, junction.rule))

        # Working from right to left keeps the places of the symbols that are still to be rewritten.
        right_side = self.right_sides[junction.rule]
        rewrites += self._bring_to_beginning(right_side[junction.right], place + junction.right)
        place += junction.left
        rewrites += self._erase(right_side[junction.left + 1 : junction.right], place + 1)
        way = self.to_end[right_side[junction.left]]
        while way.through is not None:
            rewrites.append(Rewrite(place, way.through.rule))
            place += way.through.place
            rewrites += self._erase(way.through.rest(self.grammar), place + 1)
            way = self.to_end[way.through.symbol(self.grammar)]
        return self._from_start_symbol(rewrites, place, lead_in)

    def _from_start_symbol(self, rewrites: list[Rewrite], place: int, lead_in: int) -> FollowDerivation:
        """Leave out `S' ⇒ S`, as textbooks do, and write the end marker only where it is needed."""
        grammar = self.grammar
        rule_0 = grammar.rules[0]
        start: tuple[Symbol, ...] = (rule_0.lhs,)
        if rule_0.rhs == (grammar.start,):
            start, rewrites, lead_in = rule_0.rhs, rewrites[1:], max(lead_in - 1, 0)
        if self.terminal == grammar.end and rule_0.rhs == grammar.goal:
            start += (grammar.end,)
        return FollowDerivation(self.sets, start, tuple(rewrites), place, lead_in)

    # The shortest parts.

    def _steps_to_empty(self) -> dict[Symbol, int]:
        """Find how many steps each nullable nonterminal needs to derive ε, as `shortest` finds lengths."""
        unknown_count = {}
        rules_waiting_for: dict[Symbol, list[int]] = {}
        ready = []
        for number, right_side in self.right_sides.items():
            unknown_count[number] = len(right_side)
            for symbol in right_side:
                rules_waiting_for.setdefault(symbol, []).append(number)
            if not right_side:
                ready.append((1, number))

        steps: dict[Symbol, int] = {}
        while ready:
            total, number = heapq.heappop(ready)
            left_side = self.grammar.rules[number].lhs
            if left_side in steps:
                continue
            steps[left_side] = total
            for waiting in rules_waiting_for.get(left_side, ()):
                unknown_count[waiting] -= 1
                if unknown_count[waiting] == 0:
                    needed = 1 + sum([steps[symbol] for symbol in self.right_sides[waiting]])
                    heapq.heappush(ready, (needed, waiting))
        return steps

    def _ways_from_start(self) -> dict[Symbol, _Way]:
        """Search breadth first for the occurrence by which each symbol first appears in a derivation."""
        queue = [self.grammar.rules[0].lhs]
        ways = {queue[0]: _Way(0, None)}
        for left_side in queue:  # The list grows as symbols are found.
            for number in self.sets.useful_rules_of.get(left_side, ()):
                for place, symbol in enumerate(self.right_sides[number]):
                    if symbol not in ways:
                        ways[symbol] = _Way(ways[left_side].steps + 1, Occurrence(number, place))
                        queue.append(symbol)
        return ways

    def _ways_to_edge(self, goal: Symbol, at_end: bool) -> dict[Symbol, _Way]:
        """Find how each symbol derives a form that ends or begins with `goal`, by Dijkstra's algorithm."""
        uses: dict[Symbol, list[_Way]] = {}
        for number, right_side in self.right_sides.items():
            places = range(len(right_side))
            steps = 1
            for place in reversed(places) if at_end else places:
                symbol = right_side[place]
                uses.setdefault(symbol, []).append(_Way(steps, Occurrence(number, place)))
                if symbol not in self.steps_to_empty:
                    break
                steps += self.steps_to_empty[symbol]

        ways = {goal: _Way(0, None)}
        queue = sorted(uses.get(goal, ()))
        while queue:
            way = heapq.heappop(queue)
            assert way.through is not None
            left_side = self.grammar.rules[way.through.rule].lhs
            if left_side not in ways:
                ways[left_side] = way
                for use in uses.get(left_side, ()):
                    heapq.heappush(queue, _Way(way.steps + use.steps, use.through))
        return ways

    def _junctions(self) -> Iterator[_Junction]:
        """Yield the best junction for each Y. `best` is the X and γ before it that take the fewest steps."""
        for number, right_side in self.right_sides.items():
            lead_in = self.from_start[self.grammar.rules[number].lhs].steps
            best: list[tuple[int, int]] = []
            for place, symbol in enumerate(right_side):
                if best and symbol in self.to_beginning:
                    steps, left = best[0]
                    yield _Junction(lead_in + steps + self.to_beginning[symbol].steps, number, left, place)
                candidates = []
                if symbol in self.steps_to_empty:
                    candidates = [(steps + self.steps_to_empty[symbol], left) for steps, left in best]
                if symbol in self.to_end:
                    candidates.append((self.to_end[symbol].steps, place))
                best = sorted(candidates)[:1]

    # The rewrites.

    def _lead_in(self, rule: int) -> tuple[list[Rewrite], int]:
        """Return the rewrites that make the left side of a rule appear, and the place where it does."""
        occurrences = []
        way = self.from_start[self.grammar.rules[rule].lhs]
        while way.through is not None:
            occurrences.append(way.through)
            way = self.from_start[self.grammar.rules[way.through.rule].lhs]
        rewrites = []
        place = 0
        for occurrence in reversed(occurrences):
            rewrites.append(Rewrite(place, occurrence.rule))
            place += occurrence.place
        return rewrites, place

    def _bring_to_beginning(self, symbol: Symbol, place: int) -> list[Rewrite]:
        rewrites = []
        way = self.to_beginning[symbol]
        while way.through is not None:
            right_side = self.right_sides[way.through.rule]
            rewrites.append(Rewrite(place, way.through.rule))
            rewrites += self._erase(right_side[: way.through.place], place)
            way = self.to_beginning[right_side[way.through.place]]
        return rewrites

    def _erase(self, symbols: Sequence[Symbol], place: int) -> list[Rewrite]:
        """Return the rewrites that remove some nullable symbols, of which the first is at `place`."""
        rewrites = []
        for symbol in symbols:
            empty_rules = [rule for rule in self.sets.useful_rules_of[symbol] if not self.right_sides[rule]]
            rewrites.append(Rewrite(place, min(empty_rules, default=None)))
        return rewrites
