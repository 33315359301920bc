"""This module turns an analysis into the answers that the API and `--format json` give."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict
from functools import cache
from typing import TypeAlias

from app.api import schema
from app.present.phrases import Text, backquoted, plain
from app.present.sentences.syntax_errors import describe_error, message_for
from app.present.worded import WordedAnalysis
from core import LimitError, Trace
from core.conflicts.cells import conflicts_of
from core.conflicts.verdicts import Finding
from core.grammar.derivations import sentence_of
from core.limits import MAX_ANSWER_ENTRIES
from core.lr.actions import Action
from core.methods.parse import replay
from core.methods.two_stack.borrowing import borrowed_by
from core.parsing.scanner import Token
from core.parsing.trace import Outcome, ParseError

AnswerBuilder: TypeAlias = Callable[[WordedAnalysis], schema.ApiModel]

# The size of an answer is counted in entries. One entry takes about as much room as one symbol.
_ENTRIES_PER_ITEM_OR_CELL = 5
_ESTIMATED_ENTRIES_PER_ITEM = 20
"""This estimate includes the item's lookaheads, and its share of the cells."""
_ENTRIES_PER_CONFLICT = 50

_MOST_REPAIRS_PER_ERROR = 20
_MOST_TOKENS_IN_REPAIRS = 200_000


def grammar_answer(analysis: WordedAnalysis) -> schema.GrammarAnswer:
    grammar = analysis.grammar
    sets = analysis.sets
    nonterminals = grammar.nonterminals
    _check_size(sum(len(sets.first[name]) + len(sets.follow[name]) for name in nonterminals))
    return schema.GrammarAnswer(
        rules=tuple(schema.ApiRule(lhs=rule.lhs, rhs=rule.rhs) for rule in grammar.rules),
        start=grammar.start,
        end=grammar.end,
        terminals=tuple(name for name in grammar.terminals if name != grammar.end),
        nonterminals=nonterminals,
        nullable=tuple(name for name in nonterminals if name in sets.nullable),
        first={name: tuple(sets.first[name]) for name in nonterminals},
        follow={name: tuple(sets.follow[name]) for name in nonterminals},
        notes=tuple(schema.ApiNote(**asdict(note)) for note in analysis.of_grammar.reading.notes),
    )


def summary_answer(analysis: WordedAnalysis) -> schema.SummaryAnswer:
    summary = analysis.table.summary
    return schema.SummaryAnswer(**asdict(summary), deterministic=summary.deterministic)


def table_answer(analysis: WordedAnalysis) -> schema.TableAnswer:
    table = analysis.table
    # The estimate refuses a huge answer before any of it is built. The exact size is checked as it grows.
    item_count = sum(state.item_count for state in table.automaton.states)
    _check_size(_ESTIMATED_ENTRIES_PER_ITEM * item_count)

    # The same items and cells occur in many states, so each is converted once and then shared.
    shared_item = cache(_item)
    shared_cell = cache(_written_actions)
    states = []
    size = 0
    for number in range(table.state_count):
        items = []
        for entry in table.automaton.item_set(number):
            item = entry.item
            items.append(shared_item(item.number, item.dot, entry.lookahead, entry.kernel, borrowed_by(item)))
        cells = table.actions(number)
        size += _ENTRIES_PER_ITEM_OR_CELL * (len(items) + len(cells))
        size += sum(len(item.lookahead) for item in items)
        _check_size(size)
        state = schema.ApiState(
            items=tuple(items),
            action={column: shared_cell(cell) for column, cell in cells.items()},
            goto=table.gotos(number),
        )
        states.append(state)
    return schema.TableAnswer(states=tuple(states))


def _item(
    rule: int, dot: int, lookahead: schema.Symbols, kernel: bool, borrowed: schema.Symbols
) -> schema.ApiItem:
    """Return an item. The field `borrowed` is set, and so is written, only if there are such symbols."""
    if borrowed:
        return schema.ApiItem(rule=rule, dot=dot, lookahead=lookahead, kernel=kernel, borrowed=borrowed)
    return schema.ApiItem(rule=rule, dot=dot, lookahead=lookahead, kernel=kernel)


def _written_actions(actions: Iterable[Action]) -> schema.Actions:
    return tuple(map(str, actions))


