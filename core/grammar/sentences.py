"""Short sentences of a grammar: the shortest string that each symbol derives, and a few sample inputs."""

import heapq
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from core.grammar import ERROR, Grammar, Symbol
from core.grammar.derivations import DerivationNode

_MAX_LENGTH = 10**6
"""Greater lengths are rounded down to this one, because a few rules can make a length astronomical."""
_ERROR_LENGTH = 100
"""Yacc's terminal `error` counts as this many tokens, so that it is avoided: nobody types it in an input."""

_MAX_SAMPLE_LENGTH = 60
"""A grammar gets no samples if even its shortest sentence is longer than this."""
_EXTRA_TOKENS = (2, 4, 6, 8, 10, 0)
"""For each sample, this is how many tokens longer than the shortest sentence it may be."""
_MAX_EXPANSIONS = 150
"""After this many expansions a sample is finished in the shortest way, since a cycle may add no tokens."""


@dataclass(frozen=True, eq=False)
class ShortestStrings:
    """This record gives the shortest string of terminals that each symbol of a grammar derives."""

    grammar: Grammar
    length: Mapping[Symbol, int]
    """Each symbol's shortest string has this length. A symbol that derives no string has no entry."""
    rule: Mapping[Symbol, int]
    """Each nonterminal begins to derive its shortest string by the rule with this number."""

    def length_of(self, symbols: Iterable[Symbol]) -> int:
        """Return the length of the shortest string that `symbols` derive. It is huge if there is none."""
        total = 0
        for symbol in symbols:
            total += self.length.get(symbol, _MAX_LENGTH)
        return total

    def expand(self, symbols: Iterable[Symbol]) -> Iterator[Symbol]:
        """Yield the terminals of the shortest string that `symbols` derive."""
        pending = list(symbols)
        pending.reverse()
        while pending:
            symbol = pending.pop()
            if symbol not in self.rule:
                yield symbol
            elif self.length[symbol] > 0:  # A derivation of ε is skipped, because it can be very long.
                rule = self.grammar.rules[self.rule[symbol]]
                pending.extend(reversed(rule.rhs))


def shortest(grammar: Grammar) -> ShortestStrings:
    """Find the shortest string of every symbol, by Knuth's generalisation of Dijkstra's algorithm.

    A rule is *ready* once the lengths of all the symbols on its right side are known. The ready rule with
    the smallest total gives its left side a length, unless it has one already. That makes more rules ready.
    """
    length = dict.fromkeys(grammar.terminals, 1)
    if ERROR in length:
        length[ERROR] = _ERROR_LENGTH
    first_rule: dict[Symbol, int] = {}
    right_sides = [grammar.right_side(number) for number in range(len(grammar.rules))]
    unknown_count = [0] * len(right_sides)  # Each rule has this many symbols without a length yet.
    rules_waiting_for: dict[Symbol, list[int]] = {}
    ready: list[tuple[int, int]] = []  # This heap orders rule numbers by their right sides' lengths.

    def make_ready(number: int) -> None:
        total = sum([length[symbol] for symbol in right_sides[number]])
        heapq.heappush(ready, (min(total, _MAX_LENGTH), number))

    for number, right_side in enumerate(right_sides):
        for symbol in right_side:
            if symbol not in length:
                unknown_count[number] += 1
                rules_waiting_for.setdefault(symbol, []).append(number)
        if unknown_count[number] == 0:
            make_ready(number)

    while ready:
        total, number = heapq.heappop(ready)
        lhs = grammar.rules[number].lhs
        if lhs in length:
            continue
        length[lhs] = total
        first_rule[lhs] = number
        for waiting in rules_waiting_for.get(lhs, ()):
            unknown_count[waiting] -= 1
            if unknown_count[waiting] == 0:
                make_ready(waiting)
    return ShortestStrings(grammar, length, first_rule)


def sample_sentences(strings: ShortestStrings) -> list[tuple[Symbol, ...]]:
    """Return a few different sentences of the grammar, from short to long.

    As far as its length allows, each sentence uses the rules that the others have not used.
    """
    if strings.length_of(strings.grammar.goal) > _MAX_SAMPLE_LENGTH:
        return []
    rule_uses: Counter[int] = Counter()
    sentences = []
    for extra_tokens in _EXTRA_TOKENS:
        sentence = _sample_sentence(strings, extra_tokens, rule_uses)
        if sentence not in sentences:
            sentences.append(sentence)
    return sorted(sentences, key=len)


def _sample_sentence(
    strings: ShortestStrings, extra_tokens: int, rule_uses: Counter[int]
) -> tuple[Symbol, ...]:
    """Derive a sentence that has at most `extra_tokens` more than the shortest, and count the rules used.

    The tree is expanded breadth first, so that the extra tokens are spread over all of it.
    """
    grammar = strings.grammar
    root = DerivationNode(grammar.rules[0].lhs)
    pending = deque(root.expand(grammar, 0))
    expansions = 0
    while pending and expansions < _MAX_EXPANSIONS:
        node = pending.popleft()
        if node.symbol not in strings.rule:
            continue
        costs = _affordable_rules(strings, node.symbol, extra_tokens)
        # Take the rule that has been used least. Among those, take the one that adds the most tokens.
        chosen = min(costs, key=lambda number: (rule_uses[number], -costs[number]))
        rule_uses[chosen] += 1
        extra_tokens -= costs[chosen]
        pending.extend(node.expand(grammar, chosen))
        expansions += 1

    leaves = [node.symbol for node in root.bottom_up() if node.rule is None]
    return tuple(strings.expand(leaves))


def _affordable_rules(strings: ShortestStrings, nonterminal: Symbol, extra_tokens: int) -> dict[int, int]:
    """Return the cost of each rule of `nonterminal` that costs at most `extra_tokens`.

    The cost of a rule is how much longer its shortest string is than the nonterminal's shortest string.
    """
    grammar = strings.grammar
    costs = {}
    for number in grammar.rules_of[nonterminal]:
        cost = strings.length_of(grammar.rules[number].rhs) - strings.length[nonterminal]
        if cost <= extra_tokens:
            costs[number] = cost
    return costs
