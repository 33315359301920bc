"""The rows that the two-stack methods add under each state in the list of item sets."""

from app.present.phrases import Role, Span, faint, say
from app.present.sheet import Cell, Row
from app.present.why import questions
from app.present.words import MOST_MEMBERS, Words
from core.methods.two_stack.automaton import TwoStackAutomaton
from core.methods.two_stack.closure import ContextItem

_MOST_IRRELEVANT_ITEMS = 30


def irrelevant_item_rows(words: Words, automaton: TwoStackAutomaton, state: int) -> list[Row]:
    """Return a row for each item that was derived, but was left out because it is not relevant."""
    entries = automaton.state_items(irrelevant_items(automaton, state))
    rows = []
    for entry in entries[:_MOST_IRRELEVANT_ITEMS]:
        cells = (
            Cell(),
            Cell(faint("not relevant")),
            Cell(faint(words.item(entry.item)), link=questions.item(state, entry.item)),
            Cell(faint(words.lookaheads(entry.lookahead, MOST_MEMBERS))),
            Cell(),
        )
        rows.append(Row(cells, state, "closure"))
    return rows


def irrelevant_items(automaton: TwoStackAutomaton, state: int) -> list[ContextItem]:
    """Return the derived items that no round has kept, and whose first symbol the state does not shift."""
    closed = automaton.closed_states[state]
    kept = set(closed.kernel)
    for closure_round in closed.rounds:
        kept.update(closure_round.items)
    first_symbol = automaton.context_closure.first_symbol
    return [
        item for item in closed.candidates if item not in kept and first_symbol(item) not in closed.shifted
    ]


def postponed_rows(words: Words, automaton: TwoStackAutomaton, state: int) -> list[Row]:
    """Return a row for each reduction that the state postpones, and each symbol that it shifts instead."""
    rows = []
    for symbol, rules in automaton.postponed(state).items():
        for rule in rules:
            cells = (
                Cell(),
                Cell(Span(Role.SHIFT, "postponed")),
                Cell(words.rule(rule)),
                Cell(say("by shifting {}", words.symbol(symbol)), link=questions.cell(state, symbol)),
                Cell(),
            )
            rows.append(Row(cells, state))
    return rows
