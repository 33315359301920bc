"""Marks a table made by hand, in the student's own numbers and order."""

from dataclasses import dataclass, field

from app.present.phrases import Role, Span, Text, count, formula, join, quoting, say
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why.cells import why_cell
from app.present.worded import WordedAnalysis
from app.tabs.practice.pasted import Pasted, read_pasted
from app.tabs.practice.tables import cell_hint
from app.tabs.practice.task import told
from core import LimitError
from core.grammar import EMPTY, Symbol
from core.practice.answers import UnreadableAnswerError, read_cell
from core.practice.matching import Grid, grid_of, match_states, relabelled, wrong_cells

MOST_STATES = 80
_MOST_REASONS = 30
_UNREADABLE = frozenset([("?", "")])


@dataclass
class Marked:
    verdict: Text
    sheet: Sheet | None = None
    wrong: list[tuple[str, Symbol]] = field(default_factory=list)
    """As (the student's label, column)."""
    reasons: list[Text] = field(default_factory=list)


def mark(analysis: WordedAnalysis, text: str) -> Marked:
    try:
        pasted = read_pasted(analysis.grammar, text)
    except UnreadableAnswerError as error:
        return Marked(quoting(error.message))
    if max(analysis.table.state_count, len(pasted.rows)) > MOST_STATES:
        raise LimitError(
            f"A table to be checked may have {MOST_STATES} states, which is the limit. Try a smaller grammar."
        )
    ours, problems = grid_of(analysis.table), dict[tuple[str, Symbol], Text]()
    theirs = _grid(analysis, pasted, problems)
    labels = match_states(theirs, ours)
    named = WordedAnalysis(analysis.document, tuple(labels.get(state, "(missing)") for state in ours))
    words, wrong = named.words, wrong_cells(theirs, ours, labels)

    reasons: list[Text] = []
    for state, column in wrong[:_MOST_REASONS]:
        label, right = labels[state], relabelled(ours[state].get(column, frozenset()), labels)
        why = problems.get((label, column))
        if column == EMPTY and not analysis.grammar.is_terminal(column):
            why = "ε is never shifted, and is never a lookahead: it is no token, and has no column."
        elif why is None:
            why = (
                cell_hint(named, int(state), column, theirs[label].get(column, frozenset()), right),
                " ",
                told(why_cell(named, int(state), column)),
            )
        reasons.append(
            say(
                "{} {}",
                Span(
                    Role.STRONG,
                    say("State {}, under {}:", label, words.symbol(column) if column != EMPTY else EMPTY),
                ),
                why,
            )
        )
    for number in (int(state) for state in ours if state not in labels):
        kernel = join(
            "; ", (words.state_item(entry) for entry in analysis.automaton.item_set(number) if entry.kernel)
        )
        reasons.append(say("No row matches the state whose kernel is {}.", kernel))
    spare = [label for label in theirs if label not in labels.values()]
    reasons += (f"Row {label} matches no state: perhaps it has the same items as another." for label in spare)
    reasons += (
        say("The column {} is no symbol of the grammar, and was passed over.", formula(head))
        for head in pasted.strays
    )

    cells = {(labels[state], column) for state, column in wrong}
    columns = list(dict.fromkeys([*pasted.columns, *(column for _, column in wrong)]))
    rows = []
    for label, row in pasted.rows.items():
        texts = {column: text for column, text in zip(pasted.columns, row, strict=True) if text}
        marked = (
            Cell(("✗ " * ((label, c) in cells), texts.get(c, "")), "wrong" * ((label, c) in cells))
            for c in columns
        )
        rows.append(Row((Cell(label, "wrong" * (label in spare)), *marked)))
    sheet = Sheet(
        "Your table", (Column("State"), *(Column(formula(column)) for column in columns)), tuple(rows)
    )
    rows_differ = len(labels) < max(len(ours), len(theirs))
    verdict: Text = Span(Role.ACCEPT, f"✓ This is the {analysis.method.label} table.")
    if wrong or rows_differ:
        size = f" The table should have {len(ours)} states; yours has {len(theirs)}." * rows_differ
        verdict = (
            f"{count(len(wrong), 'cell')} {'is' if len(wrong) == 1 else 'are'} wrong for "
            f"{analysis.method.label}.{size}"
        )
    return Marked(verdict, sheet, [(labels[state], column) for state, column in wrong], reasons)


def _grid(analysis: WordedAnalysis, pasted: Pasted, problems: dict[tuple[str, Symbol], Text]) -> Grid:
    grid: dict[str, dict[Symbol, frozenset[tuple[str, str]]]] = {}
    for label, row in pasted.rows.items():
        grid[label] = {}
        for column, text in zip(pasted.columns, row, strict=True):
            try:
                # Some courses write a bare "shift", and its state under the same terminal in GOTO.
                is_bare = pasted.columns.count(column) > 1 and text.lower() in ("s", "shift")
                cell = (
                    frozenset()
                    if is_bare
                    else read_cell(analysis.grammar, text.removeprefix("'").split(" (")[0])
                )
            except UnreadableAnswerError as error:
                cell, problems[label, column] = _UNREADABLE, quoting(error.message)
            if cell:
                grid[label][column] = grid[label].get(column, frozenset()) | cell
    return grid
