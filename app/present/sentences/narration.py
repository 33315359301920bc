"""A few plain sentences for each step of a parse: what the parser sees, and what it does because of that."""

from typing import assert_never

from app.present.families.wording import ReduceReason
from app.present.phrases import Role, Span, Text, count, formula, join, say, series
from app.present.sentences.precedence import explain_resolutions
from app.present.sentences.recovery import narrate_move
from app.present.worded import WordedAnalysis
from core import Accept, Recovery, Reduce, Shift
from core.grammar import ERROR
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.panic import QUIET_TOKENS
from core.parsing.trace import Move, Step

_MOST_OTHER_ACTIONS = 3
_MOST_CHOICES = 8


def narrate(analysis: WordedAnalysis, step: Step) -> Text:
    """Say what the parser does in a step and why, and mention any precedence or conflict in its cell."""
    match step.action:
        case Move():
            return narrate_move(analysis, step, step.action)
        case Shift(target):
            sentences = [_shift(analysis, step, target)]
        case Reduce():
            sentences = [_reduce(analysis, step, step.action)]
        case Accept():
            sentences = [_accept(analysis, step)]
        case _:
            assert_never(step.action)

    resolution = explain_resolutions(analysis, step.stack.state, analysis.trace.column(step))
    if resolution:
        sentences.append(resolution)
    if len(step.cell) > 1:
        sentences.append(_conflict(analysis, step))
        # Repair tries out several parses, so the user cannot steer it.
        if analysis.document.recovery is not Recovery.REPAIR:
            sentences.append(_choices(analysis, step))
    return join(" ", sentences)


def by_default(analysis: WordedAnalysis, step: Step) -> bool:
    """Return whether a step reduces only because that is the default action of its row."""
    if not isinstance(step.action, Reduce):
        return False
    sees_input = step.ahead is None and step.inserted is None
    if sees_input and analysis.trace.tokens[step.position].terminal is None:
        return True  # Text that is not a token has no column, so only the default can apply.
    return analysis.table.is_default(step.stack.state, analysis.trace.lookahead(step))


def _shift(analysis: WordedAnalysis, step: Step, target: int) -> Text:
    lookahead = analysis.trace.lookahead(step)
    if step.inserted == ERROR and lookahead == ERROR:
        return _shift_error_token(analysis, step)
    if analysis.grammar.is_nonterminal(lookahead) and analysis.method.description.has_goto_table:
        return _shift_by_goto(analysis, step, target)
    return analysis.wording.narrate_shift(step, target)


def _shift_error_token(analysis: WordedAnalysis, step: Step) -> Text:
    words = analysis.words
    return say(
        "In state {}, the item {} expects the token {}. So the parser {} it in place of the part that it "
        "could not parse. It reports no new error until it has shifted {} more tokens.",
        words.state(step.stack.state),
        words.item(analysis.automaton.shifting_item(step.stack.state, ERROR)),
        words.symbol(ERROR),
        Span(Role.SHIFT, "shifts"),
        str(QUIET_TOKENS),
    )


def _shift_by_goto(analysis: WordedAnalysis, step: Step, target: int) -> Text:
    """Narrate how the two-stack parser treats a nonterminal when it runs an ordinary table."""
    words = analysis.words
    nonterminal = words.symbol(analysis.trace.lookahead(step))
    return say(
        "In state {}, the next symbol is {}. The two-stack parser reads a GOTO entry as a shift, "
        "so it {} {} and goes to state {}.",
        words.state(step.stack.state),
        nonterminal,
        Span(Role.SHIFT, "shifts"),
        nonterminal,
        words.state(target),
    )


