"""This module says what the macros of LaTeX print, in textbook notation."""

import unicodedata

from core.notation.spelling import WHOLE_WORD_END, WHOLE_WORD_START

_MACROS_THAT_PRINT = {
    " → ": "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto longmapsto textrightarrow ra rarr "
    "arrow produces derives bnfpo",
    " ::= ": "Coloneqq coloncolonequals bnfdef",
    " := ": "coloneqq colonequals",
    " | ": "mid vert textbar alt bnfor bnfalt |",
    " ε ": "epsilon varepsilon eps emptystring bnfes textepsilon",
    " ": "quad qquad enspace thinspace space hfill bnfsp , ; :",
    "\n": "item newline par cr",
    "": "nonumber notag hline toprule midrule bottomrule left right middle big Big bigl bigr displaystyle "
    "bigm centering noindent small large footnotesize bf it tt rm sf em ttfamily bfseries itshape "
    "! [ ] ( ) /",
    "'": "prime",
    "<": "langle textless lt",
    ">": "rangle textgreater gt",
    "*": "ast star",
    "{": "lbrace {",
    "}": "rbrace }",
    "[": "lbrack",
    "]": "rbrack",
    ":": "colon",
    "^": "textasciicircum",
    "~": "sim textasciitilde",
    "\\": "backslash textbackslash",
    "...": "dots ldots cdots",
    "×": "times",
    "÷": "div",
    "·": "cdot",
    "∨": "lor vee",
    "∧": "land wedge",
    "¬": "neg lnot",
    "≤": "le leq",
    "≥": "ge geq",
    "≠": "ne neq",
    "∈": "in",
    "∪": "cup",
    "∩": "cap",
    "∅": "emptyset varnothing",
    "↑": "uparrow",
    "⊣": "dashv",
    "⊢": "vdash",
    "⊕": "oplus",
    "⊗": "otimes",
    "⊤": "top",
    "⊥": "bot perp",
    "#": "sharp",
    "∘": "circ",
    "↓": "downarrow",
    "↔": "leftrightarrow",
    "≡": "equiv",
    "∀": "forall",
    "∃": "exists",
    "±": "pm",
}
"""Each text is followed by the names of the macros that print it, without their backslashes."""


def _index_by_name() -> dict[str, str]:
    printed_by = {" ": " "}  # A backslash before a space prints the space.
    for printed, names in _MACROS_THAT_PRINT.items():
        for name in names.split():
            printed_by[name] = printed
    return printed_by


_PRINTED_BY = _index_by_name()


def is_known_macro(name: str) -> bool:
    """Tell whether the macro is in the table above."""
    return name in _PRINTED_BY


def printed_by_macro(name: str) -> str:
    r"""Return what a macro prints. One that the writer defined, such as `\id`, is the symbol of that name."""
    if name in _PRINTED_BY:
        return _PRINTED_BY[name]
    if not name.isalpha():
        return name  # This is an escaped character, as in `\$`.
    return _greek_letter(name) or f"{WHOLE_WORD_START}{name}{WHOLE_WORD_END}"


def _greek_letter(name: str) -> str | None:
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    unicode_name = name.upper().replace("LAMBDA", "LAMDA")  # Unicode spells it without the B.
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {unicode_name}")
    except KeyError:
        return None
