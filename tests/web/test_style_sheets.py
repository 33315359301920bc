"""The style sheets avoid what older versions of Safari cannot read."""

import re

import pytest

from app.resources import STATIC


def nested_selectors(css):
    """Yield each selector that stands inside another style rule."""
    is_style_rule = []
    for text, mark in re.findall(r"([^{};]*)([{};])", re.sub(r'/\*.*?\*/|"[^"]*"', "", css, flags=re.DOTALL)):
        if mark == "}":
            is_style_rule.pop()
        elif mark == "{":
            is_selector = not text.strip().startswith("@")
            if is_selector and any(is_style_rule):
                while "(" in text:
                    text = re.sub(r"\([^()]*\)", "", text)
                yield from (selector.strip() for selector in text.split(","))
            is_style_rule.append(is_selector)


@pytest.mark.parametrize("path", sorted((STATIC / "css").glob("*.css")), ids=lambda path: path.name)
def test_safari_16_can_read_a_style_sheet(path):
    css = path.read_text(encoding="utf-8")
    assert "light-dark(" not in css
    # Before version 17.2, such a selector needs `&` in front.
    assert [selector for selector in nested_selectors(css) if selector[0].isalpha()] == []
