"""Item sets that need not be states, and the steps of closing them."""

from collections.abc import Sequence

from app.present.phrases import Text, faint, formula, say, series
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core.engine.automaton import StateItem
from core.engine.items import ItemId
from core.explain.closing import Call
from core.grammar import TerminalSet


def first_name(analysis: WordedAnalysis) -> str:
    return "FIRST" + {2: "₂", 3: "₃"}.get(analysis.method.k, "")


def state_sheet(
    analysis: WordedAnalysis, title: str, entries: Sequence[StateItem], most: int = 1_000
) -> Sheet:
    """The key of a row is its item's place."""
    rows = [
        Row((Cell(analysis.words.state_item(e, 8)),), n, "" if e.kernel else "closure")
        for n, e in enumerate(entries[:most])
    ]
    rows += [Row((Cell(faint(f"and {len(entries) - most:,} more")),), mark="closure")] * (len(entries) > most)
    return Sheet(title, (Column("Items", "left"),), tuple(rows))


def item_text(analysis: WordedAnalysis, item: ItemId, lookahead: TerminalSet) -> Text:
    return analysis.words.state_item(
        StateItem(analysis.automaton.items[item], analysis.automaton.items.columns.members(lookahead), False),
        8,
    )


def told_call(analysis: WordedAnalysis, call: Call) -> Text:
    words, items, members = analysis.words, analysis.automaton.items, analysis.automaton.items.columns.members
    caller, item = items[call.caller], items[call.item]
    calling = say(
        "{} has its dot before {}", item_text(analysis, call.caller, call.given), words.symbol(item.rule.lhs)
    )
    if not call.given:
        return say("{}, so add {}.", calling, words.item(item))
    beta, given = caller.after[1:], members(call.given)
    offered = (
        words.set(members(call.offered)[:12])
        if call.offered.bit_count() <= 12
        else f"{call.offered.bit_count()} terminals"
    )
    if items.k > 1:
        first: Text = say("{} over its lookaheads w gives {}", formula(first_name(analysis), "(βw)"), offered)
    elif not items.rest_nullable[call.caller]:
        first = formula("FIRST(βa) = ", words.function("FIRST", *beta), " = ", offered)
    elif len(given) == 1:
        first = formula("FIRST(βa) = ", words.function("FIRST", *beta, *given), " = ", offered)
    else:
        each = formula("FIRST(βa) = ", (words.function("FIRST", *beta), " ∪ ") if beta else "", "{ a }")
        first = say("{} for each lookahead a, {} in all", each, offered)
    added = series([words.symbol(terminal) for terminal in members(call.added)])
    outcome = (
        say("add {} with {}", words.item(item), added)
        if call.is_new
        else say("{} also gets {}", words.item(item), added)
    )
    return say("{}. Here {}, and {}, so {}.", calling, formula("β = ", words.symbols(beta)), first, outcome)
