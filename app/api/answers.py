"""The results as plain data, which the API and `--format json` give."""

import json
from dataclasses import asdict
from typing import Any, TypeAlias

from app.present.phrases import Text, plain
from app.present.sentences.recovery import describe_error, message_for
from app.present.worded import WordedAnalysis
from core import LimitError
from core.conflicts.cells import conflicts_of
from core.grammar.derivations import sentence_of
from core.limits import MAX_ANSWER_ENTRIES
from core.methods.parse import replay
from core.methods.two_stack.borrowing import borrowed_by
from core.parsing.trace import Outcome, ParseError

Answer: TypeAlias = dict[str, Any]

_MOST_REPAIRS = 20


def as_json(answer: Answer) -> bytes:
    return json.dumps(answer, ensure_ascii=False, separators=(",", ":")).encode()


def grammar_answer(analysis: WordedAnalysis) -> Answer:
    grammar, sets = analysis.grammar, analysis.sets
    _check_size(sum(len(sets.first[n]) + len(sets.follow[n]) for n in grammar.nonterminals))
    return {
        "rules": [{"lhs": rule.lhs, "rhs": rule.rhs} for rule in grammar.rules],
        "start": grammar.start,
        "end": grammar.end,
        "terminals": grammar.terminals[:-1],
        "nonterminals": grammar.nonterminals,
        "nullable": [name for name in grammar.nonterminals if name in sets.nullable],
        "first": {name: tuple(sets.first[name]) for name in grammar.nonterminals},
        "follow": {name: tuple(sets.follow[name]) for name in grammar.nonterminals},
        "notes": [asdict(note) for note in analysis.of_grammar.reading.notes],
    }


def summary_answer(analysis: WordedAnalysis) -> Answer:
    summary = analysis.table.summary
    return asdict(summary) | {"deterministic": summary.deterministic}


def table_answer(analysis: WordedAnalysis) -> Answer:
    table, automaton = analysis.table, analysis.automaton
    if not analysis.method.is_two_stack:  # Refuses a huge answer before any of it is written.
        _check_size(sum(state.item_count for state in automaton.states) * 20)
    states, size = [], 0
    for number in range(table.state_count):
        entries, actions = automaton.item_set(number), table.actions(number)
        # An item or a cell takes about as much room as five lookaheads.
        size += 5 * (len(entries) + len(actions)) + sum(len(entry.lookahead) for entry in entries)
        _check_size(size)
        written = [
            {"rule": e.item.number, "dot": e.item.dot, "lookahead": e.lookahead, "kernel": e.kernel}
            | ({"borrowed": borrowed_by(e.item)} if borrowed_by(e.item) else {})
            for e in entries
        ]
        cells = {terminal: [str(action) for action in cell] for terminal, cell in actions.items()}
        states.append({"items": written, "action": cells, "goto": table.gotos(number)})
    return {"states": states}


def parse_answer(analysis: WordedAnalysis) -> Answer:
    if analysis.document.parser == "glr":
        return _glr_answer(analysis)
    trace = analysis.trace
    # Each repair repeats the whole input.
    most = max(1, min(_MOST_REPAIRS, 200_000 // (len(trace.tokens) * len(trace.errors) + 1)))
    errors = []
    for error in trace.errors:
        best = [repair for repair in error.repairs[:most] if repair.reach == error.repairs[0].reach]
        repairs = [
            {"tokens": trace.mended(error, r), "deletes": r.deletes, "inserts": r.inserts} for r in best
        ]
        errors.append(_error(error, message_for(analysis, error)) | {"repairs": repairs})
    return {
        "accepted": trace.accepted,
        "outcome": trace.outcome,
        "tokens": [token.name for token in trace.tokens[:-1]],
        "actions": [str(action) for action in trace.actions],
        "reductions": trace.reductions,
        "conflicts_met": sum(len(step.cell) > 1 for step in trace.steps),
        "errors": errors,
    }


def _glr_answer(analysis: WordedAnalysis) -> Answer:
    """The actions and reductions are those of the first tree."""
    run = analysis.of_input.glr
    derivation = run.forest.derivation(0) if run.forest else ()
    return {
        "accepted": run.forest is not None,
        "outcome": Outcome.ACCEPTED if run.forest else Outcome.REJECTED,
        "tokens": [token.name for token in run.tokens[:-1]],
        "actions": [str(action) for action in replay(analysis.table, derivation).actions]
        if run.forest
        else [],
        "reductions": [rule for rule in reversed(derivation) if rule],
        "tree_count": run.forest.count if run.forest else 0,
        "errors": [_error(run.error, describe_error(analysis, run.error, run.tokens))] if run.error else [],
    }


def _error(error: ParseError, message: Text) -> Answer:
    return {
        "position": error.position,
        "found": error.found.name,
        "expected": error.expected,
        "repairs": [],
        "line": error.found.line,
        "column": error.found.column,
        "message": plain(message),
    }


def conflicts_answer(analysis: WordedAnalysis) -> Answer:
    _check_size(50 * analysis.table.conflict_count)
    conflicts = []
    for finding in analysis.of_conflicts.findings(conflicts_of(analysis.table)):
        state, lookahead, actions = finding.conflict
        example = finding.proof and {
            "tokens": sentence_of(analysis.grammar, finding.proof[0].derivation),
            "derivations": [one.derivation for one in finding.proof],
        }
        conflicts.append(
            {
                "state": state,
                "lookahead": lookahead,
                "actions": [str(action) for action in actions],
                "verdict": finding.verdict,
                "solved_by": finding.solved_by,
                "example": example,
            }
        )
    return {"conflicts": conflicts}


def _check_size(entries: int) -> None:
    if entries > MAX_ANSWER_ENTRIES:
        raise LimitError(
            f"The answer would hold more than {MAX_ANSWER_ENTRIES:,} entries, which is the limit. "
            "Ask for the summary, or look at it in the workbench, which shows a part at a time."
        )
