"""One way in to every export, for the web and the command line alike."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from app.export import dot, latex, plain, subjects
from app.export.figures import Figure, Painter, scale_within
from app.export.paging import column_widths, on_paper
from app.export.slides.build import build_slides
from app.export.slides.parse import parse_slides
from app.export.typeset import typeset
from app.export.worksheet import worksheet
from app.model.analysis import Lab
from app.model.export_options import OFFERED, TYPESET, Export, Format, What
from app.present.drawings import diagram
from app.present.drawings.tree import MOST_NODES, lay_out_tree
from app.present.phrases import Text, faint, series
from app.present.phrases import plain as plain_text
from app.present.sheet import Sheet
from core import LabError, LimitError

MEDIA_TYPES = {
    Format.SVG: "image/svg+xml",
    Format.PNG: "image/png",
    Format.PDF: "application/pdf",
    Format.LATEX: "application/x-tex; charset=utf-8",
    Format.CSV: "text/csv; charset=utf-8",
    Format.MD: "text/markdown; charset=utf-8",
    Format.HTML: "text/html; charset=utf-8",
    Format.DOT: "text/vnd.graphviz; charset=utf-8",
}
MOST_CELLS = {"image": 12_000, "PDF": 120_000, "text": 1_000_000}
_ONE_PAGE_ROWS, _ONE_PAGE_WIDTH = 60, 160
_PAPER = (490, 710)
"""What a drawing may take of an A4 page, in points."""
_MOST_LATEX_NODES = 400


class File(NamedTuple):
    content: bytes
    media_type: str
    name: str


def file_name(lab: Lab, what: What, file_format: Format) -> str:
    """No part of it is the user's text."""
    by_method = what not in (What.GRAMMAR, What.SETS, What.TREE)
    return f"{f'{lab.method}-' * by_method}{what}.{file_format.ending}"


def format_for(what: What, export: Export) -> Format:
    return export.format if export.format in OFFERED[what][1] and export.format else OFFERED[what][1][0]


def export_file(lab: Lab, export: Export, preview: bool = False, unlimited: bool = False) -> File:
    """A `preview` of a PDF is its first page, as SVG. `unlimited` lifts the limit on text."""
    what = export.what or What.TABLE
    name, formats = OFFERED[what]
    file_format = export.format or formats[0]
    if file_format not in formats:
        offered = plain_text(series([f"`{offer}`" for offer in formats], "or"))
        raise LabError(f"{name} cannot be exported as `{file_format}`. Try {offered}.")
    if file_format in TYPESET:
        pages = _pages(lab, what, export, file_format is Format.PDF, preview)
        file_format = Format.SVG if preview else file_format
        content = typeset(pages, file_format, export)
    else:
        content = _source(lab, what, export, file_format, unlimited).encode()
    return File(content, MEDIA_TYPES[file_format], file_name(lab, what, file_format))


def _check_size(lab: Lab, what: What, medium: str) -> None:
    size = subjects.size_of(lab, what)
    if size > MOST_CELLS[medium]:
        serving = (
            "PDF"
            if size <= MOST_CELLS["PDF"]
            else "CSV"
            if size <= MOST_CELLS["text"]
            else "text from the command line"
        )
        raise LimitError(
            f"{OFFERED[what][0]}: about {size:,} cells are too many for {'an' * (medium == 'image')} "
            f"{medium}, which may have {MOST_CELLS[medium]:,}. Export it as {serving}.".replace("  ", " ")
        )


def _source(lab: Lab, what: What, export: Export, file_format: Format, unlimited: bool) -> str:
    if what is What.TREE:
        nodes, _ = subjects.nodes_of(lab, export)
        step = subjects.shown_step(lab, export)
        nodes = tuple(node for node in nodes if step is None or node.step <= step)
        if file_format is Format.DOT:
            return dot.tree_as_dot(lab, nodes)
        if len(nodes) > _MOST_LATEX_NODES:
            raise LimitError(f"A tree of {len(nodes):,} nodes is too large for a page. Export it as DOT.")
        return latex.tree_as_latex(lab.words, nodes, export.colour)
    if not unlimited:
        _check_size(lab, What.ITEMS if what is What.AUTOMATON else what, "text")
    if what is What.AUTOMATON:
        return dot.automaton_as_dot(lab, export.colour)
    sheet = subjects.sheet_of(lab, what, export)
    match file_format:
        case Format.CSV:
            return plain.as_csv(sheet)
        case Format.MD:
            return plain.as_markdown(sheet)
        case Format.HTML:
            return plain.as_html(sheet, export.colour)
        case _:
            return latex.sheet_as_latex(sheet, export.colour)


