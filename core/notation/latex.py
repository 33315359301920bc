"""Turns LaTeX source into what it would print. Environments only arrange things, so all are dropped alike."""

import re
import unicodedata

from core.notation.source import Source
from core.notation.spelling import ARROW, CLOSE_WHOLE, OPEN_WHOLE, SURE_ARROW

_PRINTS = {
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
_MACROS = {name: printed for printed, names in _PRINTS.items() for name in names.split()} | {" ": " "}

_ARGUMENT = r"\{(?:[^{}\n]|\{[^{}\n]{0,200}+\}){0,200}+\}"
_SIGNS = re.compile(
    r"\\(?:begin\{|(?:to|(?:[Ll]ong)?[Rr]ightarrow|mapsto|mid|Coloneqq|langle|text\w\w)(?![A-Za-z]))"
)
_ALIGNED = re.compile(r"& *(?:::=|->|→)[^\n]{0,500}\\\\ *$", re.MULTILINE)
_SOURCE_SIGNS = re.compile(r"\\begin\{|\\displaystyle|\\\\|\\\[|\$[^$\n]{1,500}+\$")
_UNPRINTED = re.compile(
    rf"""\\[\\%]
    |%(?!left|right|nonassoc|prec|start|token|empty).*
    |(?:\w\ ?=\ ?)?\\left\\\{{(?=\s*+\\begin)|\\end\{{\w++\}}\s*+\\right(?:\.|\\\}})
    |(?<=\S)\ *&\ *&\ *\\text\{{[^{{}}\n\ ]{{1,40}}\ [^{{}}\n]{{1,80}}\}}
    |\\(?:documentclass|usepackage|(?:re)?newcommand|def|setlength|title|author|date)\b.*
    |\\begin\{{(?:array|tabular|longtable|alignat|alignedat|IEEEeqnarray|minipage)[x*]?\}}(?:\[\w\])?(?:{_ARGUMENT})*+
    |\\(?:begin|end|label|tag|[hv]space|h?phantom|color|textcolor|caption|intertext|(?:sub)*section)\*?{_ARGUMENT}
    (?:\[[^\]\n]{{0,80}}\](?=\n))?""",
    re.VERBOSE,
)
_FONT = (
    r"(?:text(?:bf|tt|it|sf|rm|sc|sl|normal)?|math(?:bf|tt|it|sf|rm|cal)|emph|mbox|underline|operatorname|bm)"
)
_PIECE = re.compile(
    rf"""\\verb(?P<fence>[^\w\s])(?P<verbatim>.{{1,80}}?)(?P=fence)
    |\\(?:lit|term|terminal|bnfts)\{{(?P<terminal>[^{{}}\\\n]{{1,80}})\}}
    |\\(?:synt|nt|nonterm|nonterminal|bnfpn|(?P<head>bnfprod))\{{(?P<nonterminal>[^{{}}\n]{{1,80}})\}}
    |(?:\\{_FONT}\s?\{{|\{{\\(?:bf|tt|it|sf|rm)\ )(?P<styled>(?:[^{{}}\\$\n]|\\[_ ]){{1,200}}+)\}}
    |\^\{{?(?P<primes>(?:\\prime\ ?|')++)\}}?
    |\^(?P<power>\{{(?:[*+?]|\\ast)\}}|\*|\+(?!\S)|\\ast)
    |_\{{(?P<subscript>\w{{1,20}})\}}
    |(?P<break>\\\\\*?(?:\[[-\d.]{{1,8}}[a-z]{{2}}\])?)
    |\\(?P<macro>[A-Za-z]++|.)(?P<argument>\{{)?
    |[{{}}$&~]""",
    re.VERBOSE,
)
_LISTING = re.compile(r"\\begin\{([Vv]erbatim|lstlisting|minted)\}(?:\[[^\]\n]{0,200}\]|\{\w{1,20}\}){0,2}")
_ARROW_MACRO = re.compile(r"\\(?:to|rightarrow)\b")
_LONE_MACRO = re.compile(r"(?<![^\s|>→])\\(?:(?:var)?epsilon|eps|lambda)(?![^\s|;.,])")


def is_latex(unquoted: str) -> bool:
    return bool(_SIGNS.search(unquoted) or _ALIGNED.search(unquoted))


def verbatim_only(source: Source) -> Source:
    """Where a listing holds the rules, they are plain text, and the rest is the document around them."""
    opening = _LISTING.search(source.text)
    end = source.text.find(f"\\end{{{opening[1]}}}", opening.end()) if opening else -1
    if opening is None or end < 0 or not re.search(ARROW, source.text[opening.end() : end]):
        return source
    before, after = (re.sub(".", " ", part) for part in (source.text[: opening.end()], source.text[end:]))
    if re.search(SURE_ARROW, source.text[: opening.start()] + source.text[end:]) or _ARROW_MACRO.search(
        source.text, 0, opening.start()
    ):
        return source
    return Source(before + source.text[opening.end() : end] + after, source.origins, source.line_starts)


def borrowed_macros(source: Source) -> Source:
    """People who otherwise write plain text still type `\\epsilon`."""
    return source.rewrite(_LONE_MACRO, lambda match: "λ" if "lambda" in match[0] else "ε")


def printed(source: Source) -> Source:
    # Someone who only borrows `\to` and `\mid` means `{`, `$`, `%` and `&` as themselves.
    is_source = bool(_SOURCE_SIGNS.search(source.text))
    if is_source:
        source = source.rewrite(_UNPRINTED, lambda match: match[0] if match[0] in ("\\\\", "\\%") else " ")
    groups: list[bool] = []  # For each open brace, whether it is printed.

    def piece(match: re.Match[str]) -> str:
        if text := match["verbatim"] or match["terminal"]:
            return f' "{text}" ' if '"' not in text else f" '{text}' "
        if match["nonterminal"]:
            return f"\n<{match['nonterminal']}> → " if match["head"] else f"<{match['nonterminal']}>"
        if match["styled"]:
            words = match["styled"].replace("\\_", "_").replace("\\ ", " ")
            return re.sub(
                r"(?<![\w'\"`])[^\W\d][\w-]*\w(?![\w\"])", rf"{OPEN_WHOLE}\g<0>{CLOSE_WHOLE}", words
            )
        if match["primes"]:
            return "'" * (match["primes"].count("prime") + match["primes"].count("'"))
        if match["power"]:
            return match["power"].strip("{}").replace("\\ast", "*")
        if match["subscript"]:
            return "_" + match["subscript"]
        if match["break"]:
            return "\n"
        if name := match["macro"]:
            if not match["argument"]:
                return _macro(name)
            groups.append(False)
            return _macro(name) if name in _MACROS or not name.isalpha() else ""
        if match[0] == "{":
            groups.append(not is_source)
        if match[0] in "{}":
            is_printed = groups[-1] if match[0] == "{" else groups.pop() if groups else not is_source
            return match[0] if is_printed else ""
        return " " if is_source else match[0]

    return source.rewrite(_PIECE, piece)


def _macro(name: str) -> str:
    if name in _MACROS:
        return _MACROS[name]
    if not name.isalpha():
        return name
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:  # The writer's own macro, such as \id, is taken for the symbol of that name.
        return f"{OPEN_WHOLE}{name}{CLOSE_WHOLE}"
