"""The colours of exported files. They are those of the page's light theme, or greys for print."""

from enum import StrEnum


class Colour(StrEnum):
    """A colour is named for its use, as in the page's style sheet. A wash is a pale background."""

    INK = "ink"
    FAINT = "faint"
    LINE = "line"
    RULE = "rule"
    SHADE = "shade"
    ACCENT = "accent"
    ACCENT_WASH = "accent-wash"
    SHIFT = "shift"
    REDUCE = "reduce"
    REDUCE_WASH = "reduce-wash"
    GOTO = "goto"
    ACCEPT = "accept"
    CONFLICT = "conflict"
    CONFLICT_WASH = "conflict-wash"
    HIGHLIGHT = "highlight"


COLOUR_CODES = {
    Colour.INK: "#20242a",
    Colour.FAINT: "#5a5f68",
    Colour.LINE: "#dfdacd",
    Colour.RULE: "#8a877e",
    Colour.SHADE: "#f2efe7",
    Colour.ACCENT: "#0b6670",
    Colour.ACCENT_WASH: "#e3f1f1",
    Colour.SHIFT: "#1559b0",
    Colour.REDUCE: "#964400",
    Colour.REDUCE_WASH: "#fdebd5",
    Colour.GOTO: "#6f35b0",
    Colour.ACCEPT: "#176b33",
    Colour.CONFLICT: "#b01c28",
    Colour.CONFLICT_WASH: "#fde7e7",
    Colour.HIGHLIGHT: "#ffef9e",
}

_BLACK = "#000000"
_PALE_GREY = "#e2e2e2"
_GREY_CODES = {
    Colour.FAINT: "#444444",
    Colour.LINE: "#cccccc",
    Colour.RULE: "#666666",
    Colour.SHADE: "#f0f0f0",
    Colour.ACCENT_WASH: _PALE_GREY,
    Colour.REDUCE_WASH: _PALE_GREY,
    Colour.CONFLICT_WASH: _PALE_GREY,
    Colour.HIGHLIGHT: _PALE_GREY,
}
"""In a black and white file, every colour that is not listed here is black."""

_BACKGROUNDS = {"conflict": Colour.CONFLICT_WASH, "lit": Colour.HIGHLIGHT, "closure": Colour.SHADE}


def colour_code(colour: Colour, in_colour: bool) -> str:
    """Return a colour as `#rrggbb`, for a file that is in colour or in black and white."""
    if in_colour:
        return COLOUR_CODES[colour]
    return _GREY_CODES.get(colour, _BLACK)


def background_of(mark: str) -> Colour | None:
    """Return the background of a cell that has this mark, or None if it has no background."""
    return _BACKGROUNDS.get(mark)
