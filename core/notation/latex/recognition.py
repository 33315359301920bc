"""This module tells LaTeX source from plain text."""

import re

from core.notation.spelling import without_quotations
from core.notation.stages.source import Source

_TYPICAL_MACRO = re.compile(
    r"""\\(?: begin\{
            | (?:to|(?:[Ll]ong)?[Rr]ightarrow|mapsto|mid|Coloneqq|langle|text\w\w) (?![A-Za-z]) )""",
    re.VERBOSE,
)
_ALIGNED_RULE = re.compile(r"& *(?:::=|->|→)[^\n]{0,500}\\\\ *$", re.MULTILINE)
r"""This matches a row of a table without any macro, such as `S & ::= & a S \\`."""


def is_latex(source: Source) -> bool:
    r"""A text is LaTeX if it has a macro that rules are written with, or a rule in the row of a table.

    `\epsilon` alone is not enough, because people also type it in plain text.
    """
    text = source.cleaned.text
    if "\\" not in text:
        return False
    unquoted = without_quotations(text)
    return bool(_TYPICAL_MACRO.search(unquoted) or _ALIGNED_RULE.search(unquoted))
