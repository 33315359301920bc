"""A parse written out: the table of its steps, and the derivation that its reductions spell backwards."""

from collections.abc import Iterable, Sequence
from itertools import islice, pairwise
from typing import assert_never

from app.present.phrases import Role, Span, Text, faint, formula, join, shorten, to
from app.present.sentences.narration import by_default
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core import Accept, Reduce, Shift
from core.grammar import Symbol
from core.lr.stack import Stack
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.scanner import Token
from core.parsing.trace import Move, Step

_TITLE = "Steps of the parse"
_REACH = 16
"""A row shows this many symbols of the stack and of the input, so that rows do not grow with the input."""
_STACK_REACH_IN_PANEL = 7
"""The player's panel is narrow. With its states, more of the stack would leave room for only a few rows."""
_LONGEST_TOKEN = 40
_CHARACTERS_PER_TOKEN = 3
_MOST_DERIVATION_LINES = 60


def trace_sheet(analysis: WordedAnalysis, numbers: Iterable[int], with_states: bool, reach: int) -> Sheet:
    """List the steps that have these numbers, for an export."""
    rows = [_step_row(analysis, number, with_states, reach, reach) for number in numbers]
    return Sheet(_TITLE, _columns(analysis, with_states, "Lookahead", "Unscanned"), tuple(rows))


def steps_panel_sheet(analysis: WordedAnalysis, numbers: Iterable[int], with_states: bool) -> Sheet:
    """List the steps that have these numbers, for the player's panel."""
    rows = []
    for number in numbers:
        stack_reach = _REACH
        if with_states:
            used = _entries_used(analysis, analysis.trace.steps[number])
            stack_reach = min(_REACH, max(_STACK_REACH_IN_PANEL, used))
        rows.append(_step_row(analysis, number, with_states, stack_reach, _REACH))
    lookahead_heading = "Next tokens" if analysis.table.lookahead_length > 1 else "Next token"
    return Sheet(_TITLE, _columns(analysis, with_states, lookahead_heading, "Rest of input"), tuple(rows))


def _entries_used(analysis: WordedAnalysis, step: Step) -> int:
    """Count the entries of the stack down to the state that a reduce uncovers."""
    if not isinstance(step.action, Reduce):
        return 1
    return given_back_by(step.action) + len(analysis.grammar.rules[step.action.rule].rhs) + 1


def _columns(
    analysis: WordedAnalysis, with_states: bool, lookahead_heading: str, rest_heading: str
) -> tuple[Column, ...]:
    stack_heading = "Stack"
    if analysis.of_input.on_two_stacks:
        stack_heading = "Left stack"
        lookahead_heading = "Lookahead"
        rest_heading = "Rest of the right stack"
    columns = [
        Column("Step", "right"),
        Column(stack_heading, "left"),
        Column(lookahead_heading),
        Column(rest_heading, "right"),
        Column("Action", "left"),
        Column("Rule", "left"),
    ]
    if with_states:
        columns.append(Column("Next state"))
    return tuple(columns)


def _step_row(analysis: WordedAnalysis, number: int, with_states: bool, stack_reach: int, reach: int) -> Row:
    step = analysis.trace.steps[number]
    cells = [
        Cell(str(number), link=to(step=number)),
        Cell(stack_text(analysis, step, with_states, stack_reach)),
        Cell(_lookahead(analysis, step)),
        Cell(_after_lookahead(analysis, step, reach)),
        Cell(_action(analysis, step)),
        Cell(_rule(analysis, step)),
    ]
    if with_states:
        next_state = "" if step.pushed is None else analysis.words.state(step.pushed.state)
        cells.append(Cell(next_state))
    return Row(tuple(cells), number)


def stack_text(analysis: WordedAnalysis, step: Step, with_states: bool, reach: int) -> Text:
    """Write the top `reach` entries of the stack. If the step reduces, its handle is marked."""
    entries = []
    for stack in step.stack.top(reach):
        if with_states or stack.symbol is not None:
            entries.append(_stack_entry(analysis, stack, with_states))

    if isinstance(step.action, Reduce):
        length = len(analysis.grammar.rules[step.action.rule].rhs)
        end = max(0, len(entries) - given_back_by(step.action))
        start = max(0, end - length)
        if length > 0:
            entries[start:end] = [Span(Role.HANDLE, join(" ", entries[start:end]))]

    ellipsis = "… " if step.stack.height >= reach else ""
    return formula(ellipsis, join(" ", entries))


def _stack_entry(analysis: WordedAnalysis, stack: Stack, with_state: bool) -> Text:
    words = analysis.words
    state = Span(Role.SUBSCRIPT, words.state(stack.state)) if with_state else ""
    if stack.symbol is None:
        return state
    return (words.symbol(stack.symbol), state)


def ahead_of(step: Step, most: int) -> list[Symbol]:
    """Return the symbols that come before the next token: those on the right stack, and an inserted one."""
    symbols = []
    if step.ahead is not None:
        for entry in islice(step.ahead.downwards(), most):
            if entry.symbol is not None:
                symbols.append(entry.symbol)
    if step.inserted is not None:
        symbols.append(step.inserted)
    return symbols


