"""Short sentences of a grammar: the shortest that each symbol derives, and a few that show it off."""

import heapq
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from core.grammar import ERROR, Grammar, Symbol

LONGEST = 10**6
"""Lengths are not told apart beyond this: a few rules can make them astronomical."""


@dataclass(frozen=True, eq=False)
class Shortest:
    grammar: Grammar
    length: Mapping[Symbol, int]
    """Of the shortest string of terminals that a symbol derives. An unproductive symbol has none."""
    rule: Mapping[Symbol, int]
    """The rule with which that derivation begins."""

    def length_of(self, symbols: Iterable[Symbol]) -> int:
        return sum([self.length.get(symbol, LONGEST) for symbol in symbols])

    def expand(self, symbols: Iterable[Symbol]) -> Iterator[Symbol]:
        """The shortest string that `symbols` derive."""
        pending = list(symbols)[::-1]
        while pending:
            symbol = pending.pop()
            if symbol not in self.rule:
                yield symbol
            elif self.length[symbol]:
                pending += reversed(self.grammar.rules[self.rule[symbol]].rhs)


def shortest(grammar: Grammar) -> Shortest:
    """Knuth's form of Dijkstra's algorithm: a rule is ready once all of its symbols have their lengths.

    yacc's `error` counts as long, since it is not something that anyone types.
    """
    sides = [grammar.goal, *(rule.rhs for rule in grammar.rules[1:])]
    length = {terminal: 100 if terminal == ERROR else 1 for terminal in grammar.terminals}
    chosen: dict[Symbol, int] = {}
    waiting: dict[Symbol, list[int]] = {}
    missing = [0] * len(sides)
    ready: list[tuple[int, int]] = []

    def offer(number: int) -> None:
        if not missing[number]:
            heapq.heappush(ready, (min(sum([length[symbol] for symbol in sides[number]]), LONGEST), number))

    for number, side in enumerate(sides):
        for symbol in side:
            if symbol not in length:
                missing[number] += 1
                waiting.setdefault(symbol, []).append(number)
        offer(number)
    while ready:
        total, number = heapq.heappop(ready)
        lhs = grammar.rules[number].lhs
        if lhs not in length:
            length[lhs], chosen[lhs] = total, number
            for other in waiting.get(lhs, ()):
                missing[other] -= 1
                offer(other)
    return Shortest(grammar, length, chosen)


def sample_sentences(least: Shortest) -> list[tuple[Symbol, ...]]:
    """From short to long. Each uses, as far as its length allows, the rules that the others have not."""
    minimum = least.length_of(least.grammar.goal)
    if minimum > 60:
        return []
    uses: Counter[int] = Counter()
    found = (_grow(least, spare, uses) for spare in (2, 4, 6, 8, 10, 0))
    return sorted(dict.fromkeys(found), key=len)


def _grow(least: Shortest, spare: int, uses: Counter[int]) -> tuple[Symbol, ...]:
    """Expands breadth first, so that the `spare` tokens are spread over the tree."""
    grammar = least.grammar
    symbols = list(grammar.goal)
    children: dict[int, range] = {}
    pending = deque(range(len(symbols)))
    while pending and len(children) < 150:
        node = pending.popleft()
        if symbols[node] not in least.rule:
            continue
        costs = {
            number: least.length_of(grammar.rules[number].rhs) - least.length[symbols[node]]
            for number in grammar.rules_of[symbols[node]]
        }
        number = min((n for n, cost in costs.items() if cost <= spare), key=lambda n: (uses[n], -costs[n]))
        uses[number] += 1
        spare -= costs[number]
        children[node] = range(len(symbols), len(symbols) + len(grammar.rules[number].rhs))
        symbols += grammar.rules[number].rhs
        pending += children[node]

    leaves, stack = [], list(reversed(range(len(grammar.goal))))
    while stack:
        node = stack.pop()
        if node in children:
            stack += reversed(children[node])
        else:
            leaves.append(symbols[node])
    return tuple(least.expand(leaves))
