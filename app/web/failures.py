"""Only here does an error become a response: JSON for a program, and a page for a person."""

from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse
from starlette.exceptions import HTTPException

from app.api.schema import ApiProblem, FailureAnswer
from app.model.validation import invalid_value_message
from app.web.packing import BrokenLinkError
from app.web.templating import render_article
from app.workers.errors import InternalError, ServerBusyError
from core import LabError, LimitError

RETRY_HEADERS = {"Retry-After": "2"}
"""A busy server tells the client to ask again after this many seconds."""

_STATUS_OF_ERROR = {
    LimitError: HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
    ServerBusyError: HTTPStatus.SERVICE_UNAVAILABLE,
    BrokenLinkError: HTTPStatus.BAD_REQUEST,
    InternalError: HTTPStatus.INTERNAL_SERVER_ERROR,
}
_NO_SUCH_PAGE = "There is no page at this address."
_NOT_A_JSON_OBJECT = 'Send a JSON object such as {"grammar": "S -> a"}, with the type application/json.'


def handle_failures(app: FastAPI) -> None:
    """Register a handler for each kind of error."""
    app.exception_handler(LabError)(_on_refusal)
    app.exception_handler(RequestValidationError)(_on_invalid_request)
    app.exception_handler(HTTPException)(_on_http_error)


async def _on_refusal(request: Request, error: LabError) -> Response:
    return _respond(request, error, _status_of(error))


async def _on_invalid_request(request: Request, error: RequestValidationError) -> Response:
    if not _is_api(request):
        return _respond(request, LabError(_NO_SUCH_PAGE), HTTPStatus.NOT_FOUND)
    problem = error.errors()[0]
    field = ".".join(str(part) for part in problem["loc"][1:])  # The first part is always "body".
    if problem["type"] == "json_invalid" or not field:
        message = _NOT_A_JSON_OBJECT
    else:
        message = invalid_value_message(field, problem)
    return _respond(request, LabError(message), HTTPStatus.UNPROCESSABLE_ENTITY)


async def _on_http_error(request: Request, error: HTTPException) -> Response:
    status = error.status_code
    message = error.detail
    if status == HTTPStatus.NOT_FOUND:
        message = _NO_SUCH_PAGE
    elif status == HTTPStatus.BAD_REQUEST:
        # FastAPI gives this status to a body that it cannot decode, but all bad input gets 422 here.
        status = HTTPStatus.UNPROCESSABLE_ENTITY
        message = _NOT_A_JSON_OBJECT
    response = _respond(request, LabError(message), status)
    response.headers.update(error.headers or {})
    return response


def _status_of(error: LabError) -> int:
    for kind, status in _STATUS_OF_ERROR.items():
        if isinstance(error, kind):
            return status
    return HTTPStatus.UNPROCESSABLE_ENTITY


def _respond(request: Request, error: LabError, status: int) -> Response:
    headers = RETRY_HEADERS if status == HTTPStatus.SERVICE_UNAVAILABLE else {}
    if _wants_json(request):
        problem = ApiProblem(message=error.message, line=error.line, column=error.column)
        return JSONResponse(FailureAnswer(error=problem).model_dump(), status, headers)
    html = render_article("failure.html", root=_way_to_root(request), message=error.message)
    return HTMLResponse(html, status, headers)


def _wants_json(request: Request) -> bool:
    """Tell whether the request comes from a program, or from one of the page's own scripts."""
    headers = request.headers
    return _is_api(request) or "HX-Request" in headers or headers.get("Accept") == "application/json"


def _is_api(request: Request) -> bool:
    return _path_within_app(request).startswith("/api/")


def _way_to_root(request: Request) -> str:
    """Return the relative address of the app's root, as seen from the address that was requested."""
    depth = _path_within_app(request).count("/") - 1
    if depth <= 0:
        return "./"
    return "../" * depth


def _path_within_app(request: Request) -> str:
    """Return the request's path, without the prefix under which another app may have mounted ours."""
    path: str = request.scope["path"]
    return path.removeprefix(request.scope.get("app_root_path", ""))
