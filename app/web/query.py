"""The values of an address's query are written and read here."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar
from urllib.parse import quote_plus

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from app.model.validation import reason_for
from app.present.phrases import shorten

_LONGEST_CACHED_VALUE = 120
_LONGEST_SHOWN_VALUE = 40
_UNQUOTED_CHARACTERS = "*(),:"

_Model = TypeVar("_Model", bound=BaseModel)


def quoted(value: str) -> str:
    """Quote a value for a query. Only short values are cached, so that the cache stays small."""
    if len(value) > _LONGEST_CACHED_VALUE:
        return quote_plus(value, safe=_UNQUOTED_CHARACTERS)
    return _quoted_short_value(value)


@lru_cache(maxsize=4096)
def _quoted_short_value(value: str) -> str:
    """The result is cached, because every link of a page repeats the same few values."""
    return quote_plus(value, safe=_UNQUOTED_CHARACTERS)


def written(value: object) -> str:
    """Write a value for a query, with `1` for true and `2` for 2.0."""
    if isinstance(value, bool | float):
        return f"{value:g}"
    return str(value)


class QueryReader:
    """This class reads one query into several models. It drops a value that one rejects, with one remark."""

    def __init__(self, parameters: Mapping[str, str]) -> None:
        # An empty value stands for the default, and only the grammar has no default.
        self._values = {name: value for name, value in parameters.items() if value or name == "grammar"}
        self.remarks: list[str] = []

    def read(self, model: type[_Model]) -> _Model:
        try:
            return model.model_validate(self._values)
        except ValidationError as error:
            for problem in error.errors():
                self._drop(str(problem["loc"][0]), problem)
        return model.model_validate(self._values)

    def _drop(self, name: str, problem: ErrorDetails) -> None:
        if name not in self._values:  # One value can have several problems.
            return
        value = shorten(self._values.pop(name), _LONGEST_SHOWN_VALUE)
        self.remarks.append(f"“{name}={value}” in the address was ignored: {reason_for(problem)}.")
