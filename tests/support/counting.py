"""Counts the trees of a string from the grammar alone, by trying every way to cut it."""

from functools import cache
from itertools import combinations_with_replacement, pairwise
from math import prod


class CycleFound(Exception):
    """A part of the input is derived from itself, so there are infinitely many trees."""


def count_trees(grammar, tokens):
    """Return None if there are infinitely many."""
    spans = list(combinations_with_replacement(range(len(tokens) + 1), 2))
    derivable = {(token, at, at + 1) for at, token in enumerate(tokens)}

    def ways(symbol, start, end):
        for number in grammar.rules_of[symbol]:
            rhs = grammar.rules[number].rhs
            if not rhs:
                if start == end:
                    yield []
                continue
            for inner in combinations_with_replacement(range(start, end + 1), len(rhs) - 1):
                parts = [(s, *span) for s, span in zip(rhs, pairwise((start, *inner, end)), strict=False)]
                if derivable.issuperset(parts):
                    yield parts

    size = -1
    while len(derivable) > size:
        size = len(derivable)
        derivable |= {
            (n, *span) for n in grammar.nonterminals for span in spans if any(True for _ in ways(n, *span))
        }

    open_parts = set()

    @cache
    def count(part):
        if part in open_parts:
            raise CycleFound
        if part[0] not in grammar.rules_of:
            return 1
        open_parts.add(part)
        total = sum(prod(map(count, parts)) for parts in ways(*part))
        open_parts.remove(part)
        return total

    try:
        return count((grammar.start, 0, len(tokens)))
    except CycleFound:
        return None
