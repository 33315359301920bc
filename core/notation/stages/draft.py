"""A draft is a grammar as a notation gives it. It has no rule 0 yet, and its names may still clash."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import LimitError
from core.grammar import Associativity
from core.limits import MAX_RULES, MAX_SYMBOLS


class DraftSymbol(NamedTuple):
    """A symbol as it was written. In `<if> ::= if …`, two different symbols have the text `if`."""

    text: str
    delimiter: str = ""
    """The quote or `<` that tells this symbol from another with the same text."""


class DraftRule(NamedTuple):
    """One alternative of a nonterminal."""

    lhs: DraftSymbol
    rhs: tuple[DraftSymbol, ...]
    line: int
    prec: DraftSymbol | None = None
    """The terminal after `%prec`."""


class DraftLevel(NamedTuple):
    """One line such as `%left + -`."""

    associativity: Associativity
    symbols: tuple[DraftSymbol, ...]
    line: int


@dataclass
class Draft:
    """Everything that a notation finds in a text. The notation fills it in as it reads."""

    rules: list[DraftRule] = field(default_factory=list)
    levels: list[DraftLevel] = field(default_factory=list)
    """The precedence levels, from the lowest to the highest."""
    default_precedence: bool = True
    """Whether a rule without `%prec` has the precedence of its last terminal."""
    start: DraftSymbol | None = None
    """The start symbol. None means the left side of the first rule."""
    start_line: int | None = None
    """The line that declares the start symbol, if there is one."""
    end: DraftSymbol | None = None
    """The terminal that is declared to be the end marker."""
    spellings: list[tuple[str, DraftSymbol]] = field(default_factory=list)
    """Other ways to type a terminal in an input, as in `Grammar.spellings`."""
    sure_terminals: set[DraftSymbol] = field(default_factory=set)
    """The symbols that are quoted or declared as terminals. They get no warning that a rule is missing."""
    sure_nonterminals: set[DraftSymbol] = field(default_factory=set)
    """The symbols that are written as only a nonterminal would be. One without rules gets a warning."""
    is_numbered_from_zero: bool = False
    """Whether the first rule has the label 0."""
    always_augment: bool = False
    """Whether the notation always adds a rule 0, as Bison does, even if the first rule looks like one."""

    def add_rule(self, rule: DraftRule) -> None:
        """Add a rule, unless that would exceed the limit."""
        check_rule_count(len(self.rules) + 1)
        self.rules.append(rule)


def check_rule_count(count: int) -> None:
    """Raise `LimitError` if a grammar may not have this many rules."""
    if count > MAX_RULES:
        raise LimitError(
            f"The grammar has more than {MAX_RULES:,} rules, which is the limit. Try a smaller part of it."
        )


def check_symbol_count(count: int) -> None:
    """Raise `LimitError` if the right sides of a grammar may not have this many symbols in all."""
    if count > MAX_SYMBOLS:
        raise LimitError(
            f"The rules contain more than {MAX_SYMBOLS:,} symbols in total, which is the limit. "
            "Try a smaller part of the grammar."
        )
