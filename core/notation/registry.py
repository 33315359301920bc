"""The list of notations. To add one, describe it in a folder of its own and add it to `NOTATIONS`."""

from core.notation import latex, textbook
from core.notation.description import Notation
from core.notation.generators import bison
from core.notation.stages.source import Source

NOTATIONS: tuple[Notation, ...] = (
    bison.NOTATION,
    latex.NOTATION,
    textbook.NOTATION,
)
"""The notations are asked in this order. The last one recognises every text."""


def notation_of(source: Source) -> Notation:
    """Return the first notation that recognises the text."""
    return next(notation for notation in NOTATIONS if notation.recognises(source))
