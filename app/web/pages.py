"""The routes that open an address of the workbench."""

import random
from http import HTTPStatus
from typing import Annotated, Literal, TypeAlias, assert_never

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from app.api.jobs import exported
from app.api.routes import file_response, workers_of
from app.model.diagram_options import DiagramLayout
from app.model.samples import samples
from app.tabs.practice.tab import PRACTICE_TAB
from app.tabs.registry import TABS
from app.tabs.table.tab import TABLE_TAB
from app.web import jobs, screens
from app.web.address import Address, known_view, read_address, read_packed_address
from app.web.workbench import workbench_response
from app.workers.errors import TimeLimitError
from app.workers.pool import WorkerPool
from core import LabError, Method
from core.practice.generator import GrammarClass

router = APIRouter(include_in_schema=False)

SlowPart: TypeAlias = Literal["methods", "diagram", "conflicts"]
"""A page asks for these parts of itself after it has been shown."""

_SECONDS_FOR_GRAPH = 5
_SEEDS_ALLOWED = 10**9
_SEEDS_DRAWN = 10**6
"""A random seed is kept short, so that it is easy to pass on."""


@router.get("/")
async def front(request: Request) -> Response:
    """Open the plain address `/?grammar=…&input=…`. If it has no grammar, open the first sample."""
    query = dict(request.query_params)
    if "grammar" not in query:
        query = samples()[0].document.model_dump(exclude_defaults=True) | query
    address = read_address(known_view(query.get("view", "")), query)
    return await workbench_response(request, address, at_root=True)


@router.get("/practice")
async def practice(
    request: Request,
    wanted_class: Annotated[GrammarClass | None, Query(alias="class")] = None,
    seed: Annotated[int | None, Query(ge=0, lt=_SEEDS_ALLOWED)] = None,
) -> Response:
    """Open a grammar that is generated for practice. The same class and seed always give the same one."""
    if seed is None:
        seed = random.randrange(_SEEDS_DRAWN)
    classes = list(GrammarClass)
    grammar_class = wanted_class or classes[seed % len(classes)]
    grammar = await workers_of(request).run(jobs.practice_grammar, grammar_class, seed)
    method = _method_for_practice(wanted_class, request.query_params.get("exercise"))
    address = read_address(PRACTICE_TAB.name, {"method": method, **request.query_params, "grammar": grammar})
    return RedirectResponse(address.path, HTTPStatus.SEE_OTHER)


def _method_for_practice(wanted_class: GrammarClass | None, exercise: str | None) -> str:
    """Return the method of the wanted class, unless there is none or it would give away the answer."""
    if wanted_class is None or wanted_class is GrammarClass.NONE or exercise == "class":
        return Method.SLR1.value
    return wanted_class.value


@router.get("/g/{packed}/export")
async def export(request: Request, packed: str, preview: bool = False) -> Response:
    address = read_packed_address(packed, TABLE_TAB.name, request.query_params)
    if address.ignored:  # A page can show a warning beside its result, but a file cannot.
        raise LabError(address.ignored[0].replace("was ignored", "is not valid"))
    document = address.document
    file = await workers_of(request).run(
        exported, document, address.export, preview, topic=document.grammar, heavy=True
    )
    return file_response(file)


@router.get("/g/{packed}/{view}")
async def workbench(request: Request, packed: str, view: str, part: SlowPart | None = None) -> Response:
    """Open a tab, or return one slow part of it."""
    if view not in TABS:
        raise HTTPException(HTTPStatus.NOT_FOUND)
    address = read_packed_address(packed, view, request.query_params)
    if part is None:
        return await workbench_response(request, address)
    return HTMLResponse(await _slow_part(workers_of(request), address, part))


async def _slow_part(workers: WorkerPool, address: Address, part: SlowPart) -> str:
    topic = address.document.grammar
    match part:
        case "methods":
            return await workers.run(screens.methods_part, address, topic=topic)
        case "conflicts":
            return await workers.run(screens.conflicts_part, address, topic=topic)
        case "diagram":
            return await _diagram(workers, address)
        case _:
            assert_never(part)


async def _diagram(workers: WorkerPool, address: Address) -> str:
    """Draw the tab's diagram. If that takes too long, draw a simpler one."""
    topic = address.document.grammar
    seconds = _SECONDS_FOR_GRAPH if address.export.layout is DiagramLayout.GRAPH else None
    try:
        return await workers.run(screens.diagram_part, address, topic=topic, heavy=True, seconds=seconds)
    except TimeLimitError:
        return await workers.run(screens.simpler_diagram_part, address, topic=topic, heavy=True)
