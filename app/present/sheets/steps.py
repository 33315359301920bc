"""A parse written out: the table of its steps, and the derivation that it spells backwards."""

from collections.abc import Iterable, Sequence
from itertools import islice, pairwise

from app.present.phrases import Role, Span, Text, faint, formula, join, say, shorten, to
from app.present.sentences.narration import by_default
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core import Accept, Reduce, Shift
from core.lr.stack import Stack
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.scanner import Token
from core.parsing.trace import Move, Step

_REACH = 16
"""How many symbols of the stack and of the input a row shows, so that rows do not grow with the input."""
_DERIVATION_LINES = 60


def trace_sheet(
    analysis: WordedAnalysis, numbers: Iterable[int], with_states: bool = True, reach: int = _REACH
) -> Sheet:
    trace, words = analysis.trace, analysis.words
    rows = []
    for number in numbers:
        step = trace.steps[number]
        cells = [
            Cell(str(number), link=to(step=number)),
            Cell(stack_text(analysis, step, with_states, reach)),
            Cell(words.symbol(shorten(trace.column(step), 40 * analysis.method.k))),
            Cell(_rest(analysis, step, reach)),
            Cell(_action(analysis, step)),
            Cell(_rule(analysis, step)),
        ]
        if with_states:
            cells.append(Cell(words.state(step.pushed.state) if step.pushed else ""))
        rows.append(Row(tuple(cells), number))
    columns = (
        Column("Step", "right"),
        Column("Left stack" if analysis.of_input.on_two_stacks else "Stack", "left"),
        Column("Lookahead"),
        Column("Rest of the right stack" if analysis.of_input.on_two_stacks else "Unscanned", "right"),
        Column("Action", "left"),
        Column("Rule", "left"),
        *[Column("Next state")] * with_states,
    )
    return Sheet("Steps of the parse", columns, tuple(rows))


def stack_text(analysis: WordedAnalysis, step: Step, with_states: bool, reach: int) -> Text:
    words = analysis.words

    def entry(stack: Stack) -> Text:
        state = Span(Role.SUBSCRIPT, words.state(stack.state)) if with_states else ""
        return state if stack.symbol is None else (words.symbol(stack.symbol), state)

    entries = [text for text in map(entry, islice(step.stack.downwards(), reach)) if text][::-1]
    if isinstance(step.action, Reduce) and (length := len(analysis.grammar.rules[step.action.rule].rhs)):
        end = max(0, len(entries) - given_back_by(step.action))
        entries[max(0, end - length) : end] = [
            Span(Role.HANDLE, join(" ", entries[max(0, end - length) : end]))
        ]
    return formula("… " if step.stack.height >= reach else "", join(" ", entries))


def ahead_of(step: Step, most: int) -> list[str]:
    """What comes before the next token of the input."""
    pushed_back = [entry.symbol for entry in islice(step.ahead.downwards(), most)] if step.ahead else []
    return [symbol for symbol in (*pushed_back, step.inserted) if symbol]


def _rest(analysis: WordedAnalysis, step: Step, reach: int) -> Text:
    """All that comes after the lookahead."""
    ahead = ahead_of(step, reach)
    text = _unscanned(analysis.trace.tokens, step.position + analysis.method.k * (not ahead), reach)
    return (analysis.words.symbols(ahead[1:]), " ", text) if ahead[1:] else text


def _unscanned(tokens: Sequence[Token], position: int, reach: int) -> Text:
    """The text from a token on, spaced as it was typed."""
    rest = tokens[position : min(position + reach, len(tokens) - 1)]
    text = "".join(
        ("" if (token.line, token.column) == (last.line, last.column + len(last.text)) else " ") + token.text
        for last, token in pairwise([*rest[:1], *rest])
    )
    more = " …" if position + reach < len(tokens) - 1 else ""
    return Span(Role.TERMINAL, shorten(text.strip() + more, 3 * reach))


def _action(analysis: WordedAnalysis, step: Step) -> Text:
    match step.action:
        case Shift():
            name = Span(Role.SHIFT, "shift")
        case Reduce():
            name = Span(
                Role.REDUCE,
                "reduce by default"
                if by_default(analysis, step)
                else "reduce"
                + f", giving back {given_back_by(step.action)}" * bool(given_back_by(step.action)),
            )
        case Accept():
            name = Span(Role.ACCEPT, "accept")
        case Move():
            return Span(Role.CONFLICT, step.action.value)
    return (name, " ", Span(Role.CONFLICT, "(conflict)")) if len(step.cell) > 1 else name


def _rule(analysis: WordedAnalysis, step: Step) -> Text:
    if not isinstance(step.action, Reduce):
        return ""
    return (
        faint(("(", analysis.words.rule_number(step.action.rule), ") ")),
        analysis.words.rule(step.action.rule),
    )


def derivation_sheet(analysis: WordedAnalysis) -> Sheet | None:
    """Before each reduce, the stack and the rest of the input are a right-sentential form."""
    trace, words, grammar = analysis.trace, analysis.words, analysis.grammar
    if not trace.accepted:
        return None
    reduces = [(n, step.action.rule) for n, step in enumerate(trace.steps) if isinstance(step.action, Reduce)]
    if grammar.goal != (grammar.start,):
        reduces.append((len(trace.steps) - 1, 0))

    def row(number: int, rule: int) -> Row:
        step = trace.steps[number]
        length = len(grammar.right_side(rule))
        stack = [entry.symbol for entry in islice(step.stack.downwards(), _REACH) if entry.symbol is not None]
        rest = trace.tokens[step.position : -1][:_REACH]
        form: list[Text] = ["⇒", *["…"] * (step.stack.height > _REACH)]
        back = given_back_by(step.action) if isinstance(step.action, Reduce) else 0
        form += map(words.symbol, reversed(stack[back + length :]))
        form.append(Span(Role.HANDLE, words.symbols(reversed(stack[back : back + length]))))
        form += map(words.symbol, [*reversed(stack[:back]), *ahead_of(step, _REACH)])
        form += (words.symbol(token.name) for token in rest)
        form += ["…"] * (step.position + _REACH < len(trace.tokens) - 1)
        cells = (
            Cell(str(number), link=to(step=number)),
            Cell(formula(join(" ", form))),
            Cell(words.rule(rule)),
        )
        return Row(cells, number)

    rows = [Row((Cell(), Cell(words.symbol(grammar.start)), Cell()))]
    rows += (row(*reduce) for reduce in islice(reversed(reduces), _DERIVATION_LINES))
    if len(reduces) > _DERIVATION_LINES:
        more = faint(say("and {} more", f"{len(reduces) - _DERIVATION_LINES:,}"))
        rows.append(Row((Cell(), Cell(more), Cell())))
    columns = (Column("Step", "right"), Column("Sentential form", "left"), Column("Rule", "left"))
    return Sheet(
        "Derivation" if analysis.method.is_two_stack else "Rightmost derivation", columns, tuple(rows)
    )
