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
from core.methods.registry import BEYOND, CLASSIC

_COLUMNS = (
    Column("Method", "left"),
    Column("States", "right"),
    Column("Filled cells", "right"),
    Column("Verdict", "left"),
    Column("On this input", "left"),
)
_TRIAL_LIMIT = (
    "a method beyond LR(1) is tried automatically only if its table is quick to build and has at most "
    f"{TRIAL_STATES:,} states"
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
    is_chosen = not analysis.method.description.has_terminal_columns
    if canonical is None or canonical.table.summary.deterministic:
        if is_chosen:
            return BeyondReport(figures=_figures_sheet(analysis))
        return BeyondReport()
    if not is_chosen:
        reason = _reason_not_to_try(canonical)
        if reason is not None:
            return BeyondReport(reason)
    return BeyondReport(
        beyond_sentence(analysis.methods_beyond_lr1, analysis.method), _figures_sheet(analysis)
    )


def _reason_not_to_try(canonical: WordedAnalysis) -> Text | None:
    if canonical.of_conflicts.classifier.is_quickly_proved_ambiguous():
        proof = linked("The grammar is ambiguous", to("conflicts", method=canonical.method))
        return say("{}, so more lookahead would not help.", proof)
    if canonical.table.state_count > TRIAL_STATES:
        return (
            "The methods beyond LR(1) were not tested, because they are tried automatically only if LR(1) "
            f"has at most {TRIAL_STATES:,} states. To build the table of one of them, choose it under “more”."
        )
    return None


def class_in_full(analysis: WordedAnalysis) -> Text:
    """Say which class the grammar is in, and what the methods beyond LR(1) can do if it is not LR(1)."""
    analyses = {method: analysis.with_method(method) for method in CLASSIC}
    return (class_sentence(analyses), " ", report_beyond_lr1(analysis, analyses[Method.LR1]).sentence)


def beyond_sentence(tried: AnalysisByMethod, chosen: Method | None = None) -> Text:
    """Name the methods beyond LR(1) that have no conflicts. If there is none, say which ones were tested.

    The `chosen` method has been tried without the limit on automatic trials.
    """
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
    return _none_works(failing, untested, chosen)


def _only_looks_further(method: Method, other: Method) -> bool:
    """If LR(2) has no conflicts, there is no need to say that LR(3) has none."""
    own, others = method.description, other.description
    return own.family is others.family and own.lookahead_length > others.lookahead_length


def _name_and_size(analysis: WordedAnalysis) -> Text:
    link = to("parse", method=analysis.method, parser="lr", recovery="none")
    name = linked(analysis.method.description.noun_phrase, link)
    return say("{} ({})", name, count(analysis.table.state_count, "state"))


def _none_works(failing: Sequence[Method], untested: Sequence[Method], chosen: Method | None) -> Text:
    if not untested:
        subject = "All the methods" if len(failing) == len(BEYOND) else "All the other methods"
        return f"{subject} beyond LR(1) were tested, and they have conflicts too."
    sentences: list[Text] = []
    if failing:
        verb = "has" if len(failing) == 1 else "have"
        sentences.append(say("{} also {} conflicts.", listed_as_subject(failing), verb))
    if chosen is not None and chosen in untested:
        sentences.append(f"The {chosen.label} table is too large to build.")
    not_chosen = [method for method in untested if method is not chosen]
    if not_chosen:
        sentences.append(_not_tested(not_chosen))
    return join(" ", sentences)


def _not_tested(methods: Sequence[Method]) -> Text:
    """The words must suit the terminal too, so they name no menu. On a page, each name chooses its method."""
    names = _names_as_subject(methods)
    links = [
        linked(name, to("conflicts", method=method)) for name, method in zip(names, methods, strict=True)
    ]
    template = "{} were not tested, because {}. To build the table of one of them, choose it as the method."
    if len(methods) == 1:
        template = "{} was not tested, because {}. To build its table, choose it as the method."
    return say(template, series(links), _TRIAL_LIMIT)


def listed_as_subject(methods: Sequence[Method]) -> Text:
    """List some methods at the start of a sentence."""
    return series(_names_as_subject(methods))


def _names_as_subject(methods: Sequence[Method]) -> list[str]:
    first, *others = [method.description.noun_phrase for method in methods]
    return [capitalised(first), *others]


def _figures_sheet(analysis: WordedAnalysis) -> Sheet:
    rows = []
    for method, other in analysis.methods_beyond_lr1.items():
        if other is not None:
            rows.append(_figures_row(other))
        elif method is analysis.method:
            rows.append(_row_without_figures(method, "too large to build"))
        else:
            rows.append(_row_without_figures(method, "not tested: choose it to build its table"))
    return Sheet("The methods beyond LR(1)", _COLUMNS, tuple(rows))


def _name_cell(method: Method) -> Cell:
    return Cell(method.label, link=to("table", method=method))


def _row_without_figures(method: Method, reason: str) -> Row:
    return Row((_name_cell(method), Cell(), Cell(), Cell(faint(reason)), Cell()))


def _figures_row(analysis: WordedAnalysis) -> Row:
    table = analysis.table
    if table.summary.deterministic:
        verdict = Span(Role.ACCEPT, "✓ no conflicts")
    else:
        verdict = Span(Role.CONFLICT, f"✗ {describe_conflicts(table.summary)}")
    trace = parse(table, analysis.document.input)
    ending = "accepts" if trace.accepted else "stops"
    link = to("parse", method=analysis.method, parser="lr", recovery="none")
    outcome = Cell(f"{ending} at step {len(trace.steps) - 1}", link=link)
    sizes = (Cell(f"{table.state_count:,}"), Cell(f"{table.action_count:,}"))
    return Row((_name_cell(analysis.method), *sizes, Cell(verdict), outcome))
