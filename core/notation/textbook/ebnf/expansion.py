"""Replaces the operators of EBNF by helper nonterminals with plain rules.

    x?  [ x ]    x_opt   → ε | x
    x*  { x }    x_list  → ε | x_list x
    x+           x_list1 → x | x_list1 x
    ( x | y )    A_group → x | y

Lists are left recursive, which keeps an LR parser's stack short. Equal parts share a helper, because two
helpers for the same thing would cause reduce/reduce conflicts.
"""

from collections import Counter
from collections.abc import Hashable, Sequence, Set
from enum import Enum
from typing import NamedTuple

from core.notation.spelling import WORD
from core.notation.stages.draft import check_rule_count
from core.notation.stages.source import Source
from core.notation.textbook.ebnf.candidates import CLOSING_BRACKETS, OPENING_BRACKETS, POSTFIX_MARKS
from core.notation.textbook.ebnf.operators import OperatorIndexes
from core.notation.textbook.words import Alternative, RuleText, Word, WordKind, left_sides, words_of

_MAX_NESTING = 50
_MAX_STEM_LENGTH = 60
_TOO_DEEP = (
    f"The brackets here are nested more than {_MAX_NESTING} levels deep, which is the limit. "
    "Move the inner part into a rule of its own."
)


class _Repetition(Enum):
    """How often an operand may occur. The value is the ending of the helper's name."""

    ONCE = "group"
    OPTIONAL = "opt"
    ZERO_OR_MORE = "list"
    ONE_OR_MORE = "list1"


_REPETITION_OF_MARK = {
    "(": _Repetition.ONCE,
    "[": _Repetition.OPTIONAL,
    "?": _Repetition.OPTIONAL,
    "{": _Repetition.ZERO_OR_MORE,
    "*": _Repetition.ZERO_OR_MORE,
    "+": _Repetition.ONE_OR_MORE,
}


class PlainRules(NamedTuple):
    """This is a left side with its alternatives, which contain no EBNF."""

    lhs: Word
    alternatives: list[Alternative]


class _Operand(NamedTuple):
    """A word, a range or a pair of brackets, and how often it may occur."""

    repetition: _Repetition
    alternatives: list[Alternative]


def expand_ebnf(source: Source, rules: Sequence[RuleText], operators: OperatorIndexes) -> list[PlainRules]:
    """Return the user's rules without operators and ranges, followed by the rules of the helpers."""
    if not operators and not words_of(rules, WordKind.RANGE):
        return [PlainRules(rule.lhs, rule.alternatives()) for rule in rules]
    helpers = _Helpers(rules)
    expanded = []
    for index, rule in enumerate(rules):
        alternatives = _expand_rule(source, rule, operators.get(index, frozenset()), helpers)
        expanded.append(PlainRules(rule.lhs, alternatives))
    return expanded + helpers.rules


def _expand_rule(
    source: Source, rule: RuleText, operators: Set[int], helpers: "_Helpers"
) -> list[Alternative]:
    """Return the alternatives of one rule. A stack holds the rule itself and each bracket that is open."""
    marks = {index: rule.body[index].text for index in operators}
    stack = [_Operand(_Repetition.ONCE, [[]])]
    for index, word in enumerate(rule.body):
        mark = marks.get(index)
        next_mark = marks.get(index + 1)
        if mark in POSTFIX_MARKS:
            continue  # It was applied together with its operand.
        if mark in OPENING_BRACKETS:
            if len(stack) > _MAX_NESTING:
                raise source.error(_TOO_DEEP, word.at)
            stack.append(_Operand(_REPETITION_OF_MARK[mark], [[]]))
        elif word.kind is WordKind.BAR:
            stack[-1].alternatives.append([])
        else:
            operand = stack.pop() if mark in CLOSING_BRACKETS else _operand_of(word)
            if next_mark in POSTFIX_MARKS:
                operand = _Operand(_REPETITION_OF_MARK[next_mark], operand.alternatives)
            is_last = next_mark in CLOSING_BRACKETS or _ends_alternative(rule.body, index)
            alternatives = stack[-1].alternatives
            if _needs_helper(operand, is_whole_alternative=is_last and not alternatives[-1]):
                alternatives[-1].append(helpers.helper_for(operand, rule.lhs, word.at))
            else:
                first, *others = operand.alternatives
                alternatives[-1] += first
                alternatives += others
    return stack[0].alternatives


def _needs_helper(operand: _Operand, is_whole_alternative: bool) -> bool:
    """Parentheses can simply be removed if they contain no bar, or if they are a whole alternative."""
    if operand.repetition is not _Repetition.ONCE:
        return True
    return len(operand.alternatives) > 1 and not is_whole_alternative


def _operand_of(word: Word) -> _Operand:
    if word.kind is WordKind.RANGE:
        members = [[Word(character, WordKind.QUOTED, word.at)] for character in word.text]
        return _Operand(_Repetition.ONCE, members)
    return _Operand(_Repetition.ONCE, [[word]])


def _ends_alternative(body: Sequence[Word], index: int) -> bool:
    return index + 1 == len(body) or body[index + 1].kind is WordKind.BAR


class _Helpers:
    """This makes the helper nonterminals of one grammar."""

    def __init__(self, user_rules: Sequence[RuleText]) -> None:
        self.rules: list[PlainRules] = []
        self._rule_count = 0
        self._by_operand: dict[Hashable, Word] = {}
        self._clashes: Counter[str] = Counter()
        self._taken_names = left_sides(user_rules)
        for rule in user_rules:
            self._taken_names.update(word.text for word in rule.body)

    def helper_for(self, operand: _Operand, owner: Word, at: int) -> Word:
        """Return the helper that derives an operand in a rule of `owner`, and create it if it is new."""
        key = (operand.repetition, *map(_without_offsets, operand.alternatives))
        if key not in self._by_operand:
            helper = Word(self._new_name(operand, owner), WordKind.NAME, at)
            self._by_operand[key] = helper
            alternatives = _alternatives_of_helper(helper, operand)
            self.rules.append(PlainRules(helper, alternatives))
            self._rule_count += len(alternatives)
            check_rule_count(self._rule_count)
        return self._by_operand[key]

    def _new_name(self, operand: _Operand, owner: Word) -> str:
        """Name a helper after its operand if that is one word, and otherwise after the rule that it is in."""
        first, *others = operand.alternatives
        if not others and len(first) == 1 and WORD.fullmatch(first[0].text):
            stem = first[0].text
        else:
            stem = owner.text
        preferred = f"{stem[:_MAX_STEM_LENGTH]}_{operand.repetition.value}"
        name = preferred
        while name in self._taken_names:
            self._clashes[preferred] += 1
            name = f"{preferred}_{self._clashes[preferred] + 1}"
        self._taken_names.add(name)
        return name


def _without_offsets(alternative: Alternative) -> Hashable:
    """Return a value that is equal for two alternatives with the same symbols, wherever they stand."""
    return tuple((word.text, word.kind is WordKind.QUOTED) for word in alternative)


def _alternatives_of_helper(helper: Word, operand: _Operand) -> list[Alternative]:
    empty: Alternative = []
    not_empty = [alternative for alternative in operand.alternatives if alternative]
    one_more = [[helper, *alternative] for alternative in not_empty]
    match operand.repetition:
        case _Repetition.ONCE:
            return operand.alternatives
        case _Repetition.OPTIONAL:
            return [empty, *not_empty]
        case _Repetition.ZERO_OR_MORE:
            return [empty, *one_more]
        case _Repetition.ONE_OR_MORE:
            return [*operand.alternatives, *one_more]
