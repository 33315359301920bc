"""A grammar symbol in a sentence cannot be taken for part of the prose."""

import pytest

from tests.support.server import plain_address

TRANSPARENT = "rgba(0, 0, 0, 0)"


def background(page, selector):
    return page.locator(selector).first.evaluate("element => getComputedStyle(element).backgroundColor")


@pytest.mark.parametrize("color_scheme", ["light", "dark"])
def test_a_symbol_is_tinted_in_prose_but_not_in_a_table(open_page, color_scheme):
    page = open_page(plain_address("S → a ',' S | e", input="a , e"), htmx=False, color_scheme=color_scheme)
    assert background(page, ".sentence > .terminal") != TRANSPARENT
    assert background(page, ".notes .formula") != TRANSPARENT
    assert background(page, ".sentence .formula .terminal") == TRANSPARENT, "Its item is tinted as a whole."
    assert background(page, "#reading .rules .formula") == TRANSPARENT
