"""The results as plain data, which the API and `--format json` give."""

from dataclasses import asdict
from functools import cache
from typing import Any, TypeAlias

from app.views.lab import Lab
from app.views.narration import describe_error
from app.views.phrases import plain
from core import LimitError
from core.limits import MAX_ANSWER_ENTRIES

Answer: TypeAlias = dict[str, Any]


def grammar_answer(lab: Lab) -> Answer:
    grammar, sets = lab.grammar, lab.sets
    _check_size(sum(sets.first[n].bit_count() + sets.follow[n].bit_count() for n in grammar.nonterminals))
    return {
        "rules": [{"lhs": rule.lhs, "rhs": rule.rhs} for rule in grammar.rules],
        "start": grammar.start,
        "end": grammar.end,
        "terminals": grammar.terminals[:-1],
        "nonterminals": grammar.nonterminals,
        "nullable": [name for name in grammar.nonterminals if name in sets.nullable],
        "first": {name: grammar.members(sets.first[name]) for name in grammar.nonterminals},
        "follow": {name: grammar.members(sets.follow[name]) for name in grammar.nonterminals},
        "notes": [asdict(note) for note in lab.reading.notes],
    }


def summary_answer(lab: Lab) -> Answer:
    summary = lab.table.summary
    return asdict(summary) | {"deterministic": summary.deterministic}


def table_answer(lab: Lab) -> Answer:
    table, items = lab.table, lab.table.automaton.items
    members = cache(lab.grammar.members)
    states, size = [], 0
    for number, state in enumerate(table.automaton.states):
        lookaheads, actions = state.all_lookaheads(), table.actions(number)
        # An item or a cell takes about as much room as five lookaheads.
        size += 5 * (len(lookaheads) + len(actions)) + sum(map(int.bit_count, lookaheads.values()))
        _check_size(size)
        written = [
            {
                "rule": items.rule[item],
                "dot": item - items.first_of_rule[items.rule[item]],
                "lookahead": members(lookahead),
                "kernel": place < len(state.kernel),
            }
            for place, (item, lookahead) in enumerate(lookaheads.items())
        ]
        cells = {terminal: [str(action) for action in cell] for terminal, cell in actions.items()}
        states.append({"items": written, "action": cells, "goto": table.gotos(number)})
    return {"states": states}


def parse_answer(lab: Lab) -> Answer:
    trace = lab.trace
    return {
        "accepted": trace.accepted,
        "outcome": trace.outcome,
        "tokens": [token.name for token in trace.tokens[:-1]],
        "actions": [str(action) for action in trace.actions],
        "reductions": trace.reductions,
        "conflicts_met": sum(len(step.cell) > 1 for step in trace.steps),
        "errors": [
            {
                "position": error.position,
                "found": error.found.name,
                "expected": error.expected,
                "repairs": [],
                "line": error.found.line,
                "column": error.found.column,
                "message": plain(describe_error(lab, error)),
            }
            for error in trace.errors
        ],
    }


def _check_size(entries: int) -> None:
    if entries > MAX_ANSWER_ENTRIES:
        raise LimitError(
            f"The answer would hold more than {MAX_ANSWER_ENTRIES:,} entries, which is the limit. "
            "Ask for the summary, or look at it in the workbench, which shows a part at a time."
        )
