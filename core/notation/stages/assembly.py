"""This module makes a `Grammar` from a draft."""

from collections.abc import Iterable
from dataclasses import dataclass

from core.errors import GrammarError
from core.grammar import Grammar, Level, Rule, Symbol
from core.notation.notes import Notes, Offer, Question, shown
from core.notation.stages.augmentation import find_own_rule_0, free_end_marker, keeps_own_rule_0, new_rule_0
from core.notation.stages.draft import Draft, DraftRule, DraftSymbol
from core.notation.stages.naming import name_symbols


@dataclass(frozen=True)
class Assembled:
    """The grammar comes with what its notation knew about its symbols. The sets are those of `Draft`."""

    grammar: Grammar
    sure_terminals: frozenset[Symbol]
    sure_nonterminals: frozenset[Symbol]


def assemble(draft: Draft, start: Symbol | None, augment: bool | None, notes: Notes) -> Assembled:
    """Return the grammar of a draft. `start` and `augment` are the user's choices, if there are any."""
    return _Assembler(draft, notes).assemble(start, augment)


class _Assembler:
    """An assembler translates each part of one draft from draft symbols to their final names."""

    def __init__(self, draft: Draft, notes: Notes) -> None:
        self._draft = draft
        self._notes = notes
        self._names = name_symbols(draft)
        self._rules = [self._rule(rule) for rule in draft.rules]
        self._nonterminals = {rule.lhs for rule in self._rules}

    def assemble(self, chosen_start: Symbol | None, augment: bool | None) -> Assembled:
        """Settle the start symbol, rule 0 and the end marker, and return the grammar."""
        draft = self._draft
        taken = set(self._names.values())
        start = self._start_symbol(chosen_start)
        end = self._declared_end_marker()

        own_rule_0 = find_own_rule_0(draft, self._rules, end)
        if own_rule_0 and keeps_own_rule_0(own_rule_0, start, augment, self._notes):
            rules = tuple(self._rules)
            end = own_rule_0.end_marker or end
        else:
            rules = (new_rule_0(start, taken), *self._rules)
        if not end:
            end = free_end_marker(draft, rules, taken, self._notes)

        grammar = Grammar(rules, end, self._spellings(), self._levels(), draft.default_precedence)
        return Assembled(
            grammar, self._names_of(draft.sure_terminals), self._names_of(draft.sure_nonterminals)
        )

    def _rule(self, rule: DraftRule) -> Rule:
        names = self._names
        rhs = tuple([names[symbol] for symbol in rule.rhs])
        prec = None if rule.prec is None else names[rule.prec]
        return Rule(names[rule.lhs], rhs, rule.line, prec)

    def _names_of(self, symbols: Iterable[DraftSymbol]) -> frozenset[Symbol]:
        """Return the names of the symbols. One that is declared but never used has no name."""
        return frozenset(self._names[symbol] for symbol in symbols if symbol in self._names)

    def _start_symbol(self, chosen: Symbol | None) -> Symbol:
        """Return the start symbol that the user chose outside the text, or else that of the text."""
        default = self._start_symbol_of_text()
        if not chosen:
            return default
        way_back = Offer(f"Start from {default}", "start", None)
        start = self._find_nonterminal(chosen)
        if start is None:
            message = (
                f"The start symbol {shown(chosen)} has no rule. "
                f"Choose a nonterminal of this grammar, such as {shown(default)}."
            )
            raise Question(message, offers=(way_back,))
        if start != default:
            message = f"The start symbol is {shown(start)} instead of {shown(default)}."
            self._notes.add_once("the start symbol", message, None, way_back)
        return start

    def _start_symbol_of_text(self) -> Symbol:
        draft = self._draft
        if draft.start is None:
            return self._rules[0].lhs
        if self._names.get(draft.start) not in self._nonterminals:
            message = (
                f"The start symbol {shown(draft.start.text)} has no rule. "
                "Write a rule for it, or choose another start symbol."
            )
            raise GrammarError(message, draft.start_line, 1)
        return self._names[draft.start]

    def _find_nonterminal(self, typed: str) -> Symbol | None:
        """Return the nonterminal that the user means, who may type it with or without angle brackets."""
        for rule in self._draft.rules:
            name = self._names[rule.lhs]
            if typed in (name, rule.lhs.text, f"<{rule.lhs.text}>"):
                return name
        return None

    def _declared_end_marker(self) -> Symbol | None:
        if self._draft.end is None:
            return None
        name = self._names[self._draft.end]
        return None if name in self._nonterminals else name

    def _spellings(self) -> tuple[tuple[str, Symbol], ...]:
        """Return the other ways to type the terminals: their aliases, and their names without quotes."""
        terminals: set[Symbol] = set()
        for rule in self._rules:
            terminals.update(rule.rhs)
        terminals -= self._nonterminals

        spellings = []
        for alias, symbol in self._draft.spellings:
            if self._names.get(symbol) in terminals:
                spellings.append((alias, self._names[symbol]))
        for symbol, name in self._names.items():
            if name != symbol.text and name in terminals:
                spellings.append((symbol.text, name))
        return tuple(spellings)

    def _levels(self) -> tuple[Level, ...]:
        """Return the precedence levels. A nonterminal or a repeated terminal is left out with a warning."""
        levels = []
        declared: set[Symbol] = set()
        for level in self._draft.levels:
            terminals = []
            for symbol in level.symbols:
                name = self._names[symbol]
                if name in self._nonterminals:
                    message = f"{shown(name)} is a nonterminal, but only a terminal can have a precedence."
                    self._notes.warn("precedence", message, level.line)
                elif name in declared:
                    message = (
                        f"{shown(name)} already has a precedence, so only its first declaration is used."
                    )
                    self._notes.warn("precedence", message, level.line)
                else:
                    declared.add(name)
                    terminals.append(name)
            if terminals:
                levels.append(Level(level.associativity, tuple(terminals), level.line))
        return tuple(levels)
