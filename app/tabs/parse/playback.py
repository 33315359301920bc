"""A trace in the form that the player needs. It is sent once, and the browser plays it without the server.

`static/js/parse-stage.js` reads these records.
"""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Text
from app.present.sentences.narration import narrate
from app.present.sheet import Sheet
from app.present.sheets.tables import column_key, goto_key, parse_sheet, states_per_page
from app.present.worded import WordedAnalysis
from app.tabs.parse.records import JsonObject, json_objects
from app.tabs.parse.tapes import Tapes
from core import Accept, Move, Reduce, Shift, Step, Symbol, Trace
from core.methods.two_stack.borrowing import given_back_by

_MOST_ROWS = 100


class Decision(NamedTuple):
    """A decision is what the parser does in a step. Steps that do the same share it, and its sentence."""

    action: str
    """This is `shift`, `reduce`, `accept`, or the name of a move of error recovery."""
    column: str
    """This is the key of the column of ACTION that the parser looks at."""
    handle_length: int = 0
    goto_column: str | None = None
    """This is the key of the column of GOTO that a reduce looks at. The two-stack parser has none."""
    given_back: int = 0
    """A two-stack reduce first moves this many symbols back to the right stack."""


class PlayerStep(NamedTuple):
    """A step consists of the indexes of two tape entries and of a decision."""

    stack: int
    input: int
    decision: int


@dataclass(frozen=True)
class Playback:
    """This is everything that the player shows about one parse."""

    tapes: Tapes
    steps: tuple[PlayerStep, ...]
    decisions: tuple[Decision, ...]
    sentences: tuple[Text, ...]
    """There is one sentence for each decision."""
    lookahead_length: int

    def sentence_at(self, step: int) -> Text:
        return self.sentences[self.steps[step].decision]

    def as_json(self) -> JsonObject:
        """Return the data for the player's script. The sentences are not included, because they are HTML."""
        return {
            "tapes": self.tapes.as_json(),
            "steps": json_objects(self.steps),
            "decisions": json_objects(self.decisions),
            "lookaheadLength": self.lookahead_length,
        }


def playback(analysis: WordedAnalysis) -> Playback:
    """Prepare the trace of the analysis for the player."""
    trace = analysis.trace
    tapes = Tapes.of_input(analysis.words, trace.tokens)
    steps = []
    decisions: list[Decision] = []
    sentences = []
    decision_numbers: dict[Hashable, int] = {}
    for step in trace.steps:
        situation = _situation(trace, step)
        if situation not in decision_numbers:
            decision_numbers[situation] = len(decisions)
            decisions.append(_decision(analysis, step))
            sentences.append(narrate(analysis, step))
        steps.append(PlayerStep(tapes.stack_at(step), tapes.input_at(step), decision_numbers[situation]))
    return Playback(tapes, tuple(steps), tuple(decisions), tuple(sentences), analysis.table.lookahead_length)


def _situation(trace: Trace, step: Step) -> Hashable:
    """Return a key that contains everything on which the decision and the sentence of a step depend."""
    transition = None
    if step.pushed is not None and step.pushed.below is not None:
        transition = (step.pushed.below.state, step.pushed.state)
    error_position = None
    if step.action is Move.REPORT or step.action is Move.REPAIR:
        error_position = step.position
    reads_right_stack = step.ahead is not None
    column = trace.column(step)
    return step.stack.state, column, step.inserted, step.action, transition, error_position, reads_right_stack


def _decision(analysis: WordedAnalysis, step: Step) -> Decision:
    column = column_key(analysis, analysis.trace.column(step))
    match step.action:
        case Shift():
            return Decision("shift", column)
        case Reduce():
            rule = analysis.grammar.rules[step.action.rule]
            goto_column = None if analysis.of_input.on_two_stacks else goto_key(rule.lhs)
            return Decision("reduce", column, len(rule.rhs), goto_column, given_back_by(step.action))
        case Accept():
            return Decision("accept", column)
        case Move():
            return Decision(step.action.name.lower(), column)


def consulted_symbols(trace: Trace) -> list[Symbol]:
    """Return the columns of ACTION and GOTO that a parse may look at, with repeats."""
    lookaheads = [trace.column(step) for step in trace.steps]
    pushed_symbols = [node.symbol for node in trace.nodes]
    return lookaheads + pushed_symbols


def consulted_sheet(analysis: WordedAnalysis, states: Iterable[int], symbols: Iterable[Symbol]) -> Sheet:
    """Return the parse table. If it is large, keep only the rows and columns that a parse looks at."""
    state_count = analysis.table.state_count
    if state_count <= states_per_page(analysis):
        return parse_sheet(analysis, range(state_count))
    in_order_of_visit = list(dict.fromkeys(states))
    return parse_sheet(analysis, sorted(in_order_of_visit[:_MOST_ROWS]), only=set(symbols))
