"""From a question in an address to its answer."""

import re

from app.present.why.cells import why_cell
from app.present.why.context_items import why_context_item
from app.present.why.reason import Reason
from app.present.why.sets import why_first, why_follow, why_nullable
from app.present.why.states import why_item, why_lookahead, why_state, why_string
from app.present.worded import WordedAnalysis
from core.methods.two_stack.table import TwoStackAutomaton

_NUMBERS = {"state": 1, "cell": 1, "item": 3, "lookahead": 3, "first": 1, "follow": 1, "nullable": 1}


def answer(analysis: WordedAnalysis, question: str) -> Reason | None:
    """None for a question that does not apply, as after an edit to the grammar."""
    kind = question.partition(":")[0]
    match = re.fullmatch(rf"\w+((?::[0-9]{{1,7}}){{{_NUMBERS.get(kind, 0)}}})(?::(.+))?", question)
    if kind not in _NUMBERS or match is None:
        return None
    grammar, symbol = analysis.grammar, match[2]
    number, *position = map(int, match[1].split(":")[1:])
    if kind in ("nullable", "first", "follow"):
        if number >= len(grammar.rules) or (kind != "nullable" and not grammar.is_terminal(symbol)):
            return None
        name = grammar.rules[number].lhs
        return (
            why_nullable(analysis, name)
            if kind == "nullable"
            else (why_first if kind == "first" else why_follow)(analysis, name, symbol)
        )

    if number >= analysis.table.state_count:
        return None
    if kind == "state":
        return why_state(analysis, number)
    if kind == "cell":
        is_column = (
            symbol in analysis.table.columns or grammar.is_terminal(symbol) or symbol in grammar.rules_of
        )
        return why_cell(analysis, number, symbol) if is_column else None
    if isinstance(analysis.automaton, TwoStackAutomaton):
        return why_context_item(analysis, analysis.automaton, number, position[0], position[1], symbol)
    item = analysis.automaton.items.find(*position)
    if item is None:
        return None
    if kind == "item":
        return why_item(analysis, number, item)
    if analysis.method.k > 1:
        return why_string(analysis, number, item, symbol or "")
    return why_lookahead(analysis, number, item, symbol) if grammar.is_terminal(symbol) else None
