"""Read a question from an address, and find its answer."""

import re
from dataclasses import dataclass, replace

from app.present.phrases import say
from app.present.why.cells import why_cell
from app.present.why.derivations import follow_example
from app.present.why.questions import AskedItem
from app.present.why.reason import Reason
from app.present.why.sets import why_first, why_follow, why_nullable
from app.present.why.states import why_state
from app.present.worded import WordedAnalysis

_NUMBERS_OF_KIND = {"state": 1, "cell": 1, "item": 3, "lookahead": 3, "first": 1, "follow": 1, "nullable": 1}
_KINDS_ABOUT_SETS = ("nullable", "first", "follow")
_NUMBER = re.compile("[0-9]{1,7}")


@dataclass(frozen=True)
class _ParsedQuestion:
    """These are the parts of a question. `questions` describes what they mean for each kind."""

    kind: str
    numbers: tuple[int, ...]
    symbol: str
    """This is empty if the question names no symbol."""


def answer(analysis: WordedAnalysis, question: str) -> Reason | None:
    """Return the answer, or None if the question does not apply, as after an edit to the grammar."""
    parsed = _parse(question)
    if parsed is None:
        return None
    if parsed.kind in _KINDS_ABOUT_SETS:
        return _answer_about_sets(analysis, parsed)
    return _answer_about_state(analysis, parsed)


def _parse(question: str) -> _ParsedQuestion | None:
    kind, _, rest = question.partition(":")
    if kind not in _NUMBERS_OF_KIND:
        return None
    numbers = []
    for _ in range(_NUMBERS_OF_KIND[kind]):
        digits, _colon, rest = rest.partition(":")
        if not _NUMBER.fullmatch(digits):
            return None
        numbers.append(int(digits))
    # The symbol comes last, so it may contain colons of its own.
    return _ParsedQuestion(kind, tuple(numbers), symbol=rest)


def _answer_about_sets(analysis: WordedAnalysis, question: _ParsedQuestion) -> Reason | None:
    grammar = analysis.grammar
    rule = question.numbers[0]
    if rule >= len(grammar.rules):
        return None
    nonterminal = grammar.rules[rule].lhs
    if question.kind == "nullable":
        return why_nullable(analysis, nonterminal)
    if not grammar.is_terminal(question.symbol):
        return None
    if question.kind == "first":
        return why_first(analysis, nonterminal, question.symbol)
    reason = why_follow(analysis, nonterminal, question.symbol)
    example = follow_example(analysis, nonterminal, question.symbol)
    if reason is None or example is None:
        return reason
    return replace(
        reason, lines=[*reason.lines, say("This sentential form shows it: {}", example.derivation)]
    )


def _answer_about_state(analysis: WordedAnalysis, question: _ParsedQuestion) -> Reason | None:
    state = question.numbers[0]
    if state >= analysis.table.state_count:
        return None
    if question.kind == "state":
        return why_state(analysis, state)
    if question.kind == "cell":
        if not _can_head_a_column(analysis, question.symbol):
            return None
        reason = why_cell(analysis, state, question.symbol)
        if question.symbol not in analysis.table.columns:
            return reason
        return replace(reason, contrasts=analysis.wording.contrasts(state, question.symbol))
    asked = AskedItem(*question.numbers)
    if question.kind == "item":
        return analysis.wording.why_item(asked)
    return analysis.wording.why_lookahead(asked, question.symbol)


def _can_head_a_column(analysis: WordedAnalysis, name: str) -> bool:
    grammar = analysis.grammar
    return name in analysis.table.columns or grammar.is_terminal(name) or grammar.is_nonterminal(name)
