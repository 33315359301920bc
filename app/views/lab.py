"""A document, and what the core makes of it. Each part is worked out when a view first asks."""

from collections import OrderedDict
from dataclasses import dataclass
from functools import cached_property

from app.document import Document
from app.views.words import Words
from core import Choices, Grammar, LimitError, Method, Numbering, Reading, Table, Trace, parse, read_grammar
from core.limits import MAX_STATES
from core.lr.methods import Construction
from core.sentences import Shortest, shortest
from core.sets import Sets

_CACHED_SIZE = 30_000
"""How many rules and states, in all, are kept for the next request."""


class _Study:
    """One grammar's tables. Changing the view or the input needs no new construction."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.construction = Construction(reading.grammar)
        self._tables: dict[tuple[Method, Numbering], Table] = {}
        self._refused: dict[tuple[Method, int], LimitError] = {}

    def table(self, method: Method, numbering: Numbering, max_states: int) -> Table:
        if (method, numbering) not in self._tables:
            if refusal := self._refused.get((method, max_states)):
                raise LimitError(refusal.message)
            try:
                self._tables[method, numbering] = self.construction.table(method, numbering, max_states)
            except LimitError as error:
                # A copy, since the original's traceback holds on to the unfinished automaton.
                self._refused[method, max_states] = LimitError(error.message)
                raise
        return self._tables[method, numbering]

    @cached_property
    def shortest(self) -> Shortest:
        return shortest(self.reading.grammar)

    @property
    def size(self) -> int:
        return 50 + len(self.reading.grammar.rules) + sum(len(t.rows) for t in self._tables.values())


_studies: OrderedDict[tuple[str, str | None, Choices], _Study] = OrderedDict()


def _study(document: Document) -> _Study:
    key = (document.grammar, document.start, document.choices)
    study = _studies.pop(key, None)
    size = sum(other.size + len(text) // 100 for (text, *_), other in _studies.items())
    while size > _CACHED_SIZE:
        (text, *_), oldest = _studies.popitem(last=False)
        size -= oldest.size + len(text) // 100
    _studies[key] = study or _Study(read_grammar(*key))
    return _studies[key]


@dataclass(frozen=True, eq=False)
class Lab:
    document: Document

    @cached_property
    def _study(self) -> _Study:
        return _study(self.document)

    @property
    def reading(self) -> Reading:
        return self._study.reading

    @property
    def grammar(self) -> Grammar:
        return self.reading.grammar

    @property
    def method(self) -> Method:
        return self.document.method

    @property
    def construction(self) -> Construction:
        return self._study.construction

    @property
    def sets(self) -> Sets:
        return self.construction.sets

    @property
    def shortest(self) -> Shortest:
        return self._study.shortest

    def table_by(self, method: Method, max_states: int = MAX_STATES) -> Table:
        return self._study.table(method, self.document.numbering, max_states)

    @cached_property
    def table(self) -> Table:
        return self.table_by(self.method)

    @cached_property
    def trace(self) -> Trace:
        return parse(self.table, self.document.input)

    @cached_property
    def words(self) -> Words:
        return Words(self.grammar)

    def state_at(self, number: int | None) -> int | None:
        """A state number from an address, which may be older than the last edit."""
        return None if number is None else min(number, len(self.table.rows) - 1)