def _pages(lab: Lab, what: What, export: Export, is_pdf: bool, preview: bool) -> Figure:
    painter = Painter(export.colour)
    if what in (What.SLIDES, What.BUILD_SLIDES):
        slides = (parse_slides if what is What.SLIDES else build_slides)(lab, painter)
        return {"layout": "slides", "slides": list(islice(slides, 1 if preview else None))}
    if what in (What.WORKSHEET, What.ANSWER_KEY):
        sections = worksheet(lab, export, painter, with_answers=what is What.ANSWER_KEY)
        return {"layout": "paper", "sections": list(sections)}
    if what is What.HANDOUT:
        sections = _handout(lab, export, painter)
        title = f"{lab.method.label} parsing"
        return {"layout": "paper", "title": title, "sections": list(islice(sections, 3 if preview else None))}
    if what in (What.AUTOMATON, What.TREE):
        return {"layout": "cropped", "figure": _drawing(lab, what, export, painter)}
    _check_size(lab, what, "PDF" if is_pdf else "image")
    sheet = subjects.sheet_of(lab, what, export)
    if is_pdf and (
        len(sheet.rows) > _ONE_PAGE_ROWS or sum(column_widths(sheet)) + len(sheet.columns) > _ONE_PAGE_WIDTH
    ):
        section = _section(sheet.title, sheet, painter)
        return {
            "layout": "paper",
            "sections": [section | {"figures": section["figures"][: 1 if preview else None]}],
        }
    return {"layout": "cropped", "figure": painter.sheet(sheet)}


def _drawing(lab: Lab, what: What, export: Export, painter: Painter) -> Figure:
    step = subjects.shown_step(lab, export)
    if what is What.AUTOMATON:
        stack = [] if step is None else list(lab.trace.steps[step].stack.downwards())
        lit = {str(entry.state) for entry in stack} | {f"{e.below.state} {e.state}" for e in stack if e.below}
        return painter.automaton(diagram.draw(lab, subjects.plan_of(lab, export)), lit)
    nodes, tokens = subjects.nodes_of(lab, export)
    if len(nodes) > MOST_NODES:
        raise LimitError(f"A picture of {len(nodes):,} nodes would be too large to read. Export it as DOT.")
    return painter.tree(
        lay_out_tree(lab.words, nodes, tokens), None if lab.document.parser == "glr" else step
    )


def _section(title: str, sheet: Sheet, painter: Painter) -> Figure:
    return {"title": title, "figures": on_paper(sheet, painter)}


def _legible_automaton(lab: Lab, export: Export, painter: Painter) -> Figure:
    """The item sets come just before it, so its boxes can do without them where those would be too small."""
    plan = subjects.plan_of(lab, export)
    size = diagram.draw(lab, plan).size
    if max(scale_within(size, *_PAPER), scale_within(size, *_PAPER[::-1])) > 0.5:
        return _drawing(lab, What.AUTOMATON, export, painter)
    return painter.automaton(diagram.draw(lab, plan.outline))


def _handout(lab: Lab, export: Export, painter: Painter) -> Iterator[Figure]:
    """A part that is too large is left out, with the reason in its place."""
    for what in (What.GRAMMAR, What.SETS, What.ITEMS, What.AUTOMATON, What.TABLE, What.TRACE, What.TREE):
        title = OFFERED[what][0]
        title = f"{title}: {lab.method.label}" if what in (What.ITEMS, What.AUTOMATON, What.TABLE) else title
        if what in (What.TRACE, What.TREE) and not lab.document.input and not lab.trace.accepted:
            continue
        try:
            if what is What.AUTOMATON:
                yield {"title": title, "figures": [_legible_automaton(lab, export, painter)]}
            elif what is What.TREE:
                yield {"title": title, "figures": [_drawing(lab, what, export, painter)]}
            else:
                _check_size(lab, what, "PDF")
                yield _section(title, subjects.sheet_of(lab, what, export), painter)
        except LabError as error:
            reason: Text = faint(error.message)
            yield {"title": title, "figures": [painter.prose(reason, 10)]}
