"""A trace in the form that the player needs. It is sent once, and the browser plays it without the server.

`static/js/parse-stage.js` reads these records.
"""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from operator import attrgetter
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

_MOST_ASKABLE_ROWS = 100
"""A link in every cell makes a row large, so the rows of further states have none."""
_MOST_CELLS = 40_000


class Decision(NamedTuple):
    """A decision is what the parser does in a step. Steps that do the same share it, and its sentence."""

    action: str
    """This is `shift`, `reduce`, `accept`, or the name of a move of error recovery."""
    column: str
    """This is the key of the column of ACTION that the parser looks at."""
    handle_length: int = 0
    goto_column: str | None = None
    """This is the key of the column of GOTO in which the step finds its next state, if it looks there."""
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
    examples: tuple[Step, ...]
    """For each decision, this is the first step that makes it."""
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
    examples = []
    decision_numbers: dict[Hashable, int] = {}
    for step in trace.steps:
        situation = _situation(trace, step)
        if situation not in decision_numbers:
            decision_numbers[situation] = len(decisions)
            decisions.append(_decision(analysis, step))
            examples.append(step)
        steps.append(PlayerStep(tapes.stack_at(step), tapes.input_at(step), decision_numbers[situation]))
    sentences = tuple(narrate(analysis, step) for step in examples)
    lookahead_length = analysis.table.lookahead_length
    return Playback(tapes, tuple(steps), tuple(decisions), sentences, tuple(examples), lookahead_length)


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
            return Decision("shift", column, goto_column=_goto_column_of_shift(analysis, step))
        case Reduce():
            rule = analysis.grammar.rules[step.action.rule]
            goto_column = None if analysis.of_input.on_two_stacks else goto_key(rule.lhs)
            return Decision("reduce", column, len(rule.rhs), goto_column, given_back_by(step.action))
        case Accept():
            return Decision("accept", column)
        case Move():
            return Decision(step.action.name.lower(), column)


def _goto_column_of_shift(analysis: WordedAnalysis, step: Step) -> str | None:
    """In one convention, the target of a shift is written under GOTO."""
    symbol = analysis.trace.lookahead(step)
    if analysis.document.targets == "goto" and analysis.grammar.is_terminal(symbol):
        return goto_key(symbol)
    return None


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
    only = set(symbols)
    first = parse_sheet(analysis, in_order_of_visit[:_MOST_ASKABLE_ROWS], only=only)
    further_states = in_order_of_visit[_MOST_ASKABLE_ROWS : _MOST_CELLS // len(first.columns)]
    further = parse_sheet(analysis, further_states, only=only, askable=False)
    return replace(first, rows=tuple(sorted(first.rows + further.rows, key=attrgetter("key"))))
