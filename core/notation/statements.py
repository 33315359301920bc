"""Finds where each rule ends: a line may hold several, and a `.` or `;` may close them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from core.notation.draft import check_rule_count, check_symbol_count
from core.notation.lines import Block, Span
from core.notation.masking import Masked
from core.notation.notes import Choices, Notes, Offer, shown
from core.notation.spelling import ARROW, NAME, NUMBERING, WORD, arrow_family
from core.notation.words import Kind, Statement, Word, words_in

_INNER_HEAD = re.compile(
    rf"(?:(?P<separator>[,;.]|,? and(?= )) *+|(?<! )(?P<gap> ++))(?P<label>{NUMBERING} *+)?"
    rf"(?P<name>{NAME}) *+(?P<arrow>{ARROW})"
)


def statements_of(masked: Masked, blocks: Sequence[Block], choices: Choices, notes: Notes) -> list[Statement]:
    splitter = _Splitter(masked, blocks, choices.several, notes)
    statements: list[Statement] = []
    size = 0
    for block in blocks:
        _mark_listed_alternatives(masked, block, notes)
        for head, spans in splitter.rules_in(block):
            (name,) = words_in(masked, *head.span("name"))
            statement = Statement(
                name._replace(kind=Kind.NAME) if name.kind is Kind.CHUNK else name, block.arrow
            )
            for start, end, new_alternative in spans:
                statement.body += [Word("|", Kind.BAR, start)] * new_alternative
                statement.body += words_in(masked, start, end)
            statements.append(statement)
            size += len(statement.body)
            check_rule_count(len(statements))
            check_symbol_count(size)
    return statements


def _mark_listed_alternatives(masked: Masked, block: Block, notes: Notes) -> None:
    """Language standards list alternatives one to a line, below a left side that stands alone."""
    texts = [masked.text[start:end].strip() for start, end, _ in block.spans]
    unmarked = [
        place
        for place in range(1, len(texts))
        if not block.spans[place].new_alternative
        and texts[place - 1][-1:] not in ("", "|")
        and texts[place][:1] not in ("|", ";", ".", "%")
    ]
    if not unmarked:
        return
    line = masked.source.line(block.spans[unmarked[0]].start)
    is_closed = texts[-1] in (";", ".") or (texts[-1].endswith(";") and block.arrow == "=")
    if not texts[0] and not is_closed and not any("|" in text for text in texts):
        for place in unmarked:
            block.spans[place] = block.spans[place]._replace(new_alternative=True)
        notes.once("listed alternatives", "Each line below a left side is read as one alternative.", line)
    elif not texts[-1].endswith((";", ".")):
        message = (
            "This line is read as going on with the one above. Start it with `|` if it is an alternative."
        )
        notes.add("continued lines", message, line)


class _Splitter:
    """Tells `S → XY, X → x` from `T → T → T` and `E → fun id → E`."""

    def __init__(self, masked: Masked, blocks: Sequence[Block], choice: bool | None, notes: Notes) -> None:
        self.masked, self.choice, self.notes = masked, choice, notes
        self.is_one_line = len(blocks) == 1
        self.heads = {block.head["name"] for block in blocks}
        bodies = " ".join(masked.text[start:end] for block in blocks for start, end, _ in block.spans)
        self.uses = Counter(WORD.findall(bodies)) | Counter(re.findall(NAME, bodies))
        self.uses |= Counter(letter for letter in bodies if letter.isupper())
        self.uses |= Counter(re.findall(r"[A-Z](?:'+|\d)", bodies))

    def rules_in(self, block: Block) -> Iterator[tuple[re.Match[str], list[Span]]]:
        text, head = self.masked.text, block.head
        spans: list[Span] = []
        for span in block.spans:
            for inner in _INNER_HEAD.finditer(text, span.start, span.end):
                if arrow_family(inner["arrow"]) == block.arrow and self._splits(block, span, inner):
                    # A `;` or `.` may be one of those that close every rule, which is judged later.
                    is_closer = inner["separator"] in (";", ".") and text[span.end - 1] == inner["separator"]
                    yield head, [*spans, span._replace(end=inner.start() + is_closer)]
                    head, spans, span = inner, [], Span(inner.end(), span.end)
            spans.append(span)
        yield head, spans

    def _splits(self, block: Block, span: Span, inner: re.Match[str]) -> bool:
        text, name, first = self.masked.text, inner["name"], block.head["name"]
        before = text[max(span.start, inner.start() - 8) : inner.start()].strip()
        # In rules set in columns, an empty one is followed by the next column.
        in_column = not before and span.start > block.spans[0].start and len(inner["gap"] or "") > 2
        if not inner["separator"] and before[-1:] in ("", "|") and not in_column:
            return False
        if inner["label"] and not block.head.groupdict().get("number"):
            return False
        alike = name[0].isupper() == first[0].isupper() and name[0].isalpha() == first[0].isalpha()
        used = self.uses[name] > 1 or name in self.heads
        if block.arrow in (":", "="):
            likely = inner["separator"] in (";", ".") and alike and used
            if not likely:
                return False
        elif inner["separator"] in (";", ".") or inner["label"]:
            likely = alike or used
        else:
            is_set_off = (
                bool(inner["separator"]) or len(inner["gap"]) > 1 or inner.end("name") == inner.start("arrow")
            )
            is_new = name[0].isupper() and name not in self.heads
            likely = alike and used and (is_set_off or self.is_one_line or is_new)

        splits = likely if self.choice is None else self.choice
        line, start = (
            self.masked.source.line(inner.start()),
            shown(self.masked.typed(inner.start("name"), inner.end())),
        )
        if not splits:
            offer = Offer("Start a rule there", "several", True)
            self.notes.once("inner arrows", f"The arrow in {start} is read as a terminal.", line, offer)
        elif not (inner["separator"] == "." and text[span.end - 1] == "."):
            offer = Offer("Read one rule a line", "several", False)
            self.notes.once("rules on a line", f"{start} is read as the start of another rule.", line, offer)
        return splits


def drop_closers(masked: Masked, statements: Sequence[Statement], choice: bool | None, notes: Notes) -> bool:
    """Removes the marks that only close rules. Returns whether the text is in Grammophone's notation."""
    ends = [s.body[-1].text[-1] if s.body and s.body[-1].kind is Kind.CHUNK else "" for s in statements]
    closed = [(s, end) for s, end in zip(statements, ends, strict=True) if end and end in ";.,"]
    closed = [(s, end) for s, end in closed if not s.body[-1].text.endswith("..")]
    if not closed:
        return False
    first, mark = closed[0]
    last = first.body[-1]
    inside = [w.text for s in statements for w in s.body[:-1] if w.kind is Kind.CHUNK and mark in w.text]
    ends_alternative = any(
        word.kind is Kind.CHUNK and word.text.endswith(mark) and following.kind is Kind.BAR
        for s in statements
        for word, following in pairwise(s.body)
    )
    attached = last.glued or len(last.text) > 1
    quotes = any(word.kind is Kind.QUOTED for s in statements for word in s.body)
    own_line = masked.text[max(0, last.at - 80) : last.at].rstrip(" ").endswith("\n")
    all_but_last = set(ends[:-1]) == {mark}
    if set(ends) == {mark} and mark != ",":
        likely = not ends_alternative or own_line
    elif all_but_last and (len(statements) > 2 or attached or len(closed) > 1):
        likely = not inside or mark == ","
    elif len(closed) == 1 and first is statements[-1] and mark == ".":
        likely = attached and not inside
    else:
        likely = own_line or (mark == ";" and first.arrow in (":", "=") and quotes and not inside)

    drops = likely if choice is None else choice
    line, is_usual = masked.source.line(last.at), first.arrow in (":", "=") or (mark == "." and not attached)
    if drops and (
        choice or not (is_usual or own_line) or (len(statements) == 1 and not quotes and mark == ";")
    ):
        offer = Offer("Read it as a terminal", "closers", False)
        notes.once("closers", f"The `{mark}` at the end of a rule is read as closing it.", line, offer)
    elif not drops and (likely or len(closed) > len(statements) / 2):
        offer = Offer("Read it as closing the rule", "closers", True)
        notes.once("closers", f"The `{mark}` at the end of a rule is read as a terminal.", line, offer)
    if not drops:
        return False
    for statement, end in closed:
        if end == mark or statement is statements[-1]:
            word = statement.body.pop()
            statement.body += [word._replace(text=word.text[:-1])] * (len(word.text) > 1)
    return mark == "." and not attached and first.arrow == "→"
