"""Why a method with lookaheads does not reduce in a cell in which a weaker method does."""

from collections.abc import Sequence
from functools import partial

from app.present.phrases import Text, asking, count, say
from app.present.why import questions
from app.present.why.contrasts.cell_items import (
    MOST_CONTRASTS,
    CellItem,
    complete_entries,
    only_weaker_reduces,
    the_lookaheads,
)
from app.present.why.contrasts.follow import against_lr0, follow_contrast
from app.present.why.questions import askable_set, askable_state
from app.present.why.reason import Contrast, ContrastSide, stack_symbols
from app.present.worded import WordedAnalysis
from core import Method
from core.explain.chains import with_same_core
from core.grammar import Symbol


def against_weaker_methods(analysis: WordedAnalysis, state: int, column: Symbol) -> list[Contrast]:
    """For each complete item that does not reduce in a cell, find the strongest weaker method that does."""
    entries = [entry for entry in complete_entries(analysis, state) if column not in entry.columns]
    string = analysis.table.symbols_of(column)
    contrasts: list[Contrast] = []
    for entry in entries:
        reduce = CellItem(state, string[0], entry.items[0], entry.columns)
        if len(contrasts) < MOST_CONTRASTS and reduce.token in analysis.sets.follow[reduce.item.rule.lhs]:
            contrast = _shorter_lookahead_contrast(analysis, reduce, string) or _merging_contrast(
                analysis, reduce
            )
            if contrast is None:
                method = analysis.method
                contrast = follow_contrast(
                    analysis, reduce, method, method.label, _own_lookaheads(analysis, reduce)
                )
            contrasts.append(contrast)
    return contrasts + against_lr0(analysis, state, string[0])


def _merging_contrast(analysis: WordedAnalysis, reduce: CellItem) -> Contrast | None:
    """Return None unless the item can be followed by the token in another state with the same core."""
    words = analysis.words
    found = _lookahead_in_other_state(analysis, reduce)
    if found is None:
        return None
    other, name = found
    merges = say(
        "It merges this state with state {}, which has the same core. There, {} has the lookahead {}.",
        askable_state(words, other),
        words.item(reduce.item),
        asking(words.lookahead(name), questions.lookahead(other, reduce.item, name)),
    )
    discovery = analysis.of_method.discovery
    keeps_apart = say(
        "It keeps the two states apart. The stack {} leads to state {}. The stack {} leads to this state, "
        "where the item has only {}.",
        stack_symbols(analysis, discovery.viable_prefix(other)),
        words.state(other),
        stack_symbols(analysis, discovery.viable_prefix(reduce.state)),
        the_lookaheads(reduce, _own_lookaheads(analysis, reduce)),
    )
    weaker, stronger = Method.LALR1.label, analysis.method.label
    heading = only_weaker_reduces(analysis, reduce, weaker, stronger)
    return Contrast(heading, ContrastSide(weaker, merges), ContrastSide(stronger, keeps_apart))


def _lookahead_in_other_state(analysis: WordedAnalysis, reduce: CellItem) -> tuple[int, str] | None:
    automaton = analysis.automaton
    item = automaton.items.id_of(reduce.item)
    for other in with_same_core(automaton, reduce.state):
        for name in automaton.lookaheads(other)[item]:
            if analysis.table.symbols_of(name)[0] == reduce.token:
                return other, name
    return None


def _shorter_lookahead_contrast(
    analysis: WordedAnalysis, reduce: CellItem, string: Sequence[Symbol]
) -> Contrast | None:
    """Return None unless a lookahead of the item begins like the column. LR(j) sees only that beginning."""
    words = analysis.words
    for length in reversed(range(1, len(string))):
        for name in reduce.lookaheads:
            if analysis.table.symbols_of(name)[:length] != string[:length]:
                continue
            sees_less = say(
                "This method looks at {}, so it sees only {}. The item's lookahead {} begins with that too.",
                count(length, "token"),
                words.symbols(string[:length]),
                asking(words.lookahead(name), questions.lookahead(reduce.state, reduce.item, name)),
            )
            sees_more = say(
                "This method sees {}, and the item has only {}.",
                words.symbols(string),
                the_lookaheads(reduce, _own_lookaheads(analysis, reduce)),
            )
            weaker, stronger = f"LR({length})", analysis.method.label
            heading = only_weaker_reduces(analysis, reduce, weaker, stronger)
            return Contrast(heading, ContrastSide(weaker, sees_less), ContrastSide(stronger, sees_more))
    return None


def _own_lookaheads(analysis: WordedAnalysis, reduce: CellItem) -> Text:
    return askable_set(
        analysis.words, reduce.lookaheads, partial(questions.lookahead, reduce.state, reduce.item)
    )
