"""This module sorts the lines of a text into rules, continuations of rules, directives and prose."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import GrammarError
from core.notation.notes import Notes, shown
from core.notation.spelling import (
    ARROW,
    LABEL,
    NAME,
    SURE_ARROW,
    arrow_family,
    count_unknown_words,
    has_sure_arrow,
)
from core.notation.stages.source import TextRange
from core.notation.textbook.characters.comments import DIRECTIVE
from core.notation.textbook.characters.masking import MaskedText
from core.notation.textbook.layout.lines import RuleHead, TextLine, split_into_lines
from core.notation.textbook.layout.vocabulary import SURE_FAMILIES, RuleVocabulary

_DIRECTIVE_LINE = re.compile(rf"(?!%prec\b|%empty){DIRECTIVE}")
"""`%prec` and `%empty` belong to a rule, even at the start of a line."""
_DIVIDER = re.compile(r"[-=_*~\s]{3,}|>")
_START_SYMBOL_LINE = re.compile(
    rf"""[ ]*+ (?: (?:the[ ])? start(?:ing)? (?:[ ]?symbol|[ ]variable|[ ]non-?terminal)?
                 | axiom[ae]? | s[ií]mbolo[ ]ini[cz]iale? | начальный[ ]символ | 开始符号 )
    [ ]*+ (?:is|[:=]) [ ]*+ (?P<name>{NAME}) \.? [ ]*$
    """,
    re.VERBOSE | re.IGNORECASE,
)
_HEAD_AFTER_TEXT = re.compile(rf"(?<![^\s:])(?P<name>{NAME}) *+(?P<arrow>{SURE_ARROW})")
_BAR_OR_ARROW = re.compile(rf"{LABEL}(?:(?=\|)|(?P<arrow>{ARROW}))")
_SET_OR_TUPLE = re.compile(r"[({].*,.*[)}][\s,.;]*$")
_MAX_SET_LENGTH = 500
_EXAMPLE = "Write a rule like `E -> E + T | T`."


class BodyLine(NamedTuple):
    """A body line is the part of one line that belongs to a right side."""

    start: int
    end: int
    starts_alternative: bool = False
    """This is true if the line starts a new alternative although it has no bar."""


@dataclass
class RuleBlock:
    """A block is a line that starts a rule, together with the lines that continue it."""

    head: RuleHead
    body_lines: list[BodyLine]
    indent: int


@dataclass
class TextLayout:
    """A layout says where the parts of a grammar are in its text."""

    blocks: list[RuleBlock] = field(default_factory=list)
    directives: list[TextRange] = field(default_factory=list)
    start_symbol: TextRange | None = None
    """This range holds the name in a line such as `Start symbol: S`."""


def find_blocks(masked: MaskedText, notes: Notes) -> TextLayout:
    """Return the layout of a text, which has at least one block."""
    lines = split_into_lines(masked.text)
    sorter = _LineSorter(masked, RuleVocabulary(lines), notes)
    for line in lines:
        sorter.add(line)
    if not sorter.layout.blocks:
        at = lines[0].start + lines[0].indent if lines else 0
        message = f"The text has no rule, because no line has a name followed by an arrow. {_EXAMPLE}"
        raise masked.source.error(message, at)
    return sorter.layout


class _LineSorter:
    """A sorter builds a layout from the lines of a text, which must be added in order."""

    def __init__(self, masked: MaskedText, vocabulary: RuleVocabulary, notes: Notes) -> None:
        self.layout = TextLayout()
        self._blocks = self.layout.blocks
        self._masked = masked
        self._text = masked.text
        self._vocabulary = vocabulary
        self._main_families = vocabulary.main_families
        self._notes = notes

    def add(self, line: TextLine) -> None:
        """Decide what the line is, and put it in its place in the layout."""
        if _DIRECTIVE_LINE.match(line.text):
            self.layout.directives.append(TextRange(line.start, line.end))
            return
        if _DIVIDER.fullmatch(line.text):
            return
        start_symbol = self._start_symbol_in(line)
        if start_symbol is not None:
            self.layout.start_symbol = start_symbol
        elif line.head is not None and self._starts_rule(line, line.head):
            self._drop_title()
            self._start_block(line, line.head)
        else:
            continuation = self._continuation_in(line)
            if continuation is not None:
                self._blocks[-1].body_lines.append(continuation)
            else:
                self._add_stray_line(line)

    def _start_block(self, line: TextLine, head: RuleHead) -> None:
        self._blocks.append(RuleBlock(head, [BodyLine(head.end, line.end)], line.indent))

    def _start_symbol_in(self, line: TextLine) -> TextRange | None:
        """`start: S` names the start symbol, unless the rules are also written with colons."""
        if line.head is not None and line.head.family in self._main_families:
            return None
        match = _START_SYMBOL_LINE.match(self._text, line.start, line.end)
        return None if match is None else TextRange(*match.span("name"))

    def _starts_rule(self, line: TextLine, head: RuleHead) -> bool:
        """Tell whether a line with a head starts a rule."""
        # A name above an arrow may be what the unfinished rule before it is waiting for.
        is_above_arrow = "\n" in self._text[head.start : head.end]
        if is_above_arrow and head.arrow != ":" and self._is_rule_unfinished():
            return False
        if head.family in self._main_families or head.family in SURE_FAMILIES or not self._main_families:
            return True

        # With another arrow than the usual one, the line may be `id = E`, continuing the rule above it.
        if self._is_rule_unfinished() or self._is_indented(line):
            return False
        # It may also be `Input: a b`, or `V = {S, A}`, or the derivation `S ⇒ aS ⇒ ab`.
        if not line.body or head.name not in self._vocabulary.known:
            return False
        is_set = _SET_OR_TUPLE.match(line.body[:_MAX_SET_LENGTH]) is not None
        is_derivation = head.family == "⇒" and head.arrow in line.body
        return not (is_set or is_derivation)

    def _drop_title(self) -> None:
        """`Grammar:` above rules with colons looks like an empty rule, but no other rule uses its name."""
        if len(self._blocks) != 1:
            return
        head = self._blocks[0].head
        has_body = any(self._text[line.start : line.end].strip() for line in self._blocks[0].body_lines)
        if head.family == ":" and not has_body and head.name not in self._vocabulary.on_right_sides:
            self._blocks.clear()
            self._note_ignored(head.start, head.end)

    def _continuation_in(self, line: TextLine) -> BodyLine | None:
        """Return the part of the line that continues the rule above it, if it does so."""
        if not self._blocks:
            return None
        marked = _BAR_OR_ARROW.match(self._text, line.start, line.end)
        if marked is not None:
            if not marked["arrow"]:
                return BodyLine(marked.end(), line.end)
            family = arrow_family(marked["arrow"])
            if family in self._main_families or family == self._blocks[-1].head.family:
                return BodyLine(marked.end(), line.end, starts_alternative=True)
        if self._continues_without_mark(line):
            return BodyLine(line.start, line.end)
        return None

    def _continues_without_mark(self, line: TextLine) -> bool:
        """A line continues a rule if it is indented, if it closes the rule, or if the rule is unfinished."""
        is_indented = self._is_indented(line)
        is_unfinished = self._is_rule_unfinished()
        closes_rule = line.text == "." or line.text.endswith((";", " ."))
        if not (is_indented or is_unfinished or closes_rule):
            return False
        # Indented words are symbols, however unknown they are, unless the rule is closed already.
        may_be_prose = not is_indented or self._last_character_of_rule() in (";", ".")
        if may_be_prose and self._vocabulary.is_prose(line.text):
            return False
        # An arrow in the line is a terminal only if the line is plainly the missing alternative.
        if _HEAD_AFTER_TEXT.search(line.text):
            return is_indented and is_unfinished
        return True

    def _is_indented(self, line: TextLine) -> bool:
        return bool(self._blocks) and line.indent > self._blocks[-1].indent

    def _is_rule_unfinished(self) -> bool:
        """Tell whether the last rule stops at its arrow or at a bar."""
        return bool(self._blocks) and self._last_character_of_rule() in ("", "|")

    def _last_character_of_rule(self) -> str:
        last = self._blocks[-1].body_lines[-1]
        return self._text[last.end - 1] if last.end > last.start else ""

    def _add_stray_line(self, line: TextLine) -> None:
        """A line that neither starts nor continues a rule is prose, prose before a rule, or a mistake."""
        head = _HEAD_AFTER_TEXT.search(self._text, line.start, line.end)
        if head is not None:
            self._add_rule_after_prose(line, RuleHead.from_match(head))
            return
        if self._vocabulary.is_prose(line.text):
            self._note_ignored(line.start, line.end)
            return
        if has_sure_arrow(line.text):
            raise self._error(line, f"The left side of a rule must be one name, without quotes. {_EXAMPLE}")
        is_title = not self._blocks and not self._vocabulary.looks_like_rule(line.text)
        if line.head is not None or is_title or self._vocabulary.is_caption(line.text):
            self._note_ignored(line.start, line.end)
            return
        message = f"This line has no arrow. {_EXAMPLE}"
        if self._blocks:
            message += " If the line is another alternative of the rule above, start it with `|`."
        raise self._error(line, message)

    def _add_rule_after_prose(self, line: TextLine, head: RuleHead) -> None:
        """`Consider the grammar S → a` has prose before a rule, but `A B → c` is not context-free."""
        before = self._text[line.start : head.start].strip()
        if count_unknown_words(before, self._vocabulary.known) < 2 and not before.endswith(":"):
            left_side = shown(self._masked.unmasked(line.start, head.name_range.end))
            raise self._error(
                line,
                f"The left side of a rule must be one nonterminal, but here it is {left_side}. "
                "If that is one name, put it in angle brackets or join its words with hyphens.",
            )
        self._note_ignored(line.start, head.start)
        self._start_block(line, head)
        self._main_families = SURE_FAMILIES

    def _note_ignored(self, start: int, end: int) -> None:
        message = f"{shown(self._masked.unmasked(start, end))} is ignored, because it is not a rule."
        self._notes.add("ignored lines", message, self._masked.source.line(start))

    def _error(self, line: TextLine, message: str) -> GrammarError:
        return self._masked.source.error(message, line.start + line.indent)
