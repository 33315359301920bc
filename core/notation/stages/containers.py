"""In any notation, a LaTeX listing, a Markdown fence or line numbers around a grammar are removed here."""

import re

from core.notation.spelling import ARROW, has_sure_arrow
from core.notation.stages.source import Source, TextRange

_LISTING_START = re.compile(
    r"""\\begin\{ (?P<environment>[Vv]erbatim|lstlisting|minted) \}
    (?: \[[^\]\n]{0,200}\] | \{\w{1,20}\} ){0,2}    # The options, and the language of `minted`.
    """,
    re.VERBOSE,
)
_ARROW = re.compile(ARROW)
_ARROW_MACRO = re.compile(r"\\(?:to|rightarrow)\b")
_MARKDOWN_FENCE = re.compile(r"^[ \t]*+```\w*+[ \t]*+$", re.MULTILINE)
_LINE_NUMBER = re.compile(r"^[ \t]*+\d{1,6}(?=\s|$)", re.MULTILINE)
_NUMBERED_SECTION_MARK = re.compile(r"^[ \t]*+\d++[ \t]++%%", re.MULTILINE)


def without_containers(source: Source) -> Source:
    """Return the grammar alone, ready for its notation to be recognised."""
    source = _inside_listing(source)
    # A number before a rule may be the rule's own. A number before `%%` can only be a line number.
    if _NUMBERED_SECTION_MARK.search(source.text):
        source = source.remove(_LINE_NUMBER)
    return source.remove(_MARKDOWN_FENCE)


def _inside_listing(source: Source) -> Source:
    """If a listing in a LaTeX document contains all the rules, blank out the document around it.

    LaTeX prints a listing exactly as it is typed, so the rules in it are not LaTeX.
    """
    text = source.text
    opening = _LISTING_START.search(text)
    if opening is None:
        return source
    end = text.find(f"\\end{{{opening['environment']}}}", opening.end())
    if end < 0 or not _ARROW.search(text[opening.end() : end]):
        return source
    before = text[: opening.start()]
    has_rules_outside = has_sure_arrow(before + text[end:]) or _ARROW_MACRO.search(before)
    if has_rules_outside:
        return source
    return source.blank_out(TextRange(0, opening.end()), TextRange(end, len(text)))
