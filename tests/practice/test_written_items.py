"""A student who copies an item as the page writes it must be understood."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from core.practice.answers import read_items


@pytest.mark.parametrize(
    "grammar",
    [
        "E → E + E | E * E | ( E ) | id",
        "E → E '/' E | E ',' E | E ';' E | id",
        "E → E '/=' E | E '=' E | E '//' E | E '/' E | id",
    ],
)
def test_an_item_is_read_as_it_is_written(grammar):
    analysis = WordedAnalysis(Document(grammar=grammar, method="lr1"))
    for state in range(analysis.table.state_count):
        for entry in analysis.automaton.item_set(state):
            written = plain(analysis.words.state_item(entry))
            assert read_items(analysis.grammar, written).lookaheads == {entry.item: list(entry.lookahead)}
