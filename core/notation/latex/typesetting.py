"""This module turns LaTeX into what it would print. Environments only arrange text, so all are dropped."""

import re

from core.notation.latex.macros import is_known_macro, printed_by_macro
from core.notation.spelling import WHOLE_WORD_END, WHOLE_WORD_START
from core.notation.stages.source import Source

_SIGN_OF_FULL_LATEX = re.compile(r"\\begin\{|\\displaystyle|\\\\|\\\[|\$[^$\n]{1,500}+\$")
"""An environment, a line break or a formula shows that the text was written for LaTeX to typeset."""

_ARGUMENT = r"\{(?:[^{}\n]|\{[^{}\n]{0,200}+\}){0,200}+\}"
_NOT_PRINTED = re.compile(
    rf"""(?P<escape>\\[\\%])        # This is printed. It is matched so that its `%` starts no comment.
    # A comment, unless it is one of the directives of a grammar.
    | %(?!left|right|nonassoc|prec|start|token|empty).*
    # The two halves of a large brace around all the rules.
    | (?:\w[ ]?=[ ]?)? \\left\\\{{ (?=\s*+\\begin)
    | \\end\{{\w++\}} \s*+ \\right(?:\.|\\\}})
    # A remark of several words, in a column of its own.
    | (?<=\S) [ ]*&[ ]*&[ ]* \\text\{{ [^{{}}\n ]{{1,40}} [ ] [^{{}}\n]{{1,80}} \}}
    # A line of the preamble.
    | \\(?:documentclass|usepackage|(?:re)?newcommand|def|setlength|title|author|date)\b.*
    # The start of a table, with the description of its columns.
    | \\begin\{{(?:array|tabular|longtable|alignat|alignedat|IEEEeqnarray|minipage)[x*]?\}}
      (?:\[\w\])? (?:{_ARGUMENT})*+
    # A macro whose argument is not part of a rule, and any options at the end of its line.
    | \\(?:begin|end|label|tag|[hv]space|h?phantom|color|textcolor|caption|intertext|(?:sub)*section)\*?
      {_ARGUMENT} (?:\[[^\]\n]{{0,80}}\](?=\n))?
    """,
    re.VERBOSE,
)

_FONT = (
    r"(?:text(?:bf|tt|it|sf|rm|sc|sl|normal)?|math(?:bf|tt|it|sf|rm|cal)|emph|mbox|underline|operatorname|bm)"
)
_MARKUP = re.compile(
    rf"""\\verb (?P<fence>[^\w\s]) (?P<verbatim>.{{1,80}}?) (?P=fence)
    # The macros that packages for grammars have for a terminal, a nonterminal and a left side.
    | \\(?:lit|term|terminal|bnfts) \{{ (?P<terminal>[^{{}}\\\n]{{1,80}}) \}}
    | \\(?:synt|nt|nonterm|nonterminal|bnfpn|(?P<left_side>bnfprod))
      \{{ (?P<nonterminal>[^{{}}\n]{{1,80}}) \}}
    # Text in another font, in the new or the old syntax.
    | (?: \\{_FONT}\s?\{{ | \{{\\(?:bf|tt|it|sf|rm)[ ] ) (?P<styled>(?:[^{{}}\\$\n]|\\[_ ]){{1,200}}+) \}}
    | \^\{{? (?P<primes>(?:\\prime[ ]?|')++) \}}?
    # An operator of EBNF as a superscript.
    | \^ (?P<superscript>\{{(?:[*+?]|\\ast)\}} | \* | \+(?!\S) | \\ast)
    | _\{{ (?P<subscript>\w{{1,20}}) \}}
    # A line break may ask for extra space, as in `\\[2pt]`.
    | (?P<line_break>\\\\ \*? (?:\[[-\d.]{{1,8}}[a-z]{{2}}\])?)
    | \\ (?P<macro>[A-Za-z]++|.) (?P<argument>\{{)?
    | [{{}}$&~]
    """,
    re.VERBOSE,
)
_UNQUOTED_WORD = re.compile(r"(?<![\w'\"`])[^\W\d][\w-]*\w(?![\w\"])")


def typeset(source: Source) -> Source:
    r"""Return the text that LaTeX would print.

    Some people only borrow `\to` and `\mid` for a plain text. They mean `{`, `$`, `%` and `&` as terminals,
    so those keep their special meanings only in full LaTeX.
    """
    is_full_latex = _SIGN_OF_FULL_LATEX.search(source.text) is not None
    if is_full_latex:
        source = source.rewrite(_NOT_PRINTED, lambda match: match["escape"] or " ")
    return source.rewrite(_MARKUP, _Typesetter(is_full_latex).printed)


class _Typesetter:
    """A typesetter replaces the markup from left to right, and keeps track of the braces that are open."""

    def __init__(self, is_full_latex: bool) -> None:
        self._is_full_latex = is_full_latex
        self._closing_braces: list[str] = []
        """For each open brace, this list holds what its closing brace prints."""

    def printed(self, markup: re.Match[str]) -> str:
        """Return what a match of `_MARKUP` prints, in textbook notation."""
        terminal = markup["verbatim"] or markup["terminal"]
        if terminal:
            return _quoted_terminal(terminal)
        if markup["left_side"]:
            return f"\n<{markup['nonterminal']}> → "
        if markup["nonterminal"]:
            return f"<{markup['nonterminal']}>"
        if markup["styled"]:
            return _with_whole_words(markup["styled"])
        if markup["primes"]:
            return markup["primes"].replace("\\prime", "'").replace(" ", "")
        if markup["superscript"]:
            return markup["superscript"].strip("{}").replace("\\ast", "*")
        if markup["subscript"]:
            return "_" + markup["subscript"]
        if markup["line_break"]:
            return "\n"
        if markup["argument"]:
            return self._macro_with_argument(markup["macro"])
        if markup["macro"]:
            return printed_by_macro(markup["macro"])
        return self._special_character(markup[0])

    def _macro_with_argument(self, name: str) -> str:
        r"""An unknown macro with an argument, such as `\mathbin{+}`, prints only its argument."""
        self._closing_braces.append("")
        if name.isalpha() and not is_known_macro(name):
            return ""
        return printed_by_macro(name)

    def _special_character(self, character: str) -> str:
        """Return what one of `{ } $ & ~` prints."""
        if character == "}" and self._closing_braces:
            return self._closing_braces.pop()
        if not self._is_full_latex:
            if character == "{":
                self._closing_braces.append("}")
            return character
        if character == "{":
            self._closing_braces.append("")
        if character in ("{", "}"):
            return ""
        return " "


def _quoted_terminal(text: str) -> str:
    quote = "'" if '"' in text else '"'
    return f" {quote}{text}{quote} "


def _with_whole_words(styled: str) -> str:
    r"""Mark each word that is set in a font as one symbol, so that `\textbf{if}` is never `i` and `f`."""
    words = styled.replace("\\_", "_").replace("\\ ", " ")
    return _UNQUOTED_WORD.sub(rf"{WHOLE_WORD_START}\g<0>{WHOLE_WORD_END}", words)
