"""For a grammar that is not LR(1): which of the stronger methods can parse it."""

from collections.abc import Mapping

from app.model.method_analysis import TRIAL_STATES
from app.present.phrases import Role, Span, Text, count, faint, linked, say, series, to
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.figures import class_sentence
from core import Method, parse
from core.conflicts.cells import conflicts_of
from core.methods.registry import CLASSIC


def look_further(analysis: WordedAnalysis, lr1: WordedAnalysis | None) -> tuple[Text, Sheet | None]:
    """What the stronger methods can do, where LR(1) is not enough or one of them is chosen."""
    fails = lr1 is not None and not lr1.table.summary.deterministic
    if analysis.method in CLASSIC:
        if lr1 is None or not fails:
            return "", None
        if lr1.of_conflicts.judge.is_plainly_ambiguous(conflicts_of(lr1.table)):
            proof = linked("It is ambiguous", to("conflicts", method=Method.LR1))
            return say("{}, so no method that looks further works either.", proof), None
        if lr1.table.summary.states > TRIAL_STATES:
            return (
                "It is too large to try the methods that look further unasked: they are under “more”.",
                None,
            )
    return beyond_sentence(analysis.methods_beyond_lr1) if fails else "", _sheet(
        analysis.methods_beyond_lr1, analysis.document.input
    )


def class_in_full(analysis: WordedAnalysis) -> Text:
    analyses = {method: analysis.with_method(method) for method in CLASSIC}
    return (class_sentence(analyses), " ", look_further(analysis, analyses[Method.LR1])[0])


def beyond_sentence(tried: Mapping[Method, WordedAnalysis | None]) -> Text:
    """`LR(2); also two-stack, with 9 nodes`."""
    working = {
        method: analysis
        for method, analysis in tried.items()
        if analysis and analysis.table.summary.deterministic
    }
    if Method.LR2 in working:  # Then LR(3) goes without saying.
        working.pop(Method.LR3, None)
    untold = [method.label for method, analysis in tried.items() if analysis is None]
    if not working:
        return say(
            "No method that looks further works either{}.",
            say(", unless {}, which outgrew the budget", series(untold, "or")) if untold else "",
        )
    first, *others = (
        (
            linked(method.label, to("parse", method=method)),
            f", with {count(analysis.table.summary.states, 'node')}" * method.is_two_stack,
        )
        for method, analysis in working.items()
    )
    return say("Looking further works: {}{}.", first, tuple(("; also ", other) for other in others))


def _sheet(tried: Mapping[Method, WordedAnalysis | None], text: str) -> Sheet:
    rows = []
    for method, analysis in tried.items():
        head = Cell(method.label, link=to("table", method=method))
        if analysis is None:
            rows.append(Row((head, Cell(), Cell(), Cell(faint("outgrew the budget")), Cell())))
            continue
        table, summary = analysis.table, analysis.table.summary
        verdict = (
            Span(Role.ACCEPT, "✓ works")
            if summary.deterministic
            else Span(Role.CONFLICT, f"✗ {describe_conflicts(summary)}")
        )
        cells = table.action_count
        trace = parse(table, text)
        outcome = Cell(
            f"{'accepts' if trace.accepted else 'stops'} at step {len(trace.steps) - 1}",
            link=to("parse", method=method, parser="lr", recovery="none"),
        )
        rows.append(Row((head, Cell(f"{summary.states:,}"), Cell(f"{cells:,}"), Cell(verdict), outcome)))
    columns = (
        Column("Method", "left"),
        Column("States", "right"),
        Column("Filled cells", "right"),
        Column("Verdict", "left"),
        Column("On this input", "left"),
    )
    return Sheet("Beyond one token of lookahead", columns, tuple(rows))
