"""What the reader tells the user, and what the user can tell the reader."""

from collections import Counter
from dataclasses import dataclass

from core.errors import GrammarError

_MOST_OF_A_KIND = 6


@dataclass(frozen=True)
class Choices:
    """Answers that overrule the reader's guesses. None leaves the question to the reader."""

    split: bool | None = None
    """Is `aSb` three symbols?"""
    ebnf: bool | None = None
    """Are `* + ? [ ] { }` operators of EBNF?"""
    empty: bool | None = None
    """Is a lone `e`, `#` or `null` the empty string?"""
    slash: bool | None = None
    """Does `/` separate alternatives?"""
    bar: bool | None = None
    """Does a `|` straight after the arrow only open the list of alternatives?"""
    closers: bool | None = None
    """Does a final `;` or `.` only close its rule?"""
    several: bool | None = None
    """Does a second arrow on a line start another rule?"""
    comments: bool | None = None
    """Does a `#`, `//`, `--` or `%` after a rule start a comment?"""
    augment: bool | None = None
    """Is a rule 0 added even where the first rule could serve?"""


@dataclass(frozen=True)
class Offer:
    """Another reading: `value` for `option`, which is `start` or a field of `Choices`."""

    label: str
    option: str
    value: bool | str | None


@dataclass(frozen=True)
class Note:
    """A guess or a warning. Symbols in the message stand between backquotes."""

    message: str
    line: int | None = None
    offers: tuple[Offer, ...] = ()
    warning: bool = False


class Question(GrammarError):
    """The text can only be read once the user has taken one of the `offers`."""

    def __init__(
        self, message: str, line: int | None = None, column: int | None = None, offers: tuple[Offer, ...] = ()
    ) -> None:
        super().__init__(message, line, column)
        self.offers = offers


class Notes:
    """Collects notes. Past a few of one kind, the rest are only counted."""

    def __init__(self) -> None:
        self._notes: list[Note] = []
        self._counts: Counter[str] = Counter()

    def wants(self, kind: str) -> bool:
        return self._counts[kind] < _MOST_OF_A_KIND

    def add(self, kind: str, message: str, line: int | None, *offers: Offer, warning: bool = False) -> None:
        """`kind` names such notes in the plural."""
        if self.wants(kind):
            self._notes.append(Note(message, line, offers, warning))
        self._counts[kind] += 1

    def once(self, kind: str, message: str, line: int | None, *offers: Offer) -> None:
        """For a guess that applies to the whole text: its first place stands for all."""
        if not self._counts[kind]:
            self.add(kind, message, line, *offers)

    def all(self) -> tuple[Note, ...]:
        more = (
            Note(f"Further {kind} are not listed: {count - _MOST_OF_A_KIND:,} more.")
            for kind, count in self._counts.items()
            if count > _MOST_OF_A_KIND
        )
        return (*sorted(self._notes, key=lambda note: note.line or 0), *more)


def shown(text: str, most: int = 40) -> str:
    """A piece of the user's text, for a message."""
    text = " ".join(text[: 4 * most].split()) or text[:1]
    return f"`{text if len(text) <= most else text[: most - 1] + '…'}`"
