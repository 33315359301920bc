"""This module finds the words that stand for the empty string, such as `eps`, `λ`, `#` and `null`.

Such a word is a whole alternative, and is used in no other way. So `λ` is the empty string in `S → a S | λ`,
but it is a terminal in `E → λ id . E`. The spellings in `spelling.ALWAYS_EMPTY` are left to `drafting`.
"""

import re
from collections.abc import Sequence, Set
from functools import cached_property

from core.notation.notes import Notes, Offer, decide, shown
from core.notation.spelling import WORD
from core.notation.stages.source import Source
from core.notation.textbook.words import Alternative, RuleText, Word, WordKind, left_sides, split_at_bars

_SURELY_EMPTY = frozenset(["Є", "є", "∈", "∊", "ǫ", "λ", "eps", "epsilon", "(empty)", "(epsilon)"])
"""These are read as the empty string, without a note."""
_PROBABLY_EMPTY = frozenset(["#", "^", "€", "∅", "Ø", "ø", "Λ", "ϕ", "φ", "lambda", "empty", "nothing"])
"""These are read as the empty string, with a note."""
_POSSIBLY_EMPTY = frozenset(["e", "E", "null", "nil", "none", "@", "&", "$", "~", "_", "£"])
"""These are read as terminals, with a note."""
_CANDIDATES = _SURELY_EMPTY | _PROBABLY_EMPTY | _POSSIBLY_EMPTY

_PUNCTUATION = re.compile(r"\W")


def drop_empty_words(
    source: Source, rules: Sequence[RuleText], declared: Set[str], choice: bool | None, notes: Notes
) -> None:
    """Remove the words that mean the empty string. A name that is `declared` or has rules never does."""
    defined = declared | left_sides(rules)
    usage = _WordUsage(rules)
    dropped: set[int] = set()
    for text, words in usage.alone.items():
        if _spelling(text) not in _CANDIDATES or text in defined:
            continue
        if _means_empty_string(text, usage, choice, notes, source.line(words[0].at)):
            dropped.update(word.at for word in words)
    if not dropped:
        return
    for rule in rules:
        # The bar that `splitting` adds for a line without one has the same offset as the word after it.
        rule.body = [word for word in rule.body if word.at not in dropped or word.kind is WordKind.BAR]


def _spelling(text: str) -> str:
    """`Epsilon` is the same as `epsilon`, but `Λ` is not the same as `λ`."""
    return text.lower() if len(text) > 1 else text


class _WordUsage:
    """This class records how the words of a grammar are used."""

    def __init__(self, rules: Sequence[RuleText]) -> None:
        self._alternatives_by_rule = [_alternatives_without_prec(rule) for rule in rules]
        self.alone: dict[str, list[Word]] = {}
        """These unquoted words are each a whole alternative. They are listed by their text."""
        for alternatives in self._alternatives_by_rule:
            for alternative in alternatives:
                if _is_one_bare_word(alternative):
                    self.alone.setdefault(alternative[0].text, []).append(alternative[0])

    @cached_property
    def used_otherwise(self) -> set[str]:
        """Return the words and punctuation marks of all the alternatives that cannot be the empty string."""
        texts: list[str] = []
        for alternatives in self._alternatives_by_rule:
            for alternative in alternatives:
                may_be_empty = (
                    _is_one_bare_word(alternative) and _spelling(alternative[0].text) in _CANDIDATES
                )
                if not may_be_empty:
                    texts += [word.text for word in alternative]
        return {*WORD.findall(" ".join(texts)), *_PUNCTUATION.findall("".join(texts))}

    def is_one_of_a_series(self, text: str) -> bool:
        """Tell whether the word is one of several terminals, as in `+ | - | ^`, `true | null` or `e | f`."""
        if text == "null":
            return "true" in self.alone
        if text == "e":
            return "f" in self.alone
        return text in self._listed_operators

    @cached_property
    def _listed_operators(self) -> set[str]:
        """Return the operators of rules such as `op → + | - | ^`, which have nothing else."""
        operators: set[str] = set()
        for alternatives in self._alternatives_by_rule:
            if len(alternatives) > 1 and all(map(_is_one_operator, alternatives)):
                operators.update(alternative[0].text for alternative in alternatives)
        return operators


def _means_empty_string(text: str, usage: _WordUsage, choice: bool | None, notes: Notes, line: int) -> bool:
    """Decide about a word that is a whole alternative, and leave a note if that is a guess."""
    is_sure = _spelling(text) in _SURELY_EMPTY
    # No terminal is called `epsilon`, so it does not matter how else such a word is used.
    if is_sure and len(text) > 1:
        return True
    if text in usage.used_otherwise and not choice:
        return False
    if is_sure:
        return True

    is_in_series = usage.is_one_of_a_series(text)
    is_likely = _spelling(text) in _PROBABLY_EMPTY and not is_in_series
    if decide(choice, is_likely):
        message = f"{shown(text)} is read as the empty string."
        notes.add("the empty string", message, line, Offer("Read it as a terminal", "empty", False))
        return True
    if not is_in_series:
        message = f"{shown(text)} is read as a terminal, not as the empty string."
        notes.add("the empty string", message, line, Offer("Read it as the empty string", "empty", True))
    return False


def _alternatives_without_prec(rule: RuleText) -> list[Alternative]:
    return split_at_bars([word for word in rule.body if word.kind is not WordKind.PREC])


def _is_one_bare_word(alternative: Alternative) -> bool:
    return len(alternative) == 1 and alternative[0].kind is not WordKind.QUOTED


def _is_one_operator(alternative: Alternative) -> bool:
    return len(alternative) == 1 and not WORD.search(alternative[0].text)
