"""The examples of the help page. Each is really read, so the page cannot disagree with the reader."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from app.model.document import Document
from app.resources import TEMPLATES
from app.web.address import Address
from core import read_grammar, tidy


@dataclass(frozen=True)
class NotationExample:
    """An example shows one way to write a grammar."""

    title: str
    text: str
    """This explains the notation. Symbols stand between backquotes."""
    grammar: str
    read_as: str
    """The reader takes the example for this grammar, which is in the plain notation."""
    path: str
    """This address opens the example in the workbench."""


@cache
def notation_examples() -> tuple[NotationExample, ...]:
    """Return the examples in the order of `templates/help.toml`."""
    file = tomllib.loads((TEMPLATES / "help.toml").read_text(encoding="utf-8"))
    return tuple(_example(entry) for entry in file["kind"])


def _example(entry: Mapping[str, str]) -> NotationExample:
    grammar = entry["grammar"]
    return NotationExample(
        title=entry["title"],
        text=entry["text"],
        grammar=grammar,
        read_as=tidy(read_grammar(grammar).grammar),
        path=Address(Document(grammar=grammar, input=entry["input"])).path,
    )
