"""The API's jobs for workers. They are apart from the routes, because a worker imports no web framework."""

from collections.abc import Callable

from app.api.answers import Answer, as_json
from app.export.files import File, export_file
from app.model.document import Document
from app.model.export_options import Export
from app.present.worded import WordedAnalysis


def answer_as_json(question: Callable[[WordedAnalysis], Answer], document: Document) -> bytes:
    return as_json(question(WordedAnalysis(document)))


def exported(document: Document, export: Export, preview: bool = False) -> File:
    return export_file(WordedAnalysis(document), export, preview)
