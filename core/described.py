"""The base of the registries: an enumeration whose members are names, each with a description."""

from enum import StrEnum
from typing import Any, Self


class DescribedName(StrEnum):
    """A subclass lists each member as `NAME = "name", description`, and declares the description's type."""

    description: Any

    def __new__(cls, name: str, description: object = None) -> Self:
        # Python calls this for each member. The default only lets type checkers allow `Method("lr0")`.
        if description is None:
            raise TypeError(f"The {cls.__name__.lower()} {name!r} needs a description.")
        member = str.__new__(cls, name)
        member._value_ = name
        member.description = description
        return member
