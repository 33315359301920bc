"""Syntax errors in words: where, what could have come, and how the parser gets going again."""

from collections.abc import Sequence

from app.present.phrases import Role, Span, Text, count, faint, formula, linked, say, series, shorten, to
from app.present.sentences.inputs import as_input
from app.present.sentences.precedence import settlements
from app.present.worded import WordedAnalysis
from core import Recovery
from core.grammar import ERROR
from core.limits import MAX_ERRORS
from core.parsing.panic import QUIET_TOKENS
from core.parsing.scanner import Token
from core.parsing.trace import Move, Outcome, ParseError, Repair, Step

_AROUND, _MOST_REPAIRS, _LONGEST_LINK = 8, 5, 60
_LOOP = say(
    "{} the choices made at conflicts would repeat these reductions for ever, so the parser stops.",
    Span(Role.CONFLICT, "A loop:"),
)


def narrate_move(analysis: WordedAnalysis, step: Step, move: Move) -> Text:
    trace, words = analysis.trace, analysis.words
    state, token = words.state(step.stack.state), words.symbol(shorten(trace.lookahead(step), 40))
    has_rules = analysis.grammar.is_terminal(ERROR)
    match move:
        case Move.LOOP:
            return _LOOP
        case Move.REPORT:
            return _report(analysis, step, _error_at(analysis, step))
        case Move.QUIET_ERROR:
            return say(
                "State {} has no action for {}. Fewer than {} tokens have fitted since the last error, so "
                "this one is not reported.",
                state,
                token,
                str(QUIET_TOKENS),
            )
        case Move.POP:
            why = (
                say("cannot shift {}", words.symbol(ERROR))
                if has_rules
                else "has no GOTO from which the input could go on"
            )
            return say(
                "State {} {}, so the parser pops {}.", state, why, words.symbol(str(step.stack.symbol))
            )
        case Move.DISCARD if step.ahead:
            return say(
                "Recovery goes on from the input itself, so the parser takes {} off the right stack.", token
            )
        case Move.DISCARD:
            why = (
                "still does not fit"
                if has_rules
                else "can follow no nonterminal that the stack is waiting for"
            )
            return say("{} {}, so the parser discards it.", token, why)
        case Move.RESUME:
            assert step.pushed is not None and step.pushed.symbol is not None
            name = step.pushed.symbol
            return say(
                "{} is in {}, so the parser acts as if it had found {}: it pushes that with state {}, and "
                "goes on.",
                token,
                words.function("FOLLOW", name),
                words.symbol(name),
                words.state(step.pushed.state),
            )
        case Move.REPAIR:
            error = _error_at(analysis, step)
            return say(
                "Of the one-token edits, none gets further than this: {}.",
                describe_repair(analysis, error, error.repairs[0]),
            )
        case Move.GIVE_UP:
            return say("{} {}.", Span(Role.CONFLICT, "The parser gives up:"), _why_give_up(analysis, step))


def _why_give_up(analysis: WordedAnalysis, step: Step) -> Text:
    if len(analysis.trace.errors) >= MAX_ERRORS:
        return f"it has found {MAX_ERRORS} errors, which is the limit"
    if analysis.document.recovery is Recovery.REPAIR:
        return "no edit of one token mends this"
    if not analysis.grammar.is_terminal(ERROR):
        return "nothing in the rest of the input can follow what the stack is waiting for"
    return (
        "the input has run out"
        if step.stack.height
        else say("no state on the stack could shift {}", analysis.words.symbol(ERROR))
    )


def _error_at(analysis: WordedAnalysis, step: Step) -> ParseError:
    return next(error for error in analysis.trace.errors if error.position >= step.position)


