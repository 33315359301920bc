"""A grammar as a notation gives it: without rule 0, and with names that may still clash."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import LimitError
from core.grammar import Associativity
from core.limits import MAX_RULES, MAX_SYMBOLS


class Name(NamedTuple):
    text: str
    dress: str = ""
    """The quote or `<` that tells it from another symbol with the same text."""


class DraftRule(NamedTuple):
    lhs: Name
    rhs: tuple[Name, ...]
    line: int
    prec: Name | None = None


class DraftLevel(NamedTuple):
    associativity: Associativity
    names: tuple[Name, ...]
    line: int


@dataclass
class Draft:
    rules: list[DraftRule] = field(default_factory=list)
    levels: list[DraftLevel] = field(default_factory=list)
    default_precedence: bool = True
    start: Name | None = None
    start_line: int | None = None
    end: Name | None = None
    """A token that is declared to be the end of the input."""
    spellings: list[tuple[str, Name]] = field(default_factory=list)
    sure_terminals: set[Name] = field(default_factory=set)
    """Quoted or declared, so that nobody need wonder whether a rule is missing."""
    sure_nonterminals: set[Name] = field(default_factory=set)
    """Written as only a nonterminal would be."""
    numbered_from_zero: bool = False
    is_yacc: bool = False

    def add(self, rule: DraftRule) -> None:
        check_rule_count(len(self.rules) + 1)
        self.rules.append(rule)


def check_rule_count(count: int) -> None:
    if count > MAX_RULES:
        raise LimitError(
            f"The grammar has more than {MAX_RULES:,} rules, which is the limit. Try a part of it."
        )


def check_symbol_count(count: int) -> None:
    if count > MAX_SYMBOLS:
        raise LimitError(f"The rules hold more than {MAX_SYMBOLS:,} symbols, which is the limit. Try fewer.")
