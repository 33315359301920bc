"""The grammars of the Examples menu."""

import tomllib
from dataclasses import dataclass
from functools import cache

from app.model.document import Document
from app.resources import SAMPLES


@dataclass(frozen=True)
class Sample:
    file: str
    group: str
    title: str
    shows: str
    view: str
    document: Document


@cache
def samples() -> tuple[Sample, ...]:
    """In the order of `index.toml`. The first is what a new visitor sees."""
    index = tomllib.loads((SAMPLES / "index.toml").read_text(encoding="utf-8"))
    return tuple(
        Sample(
            entry["file"],
            entry["group"],
            entry["title"],
            entry["shows"],
            entry.get("view", "parse"),
            Document(grammar=(SAMPLES / entry["file"]).read_text(encoding="utf-8"), **entry["open"]),
        )
        for entry in index["sample"]
    )
