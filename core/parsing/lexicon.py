"""The ways in which the terminals of a grammar can be typed in an input.

A grammar comes without a description of its tokens, so we go by the names of its terminals: `id` stands for
any identifier, `PLUS` can be typed as `+`, and `WHILE` as `while`.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.grammar import Grammar, Symbol
from core.text import clean

# These are the usual names for the terminal of each token class, the most likely first. For example, if a
# grammar has both `num` and `int`, then `num` stands for integers and `int` is a keyword.
_NUMBER = "num number numeral numlit numliteral numericliteral numconst nombre numero número zahl"
_CONSTANT = "const constant lit literal"
_INTEGER = "intlit intliteral integerliteral intconst intconstant integerconstant iconst iconstant lnumber"
_REAL = "floatlit floatliteral floatconst realconst realliteral fconst fconstant dnumber"
_STRING = "stringliteral stringlit strlit stringconst stringconstant strconst sconst"
_CLASS_NAMES = {
    "identifier": "id ident identifier identificador identificateur bezeichner idn name variable varname var",
    "integer": f"{_INTEGER} {_NUMBER} constant integer int nat {_CONSTANT} {_REAL} real float",
    "real": f"{_REAL} {_NUMBER} real float double decimal {_CONSTANT}",
    "string": f"{_STRING} string str",
    "letter": "letter",
    "digit": "digit",
}

# Yacc grammars usually give names to their punctuation, such as PLUS for `+`.
_PUNCTUATION_NAMES = {
    "+": "plus add",
    "-": "minus sub",
    "*": "times star mul mult multiply asterisk",
    "/": "divide div slash",
    "%": "mod percent",
    "^": "pow power caret",
    "(": "lparen lpar leftparen",
    ")": "rparen rpar rightparen",
    "[": "lbracket lbrack",
    "]": "rbracket rbrack",
    "{": "lbrace",
    "}": "rbrace",
    ",": "comma",
    ";": "semicolon semi",
    ":": "colon",
    ".": "dot",
    "=": "assign equals equal eq",
    ":=": "assign",
    "==": "eq eqeq",
    "!=": "ne neq",
    "<": "lt less",
    ">": "gt greater",
    "<=": "le leq",
    ">=": "ge geq",
    "++": "inc",
    "--": "dec",
    "&&": "and",
    "||": "or",
    "!": "not",
    "->": "arrow ptr",
}

# A terminal with one of these names can be typed as any of the operators beside it.
_OPERATOR_SPELLINGS = {
    "relop": "< <= = == <> != > >=",
    "addop": "+ -",
    "mulop": "* /",
    # Keyboards have no keys for these signs.
    "×": "*",
    "·": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "→": "->",
    "->": "→",
}

# Yacc grammars write `T_IF`, `IF_P` or `tIF` to avoid a clash with the names of C.
_AFFIX = re.compile(
    r"^(?:T|TK|TOK|TOKEN|KW)_|_(?:P|T|TOK|TOKEN|KW|OP)$|^(?-i:[tk](?=[A-Z]{2}))", re.IGNORECASE
)
_WORD_SEPARATOR = re.compile(r"[-_ ]")


class TokenClasses(NamedTuple):
    """Each class of tokens has a terminal that stands for it, or None if the grammar has no such terminal."""

    identifier: Symbol | None = None
    integer: Symbol | None = None
    real: Symbol | None = None
    string: Symbol | None = None
    letter: Symbol | None = None
    digit: Symbol | None = None


@dataclass(frozen=True)
class Lexicon:
    """A lexicon holds all the ways to type the terminals of one grammar."""

    spellings: Mapping[str, Symbol]
    """The name of each terminal, and each other way to spell it, maps to the terminal."""
    keywords: Mapping[str, Symbol]
    """A word in lower case maps to the terminal that is named so in capitals, as `while` does to WHILE."""
    classes: TokenClasses

    def lengths_by_first_character(self) -> dict[str, list[int]]:
        """Return the lengths of the spellings that begin with each character, the longest first."""
        lengths: dict[str, set[int]] = {}
        for spelling in self.spellings:
            lengths.setdefault(spelling[0], set()).add(len(spelling))
        return {character: sorted(found, reverse=True) for character, found in lengths.items()}


def lexicon_of(grammar: Grammar, with_nonterminals: bool = False) -> Lexicon:
    """Return the lexicon of a grammar. The two-stack parser also accepts nonterminals in its input."""
    terminals = grammar.terminals[:-1]  # The end marker is not scanned like the other terminals.
    by_stem: dict[str, Symbol] = {}
    for terminal in terminals:
        by_stem.setdefault(_stem(terminal), terminal)

    # Where two symbols have the same spelling, the one that is added later wins.
    spellings = _guessed_spellings(terminals, by_stem)
    for text, terminal in grammar.spellings:
        if terminal in terminals:
            spellings[clean(text)] = terminal
    if with_nonterminals:
        for nonterminal in grammar.nonterminals[1:]:
            spellings[nonterminal] = nonterminal
    for terminal in terminals:
        spellings[clean(terminal)] = terminal

    return Lexicon(
        spellings={text: symbol for text, symbol in spellings.items() if text.strip()},
        keywords=_keywords(terminals),
        classes=TokenClasses(**_find_by_usual_name(_CLASS_NAMES, by_stem)),
    )


def _guessed_spellings(terminals: Sequence[Symbol], by_stem: Mapping[str, Symbol]) -> dict[str, Symbol]:
    """Return the operators and punctuation that the names of the terminals suggest."""
    spellings = {}
    for terminal in terminals:
        for operator in _OPERATOR_SPELLINGS.get(terminal.lower(), "").split():
            spellings[operator] = terminal
    for punctuation, terminal in _find_by_usual_name(_PUNCTUATION_NAMES, by_stem).items():
        if terminal[1:].isupper():  # The first letter may be a prefix, as in `tPLUS`.
            spellings[punctuation] = terminal
    return spellings


def _find_by_usual_name(usual_names: Mapping[str, str], by_stem: Mapping[str, Symbol]) -> dict[str, Symbol]:
    """For each key of `usual_names`, find the terminal that has the earliest of the names listed for it."""
    found = {}
    for key, names in usual_names.items():
        for name in names.split():
            if name in by_stem:
                found[key] = by_stem[name]
                break
    return found


def _keywords(terminals: Sequence[Symbol]) -> dict[str, Symbol]:
    """Return the terminals that are named like `WHILE`, `T_WHILE` or `kWHILE`, by their keywords."""
    keywords = {}
    for terminal in terminals:
        if terminal[1:].isupper() and (terminal.isupper() or terminal.startswith(("t", "k"))):
            keywords[_AFFIX.sub("", terminal).lower()] = terminal
    return keywords


def _stem(name: Symbol) -> str:
    """Return a name without its affix, separators and capitals: `T_LEFT_PAREN` becomes `leftparen`."""
    return _WORD_SEPARATOR.sub("", _AFFIX.sub("", name)).lower()
