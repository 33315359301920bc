"""Which of the methods beyond LR(1) can parse a grammar that is not LR(1)."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.model.method_analysis import TRIAL_STATES
from app.present.phrases import Role, Span, Text, count, faint, join, linked, say, series, to
from app.present.sentences.verdicts import capitalised, describe_conflicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.figures import AnalysisByMethod, class_sentence
from core import Method, parse
from core.methods.registry import CLASSIC

_COLUMNS = (
    Column("Method", "left"),
    Column("States", "right"),
    Column("Filled cells", "right"),
    Column("Verdict", "left"),
    Column("On this input", "left"),
)


@dataclass(frozen=True)
class BeyondReport:
    """This is what Compare says about the methods beyond LR(1)."""

    sentence: Text = ""
    figures: Sheet | None = None
    """This is None if those methods were not tried."""


def report_beyond_lr1(analysis: WordedAnalysis, canonical: WordedAnalysis | None) -> BeyondReport:
    """Try the methods beyond LR(1) if one of them is chosen, or if they may help where LR(1) has conflicts.

    `canonical` is the analysis with LR(1), or None if that has too many states.
    """
    is_chosen = not analysis.method.description.is_classic
    if canonical is None or canonical.table.summary.deterministic:
        if is_chosen:
            return BeyondReport(figures=_figures_sheet(analysis))
        return BeyondReport()
    if not is_chosen:
        reason = _reason_not_to_try(canonical)
        if reason is not None:
            return BeyondReport(reason)
    return BeyondReport(beyond_sentence(analysis.methods_beyond_lr1), _figures_sheet(analysis))


def _reason_not_to_try(canonical: WordedAnalysis) -> Text | None:
    if canonical.of_conflicts.classifier.is_quickly_proved_ambiguous():
        proof = linked("The grammar is ambiguous", to("conflicts", method=canonical.method))
        return say("{}, so more lookahead would not help.", proof)
    if canonical.table.state_count > TRIAL_STATES:
        return (
            "The methods beyond LR(1) were not tested, because the grammar is large. "
            "To try one of them, choose it under “more”."
        )
    return None


def class_in_full(analysis: WordedAnalysis) -> Text:
    """Say which class the grammar is in, and what the methods beyond LR(1) can do if it is not LR(1)."""
    analyses = {method: analysis.with_method(method) for method in CLASSIC}
    return (class_sentence(analyses), " ", report_beyond_lr1(analysis, analyses[Method.LR1]).sentence)


def beyond_sentence(tried: AnalysisByMethod) -> Text:
    """Name the methods beyond LR(1) that have no conflicts. If there is none, say which ones were tested."""
    working: list[WordedAnalysis] = []
    failing: list[Method] = []
    untested: list[Method] = []
    for method, analysis in tried.items():
        if analysis is None:
            untested.append(method)
        elif not analysis.table.summary.deterministic:
            failing.append(method)
        elif not any(_only_looks_further(method, earlier.method) for earlier in working):
            working.append(analysis)
    if working:
        names = [_name_and_size(analysis) for analysis in working]
        return say("There are no conflicts with {}.", series(names, "or"))
    return _none_works(failing, untested)


def _only_looks_further(method: Method, other: Method) -> bool:
    """If LR(2) has no conflicts, there is no need to say that LR(3) has none."""
    own, others = method.description, other.description
    return own.family is others.family and own.lookahead_length > others.lookahead_length


def _name_and_size(analysis: WordedAnalysis) -> Text:
    name = linked(analysis.method.label, to("parse", method=analysis.method))
    return say("{} ({})", name, count(analysis.table.state_count, "state"))


def _none_works(failing: Sequence[Method], untested: Sequence[Method]) -> Text:
    if not untested:
        return "All the methods beyond LR(1) have conflicts too."
    if not failing:
        return "The methods beyond LR(1) were not tested, because they have too many states."
    have = "also has" if len(failing) == 1 else "also have"
    if len(untested) == 1:
        reason = "was not tested, because it has too many states"
    else:
        reason = "were not tested, because they have too many states"
    sentences = (
        say("{} {} conflicts.", _as_subject(failing), have),
        say("{} {}.", _as_subject(untested), reason),
    )
    return join(" ", sentences)


def _as_subject(methods: Sequence[Method]) -> Text:
    """List some methods at the start of a sentence."""
    first, *others = [method.label for method in methods]
    return series([capitalised(first), *others])


def _figures_sheet(analysis: WordedAnalysis) -> Sheet:
    rows = [_figures_row(method, other) for method, other in analysis.methods_beyond_lr1.items()]
    return Sheet("The methods beyond LR(1)", _COLUMNS, tuple(rows))


def _figures_row(method: Method, analysis: WordedAnalysis | None) -> Row:
    name = Cell(method.label, link=to("table", method=method))
    if analysis is None:
        return Row((name, Cell(), Cell(), Cell(faint("not tested: too many states")), Cell()))

    table = analysis.table
    if table.summary.deterministic:
        verdict = Span(Role.ACCEPT, "✓ no conflicts")
    else:
        verdict = Span(Role.CONFLICT, f"✗ {describe_conflicts(table.summary)}")
    trace = parse(table, analysis.document.input)
    ending = "accepts" if trace.accepted else "stops"
    link = to("parse", method=method, parser="lr", recovery="none")
    outcome = Cell(f"{ending} at step {len(trace.steps) - 1}", link=link)
    return Row(
        (name, Cell(f"{table.state_count:,}"), Cell(f"{table.action_count:,}"), Cell(verdict), outcome)
    )
