"""How large each method's table is, and which is the weakest method that can parse the grammar."""

from collections.abc import Mapping

from app.present.phrases import Role, Span, Text, faint, join, linked, say, series, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why import questions
from app.present.why.reason import Contrast
from app.present.worded import WordedAnalysis
from app.tabs.compare.stronger import why_not_slr, why_stronger
from core import Method, Summary, Table
from core.conflicts.cells import Conflict

AnalysisByMethod = Mapping[Method, WordedAnalysis | None]
"""The methods are in the order of the registry. One that has too many states has None."""

_MAX_ACTIONS = 3
_NUMBER_COLUMNS = (
    Column("States", "right"),
    Column("ACTION", "right", "Filled cells"),
    Column("GOTO", "right", "Filled cells"),
    Column("shift/reduce", "right", "Conflicts"),
    Column("reduce/reduce", "right", "Conflicts"),
    Column("resolved", "right", "Conflicts"),
)


def figures_sheet(analyses: AnalysisByMethod) -> Sheet:
    """Return a row for each method, with the size of its table and its conflicts."""
    rows = []
    for method, analysis in analyses.items():
        if analysis is None:
            numbers = [Cell(faint("–")) for _ in _NUMBER_COLUMNS]
            verdict: Text = faint("too many states")
        else:
            numbers = _number_cells(analysis.table)
            verdict = _short_verdict(analysis.table.summary)
        rows.append(Row((Cell(method.label, link=to("table", method=method)), *numbers, Cell(verdict))))
    columns = (Column("Method", "left"), *_NUMBER_COLUMNS, Column("Verdict", "left"))
    return Sheet("The size of each method's table", columns, tuple(rows))


def _number_cells(table: Table) -> list[Cell]:
    summary = table.summary
    # A state has a GOTO entry for each nonterminal whose rules its closure adds.
    goto_count = sum(len(state.closure.nonterminals) for state in table.automaton.states)
    sizes = (summary.states, table.action_count, goto_count)
    conflicts = (summary.shift_reduce, summary.reduce_reduce, summary.resolved)
    return [_number_cell(number) for number in (*sizes, *conflicts)]


def _number_cell(number: int) -> Cell:
    if number == 0:
        return Cell(faint("0"))
    return Cell(f"{number:,}")


def _short_verdict(summary: Summary) -> Text:
    if not summary.deterministic:
        return Span(Role.CONFLICT, "✗ has conflicts")
    if summary.resolved:
        return Span(Role.ACCEPT, "✓ resolved by precedence")
    return Span(Role.ACCEPT, "✓ no conflicts")


def has_own_conflicts(analysis: WordedAnalysis) -> bool:
    """Return whether the table would have conflicts without precedence. A grammar's class depends on that."""
    summary = analysis.table.summary
    return not summary.deterministic or summary.resolved > 0


def class_sentence(analyses: AnalysisByMethod) -> Text:
    """Name the weakest classic method that has no conflicts, and say why the method before it has some."""
    failed: WordedAnalysis | None = None
    untested: Method | None = None
    for method, analysis in analyses.items():
        if analysis is None:
            untested = method
            break
        if not has_own_conflicts(analysis):
            return _is_in_class(method, failed)
        failed = analysis
    if failed is None:
        return "The class of the grammar was not found, because even the LR(0) automaton has too many states."
    return _is_in_no_class(analyses, failed, untested)


def class_contrasts(analyses: AnalysisByMethod) -> list[Contrast]:
    """Show why the grammar is not SLR(1), if a classic method with lookaheads can parse it."""
    slr = analyses[Method.SLR1]
    if slr is None or not has_own_conflicts(slr):
        return []
    for method, analysis in analyses.items():
        if analysis is not None and not has_own_conflicts(analysis):
            return why_not_slr(slr, _first_conflict(slr.table), method)
    return []


def _is_in_class(method: Method, failed: WordedAnalysis | None) -> Text:
    name = Span(Role.STRONG, method.label)
    if failed is None:
        return say("The grammar is {}: the parser never needs a lookahead to choose its action.", name)
    conflict = _first_conflict(failed.table)
    return say(
        "The grammar is {} but not {}. {} {}",
        name,
        failed.method.label,
        _describe_conflict(failed, conflict),
        why_stronger(failed, conflict, method),
    )


def _is_in_no_class(analyses: AnalysisByMethod, failed: WordedAnalysis, untested: Method | None) -> Text:
    sentences = [
        say("The grammar is {}.", Span(Role.STRONG, f"not {failed.method.label}")),
        _describe_conflict(failed, _first_conflict(failed.table)),
    ]
    if untested is not None:
        sentences.append(f"{untested.label} was not tested, because it has too many states.")
    deterministic = []
    for method, analysis in analyses.items():
        if analysis is not None and analysis.table.summary.deterministic:
            deterministic.append(method.label)
    if deterministic:
        sentences.append(say("However, precedence resolves every conflict of {}.", series(deterministic)))
    return join(" ", sentences)


def _first_conflict(table: Table) -> Conflict:
    """Return the first conflict of a table, with any actions that precedence has removed from it."""
    state = table.first_state_with_conflict()
    assert state is not None
    removed = table.removed_actions(state)
    lookaheads = [*table.conflict_columns(state), *removed]
    lookahead = lookaheads[0]
    return Conflict(state, lookahead, (*table.action(state, lookahead), *removed.get(lookahead, ())))


def _describe_conflict(analysis: WordedAnalysis, conflict: Conflict) -> Text:
    words = analysis.words
    state, lookahead, actions = conflict
    cell = questions.cell_under(analysis.method, state, lookahead)
    template = "In {} with {} next, the {} parser can {}."
    if lookahead in analysis.table.removed_actions(state):
        template = "In {} with {} next, the {} parser could {} if there were no precedence."
    return say(
        template,
        linked(("state ", words.state(state)), cell),
        words.symbol(lookahead),
        analysis.method.label,
        series([words.action_in_full(action) for action in actions], "or", _MAX_ACTIONS),
    )
