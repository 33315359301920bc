"""Shortest chains from a fact back to where it arises."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import NamedTuple, TypeVar

from core.engine.automaton import Automaton
from core.engine.items import ItemId
from core.grammar import Grammar, Symbol
from core.grammar.sets import Sets, productive_rules
from core.methods.lrk.automaton import LRkAutomaton

_Link = TypeVar("_Link", bound=Hashable)


class Occurrence(NamedTuple):
    """A symbol in the right side of a rule."""

    rule: int
    place: int


class Position(NamedTuple):
    """An item in a state."""

    state: int
    item: ItemId


def _shortest_chain(
    starts: Iterable[_Link], onward: Callable[[_Link], Iterable[_Link]], is_source: Callable[[_Link], bool]
) -> tuple[_Link, ...]:
    """Breadth first. The chain is empty if the fact does not hold."""
    came_from: dict[_Link, _Link | None] = dict.fromkeys(starts)
    order = list(came_from)
    for link in order:
        if is_source(link):
            chain = [link]
            while (earlier := came_from[chain[-1]]) is not None:
                chain.append(earlier)
            return tuple(reversed(chain))
        for following in onward(link):
            if following not in came_from:
                came_from[following] = link
                order.append(following)
    return ()


def first_chain(
    grammar: Grammar, sets: Sets, nonterminal: Symbol, terminal: Symbol
) -> tuple[Occurrence, ...]:
    """Each link can begin its rule, and is the left side of the next. The last is the terminal."""
    finishing = frozenset(productive_rules(grammar, sets.productive))

    def symbol_at(link: Occurrence) -> Symbol:
        return grammar.rules[link.rule].rhs[link.place]

    @cache
    def beginnings(lhs: Symbol) -> list[Occurrence]:
        found = []
        for number in filter(finishing.__contains__, grammar.rules_of.get(lhs, ())):
            for place, symbol in enumerate(grammar.rules[number].rhs):
                if terminal in sets.first[symbol]:
                    found.append(Occurrence(number, place))
                if symbol not in sets.nullable:
                    break
        return found

    return _shortest_chain(
        beginnings(nonterminal),
        lambda link: beginnings(symbol_at(link)),
        lambda link: symbol_at(link) == terminal,
    )


def follow_chain(
    grammar: Grammar, sets: Sets, nonterminal: Symbol, terminal: Symbol
) -> tuple[Occurrence, ...]:
    """Each link can end its rule, whose left side is the next link. After the last, the terminal can come.

    Rule 0 is followed by the end marker; for its own left side, the chain is empty.
    """
    uses: dict[Symbol, list[Occurrence]] = {}
    for number in sets.useful:
        for place, symbol in enumerate(grammar.rules[number].rhs):
            uses.setdefault(symbol, []).append(Occurrence(number, place))

    def rest(link: Occurrence) -> tuple[Symbol, ...]:
        return grammar.rules[link.rule].rhs[link.place + 1 :]

    def onward(link: Occurrence) -> list[Occurrence]:
        return uses.get(grammar.rules[link.rule].lhs, []) if sets.nullable.issuperset(rest(link)) else []

    def is_source(link: Occurrence) -> bool:
        if link.rule == 0:
            return terminal in sets.first_of((*rest(link), grammar.end))
        return terminal in sets.first_of(rest(link))

    return _shortest_chain(uses.get(nonterminal, []), onward, is_source)


def callers_in(automaton: Automaton, state: int) -> dict[Symbol | None, list[ItemId]]:
    """A state's items, by the symbol after their dot."""
    kernel, closure, _, _ = automaton.states[state]
    callers: dict[Symbol | None, list[ItemId]] = {}
    for item in kernel + closure.added:
        callers.setdefault(automaton.items.next_symbol[item], []).append(item)
    return callers


def item_chain(automaton: Automaton, state: int, item: ItemId) -> tuple[ItemId, ...]:
    """From a kernel item to `item`: each has its dot before the left side of the next."""
    callers, kernel = callers_in(automaton, state), automaton.states[state].kernel
    return _shortest_chain(
        [item], lambda link: callers.get(automaton.items.lhs[link], ()), kernel.__contains__
    )[::-1]


def lookahead_chain(automaton: Automaton, start: Position, terminal: Symbol) -> tuple[Position, ...]:
    """Back from an item that has the lookahead, to an item `A → α • B β` with it in FIRST(β).

    Each link has it from the next: by a move of the dot, or by a closure whose β can vanish.
    The end marker arises at the very first item instead.
    """
    items = automaton.items
    lookaheads = cache(lambda state: automaton.lookaheads(state))
    callers = cache(lambda state: callers_in(automaton, state))

    def onward(link: tuple[Position, bool]) -> Iterator[tuple[Position, bool]]:
        (state, item), _ = link
        if not items.at_start(item):
            for source in automaton.predecessors[state]:
                if terminal in lookaheads(source)[item - 1]:
                    yield Position(source, item - 1), item == 1 and items.rule[item] == 0
            return
        for caller in callers(state).get(items.lhs[item], ()):
            if terminal in items.first_of_beta(caller):
                yield Position(state, caller), True
            elif items.beta_nullable[caller] and terminal in lookaheads(state)[caller]:
                yield Position(state, caller), caller == 0

    if terminal not in lookaheads(start.state).get(start.item, ()):
        return ()
    return tuple(
        position for position, _ in _shortest_chain([(start, start.item == 0)], onward, lambda link: link[1])
    )


def string_chain(
    automaton: LRkAutomaton, start: Position, column: Symbol
) -> tuple[tuple[Position, Symbol], ...]:
    """The same for LR(k), where a closure may pass on only the front of a string, behind what β derives.

    So each link has a string of its own. The last link's is empty if β gives all of it.
    """
    items, columns, first_k = automaton.items, automaton.alphabet, automaton.first_k
    lookaheads = cache(lambda state: automaton.lookaheads(state))

    def onward(link: tuple[Position, Symbol]) -> Iterator[tuple[Position, Symbol]]:
        (state, item), wanted = link
        if not items.at_start(item):
            sources = automaton.predecessors[state]
            yield from ((Position(s, item - 1), wanted) for s in sources if wanted in lookaheads(s)[item - 1])
            return
        for caller in callers_in(automaton, state).get(items.lhs[item], ()):
            string = columns.string_of(wanted)
            if first_k.is_full(string) and string in first_k.of(items[caller].after[1:]):
                yield Position(state, caller), ""
            for given in lookaheads(state)[caller]:
                if wanted in automaton.item_kind.closure_lookaheads(items[caller], columns.set_of([given])):
                    yield Position(state, caller), given

    if column not in lookaheads(start.state).get(start.item, ()):
        return ()
    return _shortest_chain([(start, column)], onward, lambda link: not link[1] or link[0].item == 0)
