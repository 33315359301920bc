"""One plain sentence for each step of a parse: what the parser does, and why."""

from app.present.phrases import Role, Span, Text, join, say, series
from app.present.sentences.precedence import settlements
from app.present.sentences.recovery import narrate_move
from app.present.two_stacks import narrate_reduce, narrate_shift
from app.present.worded import WordedAnalysis
from core import Accept, Method, Recovery, Reduce, Shift
from core.grammar import ERROR, Symbol
from core.parsing.panic import QUIET_TOKENS
from core.parsing.trace import Move, Step


def narrate(analysis: WordedAnalysis, step: Step) -> Text:
    lookahead = analysis.trace.column(step)
    match step.action:
        case Move():
            return narrate_move(analysis, step, step.action)
        case Shift(target):
            own = (
                narrate_shift(analysis, step, target)
                if analysis.of_input.on_two_stacks and step.inserted != ERROR
                else None
            )
            sentence = own or _shift(analysis, step, lookahead, target)
        case Reduce() if analysis.of_input.on_two_stacks:
            sentence = narrate_reduce(analysis, step, step.action)
        case Reduce(rule):
            sentence = _reduce(analysis, step, lookahead, rule)
        case Accept():
            sentence = say(
                "State {} has {} on the stack and no input left, so it {}{}.",
                analysis.words.state(step.stack.state),
                analysis.words.symbols(analysis.grammar.goal),
                Span(Role.ACCEPT, "accepts"),
                " what recovery has made of the input"
                if analysis.trace.errors
                else ": the input is a sentence",
            )
    settled = settlements(analysis, step.stack.state, lookahead)
    return (
        sentence,
        (" ", settled) if settled else "",
        _conflict(analysis, step) if len(step.cell) > 1 else "",
    )


def _shift(analysis: WordedAnalysis, step: Step, lookahead: Symbol, target: int) -> Text:
    words = analysis.words
    state, expecting = (
        words.state(step.stack.state),
        analysis.automaton.shifting_item(step.stack.state, lookahead),
    )
    shifts = Span(Role.SHIFT, "shifts")
    if step.inserted == ERROR:
        told = (
            "State {} has the item {}, so it {} the token {} in place of what was lost. "
            "No error is reported until {} more tokens have fitted."
        )
        return say(told, state, words.item(expecting), shifts, words.symbol(ERROR), str(QUIET_TOKENS))
    told = "State {} sees {}, which its item {} expects, so it {} {} and goes to state {}."
    seen = ("the inserted " if step.inserted else "", words.symbol(lookahead))
    return say(
        told,
        state,
        seen,
        words.item(expecting),
        shifts,
        "the first token" if analysis.method.k > 1 else "the token",
        words.state(target),
    )


def by_default(analysis: WordedAnalysis, step: Step) -> bool:
    lookahead = (
        (step.ahead and step.ahead.symbol) or step.inserted or analysis.trace.tokens[step.position].terminal
    )
    return isinstance(step.action, Reduce) and (
        lookahead is None or analysis.table.is_default(step.stack.state, lookahead)
    )


def _reduce(analysis: WordedAnalysis, step: Step, lookahead: Symbol, number: int) -> Text:
    assert step.pushed is not None and step.pushed.below is not None
    words, rule = analysis.words, analysis.grammar.rules[number]
    seen, uncovered = words.symbol(lookahead), words.state(step.pushed.below.state)
    if by_default(analysis, step):
        reason = say("has no entry of its own for {}, so by default it", seen)
    elif analysis.method is Method.LR0:
        reason = "has a complete item, so whatever comes next it"
    elif analysis.method is Method.SLR1:
        reason = say("sees {}, which is in {}, so it", seen, words.function("FOLLOW", rule.lhs))
    else:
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


def _conflict(analysis: WordedAnalysis, step: Step) -> Text:
    words = analysis.words
    others = series([words.action_in_full(other) for other in step.cell if other != step.action], "or", 3)
    preference = "the earliest rule" if isinstance(step.action, Reduce) else "not to reduce"
    choice = f"Like yacc, it prefers {preference}." if step.action == step.cell[0] else "You chose this."
    told = say(" {} it could also {}. {}", Span(Role.CONFLICT, "Conflict:"), others, choice)
    if analysis.document.recovery is Recovery.REPAIR:
        return told
    buttons = (
        Span(Role.CHOICE, ("✓ " * (action == step.action), words.action_in_full(action)), place)
        for place, action in enumerate(step.cell[:8])
    )
    return (told, " ", join(" ", buttons))
