"""The table as it is filled by hand: item by item, each by the method's rule for its kind."""

from collections.abc import Iterator
from typing import NamedTuple

from core.engine.automaton import Automaton
from core.engine.items import Item
from core.grammar import Symbol
from core.grammar.sets import Sets
from core.lr.actions import Accept, Action, Reduce, Shift
from core.methods import Method
from core.two_stack.table import TwoStackAutomaton


class Entry(NamedTuple):
    """`items` put `action` in each of `columns`. Under GOTO, the action is a `Shift` to its state."""

    items: tuple[Item, ...]
    action: Action
    columns: tuple[Symbol, ...]


def entries(automaton: Automaton, sets: Sets, method: Method, number: int) -> Iterator[Entry]:
    """What goes into a state's row, before precedence has its say."""
    if isinstance(automaton, TwoStackAutomaton):
        yield from _two_stack_entries(automaton, number)
        return
    items, grammar, state = automaton.items, automaton.grammar, automaton.states[number]
    lookaheads = state.all_lookaheads()
    for item, lookahead in lookaheads.items():
        symbol = items.next_symbol[item]
        if symbol is not None:
            target = state.transitions[symbol]
            expecting = [moved - 1 for moved in automaton.states[target].kernel]
            if item == min(expecting):  # Once for each symbol.
                bits = 0
                for other in expecting if symbol in grammar.bit else ():
                    bits |= items.shifted_on(other, lookaheads[other])
                yield Entry(
                    tuple(items[i] for i in expecting),
                    Shift(target),
                    items.columns.members(bits) or (symbol,),
                )
        elif items.rule[item] == 0:
            yield Entry((items[item],), Accept(), (grammar.end,))
        elif method is Method.LR0:
            yield Entry((items[item],), Reduce(items.rule[item]), grammar.terminals)
        else:
            terminals = sets.follow[items.lhs[item]] if method is Method.SLR1 else lookahead
            yield Entry((items[item],), Reduce(items.rule[item]), items.columns.members(terminals))


def _two_stack_entries(automaton: TwoStackAutomaton, number: int) -> Iterator[Entry]:
    expecting: dict[Symbol, dict[Item, None]] = {}
    complete: dict[Item, dict[Symbol, None]] = {}
    for item in automaton.nodes[number].items:
        if after := automaton.closer.after(item):
            expecting.setdefault(after[0], {})[automaton.core(item)] = None
        else:
            complete.setdefault(automaton.core(item), {}).update(
                dict.fromkeys(automaton.reduces_on(number, item))
            )
    for symbol, target in automaton.states[number].transitions.items():
        yield Entry(tuple(expecting[symbol]), Shift(target), (symbol,))
    for core, columns in complete.items():
        yield Entry(
            (core,), Reduce(core.number, len(core.borrowed)) if core.number else Accept(), tuple(columns)
        )
