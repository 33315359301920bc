"""A final `;`, `.` or `,` is either a terminal or a *closer*, which only marks the end of a rule.

In `list : list item | item ;` the `;` is a closer. In `S → id = E ; | print E ;` it is a terminal, because it
also ends an alternative that is not the last.
"""

from collections.abc import Sequence
from itertools import pairwise

from core.notation.notes import Notes, Offer, decide
from core.notation.textbook.characters.masking import MaskedText
from core.notation.textbook.words import RuleText, WordKind, words_of

_MARKS = (";", ".", ",")
_LOOK_BEHIND = 80


def drop_closers(masked: MaskedText, rules: Sequence[RuleText], choice: bool | None, notes: Notes) -> bool:
    """Remove the closers. Return whether they show that the text is in Grammophone's notation, `S -> a .`."""
    marked_rules = [rule for rule in rules if _ends_in_mark(rule)]
    if not marked_rules:
        return False
    mark = _FinalMark(masked, rules, marked_rules)
    is_likely_closer = mark.is_likely_closer()

    if not decide(choice, is_likely_closer):
        if is_likely_closer or len(marked_rules) > len(rules) / 2:
            message = f"The `{mark.text}` at the end of this rule is read as a terminal."
            offer = Offer("Read it as the end of the rule", "closers", True)
            notes.add_once("closers", message, mark.line, offer)
        return False

    if choice or not mark.is_obvious_closer():
        message = f"The final `{mark.text}` is read as the end of the rule, not as a terminal."
        notes.add_once("closers", message, mark.line, Offer("Read it as a terminal", "closers", False))
    for rule in marked_rules:
        # The last rule may end otherwise than the rest, as in `S → aA, A → b.`
        if _last_character(rule) == mark.text or rule is rules[-1]:
            _drop_last_character(rule)
    return mark.is_free_full_stop and mark.arrow == "→"


def _last_character(rule: RuleText) -> str:
    """Return the last character of a rule, or nothing if the rule does not end in a chunk."""
    if rule.body and rule.body[-1].kind is WordKind.CHUNK:
        return rule.body[-1].text[-1]
    return ""


def _ends_in_mark(rule: RuleText) -> bool:
    return _last_character(rule) in _MARKS and not rule.body[-1].text.endswith("..")


def _drop_last_character(rule: RuleText) -> None:
    word = rule.body.pop()
    if len(word.text) > 1:
        rule.body.append(word._replace(text=word.text[:-1]))


class _FinalMark:
    """This class weighs the evidence about the mark that ends the first of `marked_rules`."""

    def __init__(
        self, masked: MaskedText, rules: Sequence[RuleText], marked_rules: Sequence[RuleText]
    ) -> None:
        self._rules = rules
        self._marked_rules = marked_rules
        word = marked_rules[0].body[-1]
        before = masked.text[max(0, word.at - _LOOK_BEHIND) : word.at]
        self._starts_line = before.rstrip(" ").endswith("\n")
        self._is_attached = word.is_attached or len(word.text) > 1
        self._grammar_has_quotes = bool(words_of(rules, WordKind.QUOTED))
        self.text = word.text[-1]
        self.line = masked.source.line(word.at)
        self.arrow = marked_rules[0].arrow
        self.is_free_full_stop = self.text == "." and not self._is_attached

    def is_likely_closer(self) -> bool:
        """The more rules the mark ends, the less other evidence is needed."""
        rules = self._rules
        endings = [_last_character(rule) for rule in rules]
        if set(endings) == {self.text} and self.text != ",":
            return self._starts_line or not self._ends_inner_alternative()

        # The rules may be written as a list, with a mark between each two of them.
        ends_all_but_last = set(endings[:-1]) == {self.text}
        if ends_all_but_last and (len(rules) > 2 or self._is_attached or len(self._marked_rules) > 1):
            return self.text == "," or not self._occurs_inside_rules()

        # A full stop after the last rule may end the sentence that the grammar stands in.
        if self.text == "." and self._marked_rules[0] is rules[-1]:
            return self._is_attached and not self._occurs_inside_rules()

        # In yacc, the `;` is optional, and a terminal `;` would be in quotes.
        is_yacc_style = self.text == ";" and self.arrow in (":", "=") and self._grammar_has_quotes
        return self._starts_line or (is_yacc_style and not self._occurs_inside_rules())

    def is_obvious_closer(self) -> bool:
        """Tell whether the closer is written as in yacc, EBNF or Grammophone, so that it needs no note."""
        if self.text == ";" and len(self._rules) == 1 and not self._grammar_has_quotes:
            return False  # One rule, such as `stmt : id = id ;`, is too little evidence.
        return self.arrow in (":", "=") or self.is_free_full_stop or self._starts_line

    def _occurs_inside_rules(self) -> bool:
        for rule in self._rules:
            if any(word.kind is WordKind.CHUNK and self.text in word.text for word in rule.body[:-1]):
                return True
        return False

    def _ends_inner_alternative(self) -> bool:
        for rule in self._rules:
            for word, following in pairwise(rule.body):
                if (
                    following.kind is WordKind.BAR
                    and word.kind is WordKind.CHUNK
                    and word.text[-1] == self.text
                ):
                    return True
        return False
