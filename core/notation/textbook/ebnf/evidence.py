"""Finds the marks that could be operators of EBNF, and judges each by the rule that it stands in."""

from collections.abc import Sequence

from core.notation.textbook.ebnf.candidates import (
    CLOSING_BRACKETS,
    OPENING_BRACKETS,
    POSTFIX,
    POSTFIX_MARKS,
    BracketPair,
    MarkEvidence,
    PossibleOperator,
    match_brackets,
)
from core.notation.textbook.ebnf.habits import WritingHabits
from core.notation.textbook.words import RuleText, WordKind

_STARTS_OF_OPERATORS = frozenset(POSTFIX_MARKS + OPENING_BRACKETS)
_SYMBOL_KINDS = (WordKind.NAME, WordKind.QUOTED, WordKind.ANGLED, WordKind.RANGE)
_C_TYPES = ("int", "char", "void", "float", "double")


def find_possible_operators(rules: Sequence[RuleText]) -> list[PossibleOperator]:
    """Return the marks that could be EBNF, in order. A plainly infix mark, as in `E * F`, could not."""
    habits = WritingHabits(rules)
    found: list[PossibleOperator] = []
    for index, rule in enumerate(rules):
        if any(word.text in _STARTS_OF_OPERATORS for word in rule.body):
            found += _MarkJudge(index, rule, habits).possible_operators()
    return found


