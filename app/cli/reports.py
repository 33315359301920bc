"""What each command prints when no format is asked for."""

from collections.abc import Iterator

from app.cli.terminal import Terminal
from app.export.exporters import SheetExporter
from app.export.subjects import trace
from app.export.subjects.registry import exporter_of
from app.model.export_options import Export, Subject
from app.present.phrases import Role, Span, Text, quoting
from app.present.sentences.recovery import describe_error, describe_repair, message_for
from app.present.sentences.verdicts import verdicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import beyond_sentence
from app.tabs.conflicts.cards import cards
from app.tabs.parse.glr import trees_in_words
from core import LabError, Method
from core.conflicts.cells import conflicts_of, grouped


def report(analysis: WordedAnalysis, what: Subject, export: Export, terminal: Terminal) -> Iterator[str]:
    """Yield the paragraphs that show a subject as text."""
    exporter = exporter_of(what)
    if not isinstance(exporter, SheetExporter):
        raise LabError(f"{exporter.title} cannot be shown as text. Add --format {exporter.formats[0]}.")
    if what is Subject.CONFLICTS:
        yield from _conflicts(analysis, terminal)
    elif what is Subject.TRACE:
        yield from _parse(analysis, export, terminal)
    else:
        yield terminal.sheet(exporter.make_sheet(analysis, export))
    if what is Subject.GRAMMAR:
        notes = [
            ("Warning" if n.warning else "Note", f", line {n.line}" * bool(n.line), ": ", quoting(n.message))
            for n in analysis.of_grammar.reading.notes
        ]
        yield from ["\n".join(map(terminal.text, notes))] * bool(notes)
        yield terminal.sheet(_verdicts(analysis))
        if (strongest := analysis.with_method(Method.LR1)) and not strongest.table.summary.deterministic:
            yield terminal.text(beyond_sentence(analysis.methods_beyond_lr1))


def _verdicts(analysis: WordedAnalysis) -> Sheet:
    signs = {"works": Span(Role.ACCEPT, "✓"), "fails": Span(Role.CONFLICT, "✗")}
    rows = (
        Row((Cell(v.method.label), Cell((signs.get(v.status, "?"), " ", v.detail))))
        for v in verdicts(analysis, wait=True)
    )
    return Sheet("Verdicts", (Column("Method", "left"), Column("Verdict", "left")), tuple(rows))


def _parse(analysis: WordedAnalysis, export: Export, terminal: Terminal) -> Iterator[str]:
    if analysis.document.parser == "glr":
        error = analysis.of_input.glr.error
        yield (
            terminal.text(describe_error(analysis, error, analysis.of_input.glr.tokens))
            if error
            else f"Accepted, with {trees_in_words(analysis)}."
        )
        return
    yield terminal.sheet(trace.EXPORTER.make_sheet(analysis, export))
    for error in analysis.trace.errors:
        repairs = [
            ("\n  Repair: ", describe_repair(analysis, error, repair), ".") for repair in error.repairs[:3]
        ]
        yield terminal.text((message_for(analysis, error), *repairs))
    if analysis.trace.accepted:
        yield "Accepted."


def _conflicts(analysis: WordedAnalysis, terminal: Terminal) -> Iterator[str]:
    groups = grouped(analysis.table, conflicts_of(analysis.table))
    if not groups:
        yield f"The {analysis.method.label} table has no conflicts."
    for card in cards(analysis, groups, judged=True, briefly=len(groups) > 20):
        lines: list[Text] = [
            Span(Role.STRONG, card.title),
            ("  ", card.situation),
            *(("    ", option) for option in card.options),
        ]
        for judgement in card.judgements:
            lines.append(("  ", Span(Role.STRONG, judgement.headline), ". ", judgement.explanation))
            lines += (("    ", specimen.caption) for specimen in judgement.specimens)
            lines += (
                ("  ", edit.purpose, ": ", "; ".join(edit.lines.splitlines())) for edit in judgement.edits
            )
        yield "\n".join(map(terminal.text, lines))
