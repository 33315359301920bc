"""What each command prints when no format is asked for."""

from collections.abc import Iterator

from app.cli.terminal import Terminal
from app.export.subjects import sheet_of
from app.model.analysis import Lab
from app.model.export_options import Export, What
from app.present.phrases import Role, Span, Text, quoting
from app.present.sentences.recovery import describe_error, describe_repair, message_for
from app.present.sentences.verdicts import verdicts
from app.present.sheet import Cell, Column, Row, Sheet
from app.tabs.compare.beyond import beyond_sentence
from app.tabs.conflicts.cards import cards
from app.tabs.parse.glr import trees_in_words
from core import Method
from core.conflicts.cells import conflicts_of, grouped


def report(lab: Lab, what: What, export: Export, terminal: Terminal) -> Iterator[str]:
    """Paragraphs."""
    if what is What.CONFLICTS:
        yield from _conflicts(lab, terminal)
    elif what is What.TRACE:
        yield from _parse(lab, export, terminal)
    else:
        yield terminal.sheet(sheet_of(lab, what, export))
    if what is What.GRAMMAR:
        notes = [
            ("Warning" if n.warning else "Note", f", line {n.line}" * bool(n.line), ": ", quoting(n.message))
            for n in lab.reading.notes
        ]
        yield from ["\n".join(map(terminal.text, notes))] * bool(notes)
        yield terminal.sheet(_verdicts(lab))
        if (strongest := lab.under(Method.LR1)) and not strongest.table.summary.deterministic:
            yield terminal.text(beyond_sentence(lab.beyond))


def _verdicts(lab: Lab) -> Sheet:
    signs = {"works": Span(Role.ACCEPT, "✓"), "fails": Span(Role.CONFLICT, "✗")}
    rows = (
        Row((Cell(v.method.label), Cell((signs.get(v.status, "?"), " ", v.detail))))
        for v in verdicts(lab, patient=True)
    )
    return Sheet("Verdicts", (Column("Method", "left"), Column("Verdict", "left")), tuple(rows))


def _parse(lab: Lab, export: Export, terminal: Terminal) -> Iterator[str]:
    if lab.document.parser == "glr":
        error = lab.glr.error
        yield (
            terminal.text(describe_error(lab, error, lab.glr.tokens))
            if error
            else f"Accepted, with {trees_in_words(lab)}."
        )
        return
    yield terminal.sheet(sheet_of(lab, What.TRACE, export))
    for error in lab.trace.errors:
        repairs = [("\n  Repair: ", describe_repair(lab, error, repair), ".") for repair in error.repairs[:3]]
        yield terminal.text((message_for(lab, error), *repairs))
    if lab.trace.accepted:
        yield "Accepted."


def _conflicts(lab: Lab, terminal: Terminal) -> Iterator[str]:
    groups = grouped(lab.table, conflicts_of(lab.table))
    if not groups:
        yield f"The {lab.method.label} table has no conflicts."
    for card in cards(lab, groups, judged=True, briefly=len(groups) > 20):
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
