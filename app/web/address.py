"""The address is the document: `g/<packed grammar>/<view>?<options>`, where the view is the name of a tab.

Links within a page are relative and start at the view, so that they do not repeat the grammar.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from pydantic import BaseModel

from app.model.document import Document
from app.model.export_options import Export, Format
from app.model.options import ViewOptions
from app.model.origin import (
    ORIGIN_OPTIONS,
    Origin,
    evident_origin,
    options_after_link,
    origin_options,
    read_origin,
)
from app.present.phrases import Link, to
from app.tabs.description import Tab
from app.tabs.registry import DEFAULT_TAB, TABS
from app.web.packing import pack, unpack
from app.web.query import QueryReader, quoted, written

OPTION_MODELS: tuple[type[BaseModel], ...] = (Export, *(tab.options for tab in TABS.values()))
"""An address may set the fields of these models, as well as those of `Document`."""

_LONGEST_PLAIN_INPUT = 120
"""A longer input is packed beside the grammar, since every link of the page would repeat it."""
_CHANGES_THAT_RESTART_THE_PARSE = ("input", "method", "grammar")
_CHANGES_OF_ORIGIN = ("input", "numbering", "grammar")
_EXPORT_VIEW = "export"

_Model = TypeVar("_Model", bound=BaseModel)


@dataclass(frozen=True)
class Address:
    """An address names a document, and the place in it that a page shows."""

    document: Document
    view: str = DEFAULT_TAB.name
    view_values: Mapping[str, object] = field(default_factory=dict)
    """These are the options of `OPTION_MODELS` that differ from their defaults.

    Those of other tabs are kept too. Links within the tab carry them along, and an export may read them.
    """
    ignored: tuple[str, ...] = ()
    """There is one sentence here for each option whose value is not valid."""
    stated_origin: Origin | None = None
    """This says which parts of the document the app supplied. By default, the document itself tells."""

    @cached_property
    def origin(self) -> Origin:
        return self.stated_origin or evident_origin(self.document)

    @property
    def tab(self) -> Tab[Any]:
        return TABS[self.view]

    @cached_property
    def options(self) -> ViewOptions:
        """Return the options of this address's tab, in that tab's own model."""
        model: type[ViewOptions] = self.tab.options
        return self.options_as(model)

    @cached_property
    def export(self) -> Export:
        """Return the options for an export of what the page shows."""
        return self.options_as(Export)

    def options_as(self, model: type[_Model]) -> _Model:
        """Return the options that one of `OPTION_MODELS` describes."""
        return model.model_validate(self.view_values)

    @cached_property
    def path(self) -> str:
        """Return the whole address, from the root of the app."""
        return self.folder + self.here

    @cached_property
    def folder(self) -> str:
        """Return the part of the address before the view. Every link on the page starts from it."""
        return f"g/{self._packed(self.document.grammar)}/"

    @cached_property
    def here(self) -> str:
        """Return the part of the address that starts at the view."""
        return self.href(to())

    def href(self, link: Link) -> str:
        """Return where a link on this page leads, as a relative address."""
        match link:
            case Link(None, (("why", str(question)),)) if question:  # A table has thousands of these.
                return self._question_prefix + quoted(question)
        target = link.view or self.view
        for name, value in link.changes:
            if name == "grammar":
                target = f"../{self._packed(str(value))}/{target}"
        query = "&".join([f"{name}={quoted(value)}" for name, value in self.parameters(link).items()])
        return f"{target}?{query}" if query else target

    def parameters(self, link: Link) -> dict[str, str]:
        """Return the query of a link. A link that names a view keeps only the options of the document."""
        values = dict(self._document_parameters)
        if not link.view:
            values |= self._view_parameters
        if any(name in _CHANGES_THAT_RESTART_THE_PARSE for name, _ in link.changes):
            values.pop("choose", None)
        for name, value in link.changes:
            if self._belongs_in_query(name, value):
                values[name] = written(value)
            else:
                values.pop(name, None)
        changes = {name: value for name, value in link.changes if name in _CHANGES_OF_ORIGIN}
        if changes or link.view == _EXPORT_VIEW:
            values = {name: value for name, value in values.items() if name not in ORIGIN_OPTIONS}
        if changes:
            values |= options_after_link(self.document, self.origin, changes)
        return values

    def file(self, file_format: Format) -> str:
        """Return the address of the export that this page is set to."""
        wanted = self.export.model_dump(exclude_defaults=True) | {"format": file_format}
        if not self.export.highlight:
            wanted.pop("step", None)
        return self.href(to(_EXPORT_VIEW, **wanted, mode=""))

    def choosing(self, place: int) -> Link:
        """Return the link that takes an action of the conflict at this step.

        The choices at later steps are dropped, because they were made in a parse that went another way.
        """
        current = self.options.step
        chosen = {step: choice for step, choice in self.document.chosen.items() if step < current}
        chosen[current] = place
        return to(choose=",".join(f"{step}:{choice}" for step, choice in chosen.items()))

    def _belongs_in_query(self, name: str, value: object) -> bool:
        """Tell whether an option has to be written in the query. One that has its default value does not."""
        if value is None or name == "grammar":
            return False
        if name == "input" and self._input_is_packed:
            return True  # Even the empty input has to override the packed one.
        return name not in _DEFAULTS or value != _DEFAULTS[name]

    def _packed(self, grammar: str) -> str:
        if self._input_is_packed:
            return pack(grammar, self.document.input)
        return pack(grammar)

    @property
    def _input_is_packed(self) -> bool:
        return len(self.document.input) > _LONGEST_PLAIN_INPUT

    @cached_property
    def _question_prefix(self) -> str:
        """Every link that only asks a question starts with this."""
        here = self.href(to(why=None))
        separator = "&" if "?" in here else "?"
        return f"{here}{separator}why="

    @cached_property
    def _document_parameters(self) -> dict[str, str]:
        in_path = {"grammar"}
        if self._input_is_packed:
            in_path.add("input")
        values = self.document.model_dump(exclude=in_path, exclude_defaults=True)
        options = {name: written(value) for name, value in values.items()}
        return options | origin_options(self.document, self.origin)

    @cached_property
    def _view_parameters(self) -> dict[str, str]:
        return {name: written(value) for name, value in self.view_values.items()}


def _defaults() -> dict[str, object]:
    """Return the default value of every option that an address can have."""
    defaults = {}
    models: list[type[BaseModel]] = [Document, *OPTION_MODELS]
    for model in models:
        for name, description in model.model_fields.items():
            defaults[name] = description.default
    return defaults


_DEFAULTS = _defaults()


def known_view(name: str) -> str:
    """Return the name if a tab has it, and otherwise the name of the default tab."""
    return name if name in TABS else DEFAULT_TAB.name


def read_address(view: str, parameters: Mapping[str, str]) -> Address:
    """Read a query. An invalid option is ignored with a remark, so that the page still opens."""
    reader = QueryReader(parameters)
    document = reader.read(Document)
    view_values: dict[str, object] = {}
    for model in OPTION_MODELS:
        view_values |= reader.read(model).model_dump(exclude_defaults=True)
    return Address(document, view, view_values, tuple(reader.remarks), read_origin(document, parameters))


def read_packed_address(packed: str, view: str, query: Mapping[str, str]) -> Address:
    """Read an address whose grammar, and perhaps input, is packed in the path."""
    grammar, *packed_input = unpack(packed, most=2)
    return read_address(view, {"input": "".join(packed_input), **query, "grammar": grammar})
