"""Why a cell of the table contains its actions, or why it is empty."""

from typing import assert_never

from app.present.phrases import Role, Span, Text, formula, linked, say, series, to
from app.present.sentences.precedence import explain_resolutions
from app.present.why.questions import askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in
from app.present.worded import WordedAnalysis
from core import Accept, Method, Reduce, Shift
from core.explain.merging import created_conflicts
from core.grammar import Symbol
from core.lr.table import TableEntry

_MOST_ITEMS = 4
_MOST_ACTIONS = 4


def is_goto_column(analysis: WordedAnalysis, symbol: Symbol) -> bool:
    """Return whether a symbol is a nonterminal that has its column in GOTO."""
    return analysis.grammar.is_nonterminal(symbol) and analysis.method.description.has_goto_table


def why_cell(analysis: WordedAnalysis, state: int, column: Symbol) -> Reason:
    """Explain a cell of ACTION or of GOTO, whether it is filled or empty."""
    # Where the columns of ACTION are strings, a single terminal can only head a column of GOTO.
    if is_goto_column(analysis, column) or column not in analysis.table.columns:
        title = _goto_question(analysis, state, column)
        lines = _why_transition(analysis, state, column)
    else:
        title = _action_question(analysis, state, column)
        lines = _why_actions(analysis, state, column)
    watch = linked("Watch this row being filled", to("build", chapter="table", state=state))
    return Reason(title, abridged(lines), [watch])


def _goto_question(analysis: WordedAnalysis, state: int, symbol: Symbol) -> Text:
    words = analysis.words
    cell = formula("GOTO[", askable_state(words, state), ", ", words.symbol(symbol), "]")
    target = analysis.automaton.states[state].transitions.get(symbol)
    if target is None:
        return say("Why is {} empty?", cell)
    return say("Why is {} = {}?", cell, words.state(target))


def _action_question(analysis: WordedAnalysis, state: int, column: Symbol) -> Text:
    words = analysis.words
    cell = formula("ACTION[", askable_state(words, state), ", ", words.lookahead(column), "]")
    actions = [words.action_written_out(action) for action in analysis.table.action(state, column)]
    if not actions:
        return say("Why is {} empty?", cell)
    if len(actions) == 1:
        return say("Why is {} = {}?", cell, actions[0])
    return say("Why does {} contain {}?", cell, series(actions, most=_MOST_ACTIONS))


def _why_transition(analysis: WordedAnalysis, state: int, symbol: Symbol) -> list[Text]:
    for entry in analysis.of_method.row_entries(state):
        if isinstance(entry.action, Shift) and entry.items[0].after[0] == symbol:
            return [why_entry(analysis, state, entry)]

    words = analysis.words
    name = words.symbol(symbol)
    fact = say("No item of state {} has the dot before {}.", words.state(state), name)
    if analysis.grammar.is_terminal(symbol):
        return [fact, say("So the parser never shifts {} in this state.", name)]
    return [fact, say("So a reduce to {} never uncovers this state, and this cell is never read.", name)]


def _why_actions(analysis: WordedAnalysis, state: int, column: Symbol) -> list[Text]:
    lines = []
    for entry in analysis.of_method.row_entries(state):
        if column in entry.columns:
            lines.append(why_entry(analysis, state, entry, column))
    if not lines:
        return _why_no_action(analysis, state, column)

    lines += analysis.wording.remarks_on_cell(state, column)
    resolution = explain_resolutions(analysis, state, column)
    if resolution:
        lines.append(resolution)
    if len(analysis.table.action(state, column)) > 1:
        lines.append(_describe_conflict(analysis, state, column))
    return lines


def why_entry(analysis: WordedAnalysis, state: int, entry: TableEntry, column: Symbol | None = None) -> Text:
    """Say which items put an action into the table: into one `column`, or else into all of its columns."""
    match entry.action:
        case Shift(target):
            return _why_shift(analysis, state, entry, target, column)
        case Reduce():
            if column is None:
                return analysis.wording.why_reduce(state, entry)
            return analysis.wording.why_reduce_on(state, entry, column)
        case Accept():
            return _why_accept(analysis, state, entry)
        case _:
            assert_never(entry.action)


def _why_shift(
    analysis: WordedAnalysis, state: int, entry: TableEntry, target: int, column: Symbol | None
) -> Text:
    words = analysis.words
    symbol = entry.items[0].after[0]
    items = series([item_in(analysis, state, item) for item in entry.items], most=_MOST_ITEMS)
    fact = say(
        "The dot is before {} in {}, and {} is state {}.",
        words.symbol(symbol),
        items,
        goto_into(analysis, state, target),
        words.state(target),
    )
    if is_goto_column(analysis, symbol):
        go = say("{} to state {}", Span(Role.GOTO, "go"), askable_state(words, target))
        return say("{} So after a reduce to {}, {}.", fact, words.symbol(symbol), go)

    shift = say("{} to state {}", Span(Role.SHIFT, "shift"), askable_state(words, target))
    columns = entry.columns if column is None else (column,)
    return say("{} {}", fact, analysis.wording.conclude_shift(columns, shift))


def _why_accept(analysis: WordedAnalysis, state: int, entry: TableEntry) -> Text:
    item = item_in(analysis, state, entry.items[0])
    # The user's own rule 0 may end in the end marker, which is never shifted.
    template = "In {}, only the end marker is left." if entry.items[0].after else "{} is complete."
    return say(
        "{} If the next token is {}, the whole input has been read, so {}.",
        say(template, item),
        analysis.words.symbol(analysis.grammar.end),
        Span(Role.ACCEPT, "accept"),
    )


def _why_no_action(analysis: WordedAnalysis, state: int, column: Symbol) -> list[Text]:
    words = analysis.words
    lines = [analysis.wording.why_no_shift(state, column), *_why_no_reduce(analysis, state, column)]
    default = analysis.table.default_reduction(state)
    if default is None:
        lines.append(say("So {} is a syntax error in this state.", words.lookahead(column)))
    else:
        lines.append(
            say(
                "The cell would be empty, so it gets the default action of its row, which is to {}. "
                "The parser finds the error later, but before it shifts another token.",
                words.action_in_full(Reduce(default)),
            )
        )
    return lines


def _why_no_reduce(analysis: WordedAnalysis, state: int, column: Symbol) -> list[Text]:
    """Return a line for each complete item of a state."""
    lines = []
    for entry in analysis.of_method.row_entries(state):
        if isinstance(entry.action, Reduce):
            lines.append(analysis.wording.why_no_reduce(state, entry, column))
        elif isinstance(entry.action, Accept):
            item = item_in(analysis, state, entry.items[0])
            end = analysis.words.symbol(analysis.grammar.end)
            lines.append(say("{} accepts only on the end marker {}.", item, end))
    return lines or ["No item is complete, so the parser cannot reduce."]


def _describe_conflict(analysis: WordedAnalysis, state: int, column: Symbol) -> Text:
    conflict = say(
        "{} the parser cannot tell which of these actions to take.",
        Span(Role.CONFLICT, "This is a conflict:"),
    )
    members = analysis.merged_states(state)
    if not members:
        return conflict
    canonical = analysis.of_method.table_by(Method.LR1)
    if column not in created_conflicts(canonical, analysis.table, members, state):
        return conflict
    return say(
        "{} Merging created it, because the LR(1) states {} have no conflict on {}.",
        conflict,
        series([str(member) for member in members]),
        analysis.words.lookahead(column),
    )
