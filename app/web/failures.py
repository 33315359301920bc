"""The one place where an error becomes a response: JSON for the API, a page for a person."""

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse
from starlette.exceptions import HTTPException

from app.api.schema import ApiProblem, FailureAnswer
from app.model.document import Document
from app.web.address import Address
from app.web.packing import BrokenLinkError
from app.web.templating import render
from app.workers.errors import InternalError, ServerBusyError
from core import LabError, LimitError

_STATUS = {LimitError: 413, ServerBusyError: 503, BrokenLinkError: 400, InternalError: 500}
_NO_SUCH_PAGE = "There is no page at this address."


def handle_failures(app: FastAPI) -> None:
    @app.exception_handler(LabError)
    async def refused(request: Request, error: LabError) -> Response:
        return _respond(request, error, _status_of(error))

    @app.exception_handler(RequestValidationError)
    async def malformed(request: Request, error: RequestValidationError) -> Response:
        if not _is_api(request):
            return _respond(request, LabError(_NO_SUCH_PAGE), 404)
        problem = error.errors()[0]
        field = ".".join(str(part) for part in problem["loc"][1:])
        if problem["type"] == "json_invalid" or not field:
            message = 'Send a JSON object such as {"grammar": "S -> a"}, as application/json.'
        else:
            message = f"`{field}`: {problem['msg']}."
        return _respond(request, LabError(message), 422)

    @app.exception_handler(HTTPException)
    async def unrouted(request: Request, error: HTTPException) -> Response:
        # FastAPI answers 400 for a body that it cannot decode; all bad input is 422 here.
        status = 422 if error.status_code == 400 else error.status_code
        response = _respond(request, LabError(_NO_SUCH_PAGE if status == 404 else error.detail), status)
        response.headers.update(error.headers or {})
        return response


def _status_of(error: LabError) -> int:
    for kind, status in _STATUS.items():
        if isinstance(error, kind):
            return status
    return 422


def _is_api(request: Request) -> bool:
    return _own_path(request).startswith("/api/")


def _own_path(request: Request) -> str:
    path: str = request.scope["path"]
    return path.removeprefix(request.scope.get("app_root_path", ""))


def _respond(request: Request, error: LabError, status: int) -> Response:
    headers = {"Retry-After": "2"} if status == 503 else {}
    wants_json = "HX-Request" in request.headers or request.headers.get("Accept") == "application/json"
    if wants_json or _is_api(request):
        problem = ApiProblem(message=error.message, line=error.line, column=error.column)
        return JSONResponse(FailureAnswer(error=problem).model_dump(), status, headers)
    root = "../" * (_own_path(request).count("/") - 1) or "./"
    html = render("failure.html", Address(Document(grammar="")), message=error.message, root=root)
    return HTMLResponse(html, status, headers)
