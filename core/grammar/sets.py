"""What the symbols of a grammar can derive: useful rules, nullable, FIRST and FOLLOW."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from core.grammar import Grammar, Rule, Symbol, TerminalSet
from core.grammar.digraph import least_solution


@dataclass(frozen=True)
class Sets:
    """The sets of one grammar.

    As in Bison, a rule that takes part in no sentence is *useless*, and the tables leave it out.
    Otherwise a parser would shift tokens that no sentence continues.
    """

    productive: frozenset[Symbol]
    """The nonterminals that derive some string of terminals."""
    useful: tuple[int, ...]
    """Rule 0, and the rules that take part in some sentence."""
    nullable: frozenset[Symbol]
    """The nonterminals that derive ε."""
    first: Mapping[Symbol, TerminalSet]
    """For every symbol, the terminals that can begin what it derives. ε is told by `nullable`."""
    follow: Mapping[Symbol, TerminalSet]
    """For every nonterminal, the terminals that can come right after it."""

    def first_of(self, symbols: Iterable[Symbol], then: TerminalSet = 0) -> TerminalSet:
        """FIRST(βa), for β = `symbols` and every a in `then`."""
        terminals = 0
        for symbol in symbols:
            terminals |= self.first[symbol]
            if symbol not in self.nullable:
                return terminals
        return terminals | then


def compute_sets(grammar: Grammar) -> Sets:
    """Nullable, FIRST and FOLLOW."""
    productive = _deriving(grammar.rules, grammar.terminals)
    finishing = finishing_rules(grammar, productive)
    reached = reachable(grammar, frozenset(finishing))
    useful = (0, *(number for number in finishing if number and grammar.rules[number].lhs in reached))
    nullable = _deriving(grammar.rules, ())
    first = _first(grammar, [grammar.rules[number] for number in finishing], nullable)
    follow = _follow(grammar, [grammar.rules[number] for number in useful], nullable, first)
    return Sets(productive, useful, nullable, first, follow)


def finishing_rules(grammar: Grammar, productive: frozenset[Symbol]) -> list[int]:
    """The rules whose right side derives some string of terminals."""
    complete = productive.union(grammar.terminals)
    return [number for number, rule in enumerate(grammar.rules) if complete.issuperset(rule.rhs)]


def reachable(grammar: Grammar, rules: Collection[int]) -> frozenset[Symbol]:
    """The symbols that can be reached from rule 0 by way of `rules`."""
    order = [grammar.rules[0].lhs]
    seen = set(order)
    for lhs in order:
        for number in grammar.rules_of.get(lhs, ()):
            if number in rules:
                order += (s for s in dict.fromkeys(grammar.rules[number].rhs) if s not in seen)
                seen.update(grammar.rules[number].rhs)
    return frozenset(seen)


def _deriving(rules: Sequence[Rule], alphabet: Iterable[Symbol]) -> frozenset[Symbol]:
    """The nonterminals that derive a string over `alphabet`. Over no alphabet, the only string is ε.

    Each rule counts the symbols that it still waits for, so every rule is looked at once per symbol.
    """
    missing = [len(rule.rhs) for rule in rules]
    waiting: dict[Symbol, list[int]] = {}
    for number, rule in enumerate(rules):
        for symbol in rule.rhs:
            waiting.setdefault(symbol, []).append(number)

    found = dict.fromkeys(rule.lhs for rule in rules if not rule.rhs)
    known = [*alphabet, *found]
    for symbol in known:
        for number in waiting.get(symbol, ()):
            missing[number] -= 1
            lhs = rules[number].lhs
            if not missing[number] and lhs not in found:
                found[lhs] = None
                known.append(lhs)
    return frozenset(found)


def _first(grammar: Grammar, rules: Sequence[Rule], nullable: frozenset[Symbol]) -> dict[Symbol, TerminalSet]:
    """FIRST(a) = {a}; and FIRST(A) ⊇ FIRST(X) for every rule A → α X β with α nullable."""
    symbols = grammar.terminals + grammar.nonterminals
    index = {symbol: place for place, symbol in enumerate(symbols)}
    includes: list[list[int]] = [[] for _ in symbols]
    for rule in rules:
        for symbol in rule.rhs:
            includes[index[rule.lhs]].append(index[symbol])
            if symbol not in nullable:
                break
    initial = [grammar.bit.get(symbol, 0) for symbol in symbols]
    return dict(zip(symbols, least_solution(initial, includes), strict=True))


def _follow(
    grammar: Grammar, rules: Sequence[Rule], nullable: frozenset[Symbol], first: Mapping[Symbol, TerminalSet]
) -> dict[Symbol, TerminalSet]:
    """$ ∈ FOLLOW(S'). For every rule A → α B β, FOLLOW(B) ⊇ FIRST(β), and ⊇ FOLLOW(A) if β is nullable."""
    index = {symbol: place for place, symbol in enumerate(grammar.nonterminals)}
    includes: list[list[int]] = [[] for _ in index]
    initial = [0] * len(index)
    initial[index[grammar.rules[0].lhs]] = grammar.bit[grammar.end]
    for rule in rules:
        rest_first, rest_nullable = 0, True
        for symbol in reversed(rule.rhs):
            if symbol in index:
                initial[index[symbol]] |= rest_first
                if rest_nullable:
                    includes[index[symbol]].append(index[rule.lhs])
            if symbol in nullable:
                rest_first |= first[symbol]
            else:
                rest_first, rest_nullable = first[symbol], False
    return dict(zip(index, least_solution(initial, includes), strict=True))
