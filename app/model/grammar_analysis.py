"""The results that depend on the grammar alone. They are kept from one request to the next."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from core import Choices, Reading, read_grammar
from core.grammar.sentences import ShortestStrings, shortest
from core.methods.construction import Construction
from core.notation.notes import Note, Offer, shown

_CHARACTERS_PER_STATE = 100
"""This much text counts as much as one state towards the size of an analysis."""


class GrammarSource(NamedTuple):
    """These parts of a document decide which grammar is read from it."""

    text: str
    start: str | None
    choices: Choices
    end: str | None


class GrammarAnalysis:
    """This analysis holds a grammar as it was read, with every table that has been built for it so far."""

    def __init__(self, source: GrammarSource) -> None:
        self._text_size = len(source.text)
        reading = read_grammar(source.text, source.start, source.choices)
        self.reading = _with_end_marker(reading, source.end)
        self.construction = Construction(self.reading.grammar)

    @cached_property
    def shortest(self) -> ShortestStrings:
        """Return the shortest strings that the symbols derive, from which examples are made."""
        return shortest(self.reading.grammar)

    @property
    def size(self) -> int:
        """Return a rough measure of the memory that this analysis holds, counted in rules and states."""
        text_size = self._text_size // _CHARACTERS_PER_STATE
        return text_size + len(self.reading.grammar.rules) + self.construction.states_held


def _with_end_marker(reading: Reading, name: str | None) -> Reading:
    """Rename the end marker, or add a warning if the grammar already uses that name."""
    grammar = reading.grammar
    if name is None or name == grammar.end:
        return reading
    if grammar.is_terminal(name) or name in grammar.rules_of or name in grammar.level_of:
        message = (
            f"{shown(name)} cannot be the end marker, because it is a symbol of this grammar. "
            f"The end marker is still {shown(grammar.end)}."
        )
        keep_marker = Offer(f"Keep {shown(grammar.end)}", "end", None)
        note = Note(message, offers=(keep_marker,), warning=True)
        return replace(reading, notes=(*reading.notes, note))
    return replace(reading, grammar=grammar.with_end(name))
