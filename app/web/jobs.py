"""Jobs for workers, besides those of `screens`. A worker imports no web framework."""

import json
from collections.abc import Callable

from app.document import Document
from app.samples import samples
from app.views.answers import Answer
from app.views.lab import Lab
from app.web.address import Address
from app.web.screens import screen


def answer_as_json(question: Callable[[Lab], Answer], document: Document) -> bytes:
    return json.dumps(question(Lab(document)), ensure_ascii=False, separators=(",", ":")).encode()


def warm_up() -> None:
    """Load the templates and Graphviz, so that the first user does not wait for them."""
    screen(Address(samples()[0].document))
