"""The routes to which the editor sends its form and its files."""

import re
from collections.abc import Mapping
from dataclasses import replace
from http import HTTPStatus
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse, RedirectResponse

from app.api.routes import workers_of
from app.files import decode
from app.model.origin import Origin, SuppliedInput
from app.model.samples import sample_named
from app.web import jobs
from app.web.address import Address, known_view, read_address
from app.web.following import followed
from app.web.workbench import is_htmx, length_error, workbench_response
from core import LabError

router = APIRouter(include_in_schema=False)

_LONGEST_REDIRECT = 3_000
"""A proxy may refuse a `Location` header with more characters than this."""
_SECONDS_TO_FOLLOW = 8
"""This is below the limit of the page itself, so that a grammar that is too large is not waited for twice."""
_YACC_SECTION_MARK = re.compile(r"^%%", re.MULTILINE)


@router.post("/")
async def edit(request: Request) -> Response:
    """Show the grammar and the input that the user has just changed."""
    form = await _read_form(request)
    address = _submitted_address(form)
    if length_error(address.document) is not None:
        return await workbench_response(request, address, at_root=True)
    address = await _followed(request, address)
    if is_htmx(request):
        return await workbench_response(request, address, at_root=True)
    return await _redirect(request, address)


@router.post("/tidy")
async def tidy(request: Request) -> Response:
    """Rewrite the grammar in the plain notation. This opens a new page, so that Back undoes it."""
    address = _submitted_address(await _read_form(request))
    try:
        document = await workers_of(request).run(
            jobs.tidied, address.document, topic=address.document.grammar
        )
    except LabError:  # The page will say what is wrong.
        return await workbench_response(request, address, at_root=True)
    return await _redirect(request, await _followed(request, replace(address, document=document)))


@router.post("/download")
async def download(request: Request) -> Response:
    """Return the text of the editor as a file."""
    text = _submitted_address(await _read_form(request)).document.grammar
    name = "grammar.y" if _YACC_SECTION_MARK.search(text) else "grammar.txt"
    return PlainTextResponse(text, headers={"Content-Disposition": f'attachment; filename="{name}"'})


@router.post("/decode")
async def decode_file(request: Request) -> dict[str, str]:
    """Return the text of the file that is the body of the request."""
    decoded = await workers_of(request).run(decode, await request.body())
    return decoded._asdict()


async def _read_form(request: Request) -> dict[str, str]:
    """Return the fields of the form that are not empty."""
    body = await request.body()
    return dict(parse_qsl(body.decode(errors="replace")))


def _submitted_address(form: Mapping[str, str]) -> Address:
    """Return the address for the editor's form. Its field `at` holds the tab and the options to return to."""
    view, _, query = form.get("at", "").partition("?")
    parameters = dict(parse_qsl(query))
    for name in ("grammar", "input"):
        parameters[name] = form.get(name, "").replace("\r\n", "\n")
    address = read_address(known_view(view), parameters)
    # A link that chooses a numbering says in its own address that no example decides it any more.
    example = sample_named(parameters.get("example", form.get("example")))
    origin = Origin(_supplied_input(form), example.name if example else None)
    return replace(address, stated_origin=origin)


def _supplied_input(form: Mapping[str, str]) -> SuppliedInput | None:
    """Return the input that the app supplied, unless the user has edited the field."""
    if "supplied_for" not in form or form.get("input") != form.get("last_supplied"):
        return None
    return SuppliedInput(form.get("first_supplied", ""), form["supplied_for"])


async def _followed(request: Request, address: Address) -> Address:
    """Let the parts of the document that the app supplied follow its grammar."""
    if address.origin == Origin():
        return address
    try:
        document = await workers_of(request).run(
            followed,
            address.document,
            address.origin,
            topic=address.document.grammar,
            seconds=_SECONDS_TO_FOLLOW,
        )
    except LabError:  # The page will say what is wrong.
        return address
    return replace(address, document=document)


async def _redirect(request: Request, address: Address) -> Response:
    """Send the browser to the address. If it is too long for a header, show its page here instead."""
    if len(address.path) > _LONGEST_REDIRECT:
        return await workbench_response(request, address, at_root=True)
    return RedirectResponse(address.path, HTTPStatus.SEE_OTHER)
