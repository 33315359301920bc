"""The response for an address has the regions that change for htmx, and otherwise the whole page."""

import re
from dataclasses import dataclass, replace
from functools import cache
from http import HTTPStatus

from fastapi import Request, Response
from fastapi.responses import HTMLResponse

from app.api.routes import workers_of
from app.model.document import Document
from app.model.samples import Sample, samples
from app.web import screens
from app.web.address import Address
from app.web.failures import RETRY_HEADERS
from app.web.guard import ALLOW_FRAMING
from app.web.templating import render
from app.workers.errors import ServerBusyError
from app.workers.pool import WorkerPool
from core import LabError, LimitError
from core.limits import MAX_TEXT_BYTES

_LONG_INPUT = 3_000
"""An input with more characters than this is parsed in the slow queue."""
_SECONDS_FOR_SECOND_TRY = 5
_FIRST_RULE = re.compile(r"^[ \t]{0,20}[\w<][\w<>'-]{0,60}\s{0,20}(->|→|::=|:\s)", re.MULTILINE)
_SEARCHED_CHARACTERS = 20_000
_OPENING_CHARACTERS = 160
_WIDE_SPACE = "\N{NO-BREAK SPACE}" * 2 + " "


@dataclass(frozen=True)
class MenuEntry:
    """An entry of the Examples menu is a sample with the address that opens it."""

    sample: Sample
    path: str


async def workbench_response(request: Request, address: Address, at_root: bool = False) -> Response:
    """Show an address. `at_root` says that the browser asked for `/` rather than for the address itself."""
    request.scope[ALLOW_FRAMING] = address.document.mode == "embed" and address.tab.has_player
    headers = {"Vary": "HX-Request"}

    too_long = length_error(address.document)
    if too_long is not None:
        screen = screens.mistake_screen(address, too_long)
        html = _render(request, address, screen, at_root, has_address=False)
        return HTMLResponse(html, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, headers)

    status = HTTPStatus.OK
    try:
        screen = await _compute_screen(workers_of(request), address)
    except LabError as error:
        screen = screens.mistake_screen(address, error)
        if isinstance(error, ServerBusyError):
            status = HTTPStatus.SERVICE_UNAVAILABLE
            headers |= RETRY_HEADERS
    return HTMLResponse(_render(request, address, screen, at_root, has_address=True), status, headers)


def is_htmx(request: Request) -> bool:
    return request.headers.get("HX-Request") == "true"


def length_error(document: Document) -> LimitError | None:
    """Return the error to show if the grammar or the input is longer than the limit."""
    texts = {"grammar": document.grammar, "input": document.input}
    for name, text in texts.items():
        if len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
            return LimitError(
                f"The {name} is longer than the limit of {MAX_TEXT_BYTES:,} bytes. Try a shorter {name}."
            )
    return None


async def _compute_screen(workers: WorkerPool, address: Address) -> screens.Screen:
    topic = address.document.grammar
    is_heavy = address.options.wait or len(address.document.input) > _LONG_INPUT
    try:
        return await workers.run(screens.screen, address, topic=topic, heavy=is_heavy)
    except LimitError as error:
        # The job ran out of time or memory. The rules and the quicker methods can perhaps still be shown.
        try:
            return await workers.run(
                screens.screen, address, error.message, topic=topic, seconds=_SECONDS_FOR_SECOND_TRY
            )
        except LimitError:
            raise error from None


def _render(
    request: Request, address: Address, screen: screens.Screen, at_root: bool, has_address: bool
) -> str:
    """Render the page. A text past the limit stays in the editor, but an address for it would not open."""
    linked_address = address
    if not has_address:
        linked_address = replace(address, document=Document(grammar=""), stated_origin=None)
    template = "update.html" if is_htmx(request) else "workbench.html"
    return render(
        template,
        address,
        screen=screen,
        is_example=any(sample.document.grammar == address.document.grammar for sample in samples()),
        opening=_opening(address.document.grammar),
        path=linked_address.path,
        has_address=has_address,
        at_root=at_root,
        examples=_examples_menu(),
        settings=request.app.state.settings,
    )


def _opening(grammar: str) -> str:
    """Return the start of a grammar as one line. It begins at the first rule, if that is easy to find."""
    first_rule = _FIRST_RULE.search(grammar[:_SEARCHED_CHARACTERS])
    start = first_rule.start() if first_rule else 0
    lines = grammar[start : start + _OPENING_CHARACTERS].splitlines()
    return _WIDE_SPACE.join(" ".join(line.split()) for line in lines if line.strip())


@cache
def _examples_menu() -> dict[str, list[MenuEntry]]:
    """Return the entries of the Examples menu, under the heading of each group."""
    groups: dict[str, list[MenuEntry]] = {}
    for sample in samples():
        entry = MenuEntry(sample, Address(sample.document, sample.view).path)
        groups.setdefault(sample.group, []).append(entry)
    return groups
