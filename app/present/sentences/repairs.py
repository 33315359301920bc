"""A repair is described by its edit, the input that results, and how far that input can be parsed."""

from dataclasses import dataclass

from app.present.phrases import Text, count, faint, formula, linked, say, to
from app.present.sentences.inputs import input_for
from app.present.sentences.syntax_errors import message_for, token_name
from app.present.worded import WordedAnalysis
from core import Move, ParseError, Repair, Trace

_MOST_REPAIRS = 5
_TOKENS_BEFORE_ERROR = 8
_TOKENS_SHOWN = 18
_MOST_TOKENS_IN_LINK = 60


@dataclass(frozen=True)
class ErrorReport:
    """This is one entry in the list of a parse's errors."""

    message: Text
    """It begins with a link to the step at which the error is found."""
    repairs: list[Text]
    """The best repair comes first."""
    remark: Text
    """This counts the repairs that are left out, if there are any."""


def error_reports(analysis: WordedAnalysis) -> list[ErrorReport]:
    """Describe each error of the trace, with its best repairs."""
    trace = analysis.trace
    reporting_steps = []
    for number, step in enumerate(trace.steps):
        if step.action is Move.REPORT or step.action is Move.LOOP:
            reporting_steps.append(number)
    return [_report(analysis, error, step) for error, step in zip(trace.errors, reporting_steps, strict=True)]


def _report(analysis: WordedAnalysis, error: ParseError, step: int) -> ErrorReport:
    message = say("{} {}", linked(f"Step {step}.", to(step=step)), message_for(analysis, error))
    repairs = []
    for repair in error.repairs[:_MOST_REPAIRS]:
        repairs.append(say("{} {}.", _verb(repair).capitalize(), _after_verb(analysis, error, repair)))
    remark: Text = ""
    left_out = len(error.repairs) - len(repairs)
    if left_out > 0:
        remark = faint(f"This list leaves out {count(left_out, 'repair')} that would get no further.")
    return ErrorReport(message, repairs, remark)


def describe_repair(analysis: WordedAnalysis, error: ParseError, repair: Repair) -> Text:
    """Return a clause such as "delete `+` to get `n + n`, which the parser accepts"."""
    return say("{} {}", _verb(repair), _after_verb(analysis, error, repair))


def _verb(repair: Repair) -> str:
    if repair.inserts is None:
        return "delete"
    return "replace" if repair.deletes else "insert"


def _after_verb(analysis: WordedAnalysis, error: ParseError, repair: Repair) -> Text:
    return say(
        "{} to get {}, {}",
        _edited_tokens(analysis, error, repair),
        _repaired_input(analysis, error, repair),
        _progress(analysis.trace, repair),
    )


def _edited_tokens(analysis: WordedAnalysis, error: ParseError, repair: Repair) -> Text:
    found = token_name(analysis, error.found.name)
    if repair.inserts is None:
        return found
    inserted = analysis.words.symbol(repair.inserts)
    if repair.deletes:
        return say("{} with {}", found, inserted)
    if error.position == len(analysis.trace.tokens) - 1:
        return say("{} at the end", inserted)
    return say("{} before {}", inserted, found)


def _repaired_input(analysis: WordedAnalysis, error: ParseError, repair: Repair) -> Text:
    """Show the tokens around the repair. If the input is short, they link to a parse of it."""
    trace = analysis.trace
    repaired = trace.mended(error, repair)
    # Earlier repairs may have changed the length, so the place of this one is counted from the end.
    place = len(repaired) - (len(trace.tokens) - error.position)
    start = max(0, place - _TOKENS_BEFORE_ERROR)
    stop = start + _TOKENS_SHOWN
    before = "… " if start > 0 else ""
    after = " …" if stop < len(repaired) else ""
    excerpt = formula(before, analysis.words.symbols(repaired[start:stop]), after)
    if len(repaired) > _MOST_TOKENS_IN_LINK:
        return excerpt
    return linked(excerpt, to("parse", input=input_for(analysis.grammar, repaired)))


def _progress(trace: Trace, repair: Repair) -> str:
    end_position = len(trace.tokens) - 1
    if repair.reach > end_position:
        return "which the parser accepts"
    if repair.reach == end_position:
        return "which still ends too early"
    return f"but the next error is then at token {repair.reach + 1} of the original input"
