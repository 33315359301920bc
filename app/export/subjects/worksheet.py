"""An exercise sheet on one grammar, blank or with its answers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from app.export.exporters import ExportJob, PagesExporter, SheetExporter
from app.export.figures import Figure, Painter
from app.export.paging import on_paper
from app.export.subjects import grammar, items, sets, table, trace
from app.model.export_options import Export
from app.present.phrases import Text, plain, say
from app.present.sheet import Cell, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import class_in_full
from app.tabs.practice.tables import with_sentence
from core import LimitError

_MOST_CELLS = 3_000
_GAP = "\u2003"
_ROOM = {"Stack": 11, "Left stack": 11, "Action": 3}
"""For handwriting, in ems."""


def _make_pages(job: ExportJob, with_answers: bool) -> Figure:
    sections = _sections(job.analysis, job.export, job.painter, with_answers)
    return {"layout": "paper", "sections": list(sections)}


def _sections(
    analysis: WordedAnalysis, export: Export, painter: Painter, with_answers: bool
) -> Iterator[Figure]:
    if table.EXPORTER.estimate_cells(analysis) > _MOST_CELLS:
        raise LimitError(f"A worksheet's table may have {_MOST_CELLS:,} cells. Try a smaller grammar.")
    analysis, method = with_sentence(analysis), analysis.method.label
    sentence = analysis.words.symbols(token.name for token in analysis.trace.tokens[:-1])
    title = "Answer key" if with_answers else "Worksheet"
    yield {
        "title": f"{title}: {method} parsing",
        "figures": [painter.sheet(grammar.EXPORTER.make_sheet(analysis, export))],
    }

    questions: tuple[tuple[SheetExporter, Text, int], ...] = (
        (sets.EXPORTER, "Say which nonterminals are nullable, and give FIRST and FOLLOW.", 9),
        (items.EXPORTER, f"Build the {method} item sets, with their transitions.", 0),
        (table.EXPORTER, "Fill the table. Use as many rows as you have states.", 1),
        (trace.EXPORTER, say("Parse {}.", sentence), 6),
    )
    for number, (exporter, question, room) in enumerate(questions, 1):
        sheet = exporter.make_sheet(analysis, export)
        figures = [painter.prose(question, 10.5)]
        if with_answers or room:
            shown = (
                sheet
                if with_answers
                else _blank(sheet, room, spare_rows=0 if exporter is sets.EXPORTER else 2)
            )
            figures += on_paper(shown, painter)
        else:
            figures.append(
                {
                    "kind": "drawing",
                    "width": 600,
                    "height": min(900, 70 * analysis.table.state_count),
                    "shapes": [],
                }
            )
        yield {"title": f"Question {number}", "figures": figures}
    answer = class_in_full(analysis) if with_answers else _GAP
    question = "Which is the weakest method that has no conflict on this grammar, and why?"
    yield {"title": "Question 5", "figures": [painter.prose(question, 10.5), painter.prose(answer, 10.5)]}


def _blank(sheet: Sheet, room: int, spare_rows: int) -> Sheet:
    """Spare rows keep the count of states and of steps from giving itself away."""
    heads = [row.cells[0].text for row in sheet.rows] + [str(len(sheet.rows) + n) for n in range(spare_rows)]
    widths = [_ROOM.get(plain(c.head), 2 if c.align == "center" else room) for c in sheet.columns[1:]]
    rows = (
        sheet.rows[0]._replace(cells=(Cell(head), *(Cell(_GAP * width) for width in widths)), mark="first")
        for head in heads
    )
    return replace(sheet, rows=tuple(rows))


BLANK_EXPORTER = PagesExporter(title="Blank worksheet", make_pages=partial(_make_pages, with_answers=False))
ANSWER_KEY_EXPORTER = PagesExporter(title="Answer key", make_pages=partial(_make_pages, with_answers=True))
