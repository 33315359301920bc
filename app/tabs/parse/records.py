"""The player's records are sent to the browser as JSON objects with named fields."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

JsonObject: TypeAlias = dict[str, object]


def json_objects(records: Iterable[NamedTuple]) -> list[JsonObject]:
    """Return an object for each record, with the field names in the camel case of JavaScript.

    A long input has tens of thousands of records, so a field that has its default is left out. The script
    that reads a record has the same defaults.
    """
    objects = []
    for record in records:
        defaults = record._field_defaults
        fields: JsonObject = {}
        for name, value in zip(record._fields, record, strict=True):
            if name not in defaults or value != defaults[name]:
                fields[_camel_case(name)] = value
        objects.append(fields)
    return objects


@cache
def _camel_case(name: str) -> str:
    first_word, *other_words = name.split("_")
    return first_word + "".join(word.capitalize() for word in other_words)
