"""The closure of a node.

Where a reduction competes with another action on a symbol, the parser shifts that symbol, parses the
phrase that it starts, and gets the phrase's nonterminal back as its lookahead. Only then does it decide.
So a node needs items for phrases of its *contexts* too: but only the *relevant* ones, that start with
a symbol that is shifted.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

from core.budget import Budget
from core.grammar import Symbol
from core.methods.two_stack.contexts import Context, Contexts, Loop


class ContextItem(NamedTuple):
    """`A μ → α • β ; γ`. The *borrowed* symbols μ are read after the rule's own, and given back."""

    rule: int
    dot: int
    borrowed: tuple[Symbol, ...]
    context: Context


ContextItemSet: TypeAlias = dict[ContextItem, None]


class Round(NamedTuple):
    """What one round has found."""

    items: tuple[ContextItem, ...]
    competing: tuple[Symbol, ...]
    """Symbols on which two reductions compete, and which are shifted from now on."""


@dataclass(frozen=True, eq=False)
class ClosedState:
    kernel: tuple[ContextItem, ...]
    candidates: tuple[ContextItem, ...]
    """All that is derived, relevant or not."""
    shifted: tuple[Symbol, ...]
    rounds: tuple[Round, ...]

    @property
    def items(self) -> tuple[ContextItem, ...]:
        return self.rounds[-1].items


class ContextClosure:
    def __init__(self, contexts: Contexts, extends: bool, budget: Budget) -> None:
        self.contexts, self.symbols, self.extends, self.budget = contexts, contexts.symbols, extends, budget
        self.derived_from_dot, self.derived_from_context = cache(self._body), cache(self._ahead)

    def after(self, item: ContextItem) -> tuple[Symbol, ...]:
        return (self.symbols.grammar.right_side(item.rule) + item.borrowed)[item.dot :]

    def lhs(self, item: ContextItem) -> Symbol:
        return self.symbols.grammar.rules[item.rule].lhs

    def close(self, kernel: tuple[ContextItem, ...]) -> ClosedState:
        candidates = self._derive(kernel)
        shifted = {s: None for item in kernel for x in self.after(item)[:1] for s in self.symbols.front(x)}
        rounds: list[Round] = []
        sizes = None
        while sizes != (sizes := (len(shifted), len(candidates))):
            self.budget.spend(len(candidates) + len(kernel))
            items = dict.fromkeys(
                [*kernel, *(item for item in candidates if self.first_symbol(item) in shifted)]
            )
            self._add_void(items)
            if self.extends:
                longer = {item: new for item in items if (new := self._extended(item, shifted))}
                items = dict.fromkeys(longer.get(item, item) for item in items)
                candidates |= self._derive(longer.values())  # [R1]
            competing = [symbol for symbol in self._competing(items) if symbol not in shifted]
            shifted |= dict.fromkeys(competing)
            rounds.append(Round(tuple(items), tuple(competing)))
        return ClosedState(kernel, tuple(candidates), tuple(shifted), tuple(rounds))

    def first_symbol(self, item: ContextItem) -> Symbol:
        """A derived item is relevant if this symbol is shifted."""
        first = self.after(item)[:1]
        return first[0] if first and first[0] not in self.symbols.void else self.lhs(item)

    def _initial(
        self, nonterminal: Symbol, contexts: Iterable[Context], plain: bool = False
    ) -> Iterator[ContextItem]:
        for given in contexts:
            for context in [given] if plain else self.contexts.for_rules_of(nonterminal, given):
                yield from (ContextItem(rule, 0, (), context) for rule in self.symbols.rules[nonterminal])

    def _body(self, item: ContextItem) -> tuple[ContextItem, ...]:
        """For the nonterminals that can come first after the dot."""
        after, found = self.after(item), list[ContextItem]()
        for place, symbol in enumerate(self.symbols.lead(after)):
            is_looped = (item.dot, place, symbol) == (0, 0, self.lhs(item)) and self.contexts.has_loop(symbol)
            if symbol in self.symbols.rules and symbol not in self.symbols.void and not is_looped:
                found += self._initial(symbol, self.contexts.behind(after[place + 1 :], item.context))
        return tuple(found)

    def _ahead(self, item: ContextItem) -> tuple[ContextItem, ...]:
        """For the nonterminals that can come first in the context, if the rest of the rule can vanish."""
        if not self.symbols.nullable.issuperset(self.after(item)):
            return ()
        heads = (head for head in self.contexts.heads(item.context) if head[0] in self.symbols.rules)
        return tuple(new for name, rest in heads for new in self._initial(name, self.contexts.unfolded(rest)))

    def _derive(self, items: Iterable[ContextItem]) -> ContextItemSet:
        """Only the given items look ahead into their contexts; those derived from them do not. [R1]"""
        found = dict.fromkeys(
            new for item in items for new in self.derived_from_dot(item) + self.derived_from_context(item)
        )
        order = list(found)
        for item in order:
            self.budget.spend(1 + len(self.derived_from_dot(item)))
            new = [derived for derived in dict.fromkeys(self.derived_from_dot(item)) if derived not in found]
            found |= dict.fromkeys(new)
            order += new
        return found

    def _add_void(self, items: ContextItemSet) -> None:
        """A symbol that derives only ε starts no phrase that could be shifted first, so it never waits.

        [R5]
        """
        order = list(items) if self.symbols.void else []
        for item in order:
            if (after := self.after(item)) and after[0] in self.symbols.void:
                new = [
                    i
                    for i in self._initial(after[0], self.contexts.behind(after[1:], item.context), True)
                    if i not in items
                ]
                items |= dict.fromkeys(new)
                order += new

    def _extended(self, item: ContextItem, shifted: dict[Symbol, None]) -> ContextItem | None:
        """A complete item borrows the symbol that its context starts with, unless that is the last. [R4]"""
        head, *rest = item.context
        if self.after(item) or isinstance(head, Loop) or head not in shifted or not rest:
            return None
        return item._replace(borrowed=(*item.borrowed, head), context=tuple(rest))

    def _competing(self, items: Iterable[ContextItem]) -> list[Symbol]:
        """The lookaheads that two different complete items share, found anew in every round. [R2]"""
        claimants: dict[Symbol, set[tuple[int, tuple[Symbol, ...]]]] = {}
        for item in items:
            for symbol in () if self.after(item) else self.contexts.look(item.context):
                claimants.setdefault(symbol, set()).add((item.rule, item.borrowed))
        return [
            symbol
            for symbol, rivals in claimants.items()
            if len(rivals) > 1 and symbol != self.symbols.grammar.end
        ]
