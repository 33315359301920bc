"""This module exports a handout, which has a section for each of the main subjects."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from app.export.exporters import PDF, ExportJob, PagesExporter, SheetExporter
from app.export.formats.typeset.automaton import automaton_figure
from app.export.formats.typeset.drawing import scale_within
from app.export.formats.typeset.pages import Figure, PaperPages, PaperSection, paper_pages
from app.export.formats.typeset.paper import on_paper
from app.export.formats.typeset.text import prose_figure
from app.export.subjects import automaton, grammar, items, sets, table, trace, tree
from app.present.drawings import diagram
from app.present.phrases import faint
from app.present.sentences.verdicts import capitalised
from core import LabError, LimitError

_PAGE_WIDTH = 490
_PAGE_HEIGHT = 710
"""A drawing may take this much of an A4 page, in points."""
_SMALLEST_LEGIBLE_SCALE = 0.5
_MOST_DRAWN_STATES = 80
_PREVIEW_SECTIONS = 3
"""This many sections are enough to fill the first page."""
_REMARK_TYPE_SIZE = 10


def _make_pages(job: ExportJob) -> PaperPages:
    sections = _sections(job)
    if job.preview:
        sections = islice(sections, _PREVIEW_SECTIONS)
    return paper_pages(sections, title=f"{capitalised(job.analysis.method.label)} parsing")


def _sections(job: ExportJob) -> Iterator[PaperSection]:
    method = capitalised(job.analysis.method.label)
    yield _section(job, grammar.EXPORTER.title, partial(_sheet, grammar.EXPORTER))
    yield _section(job, sets.EXPORTER.title, partial(_sheet, sets.EXPORTER))
    yield _section(job, f"{method} item sets", partial(_sheet, items.EXPORTER))
    yield _section(job, f"{method} automaton", _legible_automaton)
    yield _section(job, f"{method} parse table", partial(_sheet, table.EXPORTER))
    # An empty input is shown only if it is a sentence. Otherwise the user has simply not entered one.
    if job.analysis.document.input or job.analysis.trace.accepted:
        yield _section(job, trace.EXPORTER.title, partial(_sheet, trace.EXPORTER))
        yield _section(job, tree.EXPORTER.title, _tree)


def _section(job: ExportJob, title: str, make_figures: Callable[[ExportJob], list[Figure]]) -> PaperSection:
    """Make one section. If its figures are too large or cannot be made, it gives the reason instead."""
    try:
        figures = make_figures(job)
    except LabError as error:
        figures = [prose_figure(faint(error.message), _REMARK_TYPE_SIZE)]
    return PaperSection(title=title, figures=figures)


def _sheet(exporter: SheetExporter, job: ExportJob) -> list[Figure]:
    exporter.check_size(job.analysis, PDF)
    return on_paper(exporter.make_sheet(job.analysis, job.export))


def _legible_automaton(job: ExportJob) -> list[Figure]:
    """Draw the states without their items if those would be too small. The section before lists them."""
    plan = automaton.plan_of(job.analysis, job.export)
    if len(plan.states) > _MOST_DRAWN_STATES:
        raise LimitError(
            f"The automaton has {len(plan.states):,} states, which are too many to draw on one page. "
            "Export it on its own."
        )
    size = diagram.draw(job.analysis, plan).size
    upright = scale_within(size, _PAGE_WIDTH, _PAGE_HEIGHT)
    sideways = scale_within(size, _PAGE_HEIGHT, _PAGE_WIDTH)
    if max(upright, sideways) > _SMALLEST_LEGIBLE_SCALE:
        return [automaton.EXPORTER.draw(job)]
    return [automaton_figure(diagram.draw(job.analysis, plan.outline))]


def _tree(job: ExportJob) -> list[Figure]:
    return [tree.draw_for_paper(job)]


EXPORTER = PagesExporter(title="Handout", make_pages=_make_pages)
