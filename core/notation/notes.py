"""The reader tells the user about its guesses in notes, and the user answers with choices."""

from collections import Counter
from dataclasses import dataclass

from core.errors import GrammarError

_MAX_NOTES_PER_TOPIC = 6


@dataclass(frozen=True)
class Choices:
    """The user's choices overrule the reader's guesses. None leaves a question to the reader."""

    split: bool | None = None
    """Is `aSb` three symbols?"""
    ebnf: bool | None = None
    """Are `* + ? [ ] { }` operators of EBNF?"""
    empty: bool | None = None
    """Is a lone `e`, `#` or `null` the empty string?"""
    slash: bool | None = None
    """Does `/` separate alternatives?"""
    bar: bool | None = None
    """Does a `|` straight after the arrow only start the list of alternatives?"""
    closers: bool | None = None
    """Does a final `;` or `.` only mark the end of its rule?"""
    several: bool | None = None
    """Does a second arrow on a line start another rule?"""
    comments: bool | None = None
    """Does a `#`, `//`, `--` or `%` after a rule start a comment?"""
    augment: bool | None = None
    """Is a rule 0 added even if the first rule could be rule 0?"""


def decide(choice: bool | None, guess: bool) -> bool:
    """Return the user's choice if there is one, and otherwise the reader's guess."""
    return guess if choice is None else choice


@dataclass(frozen=True)
class Offer:
    """An offer is another reading. To take it, set `option` (`start` or a field of `Choices`) to `value`."""

    label: str
    option: str
    value: bool | str | None


@dataclass(frozen=True)
class Note:
    """A note reports a guess or gives a warning. Symbols in the message stand between backquotes."""

    message: str
    line: int | None = None
    offers: tuple[Offer, ...] = ()
    warning: bool = False


class Question(GrammarError):
    """The text can be read only after the user has taken one of the `offers`."""

    def __init__(
        self, message: str, line: int | None = None, column: int | None = None, offers: tuple[Offer, ...] = ()
    ) -> None:
        super().__init__(message, line, column)
        self.offers = offers


class Notes:
    """This class collects the notes of one reading.

    Each note has a *topic*, which completes the phrase "notes about …". After the first few notes on a
    topic, the rest are only counted, so that they do not bury the notes on other topics.
    """

    def __init__(self) -> None:
        self._notes: list[Note] = []
        self._counts: Counter[str] = Counter()

    def has_room(self, topic: str) -> bool:
        """Tell whether another note on the topic would be shown."""
        return self._counts[topic] < _MAX_NOTES_PER_TOPIC

    def add(self, topic: str, message: str, line: int | None, *offers: Offer) -> None:
        """Add a note about one place in the text."""
        self._record(topic, Note(message, line, offers))

    def add_once(self, topic: str, message: str, line: int | None, *offers: Offer) -> None:
        """Add a note about a guess that applies to the whole text. Only its first place is reported."""
        if topic not in self._counts:
            self.add(topic, message, line, *offers)

    def warn(self, topic: str, message: str, line: int | None, *offers: Offer) -> None:
        """Add a warning about something that is probably a mistake."""
        self._record(topic, Note(message, line, offers, warning=True))

    def count_hidden(self, topic: str) -> None:
        """Count a note for which there is no room. This saves wording one that takes long to work out."""
        self._counts[topic] += 1

    def all(self) -> tuple[Note, ...]:
        """Return the notes in the order of their lines, and then the counts of those that are not shown."""
        notes = sorted(self._notes, key=lambda note: note.line or 0)
        for topic, count in self._counts.items():
            hidden = count - _MAX_NOTES_PER_TOPIC
            if hidden == 1:
                notes.append(Note(f"One more note about {topic} is not shown."))
            elif hidden > 1:
                notes.append(Note(f"Another {hidden:,} notes about {topic} are not shown."))
        return tuple(notes)

    def _record(self, topic: str, note: Note) -> None:
        if self.has_room(topic):
            self._notes.append(note)
        self._counts[topic] += 1


def shown(text: str, most: int = 40) -> str:
    """Return the user's text for a message: on one line, cut to `most` characters, and in backquotes."""
    # Only the start of a long text is examined, with room to spare for the spaces that are removed.
    beginning = text[: 4 * most]
    if beginning.isspace():
        return f"`{beginning[0]}`"
    excerpt = " ".join(beginning.split())
    if len(excerpt) > most:
        excerpt = excerpt[: most - 1] + "…"
    return f"`{excerpt}`"
