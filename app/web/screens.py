"""This module renders the parts of the page that depend on the grammar. These functions run in a worker."""

from dataclasses import dataclass

from markupsafe import Markup

from app.export.files import file_name, format_for
from app.export.subjects.registry import exporter_of
from app.model.export_options import Subject
from app.present.conventions import CONVENTIONS, notices
from app.present.sentences.inputs import Hints
from app.present.sentences.verdicts import verdicts
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.why.answer import answer
from app.present.why.reason import Reason
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.options import ConflictsOptions
from app.tabs.conflicts.page import conflicts_page
from app.tabs.registry import tabs_for
from app.web.address import Address
from app.web.templating import render
from core import LabError, Method
from core.text import unify_lines

_MOST_RULES = 400
_EXCERPT_REACH = 30
"""An error shows this many characters on each side of its place."""


@dataclass(frozen=True)
class Screen:
    """A screen holds the HTML of each region of the page, by the id of the element that holds it."""

    regions: dict[str, Markup]
    readable: bool = True
    """This is false if the text could not be read as a grammar."""


@dataclass(frozen=True)
class _RenderedTab:
    """A rendered tab holds its HTML, and what the other regions show because of it."""

    html: Markup
    hints: Hints | None = None
    reason: Reason | None = None


def screen(address: Address, refusal: str = "") -> Screen:
    """Render every region. With a `refusal`, the tab and the chosen method are not tried again."""
    analysis = WordedAnalysis(address.document)
    try:
        rule_count = min(len(analysis.grammar.rules), _MOST_RULES)
        rules = rules_sheet(analysis, range(rule_count))
    except LabError as error:
        return mistake_screen(address, error)
    tab = _refused_tab(address, refusal) if refusal else _render_tab(address, analysis, rules)
    method_verdicts = verdicts(analysis, address.options.wait, refusal)
    return Screen(
        {
            "reading": render("regions/reading.html", address, analysis=analysis, rules=rules),
            "methods": render("regions/methods.html", address, verdicts=method_verdicts),
            "view": tab.html,
            "why": _side_panel(address, analysis, tab.reason),
            "hints": render("regions/hints.html", address, hints=tab.hints),
            **_navigation(address),
        }
    )


def _render_tab(address: Address, analysis: WordedAnalysis, rules: Sheet) -> _RenderedTab:
    tab = address.tab
    if not tab.applies_to(analysis.method):
        message = (
            f"The {tab.title} tab does not apply to {analysis.method.description.noun_phrase}. "
            "Choose another tab or method."
        )
        return _refused_tab(address, message)
    try:
        page = tab.build_page(analysis, address.options)
        reason = answer(analysis, address.options.why) if tab.gives_answers else None
        html = render(tab.template, address, page=page, analysis=analysis, rules=rules)
    except LabError as error:
        return _refused_tab(address, error.message)
    return _RenderedTab(html, page.hints, reason)


def _refused_tab(address: Address, message: str) -> _RenderedTab:
    return _RenderedTab(render("tabs/refusal.html", address, message=message))


def _side_panel(address: Address, analysis: WordedAnalysis, reason: Reason | None) -> Markup:
    """Render the export panel if it is open, and otherwise the answer to "why?"."""
    if address.export.what is not None:
        return _export_panel(address, address.export.what)
    return render("regions/why.html", address, reason=reason, analysis=analysis)


def _export_panel(address: Address, subject: Subject) -> Markup:
    exporter = exporter_of(subject)
    file_format = format_for(subject, address.export)
    shows_a_step = address.tab.plays_parse and address.document.parser == "lr"
    return render(
        "regions/export.html",
        address,
        title=exporter.title,
        formats=exporter.formats,
        format=file_format,
        file=address.file(file_format),
        name=file_name(address.document.method, subject, file_format),
        can_highlight=shows_a_step and len(exporter.formats) > 1,
    )


def _navigation(address: Address) -> dict[str, Markup]:
    tabs = tabs_for(address.document.method)
    in_use = render("regions/conventions.html", address, notices=notices(address.document))
    return {
        "conventions-in-use": in_use,
        "tabs": render("regions/tabs.html", address, tabs=tabs, methods=Method),
        "options": render("regions/options.html", address, conventions=CONVENTIONS, in_use=in_use),
    }


def mistake_screen(address: Address, error: LabError) -> Screen:
    """Render the regions for a text that gives no grammar. This is cheap enough for the server's process."""
    before, after = _excerpt(address.document.grammar, error)
    regions = {
        "reading": render("regions/mistake.html", address, error=error, before=before, after=after),
        "methods": Markup(),
        "hints": Markup(),
        "why": Markup(),
        "view": render("tabs/waiting.html", address),
        **_navigation(address),
    }
    return Screen(regions, readable=False)


def _excerpt(text: str, error: LabError) -> tuple[str, str]:
    """Return the text just before the place of an error, and the text from that place on."""
    lines = unify_lines(text).split("\n")
    if error.line is None or error.line > len(lines):
        return "", ""
    line = lines[error.line - 1]
    place = (error.column or 1) - 1
    start = max(0, place - _EXCERPT_REACH)
    return line[start:place], line[place : place + _EXCERPT_REACH]


def methods_part(address: Address) -> Markup:
    """Render the row of methods with every verdict, however long that takes."""
    method_verdicts = verdicts(WordedAnalysis(address.document), wait=True)
    return render("regions/methods.html", address, verdicts=method_verdicts)


def conflicts_part(address: Address) -> Markup:
    """Render the cards of the Conflicts tab with their verdicts."""
    options = address.options_as(ConflictsOptions).model_copy(update={"wait": True})
    page = conflicts_page(WordedAnalysis(address.document), options)
    return render("parts/conflicts.html", address, page=page)


def diagram_part(address: Address) -> Markup:
    """Render the tab's diagram."""
    planned = address.tab.plan_diagram(WordedAnalysis(address.document), address.options)
    return render("parts/diagram.html", address, diagram=planned.draw())


def simpler_diagram_part(address: Address) -> Markup:
    """Render a simpler diagram in place of one that took too long."""
    planned = address.tab.plan_diagram(WordedAnalysis(address.document), address.options)
    return render("parts/diagram.html", address, diagram=planned.simplified(address.options).draw())
