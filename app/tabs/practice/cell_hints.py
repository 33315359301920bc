"""Names the mistake in a cell of the parse table, without giving the correct cell away."""

from app.present.phrases import Text, say
from app.present.worded import WordedAnalysis
from core.grammar import Symbol
from core.lr.actions import Reduce
from core.lr.table import TableEntry
from core.practice.cells import ACCEPT, REDUCE, SHIFT, WrittenCell


def cell_hint(
    analysis: WordedAnalysis, state: int, column: Symbol, written: WrittenCell, correct: WrittenCell
) -> Text:
    """Return the hint for a wrong cell. The two cells must use the same labels for the states."""
    symbol = analysis.words.symbol(column)
    if analysis.grammar.is_nonterminal(column):
        return say(
            "This cell has an entry only if an item has its dot before {}. "
            "The entry is the number of the state that you get by moving the dot.",
            symbol,
        )
    if column in analysis.table.removed_actions(state):
        return "Precedence resolves a conflict in this cell. Write only what is left after that."

    misplaced = misplaced_reduce(analysis, state, column, written)
    if misplaced is not None:
        return _wrong_column_hint(analysis, misplaced, column)
    if any(action.kind == REDUCE for action in written - correct):
        return "A state reduces by a rule only if it contains the complete item of that rule."
    written_kinds = {action.kind for action in written}
    correct_kinds = {action.kind for action in correct}
    if SHIFT in written_kinds and SHIFT not in correct_kinds:
        return _extra_shift_hint(analysis, state, column)
    if SHIFT in written_kinds and written_kinds == correct_kinds and len(written) == len(correct):
        return say(
            "The parser does shift here, but to another state. "
            "Move the dot over {}, and find the state that has the resulting kernel.",
            symbol,
        )
    if (ACCEPT in written_kinds) != (ACCEPT in correct_kinds):
        return "The parser accepts when the item of rule 0 is complete and the next token is the end marker."
    if correct < written:
        return "This cell has too many actions. Each action must come from an item of the state."
    return say(
        "An action is missing. An item with its dot before {} gives a shift, "
        "and a complete item may give a reduce.",
        symbol,
    )


def misplaced_reduce(
    analysis: WordedAnalysis, state: int, column: Symbol, written: WrittenCell
) -> TableEntry | None:
    """Return the entry of a reduce that is written in the right row but under a wrong terminal, if any."""
    if not analysis.grammar.is_terminal(column):
        return None
    written_rules = {action.target for action in written if action.kind == REDUCE}
    for entry in analysis.of_method.row_entries(state):
        is_written = isinstance(entry.action, Reduce) and str(entry.action.rule) in written_rules
        if is_written and column not in entry.columns:
            return entry
    return None


def may_have_used_follow(analysis: WordedAnalysis, misplaced: TableEntry, column: Symbol) -> bool:
    """Return whether SLR(1) would put a reduce in the column, although this method does not."""
    follow = analysis.sets.follow[misplaced.items[0].rule.lhs]
    return analysis.method.description.has_lookaheads and column in follow


def _wrong_column_hint(analysis: WordedAnalysis, misplaced: TableEntry, column: Symbol) -> Text:
    method = analysis.method.label
    item = analysis.words.item(misplaced.items[0])
    if may_have_used_follow(analysis, misplaced, column):
        return say("You may have used FOLLOW. {} reduces only on the lookaheads of {}.", method, item)
    return say("{} is complete, but {} does not reduce on every terminal.", item, method)


def _extra_shift_hint(analysis: WordedAnalysis, state: int, column: Symbol) -> Text:
    symbol = analysis.words.symbol(column)
    hint = say("A state shifts {} only if one of its items has the dot before {}.", symbol, symbol)
    for rule in _complete_rules(analysis, state):
        if not analysis.grammar.rules[rule].rhs:
            return (hint, " The parser never shifts ε. It reduces by the empty rule instead.")
    return hint


def _complete_rules(analysis: WordedAnalysis, state: int) -> list[int]:
    """Return the rules, other than rule 0, whose complete items are in a state."""
    entries = analysis.of_method.row_entries(state)
    return [entry.action.rule for entry in entries if isinstance(entry.action, Reduce)]