def parse_answer(analysis: WordedAnalysis) -> schema.ParseAnswer:
    if analysis.document.parser.description.finds_all_trees:
        return _glr_answer(analysis)
    trace = analysis.trace
    errors = [
        _syntax_error(error, message_for(analysis, error), _best_repairs(trace, error))
        for error in trace.errors
    ]
    steps_with_conflict = [step for step in trace.steps if len(step.cell) > 1]
    return schema.DeterministicParseAnswer(
        accepted=trace.accepted,
        outcome=trace.outcome,
        tokens=_names_before_end(trace.tokens),
        actions=_written_actions(trace.actions),
        reductions=trace.reductions,
        conflicts_met=len(steps_with_conflict),
        errors=tuple(errors),
    )


def _best_repairs(trace: Trace, error: ParseError) -> tuple[schema.ApiRepair, ...]:
    """Return the repairs that reach furthest. Each repeats the whole input, so a long input gets fewer."""
    affordable = _MOST_TOKENS_IN_REPAIRS // (len(trace.tokens) * len(trace.errors) + 1)
    most = max(1, min(_MOST_REPAIRS_PER_ERROR, affordable))
    repairs = []
    for repair in error.repairs[:most]:
        if repair.reach == error.repairs[0].reach:
            tokens = trace.mended(error, repair)
            repairs.append(schema.ApiRepair(tokens=tokens, deletes=repair.deletes, inserts=repair.inserts))
    return tuple(repairs)


def _glr_answer(analysis: WordedAnalysis) -> schema.GlrParseAnswer:
    run = analysis.of_input.glr
    tokens = _names_before_end(run.tokens)
    if run.forest is None:
        assert run.error is not None
        error = _syntax_error(run.error, describe_error(analysis, run.error, run.tokens), repairs=())
        return schema.GlrParseAnswer(
            accepted=False,
            outcome=Outcome.REJECTED,
            tokens=tokens,
            actions=(),
            reductions=(),
            tree_count=0,
            errors=(error,),
        )
    derivation = run.forest.derivation(0)
    return schema.GlrParseAnswer(
        accepted=True,
        outcome=Outcome.ACCEPTED,
        tokens=tokens,
        actions=_written_actions(replay(analysis.table, derivation).actions),
        # The parser accepts instead of reducing by rule 0.
        reductions=tuple(rule for rule in reversed(derivation) if rule != 0),
        tree_count=run.forest.count,
        errors=(),
    )


def _names_before_end(tokens: Sequence[Token]) -> schema.Symbols:
    """Return the names of all the tokens but the last, which is the end marker."""
    return tuple(token.name for token in tokens[:-1])


def _syntax_error(
    error: ParseError, message: Text, repairs: tuple[schema.ApiRepair, ...]
) -> schema.ApiSyntaxError:
    return schema.ApiSyntaxError(
        position=error.position,
        found=error.found.name,
        expected=error.expected,
        repairs=repairs,
        line=error.found.line,
        column=error.found.column,
        message=plain(backquoted(message)),
    )


def conflicts_answer(analysis: WordedAnalysis) -> schema.ConflictsAnswer:
    _check_size(_ENTRIES_PER_CONFLICT * analysis.table.conflict_count)
    findings = analysis.of_conflicts.findings(conflicts_of(analysis.table))
    return schema.ConflictsAnswer(conflicts=tuple(_conflict(analysis, finding) for finding in findings))


def _conflict(analysis: WordedAnalysis, finding: Finding) -> schema.ApiConflict:
    example = None
    if finding.proof is not None:
        derivations = tuple(one.derivation for one in finding.proof)
        sentence = sentence_of(analysis.grammar, derivations[0])
        example = schema.ApiAmbiguity(tokens=tuple(sentence), derivations=derivations)
    return schema.ApiConflict(
        state=finding.conflict.state,
        lookahead=finding.conflict.lookahead,
        actions=_written_actions(finding.conflict.actions),
        verdict=finding.verdict,
        solved_by=finding.solved_by,
        example=example,
    )


def _check_size(entries: int) -> None:
    if entries > MAX_ANSWER_ENTRIES:
        raise LimitError(
            f"The answer would contain more than {MAX_ANSWER_ENTRIES:,} entries, which is the limit. "
            "Ask for the summary instead, or open the grammar in the workbench, which shows one page "
            "at a time."
        )
