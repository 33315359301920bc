"""The conflicts as a table with one row for each, which is what the tab exports."""

from app.present.phrases import Text, join
from app.present.sentences.verdicts import capitalised
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.conflicts.wording import dotted_sentence
from core.conflicts.cells import conflicts_of
from core.conflicts.verdicts import Finding

_COLUMNS = (
    Column("State"),
    Column("Lookahead"),
    Column("Actions"),
    Column("Verdict", "left"),
    Column("Example", "left"),
)


def conflicts_sheet(analysis: WordedAnalysis) -> Sheet:
    """List every conflict of the table with its verdict."""
    findings = analysis.of_conflicts.findings(conflicts_of(analysis.table))
    rows = [_row(analysis.words, finding) for finding in findings]
    if not rows:
        rows.append(Row((Cell(), Cell(), Cell(), Cell("no conflicts"), Cell())))
    return Sheet(f"{capitalised(analysis.method.label)} conflicts", _COLUMNS, tuple(rows))


def _row(words: Words, finding: Finding) -> Row:
    conflict = finding.conflict
    actions = join("/", [words.action(action) for action in conflict.actions])
    verdict = finding.verdict.value
    if finding.solved_by is not None:
        verdict = f"method too weak: {finding.solved_by.description.noun_phrase} does not have this conflict"
    example: Text = ""
    if finding.proof is not None:
        example = dotted_sentence(words, finding.proof.first)
    texts = (words.state(conflict.state), words.symbol(conflict.lookahead), actions, verdict, example)
    return Row(tuple(Cell(text) for text in texts))
