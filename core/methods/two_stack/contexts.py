"""A context says what follows an item, as LR(1)'s lookahead does, but may begin with nonterminals: `P n`."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from core.grammar import Symbol
from core.grammar.first_k import FirstK
from core.methods.two_stack.symbols import FrontSets


class Loop(NamedTuple):
    """For the rules `A → A τ₁ | … | A τᵣ`, any number of those tails."""

    nonterminal: Symbol


Context: TypeAlias = tuple[Symbol | Loop, ...]


class Contexts:
    """Plain contexts: some nonterminals, and then one terminal."""

    def __init__(self, symbols: FrontSets) -> None:
        self.symbols = symbols
        self.heads, self.look, self.firm = cache(self._heads), cache(self._look), cache(self._firm)
        self.behind = cache(self._behind)

    def cut(self, context: Iterable[Symbol | Loop]) -> Context:
        kept: list[Symbol | Loop] = []
        for part in context:
            kept += [part] * (part not in self.symbols.void)
            if part in self.symbols.grammar.alphabet:
                break
        return tuple(kept)

    def first(self, context: Context) -> list[Symbol]:
        return [symbol for symbol in self.look(context) if symbol in self.symbols.grammar.alphabet]

    def unfolded(self, context: Context) -> Sequence[Context]:
        """With no loop at the front."""
        return [context]

    def for_rules_of(self, nonterminal: Symbol, context: Context) -> Sequence[Context]:
        return [context]

    def has_loop(self, nonterminal: Symbol) -> bool:
        return False

    def _behind(self, rest: tuple[Symbol, ...], context: Context) -> Sequence[Context]:
        """The contexts of B in the item `A → α • B rest ; context`."""
        if self.symbols.void.issuperset(rest):
            return [context]
        return list(dict.fromkeys(self.cut((*rest, terminal)) for terminal in self.first(context)))

    def _heads(self, context: Context) -> dict[tuple[Symbol, Context], None]:
        """Each symbol that can come first, with what then follows it."""
        found: dict[tuple[Symbol, Context], None] = {}
        pending = [context]
        for remainder in pending:
            for head, *rest in filter(None, self.unfolded(remainder)):
                assert not isinstance(head, Loop)
                if (head, tuple(rest)) not in found:
                    found[head, tuple(rest)] = None
                    pending += [tuple(rest)] * (head in self.symbols.nullable)
        return found

    def _look(self, context: Context) -> dict[Symbol, None]:
        """Every symbol that can be the lookahead."""
        reached = (symbol for head, _ in self.heads(context) for symbol in self.symbols.forward(head))
        return dict.fromkeys(symbol for symbol in reached if symbol not in self.symbols.void)

    def _firm(self, context: Context) -> dict[Symbol, None]:
        """The lookaheads on which a reduction cannot be put off: no item would carry it on. [R3]"""
        reached = (symbol for head, _ in self.heads(context) for symbol in (head, *self.symbols.hidden(head)))
        return dict.fromkeys(symbol for symbol in reached if symbol not in self.symbols.void)


class RegularContexts(Contexts):
    """A left-recursive list is followed by any number of its tails, and a `Loop` says so exactly."""

    def __init__(self, symbols: FrontSets) -> None:
        super().__init__(symbols)
        sides = {
            name: [symbols.grammar.right_side(number) for number in rules]
            for name, rules in symbols.rules.items()
        }
        self.tails = {name: [rhs[1:] for rhs in own if rhs[:1] == (name,)] for name, own in sides.items()}

    def has_loop(self, nonterminal: Symbol) -> bool:
        return bool(self.tails.get(nonterminal))

    def unfolded(self, context: Context) -> Sequence[Context]:
        pending = [self.cut(context)]
        for current in pending:
            if current and isinstance(loop := current[0], Loop):
                longer = (self.cut((*tail, *current)) for tail in self.tails[loop.nonterminal])
                pending += [new for new in dict.fromkeys((current[1:], *longer)) if new not in pending]
        return [current for current in pending if not (current and isinstance(current[0], Loop))]

    def for_rules_of(self, nonterminal: Symbol, context: Context) -> Sequence[Context]:
        if not self.has_loop(nonterminal):
            return [context]
        loop = Loop(nonterminal)
        # A loop stands in a context once at most, which keeps contexts finite.
        endings: list[Context] = (
            [(terminal,) for terminal in self.first(context)] if loop in context else [context]
        )
        return [unfolded for ending in endings for unfolded in self.unfolded((loop, *ending))]


class LongContexts(Contexts):
    """These end in k terminals, so that the extended construction can borrow terminals too."""

    def __init__(self, symbols: FrontSets, first_k: FirstK) -> None:
        super().__init__(symbols)
        self.first_k = first_k

    def _behind(self, rest: tuple[Symbol, ...], context: Context) -> Sequence[Context]:
        solid = tuple(symbol for symbol in rest if symbol not in self.symbols.void)
        return [solid + ending for ending in self.first_k.of(map(str, context))] if solid else [context]
