"""The last few grammars' tables are kept, so that another view or input needs no new construction."""

from collections import OrderedDict
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from app.model.document import Document
from core import Choices, LimitError, Method, Numbering, Reading, Table, read_grammar
from core.grammar.sentences import Shortest, shortest
from core.limits import MAX_STATES
from core.methods import CLASSIC, Construction
from core.notation.notes import Note, Offer, shown

_CACHED_STUDIES, _CACHED_SIZE = 12, 30_000
"""How many grammars are kept for the next request, and how many rules and states in all."""


class _Key(NamedTuple):
    text: str
    start: str | None
    choices: Choices
    end: str | None


class Study:
    def __init__(self, key: _Key) -> None:
        self._text_size = len(key.text)
        self.reading = _with_end(read_grammar(key.text, key.start, key.choices), key.end)
        self.construction = Construction(self.reading.grammar)
        self._tables: dict[tuple[Method, Numbering], Table] = {}
        self._refusals: dict[tuple[Method, int], str] = {}

    def table(self, method: Method, numbering: Numbering, max_states: int) -> Table:
        if (method, numbering) not in self._tables:
            # Every method but the two-stack ones starts from the LR(0) automaton.
            for refused in ((method, max_states), *[(Method.LR0, MAX_STATES)] * (not method.is_two_stack)):
                if refused in self._refusals:
                    raise LimitError(self._refusals[refused])
            try:
                self._tables[method, numbering] = self.construction.table(method, numbering, max_states)
            except LimitError as error:
                is_basic = method in CLASSIC and "lr0" not in vars(self.construction)
                self._refusals[(Method.LR0, MAX_STATES) if is_basic else (method, max_states)] = error.message
                raise
        return self._tables[method, numbering]

    @cached_property
    def shortest(self) -> Shortest:
        return shortest(self.reading.grammar)

    @property
    def size(self) -> int:
        states = sum(len(table.rows) for table in self._tables.values())
        return self._text_size // 100 + len(self.reading.grammar.rules) + states


_studies: OrderedDict[_Key, Study] = OrderedDict()


def forget_studies() -> None:
    _studies.clear()


def forget_latest_study() -> None:
    if _studies:
        _studies.popitem()


def study_of(document: Document) -> Study:
    key = _Key(document.grammar, document.start, document.choices, document.end)
    study = _studies.pop(key, None)
    size = sum(other.size for other in _studies.values())
    while size > _CACHED_SIZE or len(_studies) >= _CACHED_STUDIES:
        size -= _studies.popitem(last=False)[1].size
    _studies[key] = study or Study(key)
    return _studies[key]


def _with_end(reading: Reading, name: str | None) -> Reading:
    grammar = reading.grammar
    if name is None or name == grammar.end:
        return reading
    if name in grammar.bit or name in grammar.rules_of or name in grammar.level_of:
        message = f"{shown(name)} is a symbol of this grammar, so {shown(grammar.end)} still marks the end."
        note = Note(message, offers=(Offer("Very well", "end", None),), warning=True)
        return replace(reading, notes=(*reading.notes, note))
    return replace(reading, grammar=grammar.with_end(name))
