"""The two-stack automaton. Two states are the same only if their kernels are, including the contexts."""

from collections.abc import Iterable
from dataclasses import dataclass

from core.budget import Budget, too_many_states
from core.engine.automaton import Automaton, State, StateItem
from core.engine.closure import close
from core.engine.items import ItemId, ItemTable
from core.engine.numbering import Numbering, reorder, state_order
from core.grammar import Symbol
from core.limits import MAX_TWO_STACK_STATES
from core.lr.items import Item
from core.methods.two_stack.borrowing import ExtendedItem
from core.methods.two_stack.closure import ClosedState, ContextClosure, ContextItem
from core.methods.two_stack.contexts import Context

_ADVICE = "Its size can grow exponentially, so try a part of the grammar."


@dataclass(frozen=True, eq=False, repr=False)
class TwoStackAutomaton(Automaton):
    """`states` have the transitions, and the kernels without contexts. `closed_states` have the rest."""

    closed_states: tuple[ClosedState, ...]
    context_closure: ContextClosure

    def item_set(self, number: int) -> tuple[StateItem, ...]:
        """In place of lookaheads, each item has the names of its contexts."""
        state = self.closed_states[number]
        kernel = frozenset(state.kernel)
        added = [item for item in state.items if item not in kernel]
        return (*self.state_items(state.kernel, kernel=True), *self.state_items(added))

    def state_items(self, items: Iterable[ContextItem], kernel: bool = False) -> list[StateItem]:
        """Write some items out. Those that differ only in their contexts are written as one."""
        contexts: dict[Item, list[str]] = {}
        for item in items:
            contexts.setdefault(self.plain_item(item), []).append(self.context_name(item.context))
        return [StateItem(item, tuple(sorted(names)), kernel) for item, names in contexts.items()]

    def plain_item(self, item: ContextItem) -> Item:
        """Return an item without its context."""
        rule = self.grammar.rules[item.rule]
        if item.borrowed:
            return ExtendedItem(item.rule, rule, item.dot, item.borrowed)
        return Item(item.rule, rule, item.dot)

    def context_name(self, context: Context) -> str:
        """Return a context as it is written after an item's semicolon."""
        return self.context_closure.contexts.name(context)

    def shifting_item(self, number: int, column: Symbol) -> Item:
        target = self.states[number].transitions[column]
        moved = self.closed_states[target].kernel[0]
        return self.plain_item(moved._replace(dot=moved.dot - 1))

    def symbol_into(self, number: int) -> Symbol | None:
        if number == 0:
            return None
        return self.plain_item(self.closed_states[number].kernel[0]).before[-1]

    def reduces_on(self, number: int, item: ContextItem) -> list[Symbol]:
        """Return the symbols on which a complete item reduces.

        It gives way to a shift wherever another item will bring the decision back later.
        """
        contexts = self.context_closure.contexts
        shifted = self.closed_states[number].shifted
        firm = contexts.firm_lookaheads(item.context)
        return [
            symbol for symbol in contexts.lookaheads(item.context) if symbol not in shifted or symbol in firm
        ]

    def postponed(self, number: int) -> dict[Symbol, tuple[int, ...]]:
        """Return the symbols that a state shifts to postpone a reduction, each with the rules that wait."""
        transitions = self.states[number].transitions
        waiting: dict[Symbol, set[int]] = {}
        for item in self.closed_states[number].items:
            if item.dot < len(self.grammar.right_side(item.rule)):
                continue
            still_to_borrow = self.context_closure.after(item)
            reduces_now = [] if still_to_borrow else self.reduces_on(number, item)
            for symbol in self.context_closure.contexts.lookaheads((*still_to_borrow, *item.context)):
                if symbol in transitions and symbol not in reduces_now:
                    waiting.setdefault(symbol, set()).add(item.rule)
        return {symbol: tuple(sorted(rules)) for symbol, rules in waiting.items()}


def two_stack_automaton(
    items: ItemTable, context_closure: ContextClosure, numbering: Numbering, budget: Budget
) -> TwoStackAutomaton:
    """Find the states breadth first. The transitions of a state are taken in the order of their names."""
    kernels: list[tuple[ContextItem, ...]] = [(ContextItem(0, 0, (), (items.grammar.end,)),)]
    numbers = {frozenset(kernels[0]): 0}
    empty_closure = close(items, ())
    closed_states = []
    states = []
    for kernel in kernels:  # The list grows as new states are discovered.
        closed = context_closure.close(kernel)
        moved = _move_dots(closed, context_closure)
        transitions = {}
        for symbol in sorted(moved):
            number = numbers.setdefault(frozenset(moved[symbol]), len(kernels))
            if number == len(kernels):
                kernels.append(tuple(moved[symbol]))
            transitions[symbol] = number
        if len(kernels) > MAX_TWO_STACK_STATES:
            raise too_many_states(budget.label, MAX_TWO_STACK_STATES, _ADVICE)
        budget.count_states(len(kernels), _ADVICE)
        closed_states.append(closed)
        states.append(State(_item_ids(items, kernel), empty_closure, transitions))

    as_discovered = Automaton(items, tuple(states))
    order = state_order(as_discovered, numbering)
    in_order = tuple(closed_states[number] for number in order)
    return TwoStackAutomaton(items, reorder(as_discovered, order).states, in_order, context_closure)


def _move_dots(state: ClosedState, context_closure: ContextClosure) -> dict[Symbol, list[ContextItem]]:
    """For each symbol X that follows a dot, return the kernel of GOTO(state, X)."""
    moved: dict[Symbol, list[ContextItem]] = {}
    for item in state.items:
        after = context_closure.after(item)
        if after:
            moved.setdefault(after[0], []).append(item._replace(dot=item.dot + 1))
    return moved


def _item_ids(items: ItemTable, kernel: Iterable[ContextItem]) -> tuple[ItemId, ...]:
    """Return a kernel as LR(0) items. An item whose dot is among its borrowed symbols counts as complete."""
    ids: dict[ItemId, None] = {}
    for item in kernel:
        dot = min(item.dot, len(items.grammar.right_side(item.rule)))
        ids[items.first_of_rule[item.rule] + dot] = None
    return tuple(ids)
