"""Renders the parts of the page that depend on the grammar. These functions run in a worker."""

from contextlib import suppress
from dataclasses import dataclass

from markupsafe import Markup

from app.export.files import file_name, format_for
from app.model.analysis import Lab
from app.model.document import Document
from app.model.export_options import OFFERED
from app.model.options import View
from app.model.samples import samples
from app.present.sentences.inputs import input_hints
from app.present.sentences.verdicts import verdicts
from app.present.sheets.rules import rules_sheet
from app.present.why.answer import answer
from app.web.address import Address
from app.web.panels import PANELS, conflict_cards, drawing
from app.web.templating import render
from core import LabError, LimitError, Method, Numbering, tidy
from core.practice.generator import GrammarClass, generate
from core.text import unify_lines

_MOST_RULES = 400
_EXCERPT = 30


@dataclass(frozen=True)
class Screen:
    """The HTML of each region, by the id of the element that holds it."""

    regions: dict[str, Markup]
    readable: bool = True
    """Whether there is a grammar to show."""


def screen(address: Address, refusal: str = "") -> Screen:
    """With a `refusal`, the view and the chosen method are not tried again."""
    lab = Lab(address.document)
    try:
        rules = rules_sheet(lab, range(min(len(lab.grammar.rules), _MOST_RULES)))
    except LabError as error:
        return mistake_screen(address, error)
    try:
        if refusal:
            raise LimitError(refusal)
        values = PANELS[address.view](lab, address.focus)
        reason = None if address.view is View.PRACTICE else answer(lab, address.focus.why)
        view = render(
            f"views/{values.get('template', address.view)}.html", address, lab=lab, rules=rules, **values
        )
    except LabError as error:
        view = render("views/refusal.html", address, message=error.message)
        values, reason = {}, None
    return Screen(
        {
            "reading": render("regions/reading.html", address, lab=lab, rules=rules),
            "methods": render(
                "regions/methods.html", address, verdicts=verdicts(lab, address.focus.wait, refusal)
            ),
            "view": view,
            "why": _export_panel(lab, address) or render("regions/why.html", address, reason=reason),
            "hints": render("regions/hints.html", address, hints=values.get("hints")),
            **_navigation(address),
        }
    )


def mistake_screen(address: Address, error: LabError) -> Screen:
    """For a text that gives no grammar. It is cheap enough for the server's own process."""
    before = after = ""
    lines = unify_lines(address.document.grammar).split("\n")
    if error.line is not None and error.line <= len(lines):
        at = (error.column or 1) - 1
        line = lines[error.line - 1]
        before, after = line[max(0, at - _EXCERPT) : at], line[at : at + _EXCERPT]
    regions = {
        "reading": render("regions/mistake.html", address, error=error, before=before, after=after),
        "methods": Markup(),
        "hints": Markup(),
        "why": Markup(),
        "view": render("views/waiting.html", address),
        **_navigation(address),
    }
    return Screen(regions, readable=False)


def _export_panel(lab: Lab, address: Address) -> Markup | None:
    what = address.focus.what
    if what is None:
        return None
    (title, formats), chosen = OFFERED[what], format_for(what, address.focus)
    return render(
        "regions/export.html",
        address,
        title=title,
        formats=formats,
        format=chosen,
        file=address.file(chosen),
        name=file_name(lab, what, chosen),
        can_highlight=address.view is View.PARSE and len(formats) > 1 and lab.document.parser == "lr",
    )


def _navigation(address: Address) -> dict[str, Markup]:
    return {name: render(f"regions/{name}.html", address, methods=Method) for name in ("tabs", "options")}


def generated(kind: GrammarClass, seed: int) -> str:
    return tidy(generate(kind, seed))


def tidied(document: Document) -> Document:
    return document.with_text(tidy(Lab(document).grammar))


def started_afresh(document: Document) -> Document:
    """For a grammar pasted over another. What came with a sample gives way; what the user typed stays."""
    sample = next((s.document for s in samples() if s.document.input == document.input), None)
    if sample and sample.numbering is document.numbering:
        document = document.model_copy(update={"numbering": Numbering.DISCOVERY})
    with suppress(LabError):  # The page will say what is wrong.
        lab = Lab(document)
        if (sample or not document.input) and not lab.trace.accepted:
            hints = input_hints(lab, lab.trace.tokens)
            if hints.sentences and (hints.trouble or not document.input):
                return document.model_copy(update={"input": hints.sentences[len(hints.sentences) // 2]})
    return document


def methods_part(address: Address) -> Markup:
    return render("regions/methods.html", address, verdicts=verdicts(Lab(address.document), patient=True))


def conflicts_part(address: Address) -> Markup:
    lab, focus = Lab(address.document), address.focus.model_copy(update={"wait": True})
    return render("parts/conflicts.html", address, lab=lab, **conflict_cards(lab, focus))


def diagram_part(address: Address, modest: bool = False) -> Markup:
    lab, focus = Lab(address.document), address.focus.model_copy(update={"wait": True})
    return render("parts/diagram.html", address, lab=lab, **drawing(lab, address.view, focus, modest))
