"""Shortest chains of reasons, from a fact about a set or an item back to the place where it arises."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from core.engine.automaton import Automaton
from core.engine.items import START_ITEM, ItemId
from core.grammar import Grammar, Symbol
from core.grammar.breadth_first import shortest_chain
from core.grammar.sets import Sets, productive_rules


class Occurrence(NamedTuple):
    """An occurrence is one place in the right side of a rule."""

    rule: int
    place: int

    def symbol(self, grammar: Grammar) -> Symbol:
        """Return the symbol at this place."""
        return grammar.rules[self.rule].rhs[self.place]

    def rest(self, grammar: Grammar) -> tuple[Symbol, ...]:
        """Return the symbols after this place."""
        return grammar.rules[self.rule].rhs[self.place + 1 :]


class Position(NamedTuple):
    """A position is an item in a state."""

    state: int
    item: ItemId


def first_chain(
    grammar: Grammar, sets: Sets, nonterminal: Symbol, terminal: Symbol
) -> tuple[Occurrence, ...]:
    """Return the reason why `terminal` is in FIRST(`nonterminal`), or nothing if it is not.

    The symbol of each link can begin its rule, and is the left side of the next link. The last symbol is
    the terminal.
    """
    productive = frozenset(productive_rules(grammar, sets.productive))

    @cache
    def beginnings_of(left_side: Symbol) -> list[Occurrence]:
        found = []
        for number in grammar.rules_of.get(left_side, ()):
            if number not in productive:
                continue
            for place, symbol in enumerate(grammar.rules[number].rhs):
                if terminal in sets.first[symbol]:
                    found.append(Occurrence(number, place))
                if symbol not in sets.nullable:
                    break
        return found

    return shortest_chain(
        beginnings_of(nonterminal),
        successors=lambda link: beginnings_of(link.symbol(grammar)),
        is_goal=lambda link: link.symbol(grammar) == terminal,
    )


def follow_chain(
    grammar: Grammar, sets: Sets, nonterminal: Symbol, terminal: Symbol
) -> tuple[Occurrence, ...]:
    """Return the reason why `terminal` is in FOLLOW(`nonterminal`), or nothing if it is not.

    Each link but the last can end its rule, whose left side is the symbol of the next link. The terminal
    can come after the last link. The end marker follows rule 0, so the chain for its left side is empty.
    """
    occurrences_of: dict[Symbol, list[Occurrence]] = {}
    for number in sets.useful:
        for place, symbol in enumerate(grammar.rules[number].rhs):
            occurrences_of.setdefault(symbol, []).append(Occurrence(number, place))

    def occurrences_of_left_side(link: Occurrence) -> list[Occurrence]:
        if not sets.is_nullable(link.rest(grammar)):
            return []
        return occurrences_of.get(grammar.rules[link.rule].lhs, [])

    def is_followed_by_terminal(link: Occurrence) -> bool:
        following = link.rest(grammar)
        if link.rule == 0:
            following += (grammar.end,)
        return terminal in sets.first_of(following)

    return shortest_chain(
        occurrences_of.get(nonterminal, []), occurrences_of_left_side, is_followed_by_terminal
    )


def callers_in(automaton: Automaton, state: int) -> dict[Symbol | None, list[ItemId]]:
    """Group the items of a state by the symbol after their dot.

    An item `A → α • B β` is a *caller* of B: closure adds the items of B because of it.
    """
    found = automaton.states[state]
    callers: dict[Symbol | None, list[ItemId]] = {}
    for item in found.kernel + found.closure.added:
        callers.setdefault(automaton.items.next_symbol[item], []).append(item)
    return callers


def item_chain(automaton: Automaton, state: int, item: ItemId) -> tuple[ItemId, ...]:
    """Return a chain from a kernel item to `item`. Each link has its dot before the left side of the next."""
    callers = callers_in(automaton, state)
    kernel = automaton.states[state].kernel
    back_to_kernel = shortest_chain(
        [item],
        successors=lambda link: callers.get(automaton.items.lhs[link], ()),
        is_goal=lambda link: link in kernel,
    )
    return tuple(reversed(back_to_kernel))


def with_same_core(automaton: Automaton, state: int) -> list[int]:
    """Return the other states that have the items of `state`, apart from their lookaheads."""
    core = sorted(automaton.states[state].kernel)
    found = []
    for number, other in enumerate(automaton.states):
        if number != state and sorted(other.kernel) == core:
            found.append(number)
    return found


class _LookaheadLink(NamedTuple):
    position: Position
    is_origin: bool
    """This is true if the lookahead arises at this item, and does not come from another one."""


def lookahead_chain(automaton: Automaton, start: Position, terminal: Symbol) -> tuple[Position, ...]:
    """Return the reason why an item has a lookahead, or nothing if it does not have it.

    Each link gets the lookahead from the next: by a move of the dot, or by a closure whose β is nullable.
    The last link is an item `A → α • B β` with the terminal in FIRST(β). For the end marker, it is the
    start item instead.
    """
    items = automaton.items
    lookaheads_in = cache(automaton.lookaheads)
    callers_of_state = cache(partial(callers_in, automaton))

    def inherited_from(state: int, item: ItemId) -> _LookaheadLink:
        return _LookaheadLink(Position(state, item), is_origin=item == START_ITEM)

    def sources_of(link: _LookaheadLink) -> Iterator[_LookaheadLink]:
        state, item = link.position
        if not items.at_start(item):
            for source in automaton.predecessors[state]:
                if terminal in lookaheads_in(source)[item - 1]:
                    yield inherited_from(source, item - 1)
            return
        for caller in callers_of_state(state).get(items.lhs[item], ()):
            if terminal in items.first_of_beta(caller):
                yield _LookaheadLink(Position(state, caller), is_origin=True)
            elif items.beta_nullable[caller] and terminal in lookaheads_in(state)[caller]:
                yield inherited_from(state, caller)

    if terminal not in lookaheads_in(start.state).get(start.item, ()):
        return ()
    chain = shortest_chain([inherited_from(start.state, start.item)], sources_of, lambda link: link.is_origin)
    return tuple(link.position for link in chain)
