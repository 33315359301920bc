"""The table as it is filled by hand: item by item, each by the method's rule for its kind."""

from collections.abc import Iterator
from typing import NamedTuple

from core.grammar import Symbol
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.automaton import Automaton
from core.lr.items import ItemId
from core.lr.methods import Method
from core.sets import Sets


class Entry(NamedTuple):
    """`items` put `action` in each of `columns`. Under GOTO, the action is a `Shift` to its state."""

    items: tuple[ItemId, ...]
    action: Action
    columns: tuple[Symbol, ...]


def entries(automaton: Automaton, sets: Sets, method: Method, number: int) -> Iterator[Entry]:
    """What goes into a state's row, before precedence has its say."""
    items, grammar, state = automaton.items, automaton.grammar, automaton.states[number]
    for item, lookahead in state.all_lookaheads().items():
        symbol = items.next_symbol[item]
        if symbol is not None:
            target = state.transitions[symbol]
            expecting = tuple(moved - 1 for moved in automaton.states[target].kernel)
            if item == min(expecting):  # Once for each symbol.
                yield Entry(expecting, Shift(target), (symbol,))
        elif items.rule[item] == 0:
            yield Entry((item,), Accept(), (grammar.end,))
        elif method is Method.LR0:
            yield Entry((item,), Reduce(items.rule[item]), grammar.terminals)
        else:
            terminals = sets.follow[items.lhs[item]] if method is Method.SLR1 else lookahead
            yield Entry((item,), Reduce(items.rule[item]), grammar.members(terminals))
