"""The routes of the JSON API. Every route takes a `Document`."""

from collections.abc import Callable

from fastapi import APIRouter, Request, Response

from app.api import answers
from app.api.errors import Failure
from app.api.jobs import answer_as_json, exported
from app.export.files import File
from app.model.document import Document
from app.model.export_options import TYPESET, Export, Format, Subject
from app.present.worded import WordedAnalysis
from app.workers.pool import WorkerPool

_FAILURES = {413: "Past a limit", 422: "The grammar or the request cannot be read", 503: "The server is busy"}

router = APIRouter(
    prefix="/api",
    responses={status: {"model": Failure, "description": text} for status, text in _FAILURES.items()},
)


class ExportRequest(Document, Export):
    what: Subject
    format: Format


def file_response(file: File) -> Response:
    # An exported file has styles of its own, and nothing else that could run or load.
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
    headers = {"Content-Disposition": f'inline; filename="{file.name}"', "Content-Security-Policy": policy}
    return Response(file.content, media_type=file.media_type, headers=headers)


async def _answer(
    request: Request, question: Callable[[WordedAnalysis], answers.Answer], document: Document
) -> Response:
    workers: WorkerPool = request.app.state.workers
    body = await workers.run(answer_as_json, question, document, topic=document.grammar)
    return Response(body, media_type="application/json")


@router.post("/grammar")
async def grammar(request: Request, document: Document) -> Response:
    """The rules as they were read, with nullable, FIRST and FOLLOW."""
    return await _answer(request, answers.grammar_answer, document)


@router.post("/summary")
async def summary(request: Request, document: Document) -> Response:
    """The number of states and of conflicts."""
    return await _answer(request, answers.summary_answer, document)


@router.post("/table")
async def table(request: Request, document: Document) -> Response:
    """Each state with its items and its row of ACTION and GOTO."""
    return await _answer(request, answers.table_answer, document)


@router.post("/parse")
async def parse(request: Request, document: Document) -> Response:
    """The parser's actions on `input`, and its errors."""
    return await _answer(request, answers.parse_answer, document)


@router.post("/conflicts")
async def conflicts(request: Request, document: Document) -> Response:
    """Each conflict with its verdict, and the proof where the grammar is ambiguous."""
    return await _answer(request, answers.conflicts_answer, document)


@router.post("/export", response_class=Response)
async def export(request: Request, wanted: ExportRequest) -> Response:
    """The file."""
    workers: WorkerPool = request.app.state.workers
    # A worker would have to import this module, and FastAPI with it, to unpickle the request itself.
    document = Document.model_validate(wanted.model_dump())
    options = Export.model_validate(wanted.model_dump())
    return file_response(
        await workers.run(exported, document, options, topic=wanted.grammar, heavy=wanted.format in TYPESET)
    )
