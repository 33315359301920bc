"""How symbols, items, states and actions are written. Every view asks here, so that all write alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Protocol, assert_never

from app.present.phrases import Role, Span, Text, faint, formula, join
from core import Accept, Grammar, Reduce, Shift
from core.engine.automaton import StateItem
from core.grammar import EMPTY, Symbol
from core.lr.actions import Action
from core.lr.items import DOT, Item
from core.methods.two_stack.borrowing import given_back_by

MOST_MEMBERS = 12
"""A sentence or a cell lists about this many members of a set, and counts the rest."""

_OWN_PUNCTUATION = (EMPTY, DOT, "→")


def braced(members: Sequence[Text], left_out: int = 0) -> Span:
    """Write a set in braces. `left_out` is the number of further members, which are only counted."""
    if not members:
        return formula("∅")
    listed = join(", ", members)
    if left_out:
        listed = (listed, and_more(left_out))
    return formula(faint("{ "), listed, faint(" }"))


def and_more(number: int) -> Span:
    """Write the end of a list that has been cut short."""
    return faint(f" and {number:,} more")


def first_few(names: Sequence[Symbol], most: int | None) -> Sequence[Symbol]:
    """Return the first `most` names. A single further name is kept, since it is shorter than "and 1 more"."""
    if most is None or len(names) <= most + 1:
        return names
    return names[:most]


def _listed(separator: str, members: Iterable[Text], left_out: int) -> Span:
    listed = formula(join(separator, members))
    if left_out:
        return formula(listed, and_more(left_out))
    return listed


class LookaheadNotation(Protocol):
    """This says how the lookaheads of a method are written. Each `FamilyWording` is one."""

    before_lookaheads: str
    between_lookaheads: str
    between_lookaheads_of_item: str

    def symbols_in(self, lookahead: str) -> Sequence[Symbol]:
        """Return the symbols of a lookahead, or of a column of ACTION, from its name."""


@dataclass(frozen=True)
class Words:
    """This writes the values of one grammar in the conventions that the user has chosen."""

    grammar: Grammar
    notation: LookaheadNotation
    written_out: bool = False
    """If this is true, a cell says `shift 5` and not `s5`."""
    state_names: Sequence[str] = ()
    """This is empty if the states go by their numbers."""

    # A large table or a long parse writes the same things thousands of times, so they are remembered.
    _written_rules: dict[int, Span] = field(default_factory=dict, init=False, compare=False)
    _written_symbols: dict[Symbol, Span] = field(default_factory=dict, init=False, compare=False)
    _written_lookaheads: dict[str, Span] = field(default_factory=dict, init=False, compare=False)

    # Symbols and sets.

    def symbol(self, name: Symbol) -> Span:
        """Write a symbol. The name of a lookahead that has several symbols is understood too."""
        if name not in self._written_symbols:
            if " " in name and not self._is_in_grammar(name):
                self._written_symbols[name] = self.lookahead(name)
            else:
                self._written_symbols[name] = self._one_symbol(name)
        return self._written_symbols[name]

    def _is_in_grammar(self, name: str) -> bool:
        grammar = self.grammar
        return grammar.is_terminal(name) or grammar.is_nonterminal(name) or name in grammar.level_of

    def _one_symbol(self, name: Symbol) -> Span:
        """Enclose a name that could be taken for two symbols, or for our own punctuation."""
        is_unclear = " " in name or name in _OWN_PUNCTUATION
        if self.grammar.is_nonterminal(name):
            written = f"⟨{name}⟩" if is_unclear else name
            return Span(Role.NONTERMINAL, written, name)
        written = f"‘{name}’" if is_unclear else name
        return Span(Role.TERMINAL, written, name)

    def symbols(self, names: Iterable[Symbol]) -> Span:
        """Write a string of symbols, or ε if it is empty."""
        return formula(join(" ", map(self.symbol, names)) or EMPTY)

    def set(self, names: Iterable[Symbol]) -> Span:
        """Write a whole set of symbols in braces."""
        return braced([self.symbol(name) for name in names])

    def function(self, name: str, *arguments: Symbol) -> Span:
        """Write a function of a string of symbols, such as `FIRST(A b)`."""
        return formula(name, "(", self.symbols(arguments), ")")

    # Lookaheads.

    @property
    def before_lookaheads(self) -> str:
        return self.notation.before_lookaheads

    @property
    def between_lookaheads(self) -> str:
        return self.notation.between_lookaheads

    def lookahead(self, name: str) -> Span:
        """Write a lookahead of an item, or a column of ACTION. Either may have several symbols."""
        if name not in self._written_lookaheads:
            symbols = [self._one_symbol(symbol) for symbol in self.notation.symbols_in(name)]
            if len(symbols) == 1:
                self._written_lookaheads[name] = symbols[0]
            else:
                self._written_lookaheads[name] = formula(join(" ", symbols))
        return self._written_lookaheads[name]

    def lookaheads(self, names: Sequence[str], most: int | None = None) -> Span:
        """Write lookaheads as they stand in a column of their own."""
        shown = first_few(names, most)
        return _listed(self.between_lookaheads, map(self.lookahead, shown), len(names) - len(shown))

    def lookaheads_of_item(self, names: Sequence[str], most: int | None = None) -> Span:
        """Write lookaheads as they stand after an item, as in `=/$`."""
        shown = first_few(names, most)
        written = map(self.lookahead_of_item, shown)
        return _listed(self.notation.between_lookaheads_of_item, written, len(names) - len(shown))

    def lookahead_of_item(self, name: str) -> Span:
        """Write one of those lookaheads. A terminal that could be taken for a separator is quoted."""
        symbols = self.notation.symbols_in(name)
        if not any(map(self.looks_like_separator, symbols)):
            return self.lookahead(name)
        written = []
        for symbol in symbols:
            if self.looks_like_separator(symbol):
                written.append(Span(Role.TERMINAL, f"‘{symbol}’", symbol))
            else:
                written.append(self._one_symbol(symbol))
        return formula(join(" ", written))

    def looks_like_separator(self, symbol: Symbol) -> bool:
        """Tell whether a terminal could be taken for the mark before or between an item's lookaheads."""
        between = self.notation.between_lookaheads_of_item.strip()
        is_unclear = between in symbol or symbol == self.before_lookaheads.strip()
        return is_unclear and self.grammar.is_terminal(symbol)

    def lookahead_set(self, names: Sequence[str]) -> Span:
        """Write lookaheads as they stand in a sentence: in braces, and cut short if there are many."""
        shown = first_few(names, MOST_MEMBERS)
        return braced([self.lookahead(name) for name in shown], len(names) - len(shown))

    # States, rules and items.

    def state(self, number: int) -> Span:
        name = self.state_names[number] if self.state_names else str(number)
        return Span(Role.STATE, name, number)

    def rule_number(self, number: int) -> Span:
        return Span(Role.RULE, str(number), number)

    def rule(self, number: int) -> Span:
        if number not in self._written_rules:
            rule = self.grammar.rules[number]
            written = formula(self.symbol(rule.lhs), " → ", self.symbols(rule.rhs))
            self._written_rules[number] = Span(Role.RULE, written, number)
        return self._written_rules[number]

    def item(self, item: Item) -> Span:
        right_side = [*map(self.symbol, item.before), Span(Role.DOT, DOT), *map(self.symbol, item.after)]
        return Span(Role.RULE, formula(self.symbols(item.left), " → ", join(" ", right_side)), item.number)

    def complete_item(self, number: int) -> Span:
        """Write the item of a rule that has the dot at the right end."""
        rule = self.grammar.rules[number]
        return self.item(Item(number, rule, len(rule.rhs)))

    def state_item(self, entry: StateItem, most: int | None = None) -> Text:
        """Write an item with its lookaheads, if it has any."""
        item = self.item(entry.item)
        if not entry.lookahead:
            return item
        return formula(item, faint(self.before_lookaheads), self.lookaheads_of_item(entry.lookahead, most))

    # Actions.

    def action(self, action: Action, with_target: bool = True) -> Span:
        """Write an action as it stands in a cell: `s5`, or `shift 5` if actions are written out."""
        if self.written_out:
            return self.action_written_out(action, with_target)
        return self._action(action, with_target, shift="s", reduce="r", accept="acc")

    def action_written_out(self, action: Action, with_target: bool = True) -> Span:
        """Write an action as `shift 5`, `reduce 2` or `accept`."""
        return self._action(action, with_target, shift="shift ", reduce="reduce ", accept="accept")

    def _action(self, action: Action, with_target: bool, *, shift: str, reduce: str, accept: str) -> Span:
        match action:
            case Shift(state):
                if not with_target:
                    return Span(Role.SHIFT, shift.strip())
                return Span(Role.SHIFT, (shift, self.state(state)))
            case Reduce(rule):
                given_back = given_back_by(action)
                ending = f"+{given_back}" if given_back else ""
                return Span(Role.REDUCE, (reduce, self.rule_number(rule), ending))
            case Accept():
                return Span(Role.ACCEPT, accept)
            case _:
                assert_never(action)

    def action_in_full(self, action: Action) -> Text:
        """Write an action as it stands in a sentence, such as `reduce by A → b`."""
        match action:
            case Shift(state):
                return (Span(Role.SHIFT, "shift"), " to state ", self.state(state))
            case Reduce(rule):
                return (Span(Role.REDUCE, "reduce"), " by ", self.rule(rule))
            case Accept():
                return Span(Role.ACCEPT, "accept")
            case _:
                assert_never(action)
