"""Why a stronger classic method does not have a conflict that a weaker one has."""

from app.present.phrases import Text, asking, say, series
from app.present.why import questions
from app.present.worded import WordedAnalysis
from core import Method, Reduce, Symbol, Table
from core.conflicts.cells import Conflict
from core.conflicts.matching_states import have_same_states

_MAX_STATES = 6


def why_stronger(weaker: WordedAnalysis, conflict: Conflict, stronger: Method) -> Text:
    """Return whole sentences. A stronger method either has more states, or reduces on fewer tokens."""
    table = weaker.of_method.table_by(stronger)
    if not have_same_states(weaker.table, table):
        return _has_more_states(weaker, conflict.state, stronger, table)

    remaining = table.action(conflict.state, conflict.lookahead)
    dropped = [
        action for action in conflict.actions if isinstance(action, Reduce) and action not in remaining
    ]
    nonterminal = weaker.grammar.rules[dropped[0].rule].lhs
    return _reduces_on_fewer_tokens(weaker, nonterminal, conflict.lookahead, stronger)


def _has_more_states(weaker: WordedAnalysis, state: int, stronger: Method, table: Table) -> Text:
    matching = weaker.of_conflicts.classifier.states_matching(state, table)
    if weaker.method.description.is_merged:
        loss = "merges them into one state, which combines their lookaheads"
    else:
        loss = "has only one state for all of them"
    return say(
        "The {} states {} have the same core but different lookaheads. {} {}.",
        stronger.label,
        series([str(number) for number in matching], most=_MAX_STATES),
        weaker.method.label,
        loss,
    )


def _reduces_on_fewer_tokens(
    weaker: WordedAnalysis, nonterminal: Symbol, token: Symbol, stronger: Method
) -> Text:
    words = weaker.words
    follow = words.function("FOLLOW", nonterminal)
    if token not in weaker.sets.follow[nonterminal]:
        return say(
            "{} reduces on every token. {} does not reduce on {}, because that token is not in {}.",
            weaker.method.label,
            stronger.label,
            words.symbol(token),
            follow,
        )
    question = questions.member(weaker.grammar, "follow", nonterminal, token)
    return say(
        "{}, because that token can follow {} somewhere in the grammar. {} finds that it cannot follow {} in "
        "this state.",
        asking(say("{} contains {}", follow, words.symbol(token)), question),
        words.symbol(nonterminal),
        stronger.label,
        words.symbol(nonterminal),
    )
