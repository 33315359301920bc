"""A description holds what the reader needs to know about a notation."""

from collections.abc import Callable
from dataclasses import dataclass

from core.notation.notes import Choices, Notes
from core.notation.stages.draft import Draft
from core.notation.stages.source import Source


@dataclass(frozen=True, kw_only=True)
class Notation:
    """A notation is a way to write grammars. No field has a default, so the type checker finds omissions."""

    name: str
    """Users know the notation by this name."""
    recognises: Callable[[Source], bool]
    """This tells whether a text is in the notation. It is asked only if no earlier notation took the text."""
    read: Callable[[Source, Choices, Notes], Draft]
    """This returns a draft with at least one rule, or raises an error made by `Source.error`."""
