"""An origin says which parts of a document the app supplied. Only those follow the grammar."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.model.document import Document
from app.model.samples import sample_named, samples
from core import Numbering

ORIGIN_OPTIONS = ("supplied", "example")
_NO_EXAMPLE = "none"


@dataclass(frozen=True)
class SuppliedInput:
    """This is the input that the app had supplied when the user began to edit the grammar.

    Each edit starts from it again, so the result does not depend on the drafts in between.
    """

    text: str
    grammar_checksum: str
    """This identifies the grammar for which the input was supplied."""


@dataclass(frozen=True)
class Origin:
    """The default origin is that of a document in which the user has chosen everything."""

    input: SuppliedInput | None = None
    example: str | None = None
    """The state numbers are those of the sample with this name, while the grammar resembles that sample."""

    def with_input_of(self, document: Document) -> "Origin":
        """Return this origin, with the document's input marked as supplied."""
        return replace(self, input=SuppliedInput(document.input, checksum(document.grammar)))


def checksum(grammar: str) -> str:
    return f"{zlib.crc32(grammar.encode(errors='replace')):x}"


def evident_origin(document: Document) -> Origin:
    """Return the origin that an address need not state: no input yet, or a sample as it comes."""
    origin = Origin()
    if not document.input:
        origin = origin.with_input_of(document)
    for sample in samples():
        if sample.document.grammar != document.grammar:
            continue
        if sample.document.input == document.input:
            origin = origin.with_input_of(document)
        if sample.document.numbering == document.numbering != Numbering.DISCOVERY:
            origin = replace(origin, example=sample.name)
    return origin


def read_origin(document: Document, query: Mapping[str, str]) -> Origin:
    """Return the origin that the options of an address give. They correct what is evident."""
    origin = evident_origin(document)
    if query.get("supplied") == "1":
        origin = origin.with_input_of(document)
    elif query.get("supplied") == "0":
        origin = replace(origin, input=None)
    if "example" in query:
        sample = sample_named(query["example"])
        origin = replace(origin, example=sample.name if sample else None)
    return origin


def origin_options(document: Document, origin: Origin) -> dict[str, str]:
    """Return the options from which `read_origin` gets the origin back.

    An example is not named once its numbering is gone, since it then says nothing about the document.
    """
    evident = evident_origin(document)
    options = {}
    if (origin.input is None) != (evident.input is None):
        options["supplied"] = "0" if origin.input is None else "1"
    if origin.example != evident.example and document.numbering != Numbering.DISCOVERY:
        options["example"] = origin.example or _NO_EXAMPLE
    return options


def options_after_link(document: Document, origin: Origin, changes: Mapping[str, object]) -> dict[str, str]:
    """Return the options of the origin for a link that changes the document.

    An input in a link is the app's suggestion, but a numbering in a link is the user's choice.
    """
    target = document.model_copy(update=changes)
    if "input" in changes:
        origin = origin.with_input_of(target)
    options = origin_options(target, origin)
    if "numbering" in changes and (origin.example or evident_origin(target).example):
        options["example"] = _NO_EXAMPLE
    return options
