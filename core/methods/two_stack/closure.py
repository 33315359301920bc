"""The closure of a two-stack state.

Where a reduction competes with another action on a symbol, the parser shifts that symbol, parses the
phrase that it begins, and gets the phrase's nonterminal back as its lookahead. Only then does it decide.

So a state derives items from its *contexts*, as well as from its dots. Of these *candidates*, it keeps
only the *relevant* ones, which begin with a symbol that the state shifts. With `P → n ::= | P n`:

    kernel       S → P • ; P n        another P may follow, and a P begins with n
                 P → P • n ; n        n is shifted here
    relevant     P → • n ::= ; n      so that shift may also be the start of the next P
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from core.budget import Budget
from core.grammar import Symbol
from core.memo import memoized
from core.methods.two_stack.contexts import Context, Contexts, Loop
from core.methods.two_stack.symbols import SymbolSet


class ContextItem(NamedTuple):
    """This is `A μ → α • β ; γ`. The *borrowed* symbols μ are read after the rule's own, and given back."""

    rule: int
    dot: int
    borrowed: tuple[Symbol, ...]
    context: Context


ContextItemSet: TypeAlias = dict[ContextItem, None]


class Round(NamedTuple):
    """This is what one round of the closure has found."""

    items: tuple[ContextItem, ...]
    competing: tuple[Symbol, ...]
    """Two reductions compete on each of these symbols, so they are shifted from now on."""


@dataclass(frozen=True, eq=False, repr=False)
class ClosedState:
    """This is the closure of a kernel, together with the way in which it was found."""

    kernel: tuple[ContextItem, ...]
    candidates: tuple[ContextItem, ...]
    """These are all the derived items, whether they are relevant or not."""
    shifted: tuple[Symbol, ...]
    rounds: tuple[Round, ...]

    @property
    def items(self) -> tuple[ContextItem, ...]:
        """The items of the state are those of the last round."""
        return self.rounds[-1].items


