"""The board on which nullable, FIRST and FOLLOW grow. Each addition appears at its own step."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.present.phrases import Text, faint, formula, join, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core.explain.rounds import Addition, SetKind, SetStep
from core.grammar import EMPTY, Symbol

_MOST_ROWS = 40


@dataclass(frozen=True)
class _TimedAddition:
    """An addition is made at this step of the scene. The steps of earlier scenes are negative."""

    step: int
    addition: Addition


def listed_nonterminals(analysis: WordedAnalysis, shown: Sequence[SetStep]) -> Sequence[Symbol]:
    """Return every nonterminal of a small grammar. Of a large one, return those that these steps change."""
    nonterminals = analysis.grammar.nonterminals
    if len(nonterminals) <= _MOST_ROWS:
        return nonterminals
    changed = {step.symbol for step in shown if isinstance(step, Addition)}
    return [name for name in nonterminals if name in changed]


def sets_so_far(
    analysis: WordedAnalysis,
    row_keys: Mapping[Symbol, int],
    before: Sequence[SetStep],
    shown: Sequence[SetStep],
    first_k_steps: Mapping[Symbol, int],
) -> Sheet:
    """Return a row for each nonterminal in `row_keys`.

    `first_k_steps` gives the step at which each FIRSTₖ set appears. If it is empty, they have no column.
    """
    additions_to: defaultdict[Symbol, list[_TimedAddition]] = defaultdict(list)
    for number, step in enumerate([*before, *shown], start=-len(before)):
        if isinstance(step, Addition):
            additions_to[step.symbol].append(_TimedAddition(number, step))

    columns = [
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
    ]
    if first_k_steps:
        columns.append(Column(analysis.wording.first_name, "wrap"))

    rows = []
    for name, key in row_keys.items():
        cells = [Cell(analysis.words.symbol(name)), *_set_cells(analysis.words, additions_to[name])]
        if first_k_steps:
            cells.append(Cell(timed(analysis.wording.first_k_set(name), first_k_steps[name])))
        rows.append(Row(tuple(cells), key))
    return Sheet("The sets so far", tuple(columns), tuple(rows))


def _set_cells(words: Words, additions: Sequence[_TimedAddition]) -> list[Cell]:
    """Return the cells for nullable, FIRST and FOLLOW of one nonterminal."""
    nullable: Text = ""
    first = _timed_terminals(words, additions, SetKind.FIRST)
    follow = _timed_terminals(words, additions, SetKind.FOLLOW)
    for entry in additions:
        if entry.addition.kind is SetKind.NULLABLE:
            nullable = timed("yes", entry.step)
            first.append(timed(faint(EMPTY), entry.step))
    return [Cell(nullable), Cell(formula(join(" ", first))), Cell(formula(join(" ", follow)))]


def _timed_terminals(words: Words, additions: Sequence[_TimedAddition], kind: SetKind) -> list[Text]:
    parts: list[Text] = []
    for entry in additions:
        if entry.addition.kind is kind:
            terminals = [words.symbol(terminal) for terminal in entry.addition.terminals]
            parts.append(timed(join(" ", terminals), entry.step))
    return parts
