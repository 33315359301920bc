"""FIRSTₖ: the first k terminals of whatever a string of symbols derives, or all of them if there are
fewer.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from core.budget import Budget
from core.grammar import Grammar, Symbol

String: TypeAlias = tuple[Symbol, ...]


class FirstK:
    """Sets of strings are dicts here, so that their order does not depend on a hash."""

    def __init__(self, grammar: Grammar, useful: Sequence[int], k: int, budget: Budget) -> None:
        self.k, self.end, self.budget = k, grammar.end, budget
        self.of_symbol: dict[Symbol, dict[String, None]] = {name: {} for name in grammar.nonterminals}
        self.of_symbol |= {terminal: {(terminal,): None} for terminal in grammar.terminals}
        users: dict[Symbol, list[int]] = {}
        for number in useful:
            for symbol in grammar.rules[number].rhs:
                users.setdefault(symbol, []).append(number)

        # Through the rules until nothing changes; a rule is looked at again only if one of its symbols has.
        pending = dict.fromkeys(useful)
        while pending:
            rule = grammar.rules[pending.popitem()[0]]
            known = self.of_symbol[rule.lhs]
            size = len(known)
            known |= self.of(rule.rhs)
            if len(known) > size:
                pending = dict.fromkeys(users.get(rule.lhs, ())) | pending

    def is_full(self, string: String) -> bool:
        return len(string) == self.k or string[-1:] == (self.end,)

    def of(self, symbols: Iterable[Symbol]) -> dict[String, None]:
        found: dict[String, None] = {(): None}
        for symbol in symbols:
            if all(map(self.is_full, found)):
                break
            found = self.joined(found, self.of_symbol[symbol])
        return found

    def joined(self, heads: Iterable[String], tails: Iterable[String]) -> dict[String, None]:
        """Each head, filled up to k from each tail."""
        cut = {room: dict.fromkeys(tail[:room] for tail in tails) for room in range(1, self.k + 1)}
        found: dict[String, None] = {}
        for head in heads:
            endings = {(): None} if self.is_full(head) else cut[self.k - len(head)]
            self.budget.spend(len(endings))
            found |= dict.fromkeys([head + ending for ending in endings])
        return found
