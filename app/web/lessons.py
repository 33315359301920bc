"""The lessons and the glossary. Their words are in `templates/lessons`; their figures come from the core."""

import re
import tomllib
from functools import cache
from typing import Any

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse

from app.model.document import Document
from app.model.export_options import Format
from app.resources import SAMPLES, TEMPLATES
from app.tabs.practice.tab import PRACTICE_TAB
from app.tabs.registry import DEFAULT_TAB
from app.web.address import Address, read_address
from app.web.templating import render

router = APIRouter(include_in_schema=False)

_FOLDER = TEMPLATES / "lessons"
_GRAMMAR = {"what": "grammar"}
_TERM = re.compile(r"\[\[([^\]|]+)(?:\|([^\]]+))?\]\]")


@cache
def glossary() -> dict[str, str]:
    return tomllib.loads((_FOLDER / "glossary.toml").read_text(encoding="utf-8"))


@cache
def lessons() -> dict[str, dict[str, Any]]:
    """By the names of their files, less the number that orders them."""
    found = {}
    for file in sorted(_FOLDER.glob("[0-9]*.toml")):
        lesson = found[file.stem.partition("-")[2]] = tomllib.loads(file.read_text(encoding="utf-8"))
        shown = {lesson["setting"]["sample"]} if lesson["part"][0].get("picture") == _GRAMMAR else set()
        for part in lesson["part"]:
            part["pieces"] = _pieces(part["text"])
            for kind in ("player", "picture", "open", "exercise"):
                if kind in part:
                    part |= _addresses(kind, lesson["setting"] | part[kind])
            # The text speaks of rules, so each grammar is shown before it is first used.
            sample = (lesson["setting"] | part.get("player", {}) | part.get("picture", {}))["sample"]
            if sample not in shown:
                shown.add(sample)
                part["grammar"] = _addresses("picture", {"sample": sample, **_GRAMMAR})["source"]
    return found


def _pieces(text: str) -> list[tuple[str, str | None]]:
    """`[[handle]]` and `[[items|item]]` link to the glossary.

    Each piece is text, and its term if it has one.
    """
    pieces: list[tuple[str, str | None]] = []
    parts = _TERM.split(text)
    for before, words, term in zip(parts[::3], parts[1::3], parts[2::3], strict=False):
        pieces += ((before, None), (words, term or words))
    return [*pieces, (parts[-1], None)]


def _addresses(kind: str, values: dict[str, str]) -> dict[str, str]:
    values = {"grammar": (SAMPLES / values["sample"]).read_text(encoding="utf-8"), **values}
    view = PRACTICE_TAB.name if kind == "exercise" else values.get("view", DEFAULT_TAB.name)
    whole = read_address(view, {name: value for name, value in values.items() if name != "what"})
    shown = read_address(view, values | {"mode": "embed"})
    folder = shown.path.removesuffix(shown.here)
    return {
        "kind": kind,
        "path": whole.path,
        "source": folder + (shown.file(Format.SVG) if kind == "picture" else shown.here),
    }


def _article(template: str, root: str, **values: Any) -> Response:
    return HTMLResponse(
        render(template, Address(Document(grammar="")), root=root, lessons=lessons(), **values)
    )


@router.get("/lessons")
async def index() -> Response:
    return _article("lessons.html", "./", glossary=glossary())


@router.get("/lessons/{name}")
async def lesson(name: str) -> Response:
    if name not in lessons():
        raise HTTPException(404)
    names = list(lessons())
    return _article(
        "lesson.html", "../", lesson=lessons()[name], following=names[names.index(name) + 1 :][:1]
    )
