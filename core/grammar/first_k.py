"""FIRSTₖ(α) contains the first k terminals of each string that α derives, or all of a shorter string.

S → a S | b        FIRST₂(S) = {a a, a b, b}
"""

from collections.abc import Iterable
from typing import TypeAlias

from core.budget import Budget
from core.grammar.rules import Symbol
from core.grammar.sets import Sets

String: TypeAlias = tuple[Symbol, ...]

StringSet: TypeAlias = dict[String, None]
"""A set of strings is the keys of a dict, so that its order does not depend on a hash."""


class FirstK:
    """This computes FIRSTₖ for one grammar. The sets can be huge, so the work is charged to a budget."""

    def __init__(self, sets: Sets, k: int, budget: Budget) -> None:
        self.k = k
        self.end = sets.grammar.end
        self.budget = budget
        self.of_symbol: dict[Symbol, StringSet] = {name: {} for name in sets.grammar.nonterminals}
        for terminal in sets.grammar.terminals:
            self.of_symbol[terminal] = {(terminal,): None}
        self._solve(sets)

    def _solve(self, sets: Sets) -> None:
        """Apply the rules until nothing changes. A rule is applied again if one of its symbols' sets grew."""
        rules = sets.grammar.rules
        rules_using: dict[Symbol, list[int]] = {}
        for number in sets.useful:
            for symbol in rules[number].rhs:
                rules_using.setdefault(symbol, []).append(number)

        pending = dict.fromkeys(sets.useful)
        while pending:
            number, _ = pending.popitem()
            rule = rules[number]
            strings = self.of_symbol[rule.lhs]
            size_before = len(strings)
            strings.update(self.of(rule.rhs))
            if len(strings) > size_before:
                pending = dict.fromkeys(rules_using.get(rule.lhs, ())) | pending

    def is_full(self, string: String) -> bool:
        """Return whether nothing can be appended: the string has k terminals, or ends in the end marker."""
        if len(string) == self.k:
            return True
        return len(string) > 0 and string[-1] == self.end

    def of(self, symbols: Iterable[Symbol]) -> StringSet:
        """Return FIRSTₖ of a string of symbols."""
        strings: StringSet = {(): None}
        for symbol in symbols:
            if all(self.is_full(string) for string in strings):
                break
            strings = self.concatenate(strings, self.of_symbol[symbol])
        return strings

    def concatenate(self, heads: Iterable[String], tails: Iterable[String]) -> StringSet:
        """Return each head followed by each tail, cut after k terminals."""
        tails_cut_to: dict[int, StringSet] = {}
        for length in range(1, self.k + 1):
            tails_cut_to[length] = dict.fromkeys(tail[:length] for tail in tails)

        strings: StringSet = {}
        for head in heads:
            if self.is_full(head):
                self.budget.spend(1)
                strings[head] = None
                continue
            endings = tails_cut_to[self.k - len(head)]
            self.budget.spend(len(endings))
            for ending in endings:
                strings[head + ending] = None
        return strings
