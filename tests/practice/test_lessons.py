"""The lessons, each of which ends in an exercise."""

import pytest

from app.web.lessons import FigureKind, glossary, lessons_by_name
from tests.support.pages import Page
from tests.support.sweeps import sweep


@pytest.mark.parametrize("name", sweep(lessons_by_name(), quick=["slr"]))
def test_every_part_of_a_lesson_opens(client, name):
    page = Page(client, client.get(f"/lessons/{name}"))
    parts = lessons_by_name()[name].parts
    assert parts[-1].figure.kind is FigureKind.EXERCISE
    for part in parts:
        assert {piece.term for piece in part.pieces if piece.term} <= set(glossary())
    addresses = page.attributes("main iframe, main img", "src") + page.attributes("main a:not(.term)", "href")
    assert len(addresses) > 3
    for address in addresses:
        shown = page.get(address)
        assert shown.response.status_code == 200
        assert shown.texts(".mistake:not([hidden]), .notes .warning") == []
