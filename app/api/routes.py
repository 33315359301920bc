"""The routes of the JSON API. Every route takes a `Document`.

A worker has already encoded each answer, so `response_model` only describes it in `/openapi.json`.
"""

from fastapi import APIRouter, Request, Response
from pydantic import Field

from app.api import answers, schema
from app.api.jobs import answer_as_json, exported
from app.export.files import File
from app.model.document import Document
from app.model.export_options import Export, Format, Subject
from app.workers.pool import WorkerPool

_FAILURES = {
    413: "The request is past a limit, which the message names.",
    422: "The grammar or the request cannot be read.",
    503: "The server is busy. The header `Retry-After` says when to ask again.",
}
_FILE_SCHEMA = {"schema": {"type": "string", "format": "binary"}}
_FILE_CONTENT = {file_format.description.media_type: _FILE_SCHEMA for file_format in Format}
_FILE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
"""An exported file may use its own styles and images, but it may not run or load anything."""

router = APIRouter(
    prefix="/api",
    responses={
        status: {"model": schema.FailureAnswer, "description": description}
        for status, description in _FAILURES.items()
    },
)


class ExportRequest(Document, Export):
    """An export request contains a document, together with the options of one export."""

    what: Subject = Field(description="The thing to export.")
    format: Format = Field(description="The format of the file.")


def workers_of(request: Request) -> WorkerPool:
    """Return the worker processes of the server that received the request."""
    workers: WorkerPool = request.app.state.workers
    return workers


def file_response(file: File) -> Response:
    """Return a response that shows an exported file in the browser, and suggests its name for saving."""
    headers = {
        "Content-Disposition": f'inline; filename="{file.name}"',
        "Content-Security-Policy": _FILE_POLICY,
    }
    return Response(file.content, media_type=file.media_type, headers=headers)


async def _answer(request: Request, build_answer: answers.AnswerBuilder, document: Document) -> Response:
    body = await workers_of(request).run(answer_as_json, build_answer, document, topic=document.grammar)
    return Response(body, media_type="application/json")


@router.post("/grammar", response_model=schema.GrammarAnswer)
async def grammar(request: Request, document: Document) -> Response:
    """Return the rules as they were read, with the nullable nonterminals, FIRST and FOLLOW."""
    return await _answer(request, answers.grammar_answer, document)


@router.post("/summary", response_model=schema.SummaryAnswer)
async def summary(request: Request, document: Document) -> Response:
    """Return the number of states and of conflicts."""
    return await _answer(request, answers.summary_answer, document)


@router.post("/table", response_model=schema.TableAnswer)
async def table(request: Request, document: Document) -> Response:
    """Return each state with its items and its row of ACTION and GOTO."""
    return await _answer(request, answers.table_answer, document)


@router.post("/parse", response_model=schema.DeterministicParseAnswer | schema.GlrParseAnswer)
async def parse(request: Request, document: Document) -> Response:
    """Parse `input`, and return the parser's actions and the syntax errors."""
    return await _answer(request, answers.parse_answer, document)


@router.post("/conflicts", response_model=schema.ConflictsAnswer)
async def conflicts(request: Request, document: Document) -> Response:
    """Return each conflict with its verdict, and with a proof if it shows that the grammar is ambiguous."""
    return await _answer(request, answers.conflicts_answer, document)


@router.post(
    "/export",
    response_class=Response,
    responses={200: {"content": _FILE_CONTENT}},
)
async def export(request: Request, wanted: ExportRequest) -> Response:
    """Return a table, a drawing or a document as a file."""
    # The request is split, because a worker would have to import FastAPI to unpickle an `ExportRequest`.
    values = wanted.model_dump()
    document = Document.model_validate(values)
    options = Export.model_validate(values)
    is_heavy = not wanted.format.is_text
    file = await workers_of(request).run(exported, document, options, topic=document.grammar, heavy=is_heavy)
    return file_response(file)
