"""A draft is a grammar as a notation gives it. It has no rule 0 yet, and its names may still clash."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import LimitError
from core.grammar import Associativity
from core.limits import MAX_RULES, MAX_SYMBOLS


class DraftSymbol(NamedTuple):
    """A draft symbol is kept as written. In `<if> ::= if …`, two different symbols have the text `if`."""

    text: str
    delimiter: str = ""
    """This quote or `<` tells the symbol from another with the same text."""


class DraftRule(NamedTuple):
    """A draft rule is one alternative of a nonterminal."""

    lhs: DraftSymbol
    rhs: tuple[DraftSymbol, ...]
    line: int
    prec: DraftSymbol | None = None
    """This terminal follows `%prec`."""


class DraftLevel(NamedTuple):
    """A level comes from one line such as `%left + -`."""

    associativity: Associativity
    symbols: tuple[DraftSymbol, ...]
    line: int


@dataclass
class Draft:
    """A draft holds everything that a notation finds in a text. The notation fills it in as it reads."""

    rules: list[DraftRule] = field(default_factory=list)
    levels: list[DraftLevel] = field(default_factory=list)
    """The precedence levels go from the lowest to the highest."""
    default_precedence: bool = True
    """If this is true, a rule without `%prec` has the precedence of its last terminal."""
    start: DraftSymbol | None = None
    """If the start symbol is None, the left side of the first rule is used."""
    start_line: int | None = None
    """This line declares the start symbol, if any line does."""
    end: DraftSymbol | None = None
    """This terminal is declared to be the end marker."""
    spellings: list[tuple[str, DraftSymbol]] = field(default_factory=list)
    """A terminal can also be typed in these ways in an input, as in `Grammar.spellings`."""
    sure_terminals: set[DraftSymbol] = field(default_factory=set)
    """These symbols are quoted or declared as terminals. They get no warning that a rule is missing."""
    sure_nonterminals: set[DraftSymbol] = field(default_factory=set)
    """These symbols are written as only a nonterminal would be. One without rules gets a warning."""
    is_numbered_from_zero: bool = False
    """This is true if the first rule has the label 0."""
    always_augment: bool = False
    """Some notations, such as Bison's, always add a rule 0, even if the first rule looks like one."""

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