def _lookahead(analysis: WordedAnalysis, step: Step) -> Text:
    symbols = [shorten(symbol, _LONGEST_TOKEN) for symbol in analysis.wording.symbols_seen(step)]
    if len(symbols) == 1:
        return analysis.words.symbol(symbols[0])
    return analysis.words.symbols(symbols)


def _after_lookahead(analysis: WordedAnalysis, step: Step, reach: int) -> Text:
    tokens = analysis.trace.tokens
    ahead = ahead_of(step, reach)
    if not ahead:
        return _unscanned(tokens, step.position + analysis.table.lookahead_length, reach)
    # The lookahead is the first of these symbols, so the next token has not been looked at yet.
    unscanned = _unscanned(tokens, step.position, reach)
    if len(ahead) == 1:
        return unscanned
    return (analysis.words.symbols(ahead[1:]), " ", unscanned)


def _unscanned(tokens: Sequence[Token], position: int, reach: int) -> Text:
    """Write the input from a token on, with spaces only where they were typed."""
    end_marker = len(tokens) - 1
    shown = tokens[position : min(position + reach, end_marker)]
    text = shown[0].text if shown else ""
    for previous, token in pairwise(shown):
        touches = token.line == previous.line and token.column == previous.column + len(previous.text)
        if not touches:
            text += " "
        text += token.text
    text = text.strip()
    if position + reach < end_marker:
        text += " …"
    return Span(Role.TERMINAL, shorten(text, _CHARACTERS_PER_TOKEN * reach))


def _action(analysis: WordedAnalysis, step: Step) -> Text:
    match step.action:
        case Move():
            return Span(Role.CONFLICT, step.action.value)
        case Shift():
            name = Span(Role.SHIFT, "shift")
        case Reduce():
            name = Span(Role.REDUCE, _name_of_reduce(analysis, step))
        case Accept():
            name = Span(Role.ACCEPT, "accept")
        case _:
            assert_never(step.action)
    if len(step.cell) > 1:
        return (name, " ", Span(Role.CONFLICT, "(conflict)"))
    return name


def _name_of_reduce(analysis: WordedAnalysis, step: Step) -> str:
    if by_default(analysis, step):
        return "reduce by default"
    given_back = given_back_by(step.action)
    if given_back:
        return f"reduce, giving back {given_back}"
    return "reduce"


def _rule(analysis: WordedAnalysis, step: Step) -> Text:
    if not isinstance(step.action, Reduce):
        return ""
    words = analysis.words
    number = step.action.rule
    return (faint(("(", words.rule_number(number), ") ")), words.rule(number))


def derivation_sheet(analysis: WordedAnalysis) -> Sheet | None:
    """Write the reductions backwards, as a derivation. Return None if the input was not accepted."""
    trace = analysis.trace
    grammar = analysis.grammar
    if not trace.accepted:
        return None

    rule_of_step = {}
    for number, step in enumerate(trace.steps):
        if isinstance(step.action, Reduce):
            rule_of_step[number] = step.action.rule
    if grammar.goal != (grammar.start,):
        # The user's own rule 0 is a step of the derivation, although the parser accepts without reducing.
        rule_of_step[len(trace.steps) - 1] = 0

    rows = [Row((Cell(), Cell(analysis.words.symbol(grammar.start)), Cell()))]
    for number in islice(reversed(rule_of_step), _MOST_DERIVATION_LINES):
        rule = rule_of_step[number]
        cells = (
            Cell(str(number), link=to(step=number)),
            Cell(_sentential_form(analysis, trace.steps[number], rule)),
            Cell(analysis.words.rule(rule)),
        )
        rows.append(Row(cells, number))
    if len(rule_of_step) > _MOST_DERIVATION_LINES:
        more = faint(f"and {len(rule_of_step) - _MOST_DERIVATION_LINES:,} more")
        rows.append(Row((Cell(), Cell(more), Cell())))

    columns = (Column("Step", "right"), Column("Sentential form", "left"), Column("Rule", "left"))
    return Sheet(analysis.wording.derivation_title, columns, tuple(rows))


def _sentential_form(analysis: WordedAnalysis, step: Step, rule: int) -> Text:
    """Before each reduce, the stack and the rest of the input are a sentential form. Mark its handle."""
    words = analysis.words
    stack = [entry.symbol for entry in step.stack.top(_REACH) if entry.symbol is not None]
    handle_end = max(0, len(stack) - given_back_by(step.action))
    handle_start = max(0, handle_end - len(analysis.grammar.right_side(rule)))
    tokens = analysis.trace.tokens
    end_marker = len(tokens) - 1
    unread = [token.name for token in tokens[step.position : min(step.position + _REACH, end_marker)]]

    form: list[Text] = ["⇒"]
    if step.stack.height > _REACH:
        form.append("…")
    form += map(words.symbol, stack[:handle_start])
    form.append(Span(Role.HANDLE, words.symbols(stack[handle_start:handle_end])))
    form += map(words.symbol, [*stack[handle_end:], *ahead_of(step, _REACH), *unread])
    if step.position + _REACH < end_marker:
        form.append("…")
    return formula(join(" ", form))
