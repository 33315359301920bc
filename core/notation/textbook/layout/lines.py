"""This module cuts a text into lines, and finds the head of a rule in each line that has one."""

import re
from typing import NamedTuple

from core.errors import LimitError
from core.limits import MAX_LINES
from core.notation.spelling import ARROW, CLEAR_ARROW, LABEL, NAME, arrow_family
from core.notation.stages.source import TextRange, end_of_line

_TITLE = r"""(?: [GPR]'?\d?                                       # G: or P1:
               | [^\x00-\x7f]{0,12} G (?:\[\w\])?                 # G[S]: after a word in another script
               | (?i:grammar|productions?|rules?|given)[\w ]{0,12} )
             :[ ]*+"""
_NAME = rf"(?P<name>{NAME}) [ ]*+"

# The order matters. In `r1: S → a`, the `r1:` is a label, but in `r1: a b` it is a left side and an arrow.
_HEAD_PATTERNS = [
    re.compile(pattern, re.VERBOSE)
    for pattern in (
        rf"{LABEL} (?:{_TITLE})? {_NAME} (?P<arrow>{CLEAR_ARROW})",
        rf"[ ]*+ (?!\d+[.:]) {_NAME} (?P<arrow>{ARROW})",
        rf"{LABEL} {_NAME} (?P<arrow>{ARROW})",
        # As in yacc, the left side may stand alone on the line above its arrow.
        rf"{LABEL} {_NAME} \n\s*+ (?P<arrow>{ARROW})",
    )
]
_NONBLANK_LINE = re.compile(r"^(?P<indent> *+)[^\n]", re.MULTILINE)


class RuleHead(NamedTuple):
    """A head is the start of a rule, from its label to its arrow."""

    start: int
    end: int
    name: str
    """The name is the left side, as it stands in the masked text."""
    name_range: TextRange
    arrow: str
    """The arrow is kept as it was typed."""
    family: str
    """`spelling.arrow_family` gives this family for the arrow."""
    has_number: bool
    """This is true if the label has a number in digits."""
    is_numbered_zero: bool

    @staticmethod
    def from_match(match: re.Match[str]) -> "RuleHead":
        """Make a head from a match that has the groups `name` and `arrow`, and perhaps those of a label."""
        groups = match.groupdict()
        return RuleHead(
            start=match.start(),
            end=match.end(),
            name=match["name"],
            name_range=TextRange(*match.span("name")),
            arrow=match["arrow"],
            family=arrow_family(match["arrow"]),
            has_number=bool(groups.get("number")),
            is_numbered_zero=groups.get("number") == "0" or groups.get("circled") == "⓪",
        )


class TextLine(NamedTuple):
    """A text line is never blank. A left side above its arrow counts as one line with that arrow."""

    start: int
    end: int
    """The line ends after its last character that is not a space."""
    indent: int
    head: RuleHead | None
    """The head looks like the start of a rule. It may still turn out to be prose, as `Input: a b` is."""
    text: str
    """The text is the whole line, without spaces at its ends."""
    body: str
    """The body is what follows the head, or the whole line if it has none."""


def split_into_lines(text: str) -> list[TextLine]:
    """Return the lines of a masked text."""
    lines: list[TextLine] = []
    at = 0
    while found := _NONBLANK_LINE.search(text, at):
        start = found.start()
        head = _head_at(text, start)
        body_start = head.end if head else start
        at = end_of_line(text, body_start)
        content = text[start:at].rstrip()
        end = start + len(content)
        body = text[body_start:end].strip()
        lines.append(TextLine(start, end, len(found["indent"]), head, content.lstrip(), body))
        if len(lines) > MAX_LINES:
            raise LimitError(
                f"The grammar has more than {MAX_LINES:,} lines, which is the limit. "
                "Try a smaller part of it."
            )
    return lines


def _head_at(text: str, line_start: int) -> RuleHead | None:
    for pattern in _HEAD_PATTERNS:
        match = pattern.match(text, line_start)
        if match is not None:
            return RuleHead.from_match(match)
    return None
