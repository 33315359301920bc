"""This module finds comments. `L → L x // one more` has a comment, but `E → E // T` has an operator.

The main evidence is *unknown words*. A comment is prose, so it has words that the rules use nowhere.
"""

import re
from functools import cached_property
from typing import NamedTuple

from core.notation.notes import Notes, Offer, decide, shown
from core.notation.spelling import ARROW, LABEL, NAME, WORD, count_unknown_words
from core.notation.stages.source import Source

COMMENT_OPENER = r"/\*|\(\*|//|--|[#%{]|;;"
"""These marks may start a comment. `{` may start a semantic action, which is treated as a comment."""
DIRECTIVE = r"%(?:left|right|nonassoc|precedence|prec|token|start|empty|(?:no-)?default-prec|%)(?![\w-])"

READ_AS_SYMBOLS = Offer("Read it as symbols", "comments", False)

_BLOCK_CLOSERS = {"/*": "*/", "(*": "*)"}
_POSSIBLE_COMMENT = re.compile(
    rf"""(?<!\S) (?!{DIRECTIVE}) (?: // | --(?!-*[ ]?[>→]) | [#%] ) .*
    | [(/]\* .{{0,300}}? \*[)/]
    """,
    re.VERBOSE,
)
_DIRECTIVE = re.compile(DIRECTIVE)
_LONG_ARROW = re.compile(r"-{1,8} ?[>→]")
_RULE_HEAD = rf"{LABEL}{NAME} *+{ARROW}"
"""This is seldom needed and slow to compile, so `re` compiles it when it is first used."""
_SEMANTIC_ACTION = re.compile(
    r"""\{
    (?= [^{}\n]{0,200}? (?: \$[$\d]                         # $$ = $1
                          | \w\.\w+[ ]?:?=                  # E.val = T.val
                          | print\w*\((?:['"]|\w+\.\w) )    # print('+') or print(E.val)
      | [ ]?\.\.\.[ ]?\} )                                  # An action that is left out.
    [^{}\n]{0,300} \}
    """,
    re.VERBOSE,
)
_ONLY_A_NUMBER = re.compile(r"\W*\d+\W*")
_WORD_FOR_EMPTY = re.compile(r"(?i) *(?:empty|nothing|epsilon|eps)\b")

# Only so much text around a mark is examined, so that a long line is not read again for each mark on it.
_LOOK_AHEAD = 200
_LOOK_BEHIND = 8
_MANY_UNKNOWN_WORDS = 3


class _CommentGuess(NamedTuple):
    """A guess says whether a mark starts a comment. A sure one leaves no note, and no choice overrules it."""

    is_comment: bool
    is_sure: bool


_SURELY_NO_COMMENT = _CommentGuess(is_comment=False, is_sure=True)


