"""This module exports a worksheet with five questions on the grammar, either blank or with its answers."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.export.exporters import ExportJob, PagesExporter
from app.export.formats.typeset.drawing import drawing_figure
from app.export.formats.typeset.pages import Figure, PaperPages, PaperSection, paper_pages
from app.export.formats.typeset.paper import on_paper
from app.export.formats.typeset.sheet import sheet_figure
from app.export.formats.typeset.text import prose_figure
from app.export.subjects import grammar, items, sets, table, trace
from app.model.export_options import Export
from app.present.phrases import Text, lines, plain, say
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import class_in_full
from app.tabs.practice.parse_steps import with_sentence
from core import LimitError

_MOST_CELLS = 3_000
_TYPE_SIZE = 10.5
_SPARE_ROWS = 2
"""A blank table has extra rows, so that it does not give away the number of states or steps."""

# The blank cells are as wide as handwriting needs. These widths are in ems.
_EM_SPACE = "\u2003"
_CENTRED_CELL_WIDTH = 2
_SET_WIDTH = 9
_TABLE_CELL_WIDTH = 1
_TRACE_CELL_WIDTH = 6
_WIDTH_UNDER_HEADING = {"Stack": 11, "Left stack": 11, "Action": 3}

# The item sets are written in an empty area. These measures are in pixels.
_AREA_WIDTH = 600
_AREA_HEIGHT_PER_STATE = 70
_MOST_AREA_HEIGHT = 900


class _WorksheetQuestion(NamedTuple):
    """A question is followed by its answer, or by space for the answer."""

    text: Text
    figures: list[Figure]


def _make_pages(job: ExportJob, with_answers: bool) -> PaperPages:
    cells = table.EXPORTER.estimate_cells(job.analysis)
    if cells > _MOST_CELLS:
        raise LimitError(
            f"The parse table has about {cells:,} cells, but a worksheet can have at most {_MOST_CELLS:,}. "
            "Try a smaller grammar, or a method with fewer states."
        )
    analysis = with_sentence(job.analysis)
    name = "Answer key" if with_answers else "Worksheet"
    rules = sheet_figure(grammar.EXPORTER.make_sheet(analysis, job.export))
    sections = [PaperSection(title=f"{name}: {analysis.method.label} parsing", figures=[rules])]

    question_makers = (_sets_question, _items_question, _table_question, _parse_question, _class_question)
    for number, make_question in enumerate(question_makers, 1):
        question = make_question(analysis, job.export, with_answers)
        figures = [prose_figure(question.text, _TYPE_SIZE), *question.figures]
        sections.append(PaperSection(title=f"Question {number}", figures=figures))
    return paper_pages(sections)


def _sets_question(analysis: WordedAnalysis, export: Export, with_answer: bool) -> _WorksheetQuestion:
    text = "For each nonterminal, say whether it is nullable, and give its FIRST and FOLLOW sets."
    sheet = sets.EXPORTER.make_sheet(analysis, export)
    if not with_answer:
        sheet = _blank(sheet, _SET_WIDTH, spare_rows=0)
    return _WorksheetQuestion(text, on_paper(sheet))


def _items_question(analysis: WordedAnalysis, export: Export, with_answer: bool) -> _WorksheetQuestion:
    text = f"Build the {analysis.method.label} item sets. Number them, and show the transitions between them."
    if with_answer:
        return _WorksheetQuestion(text, on_paper(items.EXPORTER.make_sheet(analysis, export)))
    height = min(_AREA_HEIGHT_PER_STATE * analysis.table.state_count, _MOST_AREA_HEIGHT)
    empty_area = drawing_figure((_AREA_WIDTH, height), shapes=[])
    return _WorksheetQuestion(text, [empty_area])


def _table_question(analysis: WordedAnalysis, export: Export, with_answer: bool) -> _WorksheetQuestion:
    text = "Fill in the parse table. Use one row for each state, and leave the remaining rows empty."
    sheet = table.EXPORTER.make_sheet(analysis, export)
    if not with_answer:
        sheet = _blank(sheet, _TABLE_CELL_WIDTH, _SPARE_ROWS)
    return _WorksheetQuestion(text, on_paper(sheet))


def _parse_question(analysis: WordedAnalysis, export: Export, with_answer: bool) -> _WorksheetQuestion:
    *tokens, _end_marker = analysis.trace.tokens
    sentence = analysis.words.symbols(token.name for token in tokens)
    text = say("Use your table to parse the input below. Write one step in each row.{}", lines([sentence]))
    sheet = trace.EXPORTER.make_sheet(analysis, export)
    if not with_answer:
        sheet = _blank(sheet, _TRACE_CELL_WIDTH, _SPARE_ROWS)
    return _WorksheetQuestion(text, on_paper(sheet))


def _class_question(analysis: WordedAnalysis, export: Export, with_answer: bool) -> _WorksheetQuestion:
    text = "Which is the weakest method whose table has no conflicts for this grammar? Explain your answer."
    answer = class_in_full(analysis) if with_answer else _EM_SPACE
    return _WorksheetQuestion(text, [prose_figure(answer, _TYPE_SIZE)])


def _blank(sheet: Sheet, usual_width: int, spare_rows: int) -> Sheet:
    """Return the sheet with only its headings. The spare rows continue the numbering of the others."""
    row_count = len(sheet.rows)
    headings = [row.cells[0].text for row in sheet.rows]
    headings += [str(number) for number in range(row_count, row_count + spare_rows)]
    blanks = [_blank_cell(column, usual_width) for column in sheet.columns[1:]]
    # The mark "first" puts a line above each row.
    rows = [Row((Cell(heading), *blanks), mark="first") for heading in headings]
    return replace(sheet, rows=tuple(rows))


def _blank_cell(column: Column, usual_width: int) -> Cell:
    heading = plain(column.head)
    if heading in _WIDTH_UNDER_HEADING:
        width = _WIDTH_UNDER_HEADING[heading]
    elif column.align == "center":
        width = _CENTRED_CELL_WIDTH
    else:
        width = usual_width
    return Cell(_EM_SPACE * width)


BLANK_EXPORTER = PagesExporter(title="Blank worksheet", make_pages=partial(_make_pages, with_answers=False))
ANSWER_KEY_EXPORTER = PagesExporter(title="Answer key", make_pages=partial(_make_pages, with_answers=True))
