"""One plain sentence for each step of a parse: what the parser does, and why."""

from app.views.lab import Lab
from app.views.phrases import Role, Span, Text, count, formula, say, series, shorten
from app.views.precedence import settlements
from core import Accept, Method, Reduce, Shift
from core.grammar import Symbol
from core.parsing.trace import Outcome, ParseError, Step


def narrate(lab: Lab, step: Step) -> Text:
    lookahead = lab.trace.tokens[step.position].name
    match step.action:
        case Shift(target):
            sentence = _shift(lab, step.stack.state, lookahead, target)
        case Reduce(rule):
            sentence = _reduce(lab, step, lookahead, rule)
        case Accept():
            sentence = say(
                "State {} has {} on the stack and no input left, so it {}: the input is a sentence.",
                lab.words.state(step.stack.state),
                lab.words.symbols(lab.grammar.goal),
                Span(Role.ACCEPT, "accepts"),
            )
        case None:
            return _stop(lab, step)
    settled = settlements(lab, step.stack.state, lookahead)
    return (sentence, (" ", settled) if settled else "", _conflict(lab, step) if len(step.cell) > 1 else "")


def _shift(lab: Lab, state: int, lookahead: Symbol, target: int) -> Text:
    words, automaton = lab.words, lab.table.automaton
    expecting = automaton.items[automaton.states[target].kernel[0] - 1]
    return say(
        "State {} sees {}, which its item {} expects, so it {} the token and goes to state {}.",
        words.state(state),
        words.symbol(lookahead),
        words.item(expecting),
        Span(Role.SHIFT, "shifts"),
        words.state(target),
    )


def _reduce(lab: Lab, step: Step, lookahead: Symbol, number: int) -> Text:
    assert step.pushed is not None and step.pushed.below is not None
    words, rule = lab.words, lab.grammar.rules[number]
    seen, uncovered = words.symbol(lookahead), words.state(step.pushed.below.state)
    match lab.method:
        case _ if lab.table.is_default(step.stack.state, lookahead):
            reason: Text = say("has no entry of its own for {}, so by default it", seen)
        case Method.LR0:
            reason = "has a complete item, so whatever comes next it"
        case Method.SLR1:
            reason = say("sees {}, which is in {}, so it", seen, words.function("FOLLOW", rule.lhs))
        case _:
            reason = say("sees {}, a lookahead of its complete item, so it", seen)
    beats = (
        "pop the handle" if rule.rhs else "pop nothing",
        say("read {} in the uncovered state {}", Span(Role.GOTO, "GOTO"), uncovered),
        say("push {} with state {}", words.symbol(rule.lhs), words.state(step.pushed.state)),
    )
    return say(
        "State {} {} {} by rule {}, {}: {}, {}, {}.",
        words.state(step.stack.state),
        reason,
        Span(Role.REDUCE, "reduces"),
        words.rule_number(number),
        words.rule(number),
        *(Span(Role.BEAT, beat, place) for place, beat in enumerate(beats, 1)),
    )


def _conflict(lab: Lab, step: Step) -> Text:
    return say(
        " {} it could also {}. Like yacc, it prefers {}.",
        Span(Role.CONFLICT, "Conflict:"),
        series([lab.words.action_in_full(other) for other in step.cell if other != step.action], "or", 3),
        "the earliest rule" if isinstance(step.action, Reduce) else "not to reduce",
    )


def _stop(lab: Lab, step: Step) -> Text:
    trace, words = lab.trace, lab.words
    error = trace.errors[-1]
    if trace.outcome is Outcome.LOOP:
        return describe_error(lab, error)
    empty: Text = ""
    if error.found.terminal is not None:
        empty = say(
            "State {} has no action for {}. ", words.state(step.stack.state), words.symbol(error.found.name)
        )
        if settled := settlements(lab, step.stack.state, error.found.name):
            empty = (settled, " ")
    doubt = ""
    stalled = [s for s in trace.steps if s.position == step.position and error.found.terminal]
    if late := sum(lab.table.is_default(s.stack.state, error.found.name) for s in stalled):
        doubt = f" It is found late, after {count(late, 'default reduction')}."
    if error.found.terminal is not None and any(len(earlier.cell) > 1 for earlier in trace.steps):
        doubt += " The parser chose at a conflict on the way, so the input may still be a sentence."
    return (empty, describe_error(lab, error), doubt)


def describe_error(lab: Lab, error: ParseError) -> Text:
    """Where the parser stopped, and what could have come there."""
    words, found = lab.words, error.found
    if lab.trace.outcome is Outcome.LOOP:
        return say(
            "{} the choices made at conflicts would repeat these reductions for ever, so the parser stops.",
            Span(Role.CONFLICT, "A loop:"),
        )
    at_end = error.position == len(lab.trace.tokens) - 1
    place = f"line {found.line}, column {found.column}" if found.line > 1 else f"column {found.column}"
    if found.terminal is None:
        what = say("at {}: {} is no token of this grammar.", place, formula(shorten(found.text, 40)))
    elif at_end:
        what = "at the end: the input stops too soon." if error.position else "at once: the input is empty."
    else:
        what = say(
            "at token {} ({}): {} cannot come here.", str(error.position + 1), place, words.symbol(found.name)
        )
    expected = ["the end of the input" if t == lab.grammar.end else words.symbol(t) for t in error.expected]
    could = say("Only {} can.", series(expected, "or")) if expected else "No token can come here."
    if expected and (at_end or found.terminal is None):
        could = say("Next could come {}.", series(expected, "or"))
    return (Span(Role.CONFLICT, "Syntax error"), " ", what, " ", could)