def _reduce(analysis: WordedAnalysis, step: Step, action: Reduce) -> Text:
    words = analysis.words
    reason = _reason_to_reduce(analysis, step, action)
    rule: Text = words.rule_number(action.rule)
    if not reason.shows_rule:
        rule = say("{}, {}", rule, words.rule(action.rule))

    if analysis.of_input.on_two_stacks:
        parts = _parts_of_two_stack_reduce(analysis, action)
    else:
        parts = _parts_of_reduce(analysis, step, action)
    # The player lights each part while it animates it.
    beats = [Span(Role.BEAT, part, place) for place, part in enumerate(parts, 1)]
    return say(
        "In state {}, {}. So the parser {} by rule {}: it {}.",
        words.state(step.stack.state),
        reason.clause,
        Span(Role.REDUCE, "reduces"),
        rule,
        series(beats),
    )


def _reason_to_reduce(analysis: WordedAnalysis, step: Step, action: Reduce) -> ReduceReason:
    if not by_default(analysis, step):
        return analysis.wording.reason_for_reduce_step(step, action)
    clause = say("{}, and only the row's default action applies", analysis.wording.next_input(step))
    return ReduceReason(clause, shows_rule=False)


def _parts_of_reduce(analysis: WordedAnalysis, step: Step, action: Reduce) -> list[Text]:
    assert step.pushed is not None and step.pushed.below is not None
    words = analysis.words
    left_side = words.symbol(analysis.grammar.rules[action.rule].lhs)
    uncovered = words.state(step.pushed.below.state)
    return [
        _pop(analysis, action),
        say("reads {}", formula(Span(Role.GOTO, "GOTO"), "[", uncovered, ", ", left_side, "]")),
        say("pushes {} with state {}", left_side, words.state(step.pushed.state)),
    ]


def _parts_of_two_stack_reduce(analysis: WordedAnalysis, action: Reduce) -> list[Text]:
    pop = _pop(analysis, action)
    given_back = given_back_by(action)
    if given_back:
        pop = f"gives back {count(given_back, 'borrowed symbol')}, {pop}"
    left_side = analysis.words.symbol(analysis.grammar.rules[action.rule].lhs)
    return [pop, say("pushes {} onto the right stack", left_side)]


def _pop(analysis: WordedAnalysis, action: Reduce) -> str:
    if analysis.grammar.rules[action.rule].rhs:
        return "pops the handle"
    return "pops nothing"


def _accept(analysis: WordedAnalysis, step: Step) -> Text:
    grammar = analysis.grammar
    if analysis.trace.errors:
        verdict = "But it got here only by recovering from errors in the input."
    elif any(grammar.is_nonterminal(token.name) for token in analysis.trace.tokens):
        verdict = "The input is a sentential form of the grammar."
    else:
        verdict = "The input is a sentence of the grammar."
    return say(
        "In state {}, the stack contains only {} and no input is left, so the parser {}. {}",
        analysis.words.state(step.stack.state),
        analysis.words.symbols(grammar.goal),
        Span(Role.ACCEPT, "accepts"),
        verdict,
    )


def _conflict(analysis: WordedAnalysis, step: Step) -> Text:
    others = [analysis.words.action_in_full(action) for action in step.cell if action != step.action]
    if step.action != step.cell[0]:
        choice = "You chose this action."
    elif isinstance(step.action, Reduce):
        choice = "Like yacc, it chooses the rule that comes first."
    elif isinstance(step.action, Shift):
        choice = "Like yacc, it chooses to shift."
    else:
        choice = "Like yacc, it chooses to accept."
    alternatives = series(others, "or", _MOST_OTHER_ACTIONS)
    return say("{} the parser could also {}. {}", Span(Role.CONFLICT, "Conflict:"), alternatives, choice)


def _choices(analysis: WordedAnalysis, step: Step) -> Text:
    """Return a button for each action of a conflict. The action that was taken has a tick."""
    buttons = []
    for place, action in enumerate(step.cell[:_MOST_CHOICES]):
        label = analysis.words.action_in_full(action)
        if action == step.action:
            label = ("✓ ", label)
        buttons.append(Span(Role.CHOICE, label, place))
    return join(" ", buttons)
