"""CLOSURE(I) adds to a set of items I every rule that the parser may be about to start.

If I contains `A → α • B β`, the parser expects a B next. So it may be at the start of any rule `B → γ`,
and CLOSURE(I) contains `B → • γ` too. This is repeated until nothing new is added.

With the rules `E → E + T | T` and `T → ( E ) | n`:

    I            T → ( • E )
    adds         E → • E + T        because the dot is before E
                 E → • T
    and then     T → • ( E )        because the dot is before T in `E → • T`
                 T → • n

The items that were given are the *kernel* of the closed set. As in Bison, a rule that is used in no sentence
is never added.
"""

from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass

from core.grammar import TerminalSet
from core.lr.items import Item, ItemKind, ItemSet


@dataclass(frozen=True)
class ClosureStep:
    """In one step, `source`, which is `A → α • B β`, adds `item`, which is `B → • γ`, or lookaheads to it."""

    source: Item
    source_lookaheads: TerminalSet
    item: Item
    lookaheads: TerminalSet
    """The source gives these lookaheads. For LR(1) they are FIRST(βa), for each of its lookaheads a."""
    old_lookaheads: TerminalSet | None
    """The item had these lookaheads before the step. They are None if it was not in the set."""

    @property
    def is_new_item(self) -> bool:
        return self.old_lookaheads is None

    @property
    def new_lookaheads(self) -> TerminalSet:
        """The item did not have these lookaheads before."""
        if self.old_lookaheads is None:
            return self.lookaheads
        return self.lookaheads - self.old_lookaheads


def closure(items: ItemSet, kind: ItemKind, on_step: Callable[[ClosureStep], None] | None = None) -> ItemSet:
    """Return CLOSURE(items). If `on_step` is given, it is called for each step that adds something."""
    closed = dict(items)
    pending = OrderedDict.fromkeys(items)  # This is a queue in which no item stands twice.
    while pending:
        source, _ = pending.popitem(last=False)
        symbol = source.next_symbol(kind.grammar)
        if symbol is None or kind.grammar.is_terminal(symbol):
            continue
        source_lookaheads = closed[source]
        lookaheads = kind.closure_lookaheads(source, source_lookaheads)

        for item in kind.initial_items(symbol):
            old_lookaheads = closed.get(item)
            if old_lookaheads is None:
                closed[item] = lookaheads
            elif lookaheads <= old_lookaheads:
                continue
            else:
                closed[item] = old_lookaheads | lookaheads
            # Even an item that was already there may have to pass its new lookaheads on.
            pending[item] = None
            if on_step is not None:
                on_step(ClosureStep(source, source_lookaheads, item, lookaheads, old_lookaheads))
    return ItemSet(closed)


def closure_steps(items: ItemSet, kind: ItemKind) -> list[ClosureStep]:
    """Return the steps by which CLOSURE(items) is found, in order."""
    steps: list[ClosureStep] = []
    closure(items, kind, steps.append)
    return steps
