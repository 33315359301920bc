"""Blocks of lines become rules of words here. A block may contain several rules, as `S → XY, X → x` does."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from core.notation.notes import Notes, Offer, decide, shown
from core.notation.spelling import ARROW, NAME, NUMBERING, WORD, arrow_family
from core.notation.stages.draft import check_rule_count, check_symbol_count
from core.notation.textbook.characters.masking import MaskedText
from core.notation.textbook.layout.blocks import BodyLine, RuleBlock
from core.notation.textbook.layout.lines import RuleHead
from core.notation.textbook.words import RuleText, Word, WordKind, read_words

_INNER_HEAD = re.compile(
    rf"""(?: (?P<separator>[,;.] | ,?[ ]and(?=[ ])) [ ]*+
           | (?<![ ]) (?P<gap>[ ]++) )
    (?P<label>{NUMBERING}[ ]*+)?
    (?P<name>{NAME}) [ ]*+ (?P<arrow>{ARROW})
    """,
    re.VERBOSE,
)
"""This matches what may be the head of another rule, in the middle of a line."""
_NAME = re.compile(NAME)
_CAPITAL_WITH_INDEX = re.compile(r"[A-Z](?:'+|\d)")
_CLOSERS = (";", ".")
_LOOK_BEHIND = 8
_COLUMN_GAP = 3
"""At least this many spaces separate two columns of rules."""


def split_into_rules(
    masked: MaskedText, blocks: Sequence[RuleBlock], choice: bool | None, notes: Notes
) -> list[RuleText]:
    """Return the rules of all the blocks. `choice` says whether a second arrow on a line starts a rule."""
    splitter = _BlockSplitter(masked, blocks, choice, notes)
    rules: list[RuleText] = []
    word_count = 0
    for block in blocks:
        _mark_listed_alternatives(masked, block, notes)
        for rule in splitter.rules_in(block):
            rules.append(rule)
            word_count += len(rule.body)
            check_rule_count(len(rules))
            check_symbol_count(word_count)
    return rules


def _mark_listed_alternatives(masked: MaskedText, block: RuleBlock, notes: Notes) -> None:
    """Decide whether a line without a bar is another alternative, or the rest of a long one.

    Language standards list alternatives one to a line and without bars, below a left side that stands alone.
    """
    lines = block.body_lines
    texts = [masked.text[line.start : line.end].strip() for line in lines]
    doubtful = []
    for index in range(1, len(lines)):
        if not lines[index].starts_alternative and _is_doubtful_line_break(texts[index - 1], texts[index]):
            doubtful.append(index)
    if not doubtful:
        return

    line_number = masked.source.line(lines[doubtful[0]].start)
    # A rule that needs a closing mark is in a notation in which line breaks mean nothing.
    is_closed = texts[-1] in _CLOSERS or (texts[-1].endswith(";") and block.head.family == "=")
    has_bars = any("|" in text for text in texts)
    if not texts[0] and not is_closed and not has_bars:
        for index in doubtful:
            lines[index] = lines[index]._replace(starts_alternative=True)
        message = "Each line below the left side is read as a separate alternative."
        notes.add_once("listed alternatives", message, line_number)
    elif not texts[-1].endswith(_CLOSERS):
        message = (
            "This line is read as a continuation of the line above. "
            "If it is another alternative, start it with `|`."
        )
        notes.add("continued lines", message, line_number)


def _is_doubtful_line_break(above: str, below: str) -> bool:
    """There is no doubt after an arrow, beside a bar, or before a closing mark or `%prec`."""
    return bool(above) and not above.endswith("|") and not below.startswith(("|", ";", ".", "%"))


class _BlockSplitter:
    """A splitter tells two rules, as in `S → XY, X → x`, from one, as in `T → T → T` or `E → fun id → E`."""

    def __init__(
        self, masked: MaskedText, blocks: Sequence[RuleBlock], choice: bool | None, notes: Notes
    ) -> None:
        self._masked = masked
        self._text = masked.text
        self._blocks = blocks
        self._choice = choice
        self._notes = notes
        self._left_sides = {block.head.name for block in blocks}

    def rules_in(self, block: RuleBlock) -> Iterator[RuleText]:
        """Yield the block's own rule, and each further rule that starts inside one of its lines."""
        head = block.head
        body_lines: list[BodyLine] = []
        for line in block.body_lines:
            rest = line
            for inner in _INNER_HEAD.finditer(self._text, line.start, line.end):
                if not self._starts_rule(block, rest, inner):
                    continue
                body_lines.append(rest._replace(end=self._end_of_rule_before(inner, line)))
                yield self._read_rule(head, body_lines)
                head = RuleHead.from_match(inner)
                body_lines = []
                rest = BodyLine(inner.end(), line.end)
            body_lines.append(rest)
        yield self._read_rule(head, body_lines)

    def _read_rule(self, head: RuleHead, body_lines: Sequence[BodyLine]) -> RuleText:
        (lhs,) = read_words(self._masked, *head.name_range)
        if lhs.kind is WordKind.CHUNK:
            lhs = Word(lhs.text, WordKind.NAME, lhs.at)
        body = []
        for line in body_lines:
            if line.starts_alternative:
                body.append(Word("|", WordKind.BAR, line.start))
            body += read_words(self._masked, line.start, line.end)
        return RuleText(lhs, head.family, body)

    def _end_of_rule_before(self, inner: re.Match[str], line: BodyLine) -> int:
        """A `;` or `.` that also ends the line may close every rule, so it is kept for `closers` to judge."""
        separator = inner["separator"]
        if separator in _CLOSERS and self._text[line.end - 1] == separator:
            return inner.start() + 1
        return inner.start()

    def _starts_rule(self, block: RuleBlock, rest: BodyLine, inner: re.Match[str]) -> bool:
        """Decide whether a name and an arrow in the rest of a line start a rule, and leave a note."""
        if not self._could_start_rule(block, rest, inner):
            return False
        is_likely = self._is_likely_rule(block, inner)
        # `:` and `=` are so often terminals that the user is not asked about them.
        if not is_likely and block.head.family in (":", "="):
            return False

        line = self._masked.source.line(inner.start())
        head = shown(self._masked.unmasked(inner.start("name"), inner.end()))
        if not decide(self._choice, is_likely):
            offer = Offer("Start a new rule there", "several", True)
            self._notes.add_once("inner arrows", f"The arrow in {head} is read as a terminal.", line, offer)
            return False
        # Rules that all end in a full stop, as Grammophone's do, leave no doubt.
        if not (inner["separator"] == "." and self._text[rest.end - 1] == "."):
            offer = Offer("Read each line as one rule", "several", False)
            self._notes.add_once(
                "rules on a line", f"{head} is read as the start of another rule.", line, offer
            )
        return True

    def _could_start_rule(self, block: RuleBlock, rest: BodyLine, inner: re.Match[str]) -> bool:
        # A further rule on a line is written like the first: with the same arrow, and numbered only if it is.
        if arrow_family(inner["arrow"]) != block.head.family:
            return False
        if inner["label"] and not block.head.has_number:
            return False
        if inner["separator"]:
            return True
        before = self._text[max(rest.start, inner.start() - _LOOK_BEHIND) : inner.start()].strip()
        if before:
            return not before.endswith("|")
        # The name starts an alternative, as in `T → T → T`, unless it follows an empty rule in a column.
        is_after_first_rule = rest.start > block.body_lines[0].start
        return is_after_first_rule and len(inner["gap"]) >= _COLUMN_GAP

    def _is_likely_rule(self, block: RuleBlock, inner: re.Match[str]) -> bool:
        """A left side is written like the first one, and is used. Weaker separators need more evidence."""
        name = inner["name"]
        is_alike = _start_alike(name, block.head.name)
        is_used = name in self._left_sides or self._name_counts[name] > 1
        follows_closer = inner["separator"] in _CLOSERS
        if block.head.family in (":", "="):
            return follows_closer and is_alike and is_used
        if follows_closer or inner["label"]:
            return is_alike or is_used
        if not (is_alike and is_used):
            return False
        has_wide_gap = bool(inner["separator"]) or len(inner["gap"]) > 1
        touches_arrow = inner.end("name") == inner.start("arrow")
        is_only_block = len(self._blocks) == 1
        still_needs_rules = name[0].isupper() and name not in self._left_sides
        return has_wide_gap or touches_arrow or is_only_block or still_needs_rules

    @cached_property
    def _name_counts(self) -> Counter[str]:
        """Count each name after the first arrows, also where it is inside a word, as `E'` is in `TE'`."""
        pieces: list[str] = []
        for block in self._blocks:
            pieces += [self._text[line.start : line.end] for line in block.body_lines]
        text = " ".join(pieces)
        # `|` takes the larger count, so a name that is found in two ways is not counted twice.
        counts = Counter(WORD.findall(text)) | Counter(_NAME.findall(text))
        counts |= Counter(letter for letter in text if letter.isupper())
        counts |= Counter(_CAPITAL_WITH_INDEX.findall(text))
        return counts


def _start_alike(name: str, other: str) -> bool:
    """Tell whether two names both start with a capital, both with a small letter, or both with neither."""
    return name[0].isupper() == other[0].isupper() and name[0].isalpha() == other[0].isalpha()
