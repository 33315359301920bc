"""CLOSURE and GOTO as they are done by hand, on any set of items.

An item set maps each item to its lookaheads. LR(0) items have none.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

from core.engine.automaton import State
from core.engine.items import ItemId, Items
from core.grammar import Symbol, TerminalSet

ItemSet: TypeAlias = Mapping[ItemId, TerminalSet]


class Call(NamedTuple):
    """`caller`, which is `[A → α • B β, a]`, brings in `item`, which is `[B → • γ, b]` for b in FIRST(βa)."""

    caller: ItemId
    given: TerminalSet
    """Each a."""
    item: ItemId
    offered: TerminalSet
    """FIRST(βa)."""
    added: TerminalSet
    """The part of that which the item did not have."""
    is_new: bool


def kernel_of(state: State) -> ItemSet:
    return dict(zip(state.kernel, state.lookaheads or (0,) * len(state.kernel), strict=True))


def calls(items: Items, kernel: ItemSet) -> Iterator[Call]:
    """Every step that adds something. An item whose lookaheads have grown must pass them on again."""
    found = dict(kernel)
    pending, waiting = deque(kernel), set(kernel)
    while pending:
        caller = pending.popleft()
        waiting.remove(caller)
        symbol, given = items.next_symbol[caller], found[caller]
        offered = items.passed(caller, given) if given and symbol in items.initial else 0
        for item in () if symbol is None else items.initial.get(symbol, ()):
            added = offered & ~found.get(item, 0)
            if added or item not in found:
                yield Call(caller, given, item, offered, added, item not in found)
                found[item] = found.get(item, 0) | added
                if item not in waiting:
                    waiting.add(item)
                    pending.append(item)


def closure_of(items: Items, kernel: ItemSet) -> ItemSet:
    found = dict(kernel)
    for call in calls(items, kernel):
        found[call.item] = found.get(call.item, 0) | call.added
    return found


def moved_over(items: Items, closed: ItemSet, symbol: Symbol) -> ItemSet:
    """The kernel of GOTO(I, X)."""
    return {item + 1: lookahead for item, lookahead in closed.items() if items.next_symbol[item] == symbol}
