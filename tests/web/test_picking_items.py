"""The sandbox of the Automaton tab, in which the student picks items."""

from urllib.parse import parse_qs, urlsplit

import pytest

from tests.support.pages import visit

TWO_CS = "S → C C\nC → c C | d"


def sandbox(client, method, **options):
    return visit(client, TWO_CS, method=method, view="automaton", show="sandbox", **options)


def picked_after_click(page, item):
    href = page.attribute(f"[aria-label='{item}']", "href")
    return parse_qs(urlsplit(href).query)["picked"]


def test_a_click_adds_an_item_with_the_chosen_lookahead_or_removes_it(client):
    page = sandbox(client, "lr1", picked="1.1.6,3.0.1", lookahead="d")
    assert picked_after_click(page, "C → c • C") == ["1.1.6,3.0.1,2.1.2"]
    assert picked_after_click(page, "S → C • C") == ["3.0.1"]


def test_the_closure_says_what_added_each_item(client):
    assert sandbox(client, "lr1", picked="1.1.6,3.0.1").rows(".card:nth-child(2)") == [
        ["S → C • C, d/$", "you"],
        ["C → • d, c/d/$", "you"],
        ["C → • c C, d/$", "S → C • C"],
    ]


@pytest.mark.parametrize(
    ("method", "picked", "remark"),
    [
        ("lr0", "1.1.6", "This is state 2."),
        ("lr1", "1.1", "This is state 2."),
        ("lr1", "1.1.ff8", "This is state 2."),
        ("lr1", "1.1,9.0,1.3,x", "This is state 2."),
        ("lr1", "1.1.1", "State 2 has the same items, but with different lookaheads."),
        ("lr1", "1.1,2.1", "No state of the automaton has exactly this kernel."),
    ],
)
def test_the_picked_items_are_compared_with_the_states(client, method, picked, remark):
    """An item that the grammar lacks is dropped, and an item with no valid lookahead gets the end marker."""
    assert sandbox(client, method, picked=picked).text(".card:nth-child(2) p") == f"{remark} Start again"


@pytest.mark.parametrize("method", ["lr2", "two-stack"])
def test_items_cannot_be_picked_beyond_lr1(client, method):
    assert "You cannot pick items" in sandbox(client, method).text("#view")
