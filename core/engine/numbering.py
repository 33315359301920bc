"""Courses number the states in different ways. The automaton stays the same, and only the numbers change."""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from typing import TypeVar

from core.engine.automaton import Automaton
from core.engine.discovery import discover

_Automaton = TypeVar("_Automaton", bound=Automaton)


class Numbering(StrEnum):
    """These are the orders in which the states can be numbered."""

    DISCOVERY = "discovery"
    """The search is breadth first, and takes symbols in the order of the items, as in the Dragon Book."""
    TERMINALS_FIRST = "terminals-first"
    """The search is the same, but takes the terminals of a state before its nonterminals."""
    BY_RULE = "by-rule"
    """The states are sorted by the rule and the dot of their kernel items."""


def renumber(automaton: _Automaton, numbering: Numbering) -> _Automaton:
    """Renumber an automaton whose states are in the order of discovery."""
    if numbering is Numbering.DISCOVERY:
        return automaton
    return reorder(automaton, state_order(automaton, numbering))


def state_order(automaton: Automaton, numbering: Numbering) -> Sequence[int]:
    """Return the present numbers of the states, in the order that `numbering` gives them."""
    numbers = range(len(automaton.states))
    match numbering:
        case Numbering.DISCOVERY:
            return numbers
        case Numbering.TERMINALS_FIRST:
            return discover(automaton, terminals_first=True).order
        case Numbering.BY_RULE:
            # Item ids already sort by rule and dot. LR(1) states with the same core keep their order.
            return sorted(numbers, key=lambda number: sorted(automaton.states[number].kernel))


def reorder(automaton: _Automaton, order: Sequence[int]) -> _Automaton:
    """Return the automaton in which the old state `order[n]` is state n."""
    new_number = {old: new for new, old in enumerate(order)}
    states = []
    for old in order:
        state = automaton.states[old]
        transitions = {symbol: new_number[target] for symbol, target in state.transitions.items()}
        states.append(state._replace(transitions=transitions))
    return replace(automaton, states=tuple(states))