def _report(analysis: WordedAnalysis, step: Step, error: ParseError) -> Text:
    trace, words, terminal = analysis.trace, analysis.words, error.found.terminal
    told: list[Text] = [describe_error(analysis, error, trace.tokens)]
    if terminal is None:
        return tuple(told)
    terminal = trace.column(step)
    if settled := settlements(analysis, step.stack.state, terminal):
        told.insert(0, (settled, " "))
    elif not analysis.table.action(step.stack.state, terminal):
        told.insert(
            0, say("State {} has no action for {}. ", words.state(step.stack.state), words.symbol(terminal))
        )
    if analysis.document.recovery is Recovery.NONE:
        stalled = (earlier for earlier in trace.steps if earlier.position == step.position)
        if late := sum(analysis.table.is_default(earlier.stack.state, terminal) for earlier in stalled):
            told.append(f" It is found late, after {count(late, 'default reduction')}.")
        if any(len(earlier.cell) > 1 for earlier in trace.steps):
            told.append(" The parser chose at a conflict on the way, so the input may still be a sentence.")
    return tuple(told)


def message_for(analysis: WordedAnalysis, error: ParseError) -> Text:
    is_loop = analysis.trace.outcome is Outcome.LOOP and error is analysis.trace.errors[-1]
    return _LOOP if is_loop else describe_error(analysis, error, analysis.trace.tokens)


def describe_error(analysis: WordedAnalysis, error: ParseError, tokens: Sequence[Token]) -> Text:
    """Where the parser stopped, and what could have come there."""
    words, found, at_end = analysis.words, error.found, error.position == len(tokens) - 1
    place = f"line {found.line}, column {found.column}" if found.line > 1 else f"column {found.column}"
    if found.terminal is None:
        what = say("at {}: {} is no token of this grammar.", place, formula(shorten(found.text, 40)))
    elif at_end:
        what = "at the end: the input stops too soon." if error.position else "at once: the input is empty."
    else:
        what = say(
            "at token {} ({}): {} cannot come here.", str(error.position + 1), place, words.symbol(found.name)
        )
    expected = [
        "the end of the input" if t == analysis.grammar.end else words.symbol(t) for t in error.expected
    ]
    could = say("Only {} can.", series(expected, "or")) if expected else "No token can come here."
    if expected and (at_end or found.terminal is None):
        could = say("Next could come {}.", series(expected, "or"))
    return (Span(Role.CONFLICT, "Syntax error"), " ", what, " ", could)


def describe_repair(analysis: WordedAnalysis, error: ParseError, repair: Repair) -> Text:
    words, trace = analysis.words, analysis.trace
    old, new = words.symbol(shorten(error.found.name, 40)), words.symbol(repair.inserts or "")
    edit = (
        say("replace {} by {}", old, new)
        if repair.deletes and repair.inserts
        else ("delete ", old)
        if repair.deletes
        else ("insert ", new)
    )
    mended = trace.mended(error, repair)
    at = max(0, len(mended) - (len(trace.tokens) - error.position) - _AROUND)
    text: Text = formula(
        "… " * bool(at),
        words.symbols(mended[at : at + 2 * _AROUND + 2]),
        " …" * (at + 2 * _AROUND + 2 < len(mended)),
    )
    if len(mended) <= _LONGEST_LINK:
        text = linked(text, to("parse", input=as_input(mended)))
    reach = "to the end" if repair.reach >= len(trace.tokens) else f"up to token {repair.reach + 1}"
    reach = "until the input runs out" if repair.reach == len(trace.tokens) - 1 else reach
    return say("{} to get {}, which parses {}", edit, text, reach)


def error_list(analysis: WordedAnalysis) -> list[tuple[Text, list[Text]]]:
    """Each error, with its repairs from the best down."""
    steps = {
        step.position: number
        for number, step in enumerate(analysis.trace.steps)
        if step.action in (Move.REPORT, Move.LOOP)
    }
    found = []
    for error in analysis.trace.errors:
        repairs = [describe_repair(analysis, error, repair) for repair in error.repairs[:_MOST_REPAIRS]]
        repairs += [faint(f"{len(error.repairs) - _MOST_REPAIRS} more get no further")] * (
            len(error.repairs) > _MOST_REPAIRS
        )
        step = steps[error.position]
        found.append(
            (say("{} {}", linked(f"Step {step}.", to(step=step)), message_for(analysis, error)), repairs)
        )
    return found