class CommentFinder:
    """A finder judges each possible comment of one text. It must be asked about them from left to right."""

    def __init__(self, source: Source, choice: bool | None, notes: Notes) -> None:
        self._source = source
        self._text = source.text
        self._choice = choice
        self._notes = notes
        self._next_closer = dict.fromkeys(_BLOCK_CLOSERS, 0)
        """The closer of each kind of block comment was last found here. -1 means that there are no more."""

    def end_of_comment(self, opener: str, at: int, line_end: int, starts_line: bool) -> int | None:
        """Return where the comment that opens at `at` ends, or None if `opener` is not a comment there."""
        if opener == "{":
            return self._end_of_action(at)
        if opener in _BLOCK_CLOSERS:
            return self._end_of_block(opener, at, starts_line)
        if _DIRECTIVE.match(self._text, at) or _LONG_ARROW.match(self._text, at):
            return None
        if starts_line:
            is_comment = not _is_numbered_rule(self._text[at:line_end])
        else:
            is_comment = self._is_comment_after_rule(opener, at, line_end)
        return line_end if is_comment else None

    def _end_of_action(self, at: int) -> int | None:
        action = _SEMANTIC_ACTION.match(self._text, at)
        if action is None:
            return None
        if self._choice is False:
            self._note_terminal("{", at)
            return None
        self._note_comment(f"{shown(action[0])} is read as a semantic action, so it is ignored.", at)
        return action.end()

    def _end_of_block(self, opener: str, at: int, starts_line: bool) -> int | None:
        closer = _BLOCK_CLOSERS[opener]
        inside_start = at + len(opener)
        # The last result is reused, so that many openers do not each search the rest of the text.
        if 0 <= self._next_closer[opener] < inside_start:
            self._next_closer[opener] = self._text.find(closer, inside_start)
        close = self._next_closer[opener]
        if close < 0:
            return None
        # Inside a rule, `(*` and `*)` may be terminals, as in `C → (* B *)`.
        if opener == "(*" and not starts_line:
            inside = self._text[inside_start : min(close, at + _LOOK_AHEAD)]
            if "|" in inside or self._count_unknown_words(inside) == 0:
                return None
        return close + len(closer)

    def _is_comment_after_rule(self, opener: str, at: int, line_end: int) -> bool:
        before = self._text[max(0, at - _LOOK_BEHIND) : at]
        after = self._text[at + len(opener) : min(line_end, at + _LOOK_AHEAD)]
        if opener == ";;":
            return False  # This is a comment only at the start of a line.
        if opener == "//":
            guess = self._guess_after_slashes(before, after)
        else:
            guess = self._guess_after_other_mark(opener, before, after)
        if guess.is_sure or not after.strip():
            return guess.is_comment

        if decide(self._choice, guess.is_comment):
            self._note_comment(f"{shown(opener + after)} is read as a comment.", at)
            return True
        if opener == "//" or self._choice is not None:
            self._note_terminal(opener, at)
        return False

    def _guess_after_slashes(self, before: str, after: str) -> _CommentGuess:
        """`//` is seldom an operator, so it needs little evidence, unless it has no spaces, as in `E//T`."""
        if not (before.endswith((" ", ";")) or after.startswith(" ")):
            return _SURELY_NO_COMMENT
        if before.endswith("  "):
            return _CommentGuess(is_comment=True, is_sure=True)
        unknown_words = self._count_unknown_words(after)
        is_prose = unknown_words > 0 and not _has_more_alternatives(after, unknown_words)
        is_rule_number = _ONLY_A_NUMBER.fullmatch(after) is not None
        is_comment = is_prose or is_rule_number or before.endswith(("; ", ". "))
        return _CommentGuess(is_comment, is_sure=is_comment and unknown_words > 1)

    def _guess_after_other_mark(self, opener: str, before: str, after: str) -> _CommentGuess:
        """`#`, `%` and `--` are often terminals, as in `E % T`, `-- id` and `#include`."""
        if not before.endswith((" ", ";")):
            return _SURELY_NO_COMMENT
        unknown_words = self._count_unknown_words(after)
        if not after.startswith(" ") and unknown_words < _MANY_UNKNOWN_WORDS:
            return _SURELY_NO_COMMENT

        starts_alternative = before.rstrip().endswith(("|", ">", "→", "="))
        if starts_alternative:
            # A comment here would leave the alternative empty, and would say so: `A → -- nothing`.
            is_comment = _WORD_FOR_EMPTY.match(after) is not None
        elif _has_more_alternatives(after, unknown_words):
            is_comment = False
        elif opener == "#" or before.endswith("  "):
            is_comment = unknown_words >= 1
        else:
            is_comment = unknown_words >= 2
        return _CommentGuess(is_comment, is_sure=not is_comment and unknown_words == 0)

    @cached_property
    def _known_words(self) -> frozenset[str]:
        """Return the words that stand outside everything that might be a comment."""
        return frozenset(WORD.findall(_POSSIBLE_COMMENT.sub(" ", self._text)))

    def _count_unknown_words(self, text: str) -> int:
        return count_unknown_words(text, self._known_words)

    def _note_terminal(self, opener: str, at: int) -> None:
        message = f"`{opener}` is read as a terminal, not as the start of a comment."
        offer = Offer("Read it as a comment", "comments", True)
        self._notes.add_once("comment marks", message, self._source.line(at), offer)

    def _note_comment(self, message: str, at: int) -> None:
        self._notes.add_once("comments", message, self._source.line(at), READ_AS_SYMBOLS)


def _is_numbered_rule(line: str) -> bool:
    """Tell whether a line is a rule such as `#1 S → a`, which only looks like a comment."""
    has_number = line.startswith("#") and line[1:2].isdigit()
    return has_number and re.match(_RULE_HEAD, line) is not None


def _has_more_alternatives(after: str, unknown_words: int) -> bool:
    """Tell whether the rule seems to go on after the mark, as it does in `E → E // T | term`."""
    return " | " in after and unknown_words < _MANY_UNKNOWN_WORDS
