"""One input under each method. Without conflicts they agree on a sentence, and part only at an error."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Role, Span, Text, count, faint, join, linked, say, series, shorten, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core import Accept, Reduce, Shift
from core.parsing.trace import Move

_BEFORE, _AFTER = 4, 20


@dataclass(frozen=True)
class Race:
    sentence: Text
    sheet: Sheet


def race(analyses: Sequence[WordedAnalysis]) -> Race:
    moves = [
        [s.action if isinstance(s.action, Reduce) else type(s.action) for s in analysis.trace.steps]
        for analysis in analyses
    ]
    longest = max(map(len, moves))
    parting = next((n for n in range(longest) if len({tuple(own[n : n + 1]) for own in moves}) > 1), None)
    first = max(0, (longest - 1 if parting is None else parting) - _BEFORE) if longest > _AFTER else 0
    rows = []
    for number in range(first, min(longest, first + _BEFORE + _AFTER)):
        mark = "different" if parting is not None and number >= parting else ""
        rows.append(Row((Cell(str(number)), *(_step(analysis, number, mark) for analysis in analyses))))
    columns = (Column("Step", "right"), *(Column(analysis.method.label, "left") for analysis in analyses))
    return Race(_sentence(analyses, parting), Sheet("One input under each method", columns, tuple(rows)))


def _step(analysis: WordedAnalysis, number: int, mark: str) -> Cell:
    if number >= len(analysis.trace.steps):
        return Cell()
    step = analysis.trace.steps[number]
    token = analysis.words.symbol(shorten(analysis.trace.tokens[step.position].name, 30))
    match step.action:
        case Shift():
            text: Text = (Span(Role.SHIFT, "shift"), " ", token)
        case Reduce(rule):
            text = (Span(Role.REDUCE, "reduce"), " ", analysis.words.rule(rule))
        case Accept():
            text = Span(Role.ACCEPT, "accept")
        case Move():
            text = (Span(Role.CONFLICT, "stop"), " at ", token)
    return Cell(
        (text, faint(" (conflict)") if len(step.cell) > 1 else ""),
        mark,
        to("parse", method=analysis.method, step=number, parser="lr", recovery="none"),
    )


def _chose(analysis: WordedAnalysis) -> bool:
    return any(len(step.cell) > 1 for step in analysis.trace.steps)


def _sentence(analyses: Sequence[WordedAnalysis], parting: int | None) -> Text:
    if parting is None:
        if analyses[0].trace.accepted:
            return (
                "Every method accepts this input, by the very same steps. "
                "Try one with a mistake in it, to see them part."
            )
        last = len(analyses[0].trace.steps) - 1
        if all(map(_chose, analyses)):
            return say(
                "Every method stops at step {}, but only after taking yacc's choice at a conflict. "
                "The input may "
                "still be a sentence: {} follows every choice.",
                str(last),
                linked("GLR", to("parse", parser="glr", step=0)),
            )
        return f"Every method finds the error at step {last}, after the same steps."
    endings: dict[tuple[int, bool, int], list[Text]] = {}
    for analysis in analyses:
        endings.setdefault(
            (len(analysis.trace.steps), analysis.trace.accepted, analysis.trace.steps[-1].position), []
        ).append(analysis.method.label)
    (least, _, position), *_ = order = sorted(endings)
    told = []
    for steps, accepted, at in order:
        names = endings[steps, accepted, at]
        s = "s" * (len(names) == 1)
        if accepted:
            outcome = f"accept{s}"
        elif steps == least:
            outcome = f"stop{s} first, at step {steps - 1}"
        elif at == position:
            outcome = f"make{s} {count(steps - least, 'more reduction')}, and stop{s} at the same token"
        else:
            outcome = f"stop{s} at step {steps - 1}, at token {at + 1}"
        told.append(say("{} {}", series(names), outcome))
    moral = (
        "Where a table has a conflict, yacc's choice was taken."
        if any(map(_chose, analyses))
        else "None of them shifts a bad token."
    )
    return say("They part at step {}. {}. {}", str(parting), join("; ", told), moral)
