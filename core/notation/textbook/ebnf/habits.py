"""What a whole grammar says about how its writer uses marks."""

from collections.abc import Sequence
from functools import cached_property

from core.notation.spelling import ALWAYS_EMPTY, WORD
from core.notation.textbook.words import RuleText, WordKind, left_sides, words_of

_EBNF_PUNCTUATION = "*+?()[]{},"


class WritingHabits:
    """`evidence` needs these facts about a grammar in order to judge the marks of one rule."""

    def __init__(self, rules: Sequence[RuleText]) -> None:
        self._rules = rules
        self.quoted = frozenset(word.text for word in words_of(rules, WordKind.QUOTED) if word.text)
        """These terminals are in quotes somewhere."""
        self.quotes_terminals = self._quotes_terminals()
        """If the writer quotes punctuation or every terminal, then a bare mark is meant as EBNF."""

    @cached_property
    def lists(self) -> frozenset[str]:
        """These nonterminals already repeat something any number of times, as `L → L x | ε` does."""
        return frozenset(rule.lhs.text for rule in self._rules if _is_list(rule))

    def _quotes_terminals(self) -> bool:
        if not self.quoted:
            return False
        if any(mark.text not in _EBNF_PUNCTUATION for mark in words_of(self._rules, WordKind.MARK)):
            return False
        # Bars and quotes have to be quoted in any notation, so they show no habit.
        if any(text.strip("|'\"") and not WORD.search(text) for text in self.quoted):
            return True
        nonterminals = left_sides(self._rules)
        return all(name.text in nonterminals for name in words_of(self._rules, WordKind.NAME))


def _is_list(rule: RuleText) -> bool:
    has_empty_alternative = False
    is_recursive = False
    for alternative in rule.alternatives():
        texts = [word.text for word in alternative if word.text not in ALWAYS_EMPTY]
        if not texts:
            has_empty_alternative = True
        elif rule.lhs.text in (texts[0], texts[-1]):
            is_recursive = True
    return has_empty_alternative and is_recursive
