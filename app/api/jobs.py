"""The API's jobs for workers. They are apart from the routes, because a worker imports no web framework."""

from app.api.answers import AnswerBuilder
from app.export.files import File, export_file
from app.model.document import Document
from app.model.export_options import Export
from app.present.worded import WordedAnalysis


def answer_as_json(build_answer: AnswerBuilder, document: Document) -> bytes:
    """Build an answer and encode it. Bytes are much cheaper than a model to send back to the server."""
    return build_answer(WordedAnalysis(document)).as_json()


def exported(document: Document, export: Export, preview: bool = False) -> File:
    """Return the file that `export` describes."""
    return export_file(WordedAnalysis(document), export, preview)
