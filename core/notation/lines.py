"""Sorts the lines of a text into rules, their continuations, directives and prose."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import LimitError
from core.limits import MAX_LINES
from core.notation.comments import DIRECTIVE
from core.notation.masking import Masked
from core.notation.notes import Notes, shown
from core.notation.spelling import ARROW, CLEAR_ARROW, FILL, LABEL, NAME, SURE_ARROW, WORD, arrow_family

_TITLE = (
    r"(?:(?:[GPR]'?\d?|[^\x00-\x7f]{0,12}G(?:\[\w\])?"
    r"|(?i:grammar|productions?|rules?|given)[\w ]{0,12}): *+)?"
)
_HEADS = (
    re.compile(rf"{LABEL}{_TITLE}(?P<name>{NAME}) *+(?P<arrow>{CLEAR_ARROW})"),
    re.compile(rf" *+(?!\d+[.:])(?P<name>{NAME}) *+(?P<arrow>{ARROW})"),
    re.compile(rf"{LABEL}(?P<name>{NAME}) *+(?P<arrow>{ARROW})"),
    # As in yacc, the left side may stand on a line of its own.
    re.compile(rf"{LABEL}(?P<name>{NAME}) *+\n\s*+(?P<arrow>{ARROW})"),
)
_LATE_HEAD = re.compile(rf"(?<![^\s:])(?P<name>{NAME}) *+(?P<arrow>{SURE_ARROW})")
_CONTINUATION = re.compile(rf"{LABEL}(?:(?=\|)|(?P<arrow>{ARROW}))")
_DIRECTIVE = re.compile(rf" *+(?!%prec\b(?!e)|%empty){DIRECTIVE}")
_START = re.compile(
    r"(?i) *+(?:(?:the )?start(?:ing)?(?: ?symbol| variable| non-?terminal)?|axiom[ae]?"
    rf"|s[ií]mbolo ini[cz]iale?|начальный символ|开始符号) *+(?:is|[:=]) *+({NAME})\.? *$"
)
_RULER = re.compile(r"[-=_*~\s]{3,}|>")
_CAPTION = re.compile(r"(?:\w{2,}[ -]){1,4}\w{2,} ?: [^|]*|(?i:first|follow|nullable)\w? ?\(.*=[^|]*")
"""`Input string: a a`, or a set that someone has worked out."""
_SET = re.compile(r" *+[({].*[,].*[)}][\s,.;]*$")
_LINE = re.compile(r"^ *+[^\n]", re.MULTILINE)
_EXAMPLE = "Write a rule like `E -> E + T | T`."


class Span(NamedTuple):
    start: int
    end: int
    new_alternative: bool = False


@dataclass
class Block:
    """A line that starts a rule, and the lines that go on with it."""

    head: re.Match[str]
    spans: list[Span]
    indent: int

    @property
    def arrow(self) -> str:
        return arrow_family(self.head["arrow"])


@dataclass
class Layout:
    blocks: list[Block] = field(default_factory=list)
    directives: list[Span] = field(default_factory=list)
    start: Span | None = None
    """The name in a line such as `Start symbol: S`."""


class _Line(NamedTuple):
    start: int
    end: int
    indent: int
    head: re.Match[str] | None


def sort_lines(masked: Masked, notes: Notes) -> Layout:
    return _Sorter(masked, notes).run()


class _Sorter:
    def __init__(self, masked: Masked, notes: Notes) -> None:
        self.masked, self.text, self.notes = masked, masked.text, notes
        self.layout = Layout()
        self.lines = self._lines()
        arrows = Counter(
            arrow_family(line.head["arrow"]) for line in self.lines if line.head and self._body(line)
        )
        self.arrows = {"→", "::="} & set(arrows) or {arrow for arrow, _ in arrows.most_common(1)}
        rules = [line for line in self.lines if line.head and arrow_family(line.head["arrow"]) in self.arrows]
        bodies = [self._body(line) for line in rules]
        bodies += (self._body(line) for line in self.lines if self._body(line).startswith("|"))
        self.used = {word for body in bodies for word in re.findall(NAME, body) + WORD.findall(body)}
        self.used |= {letter for word in self.used for letter in word if letter.isupper()}
        self.known = self.used | {line.head["name"] for line in rules if line.head}
        self.has_numbers = any(re.search(r"\d", word) for word in self.used)

    def _lines(self) -> list[_Line]:
        text, at = self.text, 0
        lines: list[_Line] = []
        while found := _LINE.search(text, at):
            start = found.start()
            head = next(filter(None, (pattern.match(text, start) for pattern in _HEADS)), None)
            at = end if (end := text.find("\n", head.end() if head else start)) >= 0 else len(text)
            lines.append(_Line(start, start + len(text[start:at].rstrip()), len(found[0]) - 1, head))
            if len(lines) > MAX_LINES:
                raise LimitError(f"The grammar has more than {MAX_LINES:,} lines, which is the limit.")
        return lines

    def _body(self, line: _Line) -> str:
        return self.text[line.head.end() if line.head else line.start : line.end].strip()

    def run(self) -> Layout:
        blocks = self.layout.blocks
        for line in self.lines:
            whole = self.text[line.start : line.end].strip()
            if _DIRECTIVE.match(whole):
                self.layout.directives.append(Span(line.start, line.end))
            elif _RULER.fullmatch(whole):
                continue
            elif (start := _START.match(self.text, line.start, line.end)) and not self._has_main_arrow(line):
                self.layout.start = Span(*start.span(1))
            elif line.head and self._starts_rule(line, line.head):
                self._drop_title()
                blocks.append(Block(line.head, [Span(line.head.end(), line.end)], line.indent))
            elif not (blocks and self._continue(line, whole)):
                self._stray(line, whole)
        if not blocks:
            where = self.lines[0].start + self.lines[0].indent if self.lines else 0
            raise self.masked.source.error(
                f"There is no rule here: no line has a name and an arrow. {_EXAMPLE}", where
            )
        return self.layout

    def _has_main_arrow(self, line: _Line) -> bool:
        return line.head is not None and arrow_family(line.head["arrow"]) in self.arrows

    def _starts_rule(self, line: _Line, head: re.Match[str]) -> bool:
        """With an arrow other than the text's usual one, it may be `Input: a b`, `V = {S, A}` or `id = E`."""
        if "\n" in head[0] and self.layout.blocks and self._is_open() and head["arrow"] != ":":
            return False
        if self._has_main_arrow(line) or not self.arrows or re.fullmatch(SURE_ARROW, head["arrow"]):
            return True
        if self.layout.blocks and (self._is_open() or line.indent > self.layout.blocks[-1].indent):
            return False
        body = self._body(line)
        is_derivation = head["arrow"] in body and arrow_family(head["arrow"]) == "⇒"
        return head["name"] in self.known and bool(body) and not _SET.match(body[:500]) and not is_derivation

    def _drop_title(self) -> None:
        """`Grammar:` above rules that use colons looks like an empty rule."""
        blocks = self.layout.blocks
        if len(blocks) == 1 and blocks[0].arrow == ":" and blocks[0].head["name"] not in self.used:
            head = blocks[0].head
            if not any(self.text[start:end].strip() for start, end, _ in blocks[0].spans):
                self._pass_over(head.start(), blocks.pop().head.end())

    def _last_character(self) -> str:
        start, end, _ = self.layout.blocks[-1].spans[-1]
        return self.text[end - 1] if end > start else ""

    def _is_open(self) -> bool:
        """Whether the last rule stops at its arrow or at a bar."""
        return self._last_character() in ("", "|")

    def _continue(self, line: _Line, whole: str) -> bool:
        block = self.layout.blocks[-1]
        mark = _CONTINUATION.match(self.text, line.start, line.end)
        if mark and (not mark["arrow"] or arrow_family(mark["arrow"]) in self.arrows | {block.arrow}):
            block.spans.append(Span(mark.end(), line.end, new_alternative=bool(mark["arrow"])))
            return True
        indented = line.indent > block.indent
        goes_on = self._is_open() or whole.endswith((";", " .")) or whole == "." or indented
        is_aside = self._is_prose(whole) and not (indented and self._last_character() not in (";", "."))
        if not goes_on or is_aside or (_LATE_HEAD.search(whole) and not (indented and self._is_open())):
            return False
        block.spans.append(Span(line.start, line.end))
        return True

    def _is_prose(self, text: str) -> bool:
        words = WORD.findall(text)
        strangers = sum(len(word) > 1 and word not in self.known for word in words)
        return "|" not in text and strangers >= (1 if text.endswith((":", "?")) else max(3, len(words) // 2))

    def _stray(self, line: _Line, whole: str) -> None:
        """A line that is not plainly part of a rule: prose, prose and then a rule, or a mistake."""
        source, blocks, first = self.masked.source, self.layout.blocks, line.start + line.indent
        if late := _LATE_HEAD.search(self.text, line.start, line.end):
            before = self.text[line.start : late.start()].strip()
            strangers = sum(len(word) > 1 and word not in self.known for word in WORD.findall(before))
            if strangers < 2 and not before.endswith(":"):
                left = shown(self.masked.typed(line.start, late.end("name")))
                advice = "If that is one name, put it in angle brackets or join its words with a hyphen."
                raise source.error(
                    f"The left side of a rule must be one nonterminal, not {left}. {advice}", first
                )
            self._pass_over(line.start, late.start())
            blocks.append(Block(late, [Span(late.end(), line.end)], line.indent))
            self.arrows = {"→", "::="}
        elif re.search(SURE_ARROW, whole) and not self._is_prose(whole):
            raise source.error(f"The left side of a rule must be one name, without quotes. {_EXAMPLE}", first)
        elif (
            line.head
            or self._is_prose(whole)
            or self._is_caption(whole)
            or not (blocks or self._looks_like_rule(whole))
        ):
            self._pass_over(line.start, line.end)
        else:
            advice = "If it is another alternative of the rule above, start it with `|`." if blocks else ""
            raise source.error(f"This line has no arrow. {_EXAMPLE} {advice}".strip(), first)

    def _is_caption(self, text: str) -> bool:
        """A number by itself is a page's, unless the grammar has such terminals."""
        return bool(_CAPTION.fullmatch(text[:200])) or (text.isdecimal() and not self.has_numbers)

    def _looks_like_rule(self, text: str) -> bool:
        words = WORD.findall(text)
        return "|" in text or (
            len(words) > 1
            and all(word in self.known or len(word) == 1 for word in words[1:])
            and not words[-1].isdigit()
            and FILL not in text
        )

    def _pass_over(self, start: int, end: int) -> None:
        message = f"{shown(self.masked.typed(start, end))} is not read as a rule."
        self.notes.add("lines that are no rules", message, self.masked.source.line(start))