class ContextClosure:
    """This closes the kernels of one construction. If it `extends`, complete items may borrow symbols."""

    def __init__(self, contexts: Contexts, extends: bool, budget: Budget) -> None:
        self.contexts = contexts
        self.symbols = contexts.symbols
        self.grammar = contexts.grammar
        self.extends = extends
        self.budget = budget

    def after(self, item: ContextItem) -> tuple[Symbol, ...]:
        """Return the symbols after the item's dot, including the borrowed ones."""
        return (self.grammar.right_side(item.rule) + item.borrowed)[item.dot :]

    def lhs(self, item: ContextItem) -> Symbol:
        """Return the left side of the item's rule."""
        return self.grammar.rules[item.rule].lhs

    def first_symbol(self, item: ContextItem) -> Symbol:
        """Return the symbol that a state must shift for this candidate to be relevant."""
        after = self.after(item)
        if not after or after[0] in self.symbols.void:
            return self.lhs(item)
        return after[0]

    def close(self, kernel: tuple[ContextItem, ...]) -> ClosedState:
        """Repeat a round until it finds no new candidate and no new symbol to shift."""
        candidates = self._derive(kernel)
        shifted: SymbolSet = {}
        for item in kernel:
            after = self.after(item)
            if after:
                shifted.update(self.symbols.front(after[0]))

        rounds = []
        while True:
            size_before = len(shifted) + len(candidates)
            self.budget.spend(len(candidates) + len(kernel))
            relevant = [item for item in candidates if self.first_symbol(item) in shifted]
            items = dict.fromkeys([*kernel, *relevant])
            self._add_void_items(items)
            if self.extends:
                items, extended = self._extend(items, shifted)
                candidates.update(self._derive(extended))  # [R1]
            competing = [symbol for symbol in self._competing(items) if symbol not in shifted]
            shifted.update(dict.fromkeys(competing))
            rounds.append(Round(tuple(items), tuple(competing)))
            if len(shifted) + len(candidates) == size_before:
                return ClosedState(kernel, tuple(candidates), tuple(shifted), tuple(rounds))

    @memoized
    def derived_from_dot(self, item: ContextItem) -> tuple[ContextItem, ...]:
        """Return the items for the nonterminals that can come first after the dot."""
        after = self.after(item)
        derived = []
        for place, symbol in enumerate(self.symbols.lead(after)):
            if symbol not in self.symbols.rules or symbol in self.symbols.void:
                continue
            is_left_recursion = item.dot == 0 and place == 0 and symbol == self.lhs(item)
            if is_left_recursion and self.contexts.has_loop(symbol):
                continue  # The loop in the item's context already covers this.
            contexts = self.contexts.after_nonterminal(after[place + 1 :], item.context)
            derived += self._items_for_nonterminal(symbol, contexts)
        return tuple(derived)

    @memoized
    def derived_from_context(self, item: ContextItem) -> tuple[ContextItem, ...]:
        """Return the items for the nonterminals that can come first in the context.

        There are none unless the rest of the item's rule is nullable.
        """
        if not self.symbols.nullable.issuperset(self.after(item)):
            return ()
        derived = []
        for head in self.contexts.heads(item.context):
            if head.symbol in self.symbols.rules:
                derived += self._items_for_nonterminal(head.symbol, self.contexts.unfold(head.rest))
        return tuple(derived)

    def _items_for_nonterminal(self, nonterminal: Symbol, contexts: Iterable[Context]) -> list[ContextItem]:
        """Return the items `B → • γ`, given the contexts of B."""
        items = []
        for context in contexts:
            items += self._initial_items(nonterminal, self.contexts.for_rules_of(nonterminal, context))
        return items

    def _initial_items(self, nonterminal: Symbol, contexts: Iterable[Context]) -> list[ContextItem]:
        """Return the items `B → • γ ; δ` for each of the contexts δ."""
        items = []
        for context in contexts:
            for rule in self.symbols.rules[nonterminal]:
                items.append(ContextItem(rule, 0, (), context))
        return items

    def _derive(self, items: Iterable[ContextItem]) -> ContextItemSet:
        """Return the candidates. Only the given items derive from their contexts, and no derived one. [R1]"""
        found: ContextItemSet = {}
        for item in items:
            found.update(dict.fromkeys(self.derived_from_dot(item) + self.derived_from_context(item)))
        order = list(found)
        for item in order:  # The list grows as items are derived.
            derived = self.derived_from_dot(item)
            self.budget.spend(1 + len(derived))
            for new_item in derived:
                if new_item not in found:
                    found[new_item] = None
                    order.append(new_item)
        return found

    def _add_void_items(self, items: ContextItemSet) -> None:
        """Add the items of each void symbol after a dot. It has no first token that could be shifted. [R5]"""
        if not self.symbols.void:
            return
        order = list(items)
        for item in order:  # The list grows as items are added.
            after = self.after(item)
            if not after or after[0] not in self.symbols.void:
                continue
            contexts = self.contexts.after_nonterminal(after[1:], item.context)
            for new_item in self._initial_items(after[0], contexts):
                if new_item not in items:
                    items[new_item] = None
                    order.append(new_item)

    def _extend(self, items: ContextItemSet, shifted: SymbolSet) -> tuple[ContextItemSet, list[ContextItem]]:
        """Let each item borrow a symbol if it can. Return all the items, and also those that did so."""
        all_items: ContextItemSet = {}
        extended = []
        for item in items:
            longer = self._with_borrowed_symbol(item, shifted)
            if longer is None:
                all_items[item] = None
            else:
                all_items[longer] = None
                extended.append(longer)
        return all_items, extended

    def _with_borrowed_symbol(self, item: ContextItem, shifted: SymbolSet) -> ContextItem | None:
        """A complete item borrows the first symbol of its context, if that is shifted and not last. [R4]"""
        symbol = item.context[0]
        if isinstance(symbol, Loop) or symbol not in shifted:
            return None
        if len(item.context) == 1 or self.after(item):
            return None
        return ContextItem(item.rule, item.dot, (*item.borrowed, symbol), item.context[1:])

    def _competing(self, items: Iterable[ContextItem]) -> list[Symbol]:
        """Return the lookaheads that two different complete items share. Each round finds them anew. [R2]"""
        reductions_on: dict[Symbol, set[tuple[int, tuple[Symbol, ...]]]] = {}
        for item in items:
            if not self.after(item):
                for symbol in self.contexts.lookaheads(item.context):
                    reductions_on.setdefault(symbol, set()).add((item.rule, item.borrowed))
        reductions_on.pop(self.grammar.end, None)  # The end marker cannot be shifted.
        return [symbol for symbol, reductions in reductions_on.items() if len(reductions) > 1]
