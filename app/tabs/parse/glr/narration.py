"""The narration of a GLR run says what each event does to the stacks."""

from collections.abc import Sequence
from typing import assert_never

from app.present.phrases import Role, Span, Text, say, series
from app.present.sentences.syntax_errors import describe_error, token_name
from app.present.worded import WordedAnalysis
from core.methods.glr.events import Event, EventKind

_MOST_ACTIONS = 4
_MERGE = Span(Role.STRONG, "merge")


def trees_in_words(analysis: WordedAnalysis) -> str:
    """Say how many trees the input has, as in `2 trees`."""
    forest = analysis.of_input.glr.forest
    if forest is None:
        return "no tree"
    if forest.count == 1:
        return "one tree"
    return forest.describe_count()


def narrate_run(analysis: WordedAnalysis, events: Sequence[Event]) -> list[Text]:
    """Return the text for the start, and then that for each event."""
    start = say(
        "The GLR parser starts with one stack, which contains state {}. "
        "At a conflict, it will take every action.",
        analysis.words.state(0),
    )
    sentences = [start]
    for event in events:
        sentences.append(_narrate_event(analysis, event))
    run = analysis.of_input.glr
    if run.error is not None:
        error = describe_error(analysis, run.error, run.tokens)
        sentences[-1] = say("{} No stack is left. {}", sentences[-1], error)
    return sentences


def _narrate_event(analysis: WordedAnalysis, event: Event) -> Text:
    state = analysis.words.state(event.path[0].state)
    match event.kind:
        case EventKind.SPLIT:
            return _split(analysis, event)
        case EventKind.SHIFT:
            return _shift(analysis, event)
        case EventKind.REDUCE | EventKind.MERGE | EventKind.PACK:
            return say("{} {}", _pop(analysis, event), _push(analysis, event))
        case EventKind.DIE:
            dies = Span(Role.CONFLICT, "dies")
            lookahead = _lookahead(analysis, event)
            return say("State {} has no action for {}, so this stack {}.", state, lookahead, dies)
        case EventKind.ACCEPT:
            accepts = Span(Role.ACCEPT, "accepts")
            trees = trees_in_words(analysis)
            return say("In state {}, the parser {}. The shared forest contains {}.", state, accepts, trees)
        case _:
            assert_never(event.kind)


def _lookahead(analysis: WordedAnalysis, event: Event) -> Text:
    return token_name(analysis, analysis.of_input.glr.tokens[event.position].name)


def _split(analysis: WordedAnalysis, event: Event) -> Text:
    words = analysis.words
    state = event.path[0].state
    token = analysis.of_input.glr.tokens[event.position]
    cell = analysis.table.allowed_actions(state, token.terminal)
    return say(
        "State {} has a conflict on {}: it can {}. The stack {}, so that the parser can take each action.",
        words.state(state),
        _lookahead(analysis, event),
        series([words.action_in_full(action) for action in cell], "or", _MOST_ACTIONS),
        Span(Role.CONFLICT, "splits"),
    )


def _shift(analysis: WordedAnalysis, event: Event) -> Text:
    token = _lookahead(analysis, event)
    target_states = dict.fromkeys(edge.upper.state for edge in event.edges)
    targets = series([analysis.words.state(state) for state in target_states])
    stack_count = len(event.path)
    if stack_count == 1:
        state = analysis.words.state(event.path[0].state)
        shifts = Span(Role.SHIFT, "shifts")
        return say("In state {}, the parser {} {} and goes to state {}.", state, shifts, token, targets)

    stacks = "both stacks" if stack_count == 2 else f"all {stack_count} stacks"
    shift = say("The parser {} {} onto {}.", Span(Role.SHIFT, "shifts"), token, stacks)
    if len(target_states) == 1:
        return say("{} They go to state {}, so they {}.", shift, targets, _MERGE)
    if len(target_states) < stack_count:
        return say("{} They go to states {}. Those that reach the same state {}.", shift, targets, _MERGE)
    return say("{} They go to states {}.", shift, targets)


def _pop(analysis: WordedAnalysis, event: Event) -> Text:
    """Describe the first half of a reduce."""
    assert event.rule is not None
    words = analysis.words
    state = words.state(event.path[0].state)
    rule = words.rule(event.rule)
    reduces = say("In state {}, the parser {} by {}", state, Span(Role.REDUCE, "reduces"), rule)
    if not analysis.grammar.rules[event.rule].rhs:
        return say("{}, which pops nothing.", reduces)
    return say("{}, which uncovers state {}.", reduces, words.state(event.path[-1].state))


def _push(analysis: WordedAnalysis, event: Event) -> Text:
    """Describe the second half of a reduce."""
    assert event.rule is not None
    lhs = analysis.words.symbol(analysis.grammar.rules[event.rule].lhs)
    if event.kind is EventKind.PACK:
        return say(
            "That state already has an edge for {} over the same tokens, "
            "so the new derivation is {} into the same node of the forest.",
            lhs,
            Span(Role.STRONG, "packed"),
        )
    push = say("The parser pushes {} with state {}.", lhs, analysis.words.state(event.edges[0].upper.state))
    if event.kind is EventKind.MERGE:
        return say("{} Another stack has already reached that state, so the two stacks {}.", push, _MERGE)
    return push
