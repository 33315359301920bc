"""What only the two-stack methods need said: which items are relevant, and when a decision is put off."""

from app.present.phrases import Role, Span, Text, count, faint, say, series
from app.present.sheet import Cell, Row
from app.present.why import questions
from app.present.worded import WordedAnalysis
from core import Reduce
from core.engine.automaton import StateItem
from core.methods.two_stack.borrowing import borrowed_by, given_back_by
from core.methods.two_stack.table import TwoStackAutomaton
from core.parsing.trace import Step

_MOST_IDLE = 30


def part_name(entry: StateItem) -> Text:
    return "kernel" if entry.kernel else "extended" if borrowed_by(entry.item) else "relevant"


def extra_rows(analysis: WordedAnalysis, automaton: TwoStackAutomaton, state: int) -> list[Row]:
    """For the list of item sets: what was derived but is not relevant, and what is shifted to wait."""
    words, node = analysis.words, automaton.closed_states[state]
    kept = frozenset(item for turn in node.rounds for item in turn.items)
    idle = automaton.state_items(
        item
        for item in node.candidates
        if item not in kept and automaton.context_closure.first_symbol(item) not in node.shifted
    )
    rows = [
        Row(
            (
                Cell(),
                Cell(faint("not relevant")),
                Cell(faint(words.item(e.item)), link=questions.item(state, e.item)),
                Cell(faint(words.lookaheads(e.lookahead, 12))),
                Cell(),
            ),
            state,
            "closure",
        )
        for e in idle[:_MOST_IDLE]
    ]
    for symbol, item in automaton.postponed(state).items():
        cells = (
            Cell(),
            Cell(Span(Role.SHIFT, "put off")),
            Cell(words.rule(item.number)),
            Cell(say("by shifting {}", words.symbol(symbol)), link=questions.cell(state, symbol)),
            Cell(),
        )
        rows.append(Row(cells, state))
    return rows


def narrate_shift(analysis: WordedAnalysis, step: Step, target: int) -> Text | None:
    """None for a shift like any other."""
    words, automaton, symbol = analysis.words, analysis.automaton, analysis.trace.lookahead(step)
    state, seen, shifts = words.state(step.stack.state), words.symbol(symbol), Span(Role.SHIFT, "shifts")
    if isinstance(automaton, TwoStackAutomaton) and (
        waiting := automaton.postponed(step.stack.state).get(symbol)
    ):
        told = (
            "State {} could reduce by {}, but {} alone does not tell whether it should. "
            "So it {}: it {} {} and goes to state {}."
        )
        return say(
            told,
            state,
            words.rule(waiting.number),
            seen,
            Span(Role.STRONG, "puts the decision off"),
            shifts,
            seen,
            words.state(target),
        )
    if symbol not in analysis.grammar.rules_of:
        return None
    source = (
        "The table's GOTO entry is read as a shift: it"
        if not analysis.method.is_two_stack
        else "A nonterminal is a lookahead like any other: it"
    )
    return say(
        "State {} sees {} on the right stack. {} {} {} and goes to state {}.",
        state,
        seen,
        source,
        shifts,
        seen,
        words.state(target),
    )


def narrate_reduce(analysis: WordedAnalysis, step: Step, action: Reduce) -> Text:
    words, rule, symbol = analysis.words, analysis.grammar.rules[action.rule], analysis.trace.lookahead(step)
    reason: Text = say("sees {}, so it", words.symbol(symbol))
    if given_back_by(action) or (step.ahead and symbol in analysis.grammar.rules_of):
        reason = say(
            "sees {}, and now {}. It",
            words.symbol(symbol),
            Span(Role.STRONG, "takes the decision that was put off"),
        )
    beats = (
        f"give back {count(given_back_by(action), 'borrowed symbol')}, " * bool(given_back_by(action))
        + ("pop the handle" if rule.rhs else "pop nothing"),
        say("push {} on the right stack, where it is the next lookahead", words.symbol(rule.lhs)),
    )
    return say(
        "State {} {} {} by rule {}, {}: {}, and {}.",
        words.state(step.stack.state),
        reason,
        Span(Role.REDUCE, "reduces"),
        words.rule_number(action.rule),
        words.rule(action.rule),
        *(Span(Role.BEAT, beat, place) for place, beat in enumerate(beats, 1)),
    )


def listed(analysis: WordedAnalysis, symbols: list[str] | tuple[str, ...]) -> Text:
    return series([analysis.words.symbol(symbol) for symbol in symbols]) or "none"
