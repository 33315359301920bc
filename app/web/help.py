"""The help page's examples. What each is read as comes from the reader itself."""

import tomllib
from functools import cache
from typing import Any

from app.model.document import Document
from app.resources import TEMPLATES
from app.web.address import Address
from core import read_grammar, tidy


@cache
def notation_help() -> list[dict[str, Any]]:
    kinds: list[dict[str, Any]] = tomllib.loads((TEMPLATES / "help.toml").read_text(encoding="utf-8"))["kind"]
    for kind in kinds:
        kind["read_as"] = tidy(read_grammar(kind["grammar"]).grammar)
        kind["path"] = Address(Document(grammar=kind["grammar"], input=kind["input"])).path
    return kinds
