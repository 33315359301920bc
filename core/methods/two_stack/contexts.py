"""A *context* says what follows an item, as a lookahead does in LR(1), but it may begin with nonterminals.

In `S → P • ; P n`, the context `P n` says that a whole P may come next, and then the token `n`. The three
classes here are the three kinds of context that the constructions use.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from core.grammar import EMPTY, Symbol
from core.grammar.first_k import FirstK
from core.memo import memoized
from core.methods.two_stack.symbols import FrontSets, SymbolSet


class Loop(NamedTuple):
    """For the rules `A → A τ₁ | … | A τᵣ`, a loop stands for any number of the *tails* τ₁ to τᵣ."""

    nonterminal: Symbol


Context: TypeAlias = tuple[Symbol | Loop, ...]


class Head(NamedTuple):
    """This is a symbol with which a context can begin, and the context that then follows it."""

    symbol: Symbol
    rest: Context


class Contexts:
    """A plain context is any number of nonterminals, followed by one terminal."""

    def __init__(self, symbols: FrontSets) -> None:
        self.symbols = symbols
        self.grammar = symbols.grammar

    def cut(self, parts: Iterable[Symbol | Loop]) -> Context:
        """Make a context: leave out the void symbols, and stop after the first terminal."""
        kept = []
        for part in parts:
            if part not in self.symbols.void:
                kept.append(part)
            if part in self.grammar.alphabet:
                break
        return tuple(kept)

    @memoized
    def after_nonterminal(self, rest: tuple[Symbol, ...], context: Context) -> Sequence[Context]:
        """Return the contexts of B in the item `A → α • B rest ; context`."""
        if self.symbols.void.issuperset(rest):
            return [context]
        return self._concatenate(rest, context)

    def _concatenate(self, rest: tuple[Symbol, ...], context: Context) -> Sequence[Context]:
        """Only the first terminals of `context` are kept, so that contexts cannot grow without end."""
        contexts = [self.cut((*rest, terminal)) for terminal in self.first_terminals(context)]
        return list(dict.fromkeys(contexts))

    @memoized
    def heads(self, context: Context) -> Sequence[Head]:
        """Return each symbol of the context that can come first, because all before it are nullable."""
        found: dict[Head, None] = {}
        pending = [context]
        for remainder in pending:  # The list grows when a head is nullable.
            for unfolded in self.unfold(remainder):
                if not unfolded:
                    continue
                symbol = unfolded[0]
                assert not isinstance(symbol, Loop), "an unfolded context does not begin with a loop"
                head = Head(symbol, unfolded[1:])
                if head not in found:
                    found[head] = None
                    if symbol in self.symbols.nullable:
                        pending.append(head.rest)
        return list(found)

    @memoized
    def lookaheads(self, context: Context) -> SymbolSet:
        """Return every terminal and nonterminal that the parser can see at the start of the context."""
        found: list[Symbol] = []
        for head in self.heads(context):
            found += self.symbols.forward(head.symbol)
        return self._without_void(found)

    @memoized
    def firm_lookaheads(self, context: Context) -> SymbolSet:
        """Return the lookaheads on which a reduction cannot be postponed, as no item would carry it. [R3]"""
        found: list[Symbol] = []
        for head in self.heads(context):
            found.append(head.symbol)
            found += self.symbols.hidden(head.symbol)
        return self._without_void(found)

    def first_terminals(self, context: Context) -> list[Symbol]:
        """Return the terminals with which the context can begin."""
        return [symbol for symbol in self.lookaheads(context) if self.grammar.is_terminal(symbol)]

    def _without_void(self, symbols: Iterable[Symbol]) -> SymbolSet:
        return dict.fromkeys(symbol for symbol in symbols if symbol not in self.symbols.void)

    def name(self, context: Context) -> str:
        """Return the context as it is written after an item's semicolon."""
        return " ".join(self._name_of_part(part) for part in context)

    # Only regular contexts have loops, so only they override the next four methods.

    def has_loop(self, nonterminal: Symbol) -> bool:
        """Return whether the left-recursive rules of a nonterminal are described by a loop."""
        return False

    def unfold(self, context: Context) -> Sequence[Context]:
        """Return contexts that together say the same, and that do not begin with a loop."""
        return [context]

    def for_rules_of(self, nonterminal: Symbol, context: Context) -> Sequence[Context]:
        """Return the contexts of the items `B → • γ`, given the context of B."""
        return [context]

    def _name_of_part(self, part: Symbol | Loop) -> str:
        return str(part)


class RegularContexts(Contexts):
    """A left-recursive list is followed by any number of its tails, and a `Loop` says exactly that."""

    def __init__(self, symbols: FrontSets) -> None:
        super().__init__(symbols)
        self.tails: dict[Symbol, list[tuple[Symbol, ...]]] = {}
        for name in symbols.rules:
            for right_side in symbols.right_sides(name):
                if right_side and right_side[0] == name:
                    self.tails.setdefault(name, []).append(right_side[1:])

    def has_loop(self, nonterminal: Symbol) -> bool:
        return nonterminal in self.tails

    def unfold(self, context: Context) -> Sequence[Context]:
        unfolded = []
        seen = [self.cut(context)]
        for current in seen:  # The list grows as loops are unfolded.
            if not current or not isinstance(current[0], Loop):
                unfolded.append(current)
                continue
            # Either the loop ends here, or one more tail comes and the loop goes on.
            alternatives = [current[1:]]
            for tail in self.tails[current[0].nonterminal]:
                alternatives.append(self.cut((*tail, *current)))
            for alternative in alternatives:
                if alternative not in seen:
                    seen.append(alternative)
        return unfolded

    def for_rules_of(self, nonterminal: Symbol, context: Context) -> Sequence[Context]:
        if not self.has_loop(nonterminal):
            return [context]
        loop = Loop(nonterminal)
        if loop not in context:
            return self.unfold((loop, *context))
        # A context contains each loop at most once, which keeps the number of contexts finite.
        contexts: list[Context] = []
        for terminal in self.first_terminals(context):
            contexts += self.unfold((loop, terminal))
        return contexts

    def _name_of_part(self, part: Symbol | Loop) -> str:
        if not isinstance(part, Loop):
            return part
        tails = [" ".join(tail) or EMPTY for tail in self.tails[part.nonterminal]]
        return f"({'|'.join(tails)})*"


class LongContexts(Contexts):
    """These contexts end in k terminals, so that the extended construction can borrow terminals too."""

    def __init__(self, symbols: FrontSets, first_k: FirstK) -> None:
        super().__init__(symbols)
        self.first_k = first_k

    def _concatenate(self, rest: tuple[Symbol, ...], context: Context) -> Sequence[Context]:
        beginning = tuple(symbol for symbol in rest if symbol not in self.symbols.void)
        endings = self.first_k.of(part for part in context if not isinstance(part, Loop))
        return [beginning + ending for ending in endings]
