"""How the things of the core are written. Every view asks here, so that all of them write alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from app.present.phrases import Role, Span, Text, faint, formula, join
from core import Accept, Grammar, Method, Reduce, Shift
from core.engine.automaton import StateItem
from core.grammar import EMPTY, Symbol
from core.lr.actions import Action
from core.lr.items import DOT, Item
from core.methods.registry import CLASSIC
from core.methods.two_stack.borrowing import given_back_by


def braced(members: Sequence[Text]) -> Span:
    return formula(faint("{ "), join(", ", members), faint(" }")) if members else formula("∅")


@dataclass(frozen=True)
class Words:
    grammar: Grammar
    written_out: bool = False
    state_names: Sequence[str] = ()
    """Where states do not go by their numbers."""
    method: Method = Method.LALR1
    _written: dict[Symbol, Span] = field(default_factory=dict, init=False, compare=False)

    @property
    def before_lookaheads(self) -> str:
        return " ; " if self.method.is_two_stack else ", "

    @property
    def between_lookaheads(self) -> str:
        """Single tokens are set apart by spaces, since a comma or a slash could be one of them."""
        return " " if self.method in CLASSIC else ", "

    def symbol(self, name: Symbol) -> Span:
        if name not in self._written:
            self._written[name] = self._write(name)
        return self._written[name]

    def _write(self, name: Symbol) -> Span:
        """A name that could be taken for two symbols, or for our own punctuation, is set off."""
        if (
            " " in name
            and self.method not in CLASSIC
            and not self.grammar.is_terminal(name)
            and name not in self.grammar.rules_of
        ):
            return self.symbols(name.split())  # A lookahead string, or a context.
        unclear = " " in name or name in (EMPTY, DOT, "→")
        if name in self.grammar.rules_of:
            return Span(Role.NONTERMINAL, f"⟨{name}⟩" if unclear else name, name)
        return Span(Role.TERMINAL, f"‘{name}’" if unclear else name, name)

    def symbols(self, names: Iterable[Symbol]) -> Span:
        return formula(join(" ", map(self.symbol, names)) or EMPTY)

    def set(self, names: Iterable[Symbol]) -> Span:
        return braced([self.symbol(name) for name in names])

    def function(self, name: str, *names: Symbol) -> Span:
        """`FIRST(A b)`."""
        return formula(name, "(", self.symbols(names), ")")

    def state(self, number: int) -> Span:
        return Span(Role.STATE, self.state_names[number] if self.state_names else str(number), number)

    def rule_number(self, number: int) -> Span:
        return Span(Role.RULE, str(number), number)

    def rule(self, number: int) -> Span:
        rule = self.grammar.rules[number]
        return Span(Role.RULE, formula(self.symbol(rule.lhs), " → ", self.symbols(rule.rhs)), number)

    def item(self, item: Item) -> Span:
        parts = [*map(self.symbol, item.before), Span(Role.DOT, DOT), *map(self.symbol, item.after)]
        return Span(
            Role.RULE,
            formula(self.symbols(item.left), " → ", join(" ", parts)),
            item.number,
        )

    def lookaheads(self, names: Sequence[Symbol], most: int | None = None) -> Span:
        if most is None or len(names) <= most + 1:
            return formula(join(self.between_lookaheads, map(self.symbol, names)))
        return formula(self.lookaheads(names[:most]), faint(f" and {len(names) - most} more"))

    def state_item(self, entry: StateItem, most: int | None = None) -> Text:
        if not entry.lookahead:
            return self.item(entry.item)
        return formula(
            self.item(entry.item), faint(self.before_lookaheads), self.lookaheads(entry.lookahead, most)
        )

    def action(self, action: Action, with_target: bool = True) -> Span:
        """As in a cell: `s5`."""
        shift, reduce, accept = ("shift ", "reduce ", "accept") if self.written_out else ("s", "r", "acc")
        match action:
            case Shift(state):
                return Span(Role.SHIFT, (shift, self.state(state)) if with_target else shift.strip())
            case Reduce(rule):
                back = given_back_by(action)
                return Span(Role.REDUCE, (reduce, self.rule_number(rule), f"+{back}" * bool(back)))
            case Accept():
                return Span(Role.ACCEPT, accept)

    def action_in_full(self, action: Action) -> Text:
        """As in a sentence: `reduce by A → b`."""
        match action:
            case Shift(state):
                return (Span(Role.SHIFT, "shift"), " to state ", self.state(state))
            case Reduce(rule):
                return (Span(Role.REDUCE, "reduce"), " by ", self.rule(rule))
            case Accept():
                return Span(Role.ACCEPT, "accept")
