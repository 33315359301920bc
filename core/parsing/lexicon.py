"""How the terminals of a grammar may be typed. A grammar has no lexer, so we go by their names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from core.grammar import Grammar, Symbol
from core.text import clean

# The names that terminals of each class usually have, the likeliest first: where a grammar has both
# `num` and `int`, `int` is a keyword.
_NUMBER = "num number numeral numlit numliteral numericliteral numconst nombre numero número zahl"
_CONSTANT = "const constant lit literal"
_INTEGER = "intlit intliteral integerliteral intconst intconstant integerconstant iconst iconstant lnumber"
_REAL = "floatlit floatliteral floatconst realconst realliteral fconst fconstant dnumber"
_STRING = "stringliteral stringlit strlit stringconst stringconstant strconst sconst"
_CLASSES = {
    "identifier": "id ident identifier identificador identificateur bezeichner idn name variable varname var",
    "integer": f"{_INTEGER} {_NUMBER} constant integer int nat {_CONSTANT} {_REAL} real float",
    "real": f"{_REAL} {_NUMBER} real float double decimal {_CONSTANT}",
    "string": f"{_STRING} string str",
    "letter": "letter",
    "digit": "digit",
}

# yacc grammars tend to name their punctuation.
_PUNCTUATION = {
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
_OPERATORS = {
    "relop": "< <= = == <> != > >=",
    "addop": "+ -",
    "mulop": "* /",
    # What keyboards lack.
    "×": "*",
    "·": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "→": "->",
    "->": "→",
}


@dataclass(frozen=True)
class Lexicon:
    exact: Mapping[str, Symbol]
    """Each terminal by its name, and by its other spellings."""
    keywords: Mapping[str, Symbol]
    """Terminals named in capitals, by their names in lower case: `while` for WHILE."""
    classes: Mapping[str, Symbol]
    """The terminal that stands for any identifier, integer, real, string, letter or digit."""


def lexicon_of(grammar: Grammar, with_nonterminals: bool = False) -> Lexicon:
    terminals = grammar.terminals[:-1]
    by_stem = {_stem(terminal): terminal for terminal in reversed(terminals)}

    def first_named(names: Mapping[str, str]) -> dict[str, Symbol]:
        found = {key: [by_stem[n] for n in usual.split() if n in by_stem] for key, usual in names.items()}
        return {key: candidates[0] for key, candidates in found.items() if candidates}

    classes = first_named(_CLASSES)
    exact = {
        text: terminal for terminal in terminals for text in _OPERATORS.get(terminal.lower(), "").split()
    }
    exact |= {
        text: terminal for text, terminal in first_named(_PUNCTUATION).items() if terminal[1:].isupper()
    }
    exact |= {clean(text): terminal for text, terminal in grammar.spellings if terminal in terminals}
    exact |= {name: name for name in grammar.nonterminals[1:] if with_nonterminals}
    exact |= {clean(terminal): terminal for terminal in terminals}
    keywords = {
        _without_affix(terminal).lower(): terminal
        for terminal in terminals
        if terminal[1:].isupper() and (terminal.isupper() or terminal[0] in "tk")
    }
    return Lexicon({text: t for text, t in exact.items() if text.strip()}, keywords, classes)


def _without_affix(name: Symbol) -> str:
    """`T_IF` and `IF_P` are how yacc grammars keep clear of C's own names."""
    return re.sub(
        r"^(?:T|TK|TOK|TOKEN|KW)_|_(?:P|T|TOK|TOKEN|KW|OP)$|^(?-i:[tk](?=[A-Z]{2}))",
        "",
        name,
        flags=re.IGNORECASE,
    )


def _stem(name: Symbol) -> str:
    return re.sub(r"[-_ ]", "", _without_affix(name)).lower()
