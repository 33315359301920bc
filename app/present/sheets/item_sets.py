"""Item sets that need not be states, and the steps of closing them."""

from collections.abc import Sequence

from app.present.phrases import Text, faint, formula, say, series
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core.engine.automaton import StateItem
from core.grammar import TerminalSet
from core.lr.closure import ClosureStep
from core.lr.items import Item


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


def item_text(analysis: WordedAnalysis, item: Item, lookahead: TerminalSet) -> Text:
    return analysis.words.state_item(
        StateItem(item, tuple(lookahead), False),
        8,
    )


def describe_closure_step(analysis: WordedAnalysis, call: ClosureStep) -> Text:
    words = analysis.words
    caller, item = call.source, call.item
    calling = say(
        "{} has its dot before {}",
        item_text(analysis, caller, call.source_lookaheads),
        words.symbol(item.rule.lhs),
    )
    if not call.source_lookaheads:
        return say("{}, so add {}.", calling, words.item(item))
    beta, given = caller.after[1:], tuple(call.source_lookaheads)
    offered = (
        words.set(tuple(call.lookaheads)[:12])
        if len(call.lookaheads) <= 12
        else f"{len(call.lookaheads)} terminals"
    )
    if analysis.method.k > 1:
        first: Text = say("{} over its lookaheads w gives {}", formula(first_name(analysis), "(βw)"), offered)
    elif not analysis.sets.is_nullable(analysis.grammar.right_side(caller.number)[caller.dot + 1 :]):
        first = formula("FIRST(βa) = ", words.function("FIRST", *beta), " = ", offered)
    elif len(given) == 1:
        first = formula("FIRST(βa) = ", words.function("FIRST", *beta, *given), " = ", offered)
    else:
        each = formula("FIRST(βa) = ", (words.function("FIRST", *beta), " ∪ ") if beta else "", "{ a }")
        first = say("{} for each lookahead a, {} in all", each, offered)
    added = series([words.symbol(terminal) for terminal in tuple(call.new_lookaheads)])
    outcome = (
        say("add {} with {}", words.item(item), added)
        if call.is_new_item
        else say("{} also gets {}", words.item(item), added)
    )
    return say("{}. Here {}, and {}, so {}.", calling, formula("β = ", words.symbols(beta)), first, outcome)
