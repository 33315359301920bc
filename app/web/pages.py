"""The routes of the workbench. htmx gets the regions that change; anything else gets the whole page."""

import random
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Annotated, Literal
from urllib.parse import parse_qsl

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.responses import HTMLResponse, PlainTextResponse, RedirectResponse

from app.api.jobs import exported
from app.api.routes import file_response
from app.files import decode
from app.model.document import Document
from app.model.samples import Sample, samples
from app.tabs.practice.tab import PRACTICE_TAB
from app.tabs.registry import DEFAULT_TAB, TABS
from app.tabs.table.tab import TABLE_TAB
from app.web import jobs, screens
from app.web.address import Address, read_address, read_packed_address
from app.web.guard import ALLOW_FRAMING
from app.web.help import notation_help
from app.web.templating import render
from app.workers.errors import ServerBusyError, TimeLimitError
from app.workers.pool import WorkerPool
from core import LabError, LimitError
from core.limits import MAX_TEXT_BYTES
from core.practice.generator import GrammarClass

router = APIRouter(include_in_schema=False)

_LAYOUT_SECONDS = 5
_LONG_INPUT = 3_000
_LONG_LOCATION = 3_000


@router.get("/")
async def front(request: Request) -> Response:
    """The first sample; or the plain form `/?grammar=…&input=…`, which a course page can write by hand."""
    query = dict(request.query_params)
    if "grammar" not in query:
        query = samples()[0].document.model_dump(exclude_defaults=True) | query
    return await _page(request, read_address(_view_named(query.get("view", "")), query), at_root=True)


@router.post("/")
async def edit(request: Request) -> Response:
    form = await _form(request)
    address = _submitted(form)
    if "pasted" in form and not _oversized(address):
        workers: WorkerPool = request.app.state.workers
        with suppress(LabError):
            document = address.document
            address = replace(
                address,
                document=await workers.run(jobs.adapted_to_pasted_grammar, document, topic=document.grammar),
            )
    if is_htmx(request) or _oversized(address):
        return await _page(request, address, at_root=True)
    return await _lead_to(request, address)


@router.post("/tidy")
async def tidy(request: Request) -> Response:
    """A new page, so that Back returns to the text as it was typed."""
    address = _submitted(await _form(request))
    workers: WorkerPool = request.app.state.workers
    try:
        document = await workers.run(jobs.tidied, address.document, topic=address.document.grammar)
    except LabError:
        return await _page(request, address, at_root=True)
    return await _lead_to(request, replace(address, document=document))


@router.post("/download")
async def download(request: Request) -> Response:
    text = _submitted(await _form(request)).document.grammar
    name = "grammar.y" if re.search(r"^%%", text, re.MULTILINE) else "grammar.txt"
    return PlainTextResponse(text, headers={"Content-Disposition": f'attachment; filename="{name}"'})


@router.post("/decode")
async def decode_file(request: Request) -> dict[str, str]:
    """The text of the file that is the body."""
    workers: WorkerPool = request.app.state.workers
    return (await workers.run(decode, await request.body()))._asdict()


@router.get("/practice")
async def practice(
    request: Request,
    kind: Annotated[GrammarClass | None, Query(alias="class")] = None,
    seed: Annotated[int | None, Query(ge=0, lt=10**9)] = None,
) -> Response:
    """A grammar made for practice. One class and seed always give the same."""
    seed = random.randrange(10**6) if seed is None else seed
    chosen = kind or list(GrammarClass)[seed % len(GrammarClass)]
    workers: WorkerPool = request.app.state.workers
    is_secret = kind in (None, GrammarClass.NONE) or request.query_params.get("exercise") == "class"
    method = "slr1" if is_secret else chosen.value
    grammar = await workers.run(jobs.practice_grammar, chosen, seed)
    return RedirectResponse(
        read_address(PRACTICE_TAB.name, {"method": method, **request.query_params, "grammar": grammar}).path,
        303,
    )


@router.get("/help")
async def help_page() -> Response:
    return HTMLResponse(render("help.html", Address(Document(grammar="")), root="./", kinds=notation_help()))


@router.get("/g/{packed}/export")
async def export(request: Request, packed: str, preview: bool = False) -> Response:
    address = read_packed_address(packed, TABLE_TAB.name, request.query_params)
    if address.ignored:  # A page could say so, but a file cannot.
        raise LabError(address.ignored[0].replace("was ignored", "is not understood"))
    workers: WorkerPool = request.app.state.workers
    return file_response(
        await workers.run(
            exported, address.document, address.export, preview, topic=address.document.grammar, heavy=True
        )
    )


