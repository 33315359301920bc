"""What the symbols of a grammar can derive: useful rules, nullable nonterminals, FIRST and FOLLOW.

    S → A b         A is nullable, because it derives ε.
    A → a A | ε     FIRST(A) = {a}     FIRST(S) = {a, b}     FOLLOW(A) = {b}     FOLLOW(S) = {$}

Many books put ε into FIRST(A) when A is nullable. Here FIRST contains only terminals.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from core.grammar.digraph import least_solution
from core.grammar.rules import Grammar, Rule, Symbol
from core.grammar.terminal_set import Bits, TerminalSet


@dataclass(frozen=True, repr=False)
class Sets:
    """These are the sets of one grammar.

    As in Bison, a rule that is used in no sentence is *useless*, and the tables leave it out.
    Otherwise a parser would shift tokens with which no sentence continues.
    """

    grammar: Grammar
    productive: frozenset[Symbol]
    """A nonterminal is productive if it derives some string of terminals."""
    useful: tuple[int, ...]
    """These are the numbers of rule 0 and of the rules that are used in some sentence."""
    nullable: frozenset[Symbol]
    """A nonterminal is nullable if it derives ε."""
    first: Mapping[Symbol, TerminalSet]
    """FIRST(X) contains the terminals that can begin a string derived from the symbol X."""
    follow: Mapping[Symbol, TerminalSet]
    """FOLLOW(A) contains the terminals that can come right after the nonterminal A."""

    def __repr__(self) -> str:
        return f"<Sets of {self.grammar!r}>"

    @cached_property
    def useful_rules_of(self) -> Mapping[Symbol, Sequence[int]]:
        """This maps each nonterminal to the numbers of its useful rules."""
        numbers: dict[Symbol, list[int]] = {name: [] for name in self.grammar.nonterminals}
        for number in self.useful:
            numbers[self.grammar.rules[number].lhs].append(number)
        return numbers

    def first_of(self, symbols: Iterable[Symbol]) -> TerminalSet:
        """Return FIRST of a string of symbols. A symbol counts only if all those before it are nullable."""
        terminals = self.grammar.terminal_set()
        for symbol in symbols:
            terminals |= self.first[symbol]
            if symbol not in self.nullable:
                break
        return terminals

    def is_nullable(self, symbols: Iterable[Symbol]) -> bool:
        """Return whether a string of symbols derives ε."""
        return self.nullable.issuperset(symbols)


def compute_sets(grammar: Grammar) -> Sets:
    """Return the nullable nonterminals, FIRST and FOLLOW of a grammar."""
    productive = _nonterminals_deriving(grammar.rules, grammar.terminals)
    productive_numbers = productive_rules(grammar, productive)
    reached = reachable(grammar, frozenset(productive_numbers))
    useful = [0]
    for number in productive_numbers:
        if number != 0 and grammar.rules[number].lhs in reached:
            useful.append(number)

    nullable = _nonterminals_deriving(grammar.rules, terminals=())
    first = _first(grammar, [grammar.rules[number] for number in productive_numbers], nullable)
    follow = _follow(grammar, [grammar.rules[number] for number in useful], nullable, first)
    return Sets(grammar, productive, tuple(useful), nullable, first, follow)


def first_sets(grammar: Grammar) -> dict[Symbol, TerminalSet]:
    """Return FIRST(A) for each nonterminal A. The sets do not contain ε: see `Sets.nullable`."""
    first = compute_sets(grammar).first
    return {name: first[name] for name in grammar.nonterminals}


def follow_sets(grammar: Grammar) -> dict[Symbol, TerminalSet]:
    """Return FOLLOW(A) for each nonterminal A."""
    return dict(compute_sets(grammar).follow)


def productive_rules(grammar: Grammar, productive: frozenset[Symbol]) -> list[int]:
    """Return the numbers of the rules whose right side derives some string of terminals."""
    allowed = productive.union(grammar.terminals)
    return [number for number, rule in enumerate(grammar.rules) if allowed.issuperset(rule.rhs)]


def reachable(grammar: Grammar, rules: Collection[int]) -> frozenset[Symbol]:
    """Return the symbols that can be reached from rule 0 by using only the given rules."""
    pending = [grammar.rules[0].lhs]
    seen = set(pending)
    while pending:
        for number in grammar.rules_of.get(pending.pop(), ()):
            if number not in rules:
                continue
            for symbol in grammar.rules[number].rhs:
                if symbol not in seen:
                    seen.add(symbol)
                    pending.append(symbol)
    return frozenset(seen)


def _nonterminals_deriving(rules: Sequence[Rule], terminals: Iterable[Symbol]) -> frozenset[Symbol]:
    """Return the nonterminals that derive a string of `terminals`. With no terminals, that string is ε.

    Each rule counts the symbols of its right side that are not yet known to derive such a string.
    When the count reaches 0, its left side is known. So a rule is visited only once for each symbol.
    """
    unknown_count = [len(rule.rhs) for rule in rules]
    rules_using: dict[Symbol, list[int]] = {}
    for number, rule in enumerate(rules):
        for symbol in rule.rhs:
            rules_using.setdefault(symbol, []).append(number)

    found = {rule.lhs for rule in rules if not rule.rhs}
    pending = [*terminals, *found]
    while pending:
        for number in rules_using.get(pending.pop(), ()):
            unknown_count[number] -= 1
            lhs = rules[number].lhs
            if unknown_count[number] == 0 and lhs not in found:
                found.add(lhs)
                pending.append(lhs)
    return frozenset(found)


def _first(grammar: Grammar, rules: Sequence[Rule], nullable: frozenset[Symbol]) -> dict[Symbol, TerminalSet]:
    """Solve the equations for FIRST.

    FIRST(a) = {a}          for every terminal a
    FIRST(A) ⊇ FIRST(X)     for every rule A → α X β in which α is nullable
    """
    symbols = grammar.terminals + grammar.nonterminals
    index = {symbol: place for place, symbol in enumerate(symbols)}
    initial = [grammar.alphabet.bit.get(symbol, 0) for symbol in symbols]
    includes: list[list[int]] = [[] for _ in symbols]
    for rule in rules:
        for symbol in rule.rhs:
            includes[index[rule.lhs]].append(index[symbol])
            if symbol not in nullable:
                break
    return _solve(grammar, symbols, initial, includes)


def _follow(
    grammar: Grammar, rules: Sequence[Rule], nullable: frozenset[Symbol], first: Mapping[Symbol, TerminalSet]
) -> dict[Symbol, TerminalSet]:
    """Solve the equations for FOLLOW.

    FOLLOW(S') = {$}
    FOLLOW(B) ⊇ FIRST(β)    for every rule A → α B β
    FOLLOW(B) ⊇ FOLLOW(A)   for every rule A → α B β in which β is nullable
    """
    index = {symbol: place for place, symbol in enumerate(grammar.nonterminals)}
    initial: list[Bits] = [0] * len(index)
    initial[index[grammar.rules[0].lhs]] = grammar.alphabet.bit[grammar.end]
    includes: list[list[int]] = [[] for _ in index]
    for rule in rules:
        # Going from right to left, β grows by one symbol at a time.
        first_of_beta: Bits = 0
        beta_is_nullable = True
        for symbol in reversed(rule.rhs):
            if symbol in index:
                initial[index[symbol]] |= first_of_beta
                if beta_is_nullable:
                    includes[index[symbol]].append(index[rule.lhs])
            if symbol in nullable:
                first_of_beta |= first[symbol].bits
            else:
                first_of_beta = first[symbol].bits
                beta_is_nullable = False
    return _solve(grammar, grammar.nonterminals, initial, includes)


def _solve(
    grammar: Grammar, symbols: Sequence[Symbol], initial: Sequence[Bits], includes: Sequence[Sequence[int]]
) -> dict[Symbol, TerminalSet]:
    """Return the smallest set for each symbol that contains its initial set and the sets it includes."""
    solution = zip(symbols, least_solution(initial, includes), strict=True)
    return {symbol: TerminalSet(grammar.alphabet, bits) for symbol, bits in solution}
