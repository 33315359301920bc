"""Takes a text through the stages of reading. The package's docstring follows an example through them."""

from dataclasses import dataclass, field

from core.errors import GrammarError, LimitError
from core.grammar import Grammar, Symbol
from core.limits import MAX_TEXT_BYTES
from core.notation.notes import Choices, Note, Notes
from core.notation.registry import notation_of
from core.notation.stages.assembly import assemble
from core.notation.stages.containers import without_containers
from core.notation.stages.source import Source
from core.notation.stages.warnings import add_warnings


@dataclass(frozen=True)
class Reading:
    """A reading is the grammar of a text, with the reader's guesses and warnings about it."""

    grammar: Grammar
    notes: tuple[Note, ...] = ()
    notation: str | None = field(default=None, compare=False)
    """The text is in the notation with this name."""

    def __repr__(self) -> str:
        return f"<Reading of {self.grammar!r}, notes: {len(self.notes)}>"


def read_grammar(text: str, start: Symbol | None = None, choices: Choices | None = None) -> Reading:
    """Read a grammar in any notation.

    `start` names another start symbol than the text does, and `choices` overrule the reader's guesses.
    Raise `GrammarError` if the text cannot be read, and `LimitError` if it is too large.
    """
    _check_size(text)
    if choices is None:
        choices = Choices()
    notes = Notes()
    source = without_containers(Source.from_text(text))
    notation = notation_of(source)
    draft = notation.read(source, choices, notes)
    if not draft.rules:
        raise GrammarError(f"The text was read as {notation.name} notation, but it has no rule.", 1, 1)
    assembled = assemble(draft, start, choices.augment, notes)
    add_warnings(assembled, notes)
    return Reading(assembled.grammar, notes.all(), notation.name)


def _check_size(text: str) -> None:
    # The first test saves encoding a text that is plainly too long.
    if len(text) > MAX_TEXT_BYTES or len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
        raise LimitError(
            f"The grammar is longer than the limit of {MAX_TEXT_BYTES:,} bytes. Try a smaller part of it."
        )
