"""What FOLLOW rules out that LR(0) does not, and what it lets through that lookaheads do not."""

from collections.abc import Sequence

from app.present.phrases import Text, linked, say, series
from app.present.why import questions
from app.present.why.contrasts.cell_items import (
    MOST_CONTRASTS,
    CellItem,
    complete_entries,
    only_weaker_reduces,
    qualified,
    the_lookaheads,
)
from app.present.why.derivations import follow_example
from app.present.why.reason import Contrast, ContrastSide, is_in_set, stack_symbols
from app.present.worded import WordedAnalysis
from core import Method
from core.grammar import Symbol

_MOST_RULES = 3


def against_lr0(analysis: WordedAnalysis, state: int, token: Symbol) -> list[Contrast]:
    """Contrast LR(0) with SLR(1), for the complete items that do not have the token in FOLLOW."""
    words = analysis.words
    items = [entry.items[0] for entry in complete_entries(analysis, state)]
    items = [item for item in items if token not in analysis.sets.follow[item.rule.lhs]]
    if not items:
        return []
    left_sides = dict.fromkeys(item.rule.lhs for item in items)
    not_in_follow = say(
        "It reduces only on the tokens of a FOLLOW set, and {} is not in {}. No stronger method reduces on a "
        "token outside that set either.",
        words.symbol(token),
        series([words.function("FOLLOW", name) for name in left_sides], "or", _MOST_RULES),
    )
    rules = series([words.rule(item.number) for item in items], most=_MOST_RULES)
    weaker, stronger = Method.LR0.label, Method.SLR1.label
    heading = qualified(analysis, state, token, say("Only {} reduces by {} here", weaker, rules))
    any_token = ContrastSide(weaker, "It reduces by every complete item, without looking at the next token.")
    return [Contrast(heading, any_token, ContrastSide(stronger, not_in_follow))]


def against_follow(analysis: WordedAnalysis, state: int, token: Symbol) -> list[Contrast]:
    """For a method without lookaheads, set FOLLOW beside the lookaheads that LALR(1) finds in the state.

    That is done for each needless reduce. If a conflict has none, it is done for one that is needed.
    """
    items = [entry.items[0] for entry in complete_entries(analysis, state)]
    items = [item for item in items if token in analysis.sets.follow[item.rule.lhs]]
    if not items:
        return []
    automaton = analysis.of_method.table_by(Method.LALR1).automaton
    lookaheads = automaton.lookaheads(state)
    reduces = [CellItem(state, token, item, tuple(lookaheads[automaton.items.id_of(item)])) for item in items]
    shown = [reduce for reduce in reduces if token not in reduce.lookaheads][:MOST_CONTRASTS]
    if not shown and len(analysis.table.action(state, token)) > 1:
        shown = reduces[:1]

    contrasts = []
    for reduce in shown:
        label = linked(Method.LALR1.label, questions.cell_under(Method.LALR1, state, token))
        members = analysis.words.lookahead_set(reduce.lookaheads)
        contrasts.append(follow_contrast(analysis, reduce, Method.LALR1, label, members))
    return contrasts


def follow_contrast(
    analysis: WordedAnalysis, reduce: CellItem, stronger: Method, label: Text, members: Text
) -> Contrast:
    """Show the derivation that puts the token into FOLLOW, and the state that it is really about."""
    words = analysis.words
    state, token, item, lookaheads = reduce
    left_side = item.rule.lhs
    example = follow_example(analysis, left_side, token)
    assert example is not None, "the token is in FOLLOW"
    in_follow = say(
        "This method looks at the whole grammar, where {}, as this sentential form shows: {}",
        is_in_set(analysis, "follow", left_side, token),
        example.derivation,
    )
    in_state = say(
        "This method looks at state {}, where {} has {}{}.",
        words.state(state),
        words.item(item),
        "" if token in lookaheads else "only ",
        the_lookaheads(reduce, members),
    )
    if token in lookaheads:
        claim = say(
            "{} and {} both reduce by {} here", Method.SLR1.label, stronger.label, words.rule(item.number)
        )
        heading = qualified(analysis, state, token, claim)
        conclusion = say("So {} really can come next in this state.", words.symbol(token))
    else:
        heading = only_weaker_reduces(analysis, reduce, Method.SLR1.label, stronger.label)
        stack = example.prefix + item.rule.rhs
        conclusion = say(
            "In that sentential form, just before the reduce to the marked {}, the stack is {}. "
            "That stack leads to state {}, not to state {}.",
            words.symbol(left_side),
            stack_symbols(analysis, stack),
            words.state(_state_after(analysis, stack)),
            words.state(state),
        )
    return Contrast(
        heading, ContrastSide(Method.SLR1.label, in_follow), ContrastSide(label, (in_state, " ", conclusion))
    )


def _state_after(analysis: WordedAnalysis, stack: Sequence[Symbol]) -> int:
    state = 0
    for symbol in stack:
        state = analysis.automaton.states[state].transitions[symbol]
    return state
