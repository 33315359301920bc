"""This module writes a grammar in the plain notation, so that it reads back as the same grammar."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from core.errors import LabError
from core.grammar import EMPTY, Grammar, Rule, Symbol
from core.notation.reader import read_grammar
from core.notation.spelling import NAME

_MAX_LINE_LENGTH = 60
"""The alternatives of a longer rule are written one to a line."""
_MAX_BAR_INDENT = 3
_UNDECLARED_END_MARKERS = ("$", "eof", "EOF", "⊣")
"""At the end of rule 0, these need no `%token` line to make them the end marker."""

_NAME = re.compile(NAME)
_DIGIT_FIRST_OR_INNER_PRIME = re.compile(r"\d|.*'[^']")
_ORDINARY_TERMINAL = re.compile(
    r"""[^\W\d]\w*+(?:-\w++)*+'*            # A name.
    | \d++                                  # A number.
    | [-+*/()\[\]{},;.:=<>!&^~?@$]{1,3}     # An operator or a bracket.
    """,
    re.VERBOSE,
)
_NEEDS_BACKSLASH = r"""\\(?=['"\\ ]|$)|^ (?=.* $)"""
"""This matches a backslash that would escape what follows, or the first of two spaces that enclose a name."""


def tidy(grammar: Grammar) -> str:
    """Return the grammar as plain text, with no more quotes than it needs.

    The reader is the judge of that. Each attempt quotes more terminals than the one before, until the
    text reads back as the same grammar without any guess.
    """
    for may_be_bare in (_is_ordinary, str.isalnum):
        text = _GrammarPrinter(grammar, may_be_bare).text()
        if _reads_back(text, grammar):
            return text
    return _GrammarPrinter(grammar, may_be_bare=lambda _: False).text()


def _is_ordinary(terminal: Symbol) -> bool:
    return _ORDINARY_TERMINAL.fullmatch(terminal) is not None


def _reads_back(text: str, grammar: Grammar) -> bool:
    try:
        reading = read_grammar(text)
    except LabError:
        return False
    for note in reading.notes:
        # An offer of another start symbol or of another rule 0 is not a doubt about the spelling.
        if any(offer.option not in ("start", "augment") for offer in note.offers):
            return False
    return reading.grammar == grammar


class _GrammarPrinter:
    """A printer writes one grammar, with quotes around every terminal that `may_be_bare` rejects."""

    def __init__(self, grammar: Grammar, may_be_bare: Callable[[Symbol], bool]) -> None:
        self._grammar = grammar
        self._may_be_bare = may_be_bare
        self._rule_0_has_end_marker = grammar.goal != grammar.rules[0].rhs

    def text(self) -> str:
        """Return the directives and then the rules."""
        lines = list(self._directives())
        if self._must_write_rule_0():
            lines.append(self._rule_0())
        for lhs, rules in groupby(self._grammar.rules[1:], key=lambda rule: rule.lhs):
            lines.append(self._alternatives(lhs, list(rules)))
        return "\n".join(lines) + "\n"

    def _directives(self) -> Iterator[str]:
        grammar = self._grammar
        if self._must_declare_end_marker():
            yield f"%token {self._symbol(grammar.end)} 0"
        terminals = set(grammar.terminals)
        for spelling, terminal in grammar.spellings:
            # A terminal that keeps its quotes in its name gets the spelling without them from the reader.
            if spelling not in terminals and spelling != terminal[1:-1]:
                yield f"%token {self._symbol(terminal)} {_quoted(spelling)}"
        if not grammar.default_precedence:
            yield "%no-default-prec"
        for level in grammar.precedence:
            yield f"%{level.associativity} {self._symbols(level.terminals)}"

    def _must_declare_end_marker(self) -> bool:
        if self._rule_0_has_end_marker:
            return self._grammar.end not in _UNDECLARED_END_MARKERS
        return self._grammar.end != "$"

    def _must_write_rule_0(self) -> bool:
        """Rule 0 is left out only if the reader added it, and would add it again."""
        grammar = self._grammar
        if grammar.rules[0].line is not None:
            return True
        first = grammar.rules[1]
        if first.lhs != grammar.start:
            return True
        # Otherwise rule 1 might be taken for rule 0.
        ends_in_marker = bool(first.rhs) and first.rhs[-1] in (*_UNDECLARED_END_MARKERS, grammar.end)
        return ends_in_marker or first.lhs.endswith("'")

    def _rule_0(self) -> str:
        """Write rule 0, with its number unless a prime or an end marker shows that it is rule 0."""
        rule = self._grammar.rules[0]
        text = f"{self._symbol(rule.lhs)} → {self._right_side(rule)}"
        if self._rule_0_has_end_marker or rule.lhs.endswith("'"):
            return text
        return f"0. {text}"

    def _alternatives(self, lhs: Symbol, rules: Sequence[Rule]) -> str:
        head = self._symbol(lhs)
        sides = [self._right_side(rule) for rule in rules]
        one_line = f"{head} → " + " | ".join(sides)
        if len(one_line) <= _MAX_LINE_LENGTH:
            return one_line
        indent = " " * min(len(head), _MAX_BAR_INDENT)
        return f"{head} → " + f"\n{indent} | ".join(sides)

    def _right_side(self, rule: Rule) -> str:
        if rule.rhs:
            side = self._symbols(rule.rhs)
        elif EMPTY in self._grammar.rules_of:
            side = "%empty"  # In this grammar, ε is the name of a nonterminal.
        else:
            side = EMPTY
        if rule.prec is None:
            return side
        return f"{side} %prec {self._symbol(rule.prec)}"

    def _symbols(self, symbols: Sequence[Symbol]) -> str:
        return " ".join(map(self._symbol, symbols))

    def _symbol(self, symbol: Symbol) -> str:
        if symbol in self._grammar.rules_of:
            return _nonterminal(symbol)
        if self._may_be_bare(symbol):
            return symbol
        return _quoted(symbol)


def _nonterminal(name: Symbol) -> str:
    """Put a name in angle brackets if it could not be a left side without them, as `digit list` could not."""
    if name.startswith("<"):
        return name
    if _NAME.fullmatch(name) and '"' not in name and not _DIGIT_FIRST_OR_INNER_PRIME.match(name):
        return name
    return f"<{name}>"


def _quoted(name: str) -> str:
    quote = '"' if "'" in name else "'"
    escaped = re.sub(f"{_NEEDS_BACKSLASH}|{quote}", r"\\\g<0>", name)
    return quote + escaped + quote
