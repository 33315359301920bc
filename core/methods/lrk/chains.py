"""Follow a lookahead string of an item back to where it arises.

In LR(1), a lookahead is either in FIRST(β) or passed on whole. In LR(k), closure can also put what β derives
in front of a lookahead, and cut the result to k terminals. So each link of a chain has its own string.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from core.engine.items import START_ITEM, ItemId
from core.grammar.breadth_first import shortest_chain
from core.methods.lrk.automaton import LRkAutomaton


class StringLink(NamedTuple):
    """This is an item of a state, with the name of one of its lookaheads."""

    state: int
    item: ItemId
    lookahead: str | None
    """This is None if the item's β derives all of the string, so that its own lookaheads do not matter."""


def string_chain(automaton: LRkAutomaton, state: int, item: ItemId, lookahead: str) -> tuple[StringLink, ...]:
    """Return a shortest chain in which each link gets its lookahead from the next.

    It ends at the start item, or at a link with no lookahead. It is empty if the item lacks the lookahead.
    """
    items = automaton.items
    strings = automaton.alphabet
    lookaheads_in = cache(automaton.lookaheads)

    def by_moving_the_dot(link: StringLink) -> Iterator[StringLink]:
        for source in automaton.predecessors[link.state]:
            if link.lookahead in lookaheads_in(source)[link.item - 1]:
                yield StringLink(source, link.item - 1, link.lookahead)

    def by_closure(link: StringLink) -> Iterator[StringLink]:
        assert link.lookahead is not None, "the search stops at a link without a lookahead"
        wanted = strings.string_of(link.lookahead)
        for source, own_lookaheads in lookaheads_in(link.state).items():
            if items.next_symbol[source] != items.lhs[link.item]:
                continue
            beta = items[source].after[1:]
            if automaton.first_k.is_full(wanted) and wanted in automaton.first_k.of(beta):
                yield StringLink(link.state, source, None)
            for own in own_lookaheads:
                passed_on = automaton.item_kind.closure_lookaheads(items[source], strings.set_of([own]))
                if link.lookahead in passed_on:
                    yield StringLink(link.state, source, own)

    def sources_of(link: StringLink) -> Iterator[StringLink]:
        if items.at_start(link.item):
            return by_closure(link)
        return by_moving_the_dot(link)

    def is_origin(link: StringLink) -> bool:
        return link.lookahead is None or link.item == START_ITEM

    if lookahead not in lookaheads_in(state).get(item, ()):
        return ()
    return shortest_chain([StringLink(state, item, lookahead)], sources_of, is_origin)
