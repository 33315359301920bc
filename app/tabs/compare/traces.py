"""The steps of each method on one input.

Tables without conflicts take the same steps on a sentence. They differ only in how soon they find an error.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple, assert_never

from app.present.phrases import Role, Span, Text, count, faint, join, linked, say, series, shorten, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core import Accept, Method, Move, Reduce, Shift, Step, Trace

_STEPS_BEFORE = 4
"""A long trace is shown from this many steps before the first difference, or else before its end."""
_STEPS_AFTER = 20
_MAX_TOKEN_LENGTH = 30
_DEFAULT_CHOICE = "At a conflict, the parser chooses as yacc does: the shift, or else the earliest rule."


@dataclass(frozen=True)
class TraceComparison:
    """The sheet has a column of steps for each method, and the sentence says where they differ."""

    sentence: Text
    sheet: Sheet


class _Ending(NamedTuple):
    """This is how a parse ends. Endings sort from the earliest to the latest."""

    last_step: int
    accepted: bool
    position: int


def compare_traces(analyses: Sequence[WordedAnalysis], glr_method: Method) -> TraceComparison:
    """Compare the parses of one input. The analyses differ only in their method.

    A link to the GLR parser chooses `glr_method`.
    """
    traces = [analysis.trace for analysis in analyses]
    difference = _first_difference(traces)
    rows = []
    for number in _steps_to_show(traces, difference):
        mark = ""
        if difference is not None and number >= difference:
            mark = "different"
        cells = [_step_cell(analysis, number, mark) for analysis in analyses]
        rows.append(Row((Cell(str(number)), *cells)))
    method_columns = [Column(analysis.method.label, "left") for analysis in analyses]
    sheet = Sheet("The steps of each method", (Column("Step", "right"), *method_columns), tuple(rows))

    if difference is None:
        return TraceComparison(_describe_agreement(analyses, glr_method), sheet)
    return TraceComparison(_describe_difference(analyses, difference), sheet)


def _first_difference(traces: Sequence[Trace]) -> int | None:
    """Return the number of the first step that is not the same in all the traces."""
    for number, steps in enumerate(zip_longest(*(trace.steps for trace in traces))):
        if not all(_is_same_action(steps[0], step) for step in steps[1:]):
            return number
    return None


def _is_same_action(first: Step | None, second: Step | None) -> bool:
    """Two shifts count as the same, because the methods may number their states differently."""
    if first is None or second is None:
        return False
    if isinstance(first.action, Reduce):
        return first.action == second.action
    return type(first.action) is type(second.action)


def _steps_to_show(traces: Sequence[Trace], difference: int | None) -> range:
    step_count = max(len(trace.steps) for trace in traces)
    if step_count <= _STEPS_AFTER:
        return range(step_count)
    step_of_interest = step_count - 1 if difference is None else difference
    first = max(0, step_of_interest - _STEPS_BEFORE)
    return range(first, min(step_count, first + _STEPS_BEFORE + _STEPS_AFTER))


def _step_cell(analysis: WordedAnalysis, number: int, mark: str) -> Cell:
    if number >= len(analysis.trace.steps):
        return Cell()
    step = analysis.trace.steps[number]
    text = _describe_step(analysis, step)
    if len(step.cell) > 1:
        text = (text, faint(" (conflict)"))
    return Cell(text, mark, to("parse", method=analysis.method, step=number, parser="lr", recovery="none"))


def _describe_step(analysis: WordedAnalysis, step: Step) -> Text:
    token = analysis.words.symbol(shorten(analysis.trace.tokens[step.position].name, _MAX_TOKEN_LENGTH))
    match step.action:
        case Shift():
            return (Span(Role.SHIFT, "shift"), " ", token)
        case Reduce(rule):
            return (Span(Role.REDUCE, "reduce"), " ", analysis.words.rule(rule))
        case Accept():
            return Span(Role.ACCEPT, "accept")
        case Move():
            return (Span(Role.CONFLICT, "stop"), " at ", token)
        case _:
            assert_never(step.action)


def _meets_a_conflict(trace: Trace) -> bool:
    return any(len(step.cell) > 1 for step in trace.steps)


def _method_names(analyses: Sequence[WordedAnalysis]) -> Text:
    """The page may show other methods too, so a sentence must say which ones it is about."""
    return series([analysis.method.label for analysis in analyses])


def _describe_agreement(analyses: Sequence[WordedAnalysis], glr_method: Method) -> Text:
    names = _method_names(analyses)
    trace = analyses[0].trace
    if trace.accepted:
        return say(
            "{} all accept this input, and they take the same steps. "
            "To see where they differ, try an input that contains an error.",
            names,
        )
    last_step = str(len(trace.steps) - 1)
    if all(_meets_a_conflict(analysis.trace) for analysis in analyses):
        return say(
            "{} all stop at step {}, but only after they have met a conflict. {} So the input may still "
            "be a sentence. To find out, use {}, which tries every action.",
            names,
            last_step,
            _DEFAULT_CHOICE,
            linked("the GLR parser", to("parse", method=glr_method, parser="glr", step=0)),
        )
    return say("{} all take the same steps, and find the error at step {}.", names, last_step)


def _describe_difference(analyses: Sequence[WordedAnalysis], difference: int) -> Text:
    labels_by_ending: dict[_Ending, list[str]] = {}
    for analysis in analyses:
        trace = analysis.trace
        ending = _Ending(len(trace.steps) - 1, trace.accepted, trace.steps[-1].position)
        labels_by_ending.setdefault(ending, []).append(analysis.method.label)
    endings = sorted(labels_by_ending)
    clauses = [_describe_ending(labels_by_ending[ending], ending, endings[0]) for ending in endings]

    if any(_meets_a_conflict(analysis.trace) for analysis in analyses):
        conclusion = _DEFAULT_CHOICE
    else:
        conclusion = "None of them shifts the token that causes the error."
    return say(
        "{} first differ at step {}. {}. {}",
        _method_names(analyses),
        str(difference),
        join("; ", clauses),
        conclusion,
    )


def _describe_ending(labels: Sequence[str], ending: _Ending, earliest: _Ending) -> Text:
    """Return a clause that says how the methods with these labels end, compared with the first to end."""

    def verb(plural: str) -> str:
        return f"{plural}s" if len(labels) == 1 else plural

    if ending.accepted:
        outcome = f"{verb('accept')} the input"
    elif ending.last_step == earliest.last_step:
        outcome = f"{verb('stop')} first, at step {ending.last_step}"
    elif ending.position == earliest.position:
        reductions = count(ending.last_step - earliest.last_step, "more reduction")
        outcome = f"{verb('make')} {reductions}, and then {verb('stop')} at the same token"
    else:
        outcome = f"{verb('stop')} at step {ending.last_step}, on token {ending.position + 1}"
    return say("{} {}", series(labels), outcome)
