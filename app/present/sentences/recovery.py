"""The narration of the steps in which the parser finds a syntax error, or recovers from one."""

from typing import assert_never

from app.present.phrases import Role, Span, Text, count, join, say
from app.present.sentences.precedence import explain_resolutions
from app.present.sentences.repairs import describe_repair
from app.present.sentences.syntax_errors import LOOP_MESSAGE, describe_error, token_name
from app.present.worded import WordedAnalysis
from core import Move, ParseError, Recovery, Step
from core.grammar import ERROR
from core.limits import MAX_ERRORS
from core.parsing.panic import QUIET_TOKENS


def narrate_move(analysis: WordedAnalysis, step: Step, move: Move) -> Text:
    """Say what the parser does in a step for which the table gives no action, and why."""
    match move:
        case Move.REPORT:
            return _report(analysis, step)
        case Move.QUIET_ERROR:
            return _quiet_error(analysis, step)
        case Move.POP:
            return _pop(analysis, step)
        case Move.DISCARD:
            return _discard(analysis, step)
        case Move.RESUME:
            return _resume(analysis, step)
        case Move.REPAIR:
            return _repair(analysis, step)
        case Move.GIVE_UP:
            gives_up = Span(Role.CONFLICT, "gives up")
            return say("The parser {}, because {}.", gives_up, _reason_to_give_up(analysis, step))
        case Move.LOOP:
            return LOOP_MESSAGE
        case _:
            assert_never(move)


def _report(analysis: WordedAnalysis, step: Step) -> Text:
    error = _error_at(analysis, step)
    message = describe_error(analysis, error, analysis.trace.tokens)
    if error.found.terminal is None:
        return message
    sentences = [message, _reason_for_error(analysis, step)]
    if analysis.document.recovery is Recovery.NONE:
        sentences.append(_remark_on_default_reductions(analysis, step))
        sentences.append(_remark_on_conflicts(analysis))
    return join(" ", [sentence for sentence in sentences if sentence])


def _reason_for_error(analysis: WordedAnalysis, step: Step) -> Text:
    """Say why the cell allows no action. Repair can stop before it reaches such a cell, and has no reason."""
    state = step.stack.state
    column = analysis.trace.column(step)
    by_precedence = explain_resolutions(analysis, state, column)
    if by_precedence:
        return by_precedence
    if analysis.table.action(state, column):
        return ""
    return say(
        "The parser finds the error in state {}, which has no action for {}.",
        analysis.words.state(state),
        analysis.words.symbol(column),
    )


def _remark_on_default_reductions(analysis: WordedAnalysis, step: Step) -> str:
    column = analysis.trace.column(step)
    reductions = 0
    for earlier in analysis.trace.steps:
        if earlier.position == step.position and analysis.table.is_default(earlier.stack.state, column):
            reductions += 1
    if reductions == 0:
        return ""
    return f"The error is found late, after {count(reductions, 'default reduction')}."


def _remark_on_conflicts(analysis: WordedAnalysis) -> str:
    if any(len(step.cell) > 1 for step in analysis.trace.steps):
        return "The input may still be a sentence, because the parser tried only one action at a conflict."
    return ""


def _quiet_error(analysis: WordedAnalysis, step: Step) -> Text:
    return say(
        "State {} has no action for {}. This error is not reported, because the parser has shifted "
        "fewer than {} tokens since the last error.",
        analysis.words.state(step.stack.state),
        _lookahead(analysis, step),
        str(QUIET_TOKENS),
    )


def _pop(analysis: WordedAnalysis, step: Step) -> Text:
    words = analysis.words
    state = words.state(step.stack.state)
    symbol = words.symbol(str(step.stack.symbol))
    if _has_error_rules(analysis):
        return say("State {} cannot shift {}, so the parser pops {}.", state, words.symbol(ERROR), symbol)
    return say("The parser can resume sooner from a lower state, so it pops {} and state {}.", symbol, state)


def _discard(analysis: WordedAnalysis, step: Step) -> Text:
    token = _lookahead(analysis, step)
    if step.ahead is not None:
        return say(
            "The parser discards {} from the right stack, because recovery works only on the input itself.",
            token,
        )
    reason: Text
    if analysis.trace.tokens[step.position].terminal is None:
        reason = "it is not a token of this grammar"
    elif _has_error_rules(analysis):
        reason = say("it cannot come after {} here", analysis.words.symbol(ERROR))
    else:
        reason = "it cannot follow any nonterminal that a state on the stack expects"
    return say("The parser discards {}, because {}.", token, reason)


def _resume(analysis: WordedAnalysis, step: Step) -> Text:
    assert step.pushed is not None and step.pushed.symbol is not None
    words = analysis.words
    nonterminal = words.symbol(step.pushed.symbol)
    return say(
        "The next token {} is in {}, so the parser resumes as if it had found {}. "
        "It pushes {} with state {}.",
        _lookahead(analysis, step),
        words.function("FOLLOW", step.pushed.symbol),
        nonterminal,
        nonterminal,
        words.state(step.pushed.state),
    )


def _repair(analysis: WordedAnalysis, step: Step) -> Text:
    error = _error_at(analysis, step)
    return say(
        "The parser tries every repair of one token, and chooses one that gets furthest: {}.",
        describe_repair(analysis, error, error.repairs[0]),
    )


def _reason_to_give_up(analysis: WordedAnalysis, step: Step) -> Text:
    if len(analysis.trace.errors) >= MAX_ERRORS:
        return f"it has reached the limit of {MAX_ERRORS} errors"
    if analysis.document.recovery is Recovery.REPAIR:
        return "inserting, deleting or replacing one token cannot fix this error"
    if not _has_error_rules(analysis):
        return "none of the remaining tokens can follow a nonterminal that a state on the stack expects"
    if step.stack.height == 0:
        return say("no state on the stack can shift {}", analysis.words.symbol(ERROR))
    return "the input has ended before the parser could recover"


def _has_error_rules(analysis: WordedAnalysis) -> bool:
    """Return whether panic mode uses rules such as `Stmt → error ;`, and not FOLLOW sets."""
    return analysis.grammar.is_terminal(ERROR)


def _lookahead(analysis: WordedAnalysis, step: Step) -> Text:
    return token_name(analysis, analysis.trace.lookahead(step))


def _error_at(analysis: WordedAnalysis, step: Step) -> ParseError:
    """Return the error that a step deals with. With longer lookaheads, it can lie beyond the next token."""
    return next(error for error in analysis.trace.errors if error.position >= step.position)