class _MarkJudge:
    """Judges the marks of one rule. A judgement of None means that the mark cannot be EBNF at all."""

    def __init__(self, rule_index: int, rule: RuleText, habits: WritingHabits) -> None:
        self._rule_index = rule_index
        self._lhs = rule.lhs.text
        self._body = rule.body
        self._habits = habits
        self._pairs_by_close = {pair.close: pair for pair in match_brackets(rule.body)}

    def possible_operators(self) -> list[PossibleOperator]:
        """Return the candidates of the rule, in the order of their first marks."""
        found: dict[int, PossibleOperator] = {}
        for index, word in enumerate(self._body):
            if word.text not in POSTFIX_MARKS or word.kind is not WordKind.MARK:
                continue
            group = self._pairs_by_close.get(index - 1)
            evidence = self._judge_postfix(index, group)
            if evidence is not None:
                indexes = [index, group.open, group.close] if group else [index]
                found[index] = PossibleOperator(POSTFIX, word, evidence, self._rule_index, indexes)
        for pair in self._pairs_by_close.values():
            # Brackets before a postfix mark only group its operand, so they share its judgement.
            if self._mark(pair.close + 1) in POSTFIX_MARKS and pair.close + 1 in found:
                continue
            evidence = self._judge_brackets(pair)
            if evidence is not None:
                word = self._body[pair.open]
                indexes = [pair.open, pair.close]
                found[pair.open] = PossibleOperator(word.text, word, evidence, self._rule_index, indexes)
        return [found[index] for index in sorted(found)]

    def _judge_postfix(self, index: int, group: BracketPair | None) -> MarkEvidence | None:
        """Judge a `*`, `+` or `?`. Its operand is the `group` before it, or else the word before it."""
        if group is None and self._kind(index - 1) not in _SYMBOL_KINDS:
            return None
        mark = self._body[index]
        is_last = self._is_last(index)
        follows_lhs = self._is_lhs(index - 1)
        if mark.text in self._habits.quoted:
            # If the terminal were meant, it would be in quotes here too, unless this is `E → E * F`.
            return _ebnf_if(mark.is_attached or is_last or not follows_lhs)
        if not mark.is_attached:
            cannot_be_infix = is_last or mark.text == "?"
            return _ebnf_if(self._habits.quotes_terminals and cannot_be_infix and not follows_lhs)
        return self._judge_attached_postfix(index, group)

    def _judge_attached_postfix(self, index: int, group: BracketPair | None) -> MarkEvidence | None:
        """Judge a mark that directly follows its operand, as in `stmt*`."""
        operand = self._body[index - 1]
        # An operand such as `'a'`, `[a-z]` or `( a b )` is typical of EBNF.
        if group is None:
            is_typical_operand = operand.kind in (WordKind.QUOTED, WordKind.RANGE)
        else:
            is_typical_operand = group.has_bar or group.word_count > 1

        if not self._is_last(index):
            if not is_typical_operand and (self._is_lhs(index - 1) or self._is_lhs(index + 1)):
                return None  # This is `E → E* F`, with careless spaces.
            if self._body[index + 1].is_attached and self._mark(index + 1) not in (",", ";"):
                # This is infix, as in `E*F`, unless the operand is like `(a|b)` or `'a'`.
                has_bar = group is not None and group.has_bar
                return _ebnf_if(has_bar or (self._habits.quotes_terminals and is_typical_operand))

        if is_typical_operand:
            evidence = MarkEvidence.EBNF
        elif group is None:
            evidence = self._judge_repeated_symbol(index - 1, operand_start=index - 1)
        else:
            evidence = self._judge_repeated_symbol(group.open + 1, operand_start=group.open)
        if evidence is MarkEvidence.EBNF and operand.text in _C_TYPES:
            return MarkEvidence.NEITHER  # `int*` may be a pointer type.
        return evidence

    def _judge_repeated_symbol(self, index: int, operand_start: int) -> MarkEvidence:
        """Judge a postfix mark by the one symbol that it would repeat, as in `x*` or `(x)*`."""
        before = operand_start - 1
        # As EBNF, `R → R*` and `S → S S+` would say nothing.
        if self._is_lhs(index) and (self._is_bar(before) or self._is_lhs(before)):
            return MarkEvidence.TERMINAL
        # In `AB+`, every symbol is attached to the one before it, so it means nothing that the mark is.
        if self._body[operand_start].is_attached and self._kind(before) is WordKind.NAME:
            return MarkEvidence.NEITHER
        return MarkEvidence.EBNF

    def _judge_brackets(self, pair: BracketPair) -> MarkEvidence | None:
        """Judge a pair of brackets that has no postfix mark."""
        opener = self._mark(pair.open)
        is_quoted_elsewhere = opener in self._habits.quoted
        are_terminals = self._has_empty_part(pair) or (
            not is_quoted_elsewhere and self._would_be_pointless(pair)
        )
        is_evident = pair.has_bar or is_quoted_elsewhere
        if opener == "(":
            # Parentheses are so often terminals that only `( a | b )` or a quoted `'('` is worth a thought.
            return _ebnf_if(is_evident and not are_terminals)
        if are_terminals:
            return MarkEvidence.TERMINAL
        if is_evident or self._habits.quotes_terminals or self._is_ebnf_idiom(pair):
            return MarkEvidence.EBNF
        return MarkEvidence.NEITHER

    def _has_empty_part(self, pair: BracketPair) -> bool:
        """Tell whether the brackets are like `{ }`, or like those of `P → [ | ]`."""
        return pair.word_count == 0 or self._is_bar(pair.open + 1) or self._is_bar(pair.close - 1)

    def _would_be_pointless(self, pair: BracketPair) -> bool:
        """As EBNF, `P → [ P ]` would only be left recursive, and `{ items }` would repeat what is a list."""
        if self._is_lhs(pair.open + 1) and (self._is_bar(pair.open - 1) or pair.has_bar):
            return True
        is_one_in_braces = self._mark(pair.open) == "{" and pair.word_count == 1
        return is_one_in_braces and self._body[pair.open + 1].text in self._habits.lists

    def _is_ebnf_idiom(self, pair: BracketPair) -> bool:
        """Tell whether square or curly brackets are used in one of the ways that are typical of EBNF."""
        before = pair.open - 1
        first_inside = self._body[pair.open + 1]
        last_inside = self._body[pair.close - 1]
        # `term { + term }` and `digit { digit }` repeat what came just before.
        if self._kind(before) in _SYMBOL_KINDS and self._body[before].text == last_inside.text:
            is_repetition = self._mark(pair.open) == "{" and not self._is_lhs(before)
            if pair.word_count > 1 or is_repetition:
                return True
        # `[ , arg ]` and `[ else S ]` continue what stands outside the brackets.
        is_whole_alternative = self._is_bar(before) and self._is_bar(pair.close + 1)
        if first_inside.text in (",", ";", "else") and not is_whole_alternative:
            return True
        # `[ - ]` is an optional sign.
        return pair.word_count == 1 and self._mark(pair.open + 1) in ("-", "+", ";", ",")

    def _kind(self, index: int) -> WordKind:
        """Return the kind of a word. Beyond either end of the body, it is as if a bar stood there."""
        if 0 <= index < len(self._body):
            return self._body[index].kind
        return WordKind.BAR

    def _mark(self, index: int) -> str | None:
        return self._body[index].text if self._kind(index) is WordKind.MARK else None

    def _is_bar(self, index: int) -> bool:
        return self._kind(index) is WordKind.BAR

    def _is_lhs(self, index: int) -> bool:
        return self._kind(index) in (WordKind.NAME, WordKind.ANGLED) and self._body[index].text == self._lhs

    def _is_last(self, index: int) -> bool:
        """Tell whether the word ends its alternative or its brackets, so that no right operand follows."""
        if self._kind(index + 1) in (WordKind.BAR, WordKind.PREC):
            return True
        return self._mark(index + 1) in CLOSING_BRACKETS


def _ebnf_if(condition: bool) -> MarkEvidence | None:
    return MarkEvidence.EBNF if condition else None
