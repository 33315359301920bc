"""A `/` either separates alternatives, as in `S → aA / b`, or is a terminal, as in `E → E / T`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from core.notation.notes import Notes, Offer, decide
from core.notation.spelling import ALWAYS_EMPTY
from core.notation.stages.source import Source
from core.notation.textbook.words import RuleText, Word, WordKind, left_sides, words_of

_SLASH_OR_OTHER_TEXT = re.compile(r"/|[^/]+")


def separate_at_slashes(source: Source, rules: Sequence[RuleText], choice: bool | None, notes: Notes) -> None:
    """Turn slashes into bars if the text has no bars and the resulting rules make sense."""
    with_slash = [word for word in words_of(rules, WordKind.CHUNK) if "/" in word.text]
    if not with_slash:
        return
    # In `E → E+E / E/E / id`, the spaces tell the separator from the terminal.
    only_free_slashes = any(word.text == "/" for word in with_slash)
    separated = [_with_slashes_as_bars(rule, only_free_slashes) for rule in rules]

    is_possible = not words_of(rules, WordKind.BAR) and all(map(_makes_sense, separated))
    # A writer who has a separator does not need to write the same left side twice.
    has_one_rule_each = len(left_sides(rules)) == len(rules)
    is_likely = (is_possible and has_one_rule_each) or any(map(_has_slash_before_empty_string, separated))

    line = source.line(with_slash[0].at)
    if decide(choice, is_likely):
        for rule, separated_rule in zip(rules, separated, strict=True):
            rule.body = separated_rule.body
        offer = Offer("Read it as a terminal", "slash", False)
        notes.add_once("slashes", "`/` is read as a separator between alternatives.", line, offer)
    elif is_likely or is_possible:
        offer = Offer("Read it as a separator between alternatives", "slash", True)
        notes.add_once("slashes", "`/` is read as a terminal.", line, offer)


def _with_slashes_as_bars(rule: RuleText, only_free_slashes: bool) -> RuleText:
    body = []
    for word in rule.body:
        if word.kind is not WordKind.CHUNK or (only_free_slashes and word.text != "/"):
            body.append(word)
            continue
        for piece in _SLASH_OR_OTHER_TEXT.finditer(word.text):
            kind = WordKind.BAR if piece[0] == "/" else WordKind.CHUNK
            is_attached = word.is_attached or piece.start() > 0
            body.append(Word(piece[0], kind, word.at + piece.start(), is_attached))
    return RuleText(rule.lhs, rule.arrow, body)


def _makes_sense(rule: RuleText) -> bool:
    """Tell whether a rule that was separated at its slashes is one that somebody would write.

    `E → E / T` would give the useless `E → E`, and `F → (a / b)` would give unbalanced brackets.
    """
    alternatives = rule.alternatives()
    if len(alternatives) == 1:
        return True
    seen: set[str] = set()
    for alternative in alternatives:
        text = "".join(word.text for word in alternative)
        if not text or text == rule.lhs.text or text in seen or text.count("(") != text.count(")"):
            return False
        seen.add(text)
    return True


def _has_slash_before_empty_string(rule: RuleText) -> bool:
    """Nothing is divided by ε, so the slash in `A → a / ε` is surely a separator."""
    return any(word.text == "/" and following.text in ALWAYS_EMPTY for word, following in pairwise(rule.body))
