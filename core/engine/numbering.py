"""Courses number states in different ways. The automaton is the same; only the names change."""

from collections.abc import Sequence
from enum import StrEnum

from core.engine.automaton import Automaton
from core.engine.discovery import discover


class Numbering(StrEnum):
    DISCOVERY = "discovery"
    """Breadth first, symbols in the order in which they follow a dot, as in the Dragon Book."""
    TERMINALS_FIRST = "terminals-first"
    """The same, with a state's terminals taken before its nonterminals."""
    BY_RULE = "by-rule"
    """Sorted by the (rule, dot) of the kernel items."""


def renumber(automaton: Automaton, numbering: Numbering) -> Automaton:
    """Renumber an automaton whose states are in the order of discovery."""
    return (
        automaton
        if numbering is Numbering.DISCOVERY
        else reordered(automaton, order_of(automaton, numbering))
    )


def order_of(automaton: Automaton, numbering: Numbering) -> Sequence[int]:
    numbers = range(len(automaton.states))
    match numbering:
        case Numbering.DISCOVERY:
            return numbers
        case Numbering.TERMINALS_FIRST:
            return discover(automaton, terminals_first=True).order
        case Numbering.BY_RULE:
            # Item ids already sort by (rule, dot). LR(1) states with one core keep their order.
            return sorted(numbers, key=lambda old: sorted(automaton.states[old].kernel))


def reordered(automaton: Automaton, order: Sequence[int]) -> Automaton:
    """The automaton in which the old state `order[n]` is state n."""
    states = automaton.states
    new = {old: number for number, old in enumerate(order)}
    renumbered = (
        states[old]._replace(transitions={x: new[target] for x, target in states[old].transitions.items()})
        for old in order
    )
    return Automaton(automaton.items, tuple(renumbered))
