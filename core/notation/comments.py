"""Tells comments from symbols: `L → L x // one more` has a comment, and `E → E // T` has an operator."""

import re

from core.notation.notes import Notes, Offer, shown
from core.notation.source import Source
from core.notation.spelling import ARROW, LABEL, NAME, WORD

OPENER = r"/\*|\(\*|//|--|[#%{]|;;"
DIRECTIVE = r"%(?:left|right|nonassoc|precedence|prec|token|start|empty|(?:no-)?default-prec|%)(?![\w-])"

_POSSIBLE_COMMENT = re.compile(rf"(?<!\S)(?!{DIRECTIVE})(?://|--(?!-* ?[>→])|[#%]).*|[(/]\*.{{0,300}}?\*[)/]")
_HEAD = re.compile(rf"{LABEL}{NAME} *+{ARROW}")
_DIRECTIVE = re.compile(DIRECTIVE)
_DASHED_ARROW = re.compile(r"-{1,8} ?[>→]")
_ACTION = re.compile(
    r"\{(?=[^{}\n]{0,200}?(?:\$[$\d]|\w\.\w+ ?:?=|print\w*\((?:['\"]|\w+\.\w))|\ ?\.\.\.\ ?\})"
    r"[^{}\n]{0,300}\}"
)
_NOTHING = re.compile(r"(?i) *(?:empty|nothing|epsilon|eps)\b")
_SAMPLE = 200
"""How much of a line is looked at, so that a long line is not read again for each mark on it."""


class Comments:
    def __init__(self, source: Source, choice: bool | None, notes: Notes) -> None:
        self.source, self.choice, self.notes = source, choice, notes
        self.known = frozenset(WORD.findall(_POSSIBLE_COMMENT.sub(" ", source.text)))
        self.closers = {"/*": 0, "(*": 0}  # Where each was last found to close.

    def end_of(self, opener: str, at: int, line_end: int, starts_line: bool) -> int | None:
        """Where the comment that opens at `at` ends; None if it is no comment."""
        text = self.source.text
        if opener == "{":
            action = _ACTION.match(text, at)
            if action and self.choice is not False:
                self._note(f"{shown(action[0])} is read as a semantic action, and left out.", at)
                return action.end()
            if action:
                self._note_symbols(opener, at)
            return None
        if opener in self.closers:
            return self._block(opener, at, starts_line)
        if _DIRECTIVE.match(text, at) or _DASHED_ARROW.match(text, at):
            return None
        if starts_line:
            is_label = opener == "#" and text[at + 1 : at + 2].isdigit() and _HEAD.match(text, at, line_end)
            return None if is_label else line_end
        return line_end if self._trails(opener, at, line_end) else None

    def _block(self, opener: str, at: int, starts_line: bool) -> int | None:
        text = self.source.text
        if 0 <= self.closers[opener] < at + 2:
            self.closers[opener] = text.find("*/" if opener == "/*" else "*)", at + 2)
        close = self.closers[opener]
        if close < 0:
            return None
        if opener == "/*" or starts_line:
            return close + 2
        inside = text[at + 2 : min(close, at + _SAMPLE)]
        return close + 2 if self._strangers(inside) and "|" not in inside else None

    def _trails(self, opener: str, at: int, line_end: int) -> bool:
        text = self.source.text
        rest = text[at + len(opener) : min(line_end, at + _SAMPLE)]
        before = text[max(0, at - 8) : at]
        if opener == ";;" or not (before.endswith((" ", ";")) or (opener == "//" and rest.startswith(" "))):
            return False
        strangers = self._strangers(rest)
        is_grammar = " | " in rest and strangers < 3
        if opener == "//":
            is_label = bool(re.fullmatch(r"\W*\d+\W*", rest))
            likely = is_label or (strangers > 0 and not is_grammar) or before.endswith(("  ", "; ", ". "))
            is_sure = likely and (strangers > 1 or before.endswith("  "))
        else:
            if not rest.startswith(" ") and strangers < 3:
                return False
            is_first = before.rstrip().endswith(("|", ">", "→", "="))
            enough = 1 if opener == "#" or before.endswith("  ") else 2
            likely = bool(_NOTHING.match(rest)) if is_first else strangers >= enough and not is_grammar
            is_sure = not likely and strangers == 0
        if is_sure or not rest.strip():
            return likely
        is_comment = likely if self.choice is None else self.choice
        if is_comment:
            self._note(f"{shown(opener + rest)} is read as a comment.", at)
        elif opener == "//" or self.choice is not None:
            self._note_symbols(opener, at)
        return is_comment

    def _strangers(self, text: str) -> int:
        """How many of its words the rules use nowhere."""
        return sum(len(word) > 1 and word not in self.known for word in WORD.findall(text))

    def _note_symbols(self, opener: str, at: int) -> None:
        offer = Offer("Read it as a comment", "comments", True)
        self.notes.once("comment marks", f"`{opener}` is read as a terminal.", self.source.line(at), offer)

    def _note(self, message: str, at: int) -> None:
        self.notes.once(
            "comments", message, self.source.line(at), Offer("Read it as symbols", "comments", False)
        )
