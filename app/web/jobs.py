"""Jobs for workers, besides those of `screens`. A worker imports no web framework."""

from collections.abc import Callable

from app.api.answers import Answer, as_json
from app.export.files import File, export_file
from app.model.analysis import Lab
from app.model.document import Document
from app.model.export_options import Export
from app.model.options import View
from app.model.samples import samples
from app.web.address import Address
from app.web.screens import screen


def answer_as_json(question: Callable[[Lab], Answer], document: Document) -> bytes:
    return as_json(question(Lab(document)))


def exported(document: Document, export: Export, preview: bool = False) -> File:
    return export_file(Lab(document), export, preview)


def warm_up() -> None:
    """Load the templates and Graphviz, so that the first user does not wait for them."""
    for view in View:
        screen(Address(samples()[0].document, view))
