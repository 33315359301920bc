"""Reads a grammar in whatever notation it comes."""

import re
from dataclasses import dataclass

from core.errors import LimitError
from core.grammar import Grammar, Symbol
from core.grammar.sets import compute_sets
from core.limits import MAX_TEXT_BYTES
from core.notation.assembly import assemble
from core.notation.latex import is_latex, verbatim_only
from core.notation.notes import Choices, Note, Notes
from core.notation.source import Source
from core.notation.spelling import CLEAR_ARROW, LABEL, NAME
from core.notation.textbook import read_textbook
from core.notation.unwrapping import unfenced
from core.notation.warnings import warn
from core.notation.yacc import read_yacc

_QUOTATION = re.compile(r"""(?<!\S)(?:'(?:[^'\\\n]|\\.){1,500}+'|"(?:[^"\\\n]|\\.){1,500}+")""")
_SECTION = re.compile(r"^[ \t]*+%%|%%[ \t]*+$", re.MULTILINE)
_COLON_RULE = re.compile(
    rf"(?:^|%%)[ \t]*+{NAME}(?:\[\w++\])?(?:\s|/\*.{{0,200}}?\*/)*+:(?![:=])", re.MULTILINE
)
_ARROW_RULE = re.compile(
    rf"^{LABEL}(?:{NAME}|<[^<>\n]{{1,200}}>) ++{CLEAR_ARROW}|^{NAME}(?:→|->)", re.MULTILINE
)
_YACC_SIGN = re.compile(
    r"^[ \t]*+%(?:\{|union|type|code|define|token\s*+<)|\{[^{}]{0,500}?(?:\$[$\d<]|\)\s?;\s{0,20}\})"
    r"|[\w'] \{ ?(?:\.\.\. ?)?\}[ \t]*+\n\s*+[|;]",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Reading:
    grammar: Grammar
    notes: tuple[Note, ...] = ()


def read_grammar(text: str, start: Symbol | None = None, choices: Choices | None = None) -> Reading:
    """Raises `GrammarError`, with a line and a column, or `LimitError`."""
    if len(text) > MAX_TEXT_BYTES or len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
        raise LimitError(
            f"The grammar is longer than the limit of {MAX_TEXT_BYTES:,} bytes. Try a part of it."
        )
    choices, notes, source = choices or Choices(), Notes(), unfenced(verbatim_only(Source.of(text)))
    section = _SECTION.search(source.text)
    if _is_yacc(source.text, section):
        draft = read_yacc(source, section is not None, notes)
    else:
        source = source.cleaned()
        draft = read_textbook(source, is_latex(_QUOTATION.sub(" ", source.text)), choices, notes)
    assembled = assemble(draft, start, choices.augment, notes)
    warn(assembled, compute_sets(assembled.grammar), notes)
    return Reading(assembled.grammar, notes.all())


def _is_yacc(text: str, section: re.Match[str] | None) -> bool:
    """It has `%%` or code, and its first rule has a colon. Plain rules with colons need no yacc."""
    if section is None and not _YACC_SIGN.search(_QUOTATION.sub(" ", text)):
        return False
    start = section.start() if section else 0
    colon, arrow = _COLON_RULE.search(text, start), _ARROW_RULE.search(text, start)
    if colon is None and arrow is None:  # The rules may all stand above the `%%`, or be yet to come.
        return section is not None and not _ARROW_RULE.search(text)
    return arrow is None or (colon is not None and colon.start() < arrow.start())
