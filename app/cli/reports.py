"""What each command prints in the format `text`. A report is a sequence of paragraphs."""

from collections.abc import Iterator

from app.cli.terminal import TextOutput
from app.export.exporters import SheetExporter
from app.export.subjects.registry import exporter_of
from app.model.export_options import Export, Subject
from app.present.phrases import Role, Span, Text, formula, join, quoting
from app.present.sentences.repairs import describe_repair
from app.present.sentences.syntax_errors import describe_error, message_for
from app.present.sentences.verdicts import verdicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import beyond_sentence
from app.tabs.conflicts.cards import Card, cards
from app.tabs.parse.glr.narration import trees_in_words
from core import LabError, Method
from core.conflicts.cells import conflicts_of, grouped
from core.notation.notes import Note

_MOST_REPAIRS = 3
_MOST_CONFLICTS_WITH_FIXES = 20
"""Each suggested fix is checked by building a table, which takes too long for more groups of conflicts."""
_VERDICT_SIGNS = {"works": Span(Role.ACCEPT, "✓"), "fails": Span(Role.CONFLICT, "✗")}


def report(analysis: WordedAnalysis, subject: Subject, export: Export, output: TextOutput) -> Iterator[str]:
    """Yield the paragraphs that show a subject. Most subjects are just their table."""
    exporter = exporter_of(subject)
    if not isinstance(exporter, SheetExporter):
        raise LabError(f"--what {subject} cannot be shown as text. Add --format {exporter.formats[0]}.")
    if subject is Subject.CONFLICTS:
        yield from _conflicts(analysis, output)
        return
    if subject is Subject.TRACE and analysis.document.parser.description.finds_all_trees:
        yield _glr_outcome(analysis, output)
        return

    yield output.sheet(exporter.make_sheet(analysis, export))
    if subject is Subject.TRACE:
        yield from _parse_outcome(analysis, output)
    elif subject is Subject.GRAMMAR:
        yield from _notes_and_verdicts(analysis, output)


def _notes_and_verdicts(analysis: WordedAnalysis, output: TextOutput) -> Iterator[str]:
    notes = analysis.of_grammar.reading.notes
    if notes:
        yield "\n".join(output.sentences(_labelled_note(note)) for note in notes)
    yield output.sheet(_verdicts_sheet(analysis))
    canonical = analysis.with_method(Method.LR1)
    if canonical is not None and not canonical.table.summary.deterministic:
        yield output.sentences(beyond_sentence(analysis.methods_beyond_lr1, analysis.method))


def _labelled_note(note: Note) -> Text:
    label = "Warning" if note.warning else "Note"
    if note.line:
        label += f", line {note.line}"
    return (label, ": ", quoting(note.message))


def _verdicts_sheet(analysis: WordedAnalysis) -> Sheet:
    rows = []
    for verdict in verdicts(analysis, wait=True):
        sign = _VERDICT_SIGNS.get(verdict.status, "?")
        rows.append(Row((Cell(verdict.method.label), Cell((sign, " ", verdict.detail)))))
    return Sheet("Verdicts", (Column("Method", "left"), Column("Verdict", "left")), tuple(rows))


def _glr_outcome(analysis: WordedAnalysis, output: TextOutput) -> str:
    run = analysis.of_input.glr
    if run.error is not None:
        return output.sentences(describe_error(analysis, run.error, run.tokens))
    return f"Accepted, with {trees_in_words(analysis)}."


def _parse_outcome(analysis: WordedAnalysis, output: TextOutput) -> Iterator[str]:
    for error in analysis.trace.errors:
        lines: list[Text] = [message_for(analysis, error)]
        for repair in error.repairs[:_MOST_REPAIRS]:
            lines.append(("  Repair: ", describe_repair(analysis, error, repair), "."))
        yield "\n".join(map(output.sentences, lines))
    if analysis.trace.accepted:
        yield "Accepted."


def _conflicts(analysis: WordedAnalysis, output: TextOutput) -> Iterator[str]:
    groups = grouped(analysis.table, conflicts_of(analysis.table))
    if not groups:
        yield f"The {analysis.method.label} table has no conflicts."
    briefly = len(groups) > _MOST_CONFLICTS_WITH_FIXES
    for card in cards(analysis, groups, judged=True, briefly=briefly):
        yield "\n".join(map(output.sentences, _lines_of(card)))


def _lines_of(card: Card) -> Iterator[Text]:
    """Yield the lines that explain one group of conflicts."""
    yield Span(Role.STRONG, card.title)
    yield ("  ", card.situation)
    for option in card.options:
        yield ("    ", option)
    for verdict in card.explanations:
        yield ("  ", Span(Role.STRONG, verdict.headline), ". ", verdict.explanation)
        for example in verdict.examples:
            yield ("    ", example.caption)
        for edit in verdict.edits:
            yield ("  ", edit.purpose, ": ", join("; ", map(formula, edit.lines.splitlines())))
