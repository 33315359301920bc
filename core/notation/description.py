"""What the reader needs to know about a notation."""

from collections.abc import Callable
from dataclasses import dataclass

from core.notation.notes import Choices, Notes
from core.notation.stages.draft import Draft
from core.notation.stages.source import Source


@dataclass(frozen=True, kw_only=True)
class Notation:
    """One way of writing grammars. No field has a default, so the type checker reports a missing one."""

    name: str
    """What users call the notation."""
    recognises: Callable[[Source], bool]
    """Tells whether a text is in this notation. It is asked only if no earlier notation took the text."""
    read: Callable[[Source, Choices, Notes], Draft]
    """Returns a draft with at least one rule, or raises an error made by `Source.error`."""