@router.get("/g/{packed}/{view}")
async def workbench(
    request: Request, packed: str, view: str, part: Literal["methods", "diagram", "conflicts"] | None = None
) -> Response:
    """A view; or one slow `part` of it, which the page asks for once it has shown."""
    if view not in TABS:
        raise HTTPException(404)
    address = read_packed_address(packed, view, request.query_params)
    if part is None:
        return await _page(request, address)
    workers: WorkerPool = request.app.state.workers
    topic = address.document.grammar
    if part != "diagram":
        job = screens.methods_part if part == "methods" else screens.conflicts_part
        return HTMLResponse(await workers.run(job, address, topic=topic))
    try:
        html = await workers.run(
            screens.diagram_part, address, topic=topic, heavy=True, seconds=_LAYOUT_SECONDS
        )
    except TimeLimitError:
        job = partial(screens.diagram_part, neighbourhood_only=True)
        html = await workers.run(job, address, topic=topic, heavy=True)
    return HTMLResponse(html)


def is_htmx(request: Request) -> bool:
    return request.headers.get("HX-Request") == "true"


async def _form(request: Request) -> dict[str, str]:
    """Its empty fields are left out."""
    return dict(parse_qsl((await request.body()).decode(errors="replace")))


def _submitted(form: Mapping[str, str]) -> Address:
    """The editor's form. Its field `at` says which view and options to come back to."""
    view, _, query = form.get("at", "").partition("?")
    texts = {name: form.get(name, "").replace("\r\n", "\n") for name in ("grammar", "input")}
    return read_address(_view_named(view), dict(parse_qsl(query)) | texts)


async def _lead_to(request: Request, address: Address) -> Response:
    """After a form, the page at its own address; unless that is more than a proxy takes in a header."""
    if len(address.path) > _LONG_LOCATION:
        return await _page(request, address, at_root=True)
    return RedirectResponse(address.path, 303)


async def _page(request: Request, address: Address, at_root: bool = False) -> Response:
    workers: WorkerPool = request.app.state.workers
    refusal = _oversized(address)
    is_busy = False
    try:
        if refusal:
            raise refusal
        screen = await _screen(workers, address)
    except LabError as error:
        is_busy = isinstance(error, ServerBusyError)
        screen = screens.mistake_screen(address, error)
    # A text past the limit stays in the editor, but gets no address: that would never open.
    path = replace(address, document=Document(grammar="")).path if refusal else address.path
    html = render(
        "update.html" if is_htmx(request) else "workbench.html",
        address,
        screen=screen,
        path=path,
        has_address=not refusal,
        at_root=at_root,
        examples=examples(),
        settings=request.app.state.settings,
    )
    status = 200
    headers = {"Vary": "HX-Request"}
    if refusal:
        status = 413
    elif is_busy:
        status = 503
        headers["Retry-After"] = "2"
    request.scope[ALLOW_FRAMING] = address.document.mode == "embed" and address.tab.has_player
    return HTMLResponse(html, status, headers)


async def _screen(workers: WorkerPool, address: Address) -> screens.Screen:
    topic = address.document.grammar
    is_heavy = address.options.wait or len(address.document.input) > _LONG_INPUT
    try:
        return await workers.run(screens.screen, address, topic=topic, heavy=is_heavy)
    except LimitError as error:  # Of time or memory. The quick methods may still have their verdicts.
        try:
            return await workers.run(
                screens.screen, address, error.message, topic=topic, seconds=_LAYOUT_SECONDS
            )
        except LimitError:
            raise error from None


def _oversized(address: Address) -> LimitError | None:
    for name, text in (("grammar", address.document.grammar), ("input", address.document.input)):
        if len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
            return LimitError(
                f"The {name} is longer than the limit of {MAX_TEXT_BYTES:,} bytes. Try a part of it."
            )
    return None


def _view_named(name: str) -> str:
    """Return the name if a tab has it, and otherwise the name of the default tab."""
    return name if name in TABS else DEFAULT_TAB.name


@cache
def examples() -> dict[str, list[tuple[Sample, str]]]:
    """The samples of each group, with their addresses."""
    groups: dict[str, list[tuple[Sample, str]]] = {}
    for sample in samples():
        groups.setdefault(sample.group, []).append((sample, Address(sample.document, sample.view).path))
    return groups
