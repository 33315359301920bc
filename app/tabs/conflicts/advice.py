"""What a suggested edit is for, in the symbols of the user's grammar."""

from collections.abc import Sequence

from app.present.phrases import Text, say, series
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core import Level
from core.conflicts.openers import opening_terminal
from core.conflicts.remedies import Remedy
from core.conflicts.shapes import DanglingElse

_MAX_LISTED = 4


def advice_for(analysis: WordedAnalysis, state: int, remedy: Remedy) -> Text:
    """Explain a remedy for a conflict in this state. The last sentence has no full stop."""
    shapes = remedy.dangling_elses
    if not shapes:
        return _operator_advice(analysis.words, remedy.levels)
    return say("{} Let the shift win, so that {}", _cause(analysis, shapes), _effect(analysis, state, shapes))


def _cause(analysis: WordedAnalysis, shapes: Sequence[DanglingElse]) -> Text:
    """Say why the parser may either stop at the end of the shorter rule or continue."""
    words = analysis.words
    shorter_rule = shapes[0].shorter_rule
    longer_rules = _the_rules(words, [shape.longer_rule for shape in shapes])
    if analysis.grammar.rules[shorter_rule].rhs:
        return say("The rule {} is a prefix of {}.", words.rule(shorter_rule), longer_rules)

    parts = _optional_parts(analysis, shapes)
    if not parts:
        return say(
            "The parser can use the rule {} here, or begin {}.", words.rule(shorter_rule), longer_rules
        )
    template = "The parts {} are optional, because of the rule {}."
    if len(parts) == 1:
        template = "The part {} is optional, because of the rule {}."
    return say(template, series(parts, most=_MAX_LISTED), words.rule(shorter_rule))


def _the_rules(words: Words, numbers: Sequence[int]) -> Text:
    rules = [words.rule(number) for number in dict.fromkeys(numbers)]
    noun = "rule" if len(rules) == 1 else "rules"
    return say("the {} {}", noun, series(rules, most=_MAX_LISTED))


def _optional_parts(analysis: WordedAnalysis, shapes: Sequence[DanglingElse]) -> list[Text]:
    """Return the alternatives to the empty rule that can begin with one of the tokens."""
    grammar = analysis.grammar
    nonterminal = grammar.rules[shapes[0].shorter_rule].lhs
    parts: list[Text] = []
    for number in grammar.rules_of[nonterminal]:
        right_side = grammar.rules[number].rhs
        first = analysis.sets.first_of(right_side)
        if any(shape.token in first for shape in shapes):
            parts.append(analysis.words.symbols(right_side))
    return parts


def _effect(analysis: WordedAnalysis, state: int, shapes: Sequence[DanglingElse]) -> Text:
    words = analysis.words
    tokens = series([words.symbol(shape.token) for shape in shapes], "or", _MAX_LISTED)
    openers = {opening_terminal(analysis.table, state, shape) for shape in shapes}
    opener = openers.pop() if len(openers) == 1 else None
    if opener is None:
        shorter_rule = words.rule(shapes[0].shorter_rule)
        return say("the parser does not reduce by {} here when {} comes next", shorter_rule, tokens)
    return say("each {} belongs to the nearest {}", tokens, words.symbol(opener))


def _operator_advice(words: Words, levels: Sequence[Level]) -> Text:
    if len(levels) > 1:
        return "Declare how the operators group. An operator on a later line has higher precedence"
    operators = series([words.symbol(operator) for operator in levels[0].terminals])
    return say("Make {} group to the {}", operators, levels[0].associativity.value)
