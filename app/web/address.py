"""The address is the document: `g/<packed grammar>/<view>?<options>`.

Links within a page are relative and start at the view, so that they do not repeat the grammar.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TypeVar
from urllib.parse import quote_plus

from pydantic import BaseModel, ValidationError

from app.model.document import Document
from app.model.export_options import Export, Format
from app.model.options import Focus, View
from app.present.phrases import Link, shorten, to
from app.web.packing import pack, unpack

_LONGEST_PLAIN_INPUT = 120
"""A longer input is packed beside the grammar, since every link of the page would repeat it."""

_Model = TypeVar("_Model", bound=BaseModel)


@dataclass(frozen=True)
class Address:
    document: Document
    view: View = View.PARSE
    focus: Focus = field(default_factory=Focus)
    ignored: tuple[str, ...] = ()
    """A sentence for each option that made no sense."""

    @cached_property
    def path(self) -> str:
        """From the root of the app."""
        return f"g/{self._packed(self.document.grammar)}/{self.here}"

    @cached_property
    def here(self) -> str:
        return self.href(Link(None, ()))

    def href(self, link: Link) -> str:
        match link:
            case Link(None, (("why", str(question)),)) if question:  # A table has thousands of these.
                return self._question_prefix + _quoted(question)
        query = "&".join([f"{name}={_quoted(value)}" for name, value in self.parameters(link).items()])
        grammar = next((str(value) for name, value in link.changes if name == "grammar"), None)
        folder = "" if grammar is None else f"../{self._packed(grammar)}/"
        return f"{folder}{link.view or self.view}{'?' if query else ''}{query}"

    def file(self, file_format: Format) -> str:
        """The address of the export that this page is set to."""
        wanted = self.focus.model_dump(include=set(Export.model_fields), exclude_defaults=True) | {
            "format": file_format
        }
        if not self.focus.highlight:
            wanted.pop("step", None)
        return self.href(to("export", **wanted, mode=""))

    def choosing(self, place: int) -> Link:
        """Takes an action of the conflict at this step. Later choices were made on another way, and lapse."""
        chosen = {step: own for step, own in self.document.chosen.items() if step < self.focus.step}
        return to(
            choose=",".join(f"{step}:{own}" for step, own in (chosen | {self.focus.step: place}).items())
        )

    def _packed(self, grammar: str) -> str:
        return pack(grammar, *[self.document.input] * self._input_is_packed)

    def parameters(self, link: Link) -> dict[str, str]:
        values = self._options | ({} if link.view else self._focus)
        if any(name in ("input", "method", "grammar") for name, _ in link.changes):
            values.pop("choose", None)
        for name, value in link.changes:
            values[name] = _written(value)
            is_default = name in _DEFAULTS and value == _DEFAULTS[name]
            if (
                value is None
                or name == "grammar"
                or (is_default and not (name == "input" and self._input_is_packed))
            ):
                del values[name]
        return values

    @cached_property
    def _question_prefix(self) -> str:
        here = self.href(to(why=None))
        return f"{here}{'&' if '?' in here else '?'}why="

    @property
    def _input_is_packed(self) -> bool:
        return len(self.document.input) > _LONGEST_PLAIN_INPUT

    @cached_property
    def _options(self) -> dict[str, str]:
        in_path = {"grammar", "input"} if self._input_is_packed else {"grammar"}
        options = self.document.model_dump(exclude=in_path, exclude_defaults=True)
        return {name: _written(value) for name, value in options.items()}

    @cached_property
    def _focus(self) -> dict[str, str]:
        focus = self.focus.model_dump(exclude={"answers"}, exclude_defaults=True)
        answers = {f"a{place}": answer for place, answer in enumerate(self.focus.answers) if answer}
        return {name: _written(value) for name, value in focus.items()} | answers


_DEFAULTS = {name: info.default for name, info in (Document.model_fields | Focus.model_fields).items()}


def _quoted(value: str) -> str:
    return _quoted_once(value) if len(value) <= _LONGEST_PLAIN_INPUT else _quoted_once.__wrapped__(value)


@lru_cache(maxsize=4096)
def _quoted_once(value: str) -> str:
    """Every link of a page repeats the same few values."""
    return quote_plus(value, safe="*(),:")


def _written(value: object) -> str:
    return f"{value:g}" if isinstance(value, bool | float) else str(value)


def read_address(view: View, parameters: Mapping[str, str]) -> Address:
    """An option that makes no sense is passed over with a word, rather than cost the user the page."""
    ignored: list[str] = []
    document = _lenient(Document, parameters, ignored)
    given = {int(name[1:]): text for name, text in parameters.items() if re.fullmatch("a[0-9]{1,3}", name)}
    answers = tuple(given.get(place, "") for place in range(max(given, default=-1) + 1))
    focus = _lenient(Focus, parameters, ignored).model_copy(update={"answers": answers})
    return Address(document, view, focus, tuple(ignored))


def read_packed_address(packed: str, view: View, query: Mapping[str, str]) -> Address:
    grammar, *packed_input = unpack(packed, most=2)
    return read_address(view, {"input": "".join(packed_input), **query, "grammar": grammar})


def _lenient(model: type[_Model], parameters: Mapping[str, str], ignored: list[str]) -> _Model:
    values = {name: value for name, value in parameters.items() if name in model.model_fields}
    values = {name: value for name, value in values.items() if value or name == "grammar"}
    try:
        return model.model_validate(values)
    except ValidationError as error:
        for problem in error.errors():
            name = str(problem["loc"][0])
            if name in values:
                reason = problem["msg"].replace("Input should", "it should")
                ignored.append(
                    f"“{name}={shorten(values.pop(name), 40)}” in the address was ignored: {reason}."
                )
        return model.model_validate(values)
