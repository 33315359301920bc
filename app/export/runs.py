"""Phrases flattened into lines of styled runs, which every format can write in its own way."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from app.present.phrases import Role, Span, Text

COLOURS = {
    "ink": "#20242a",
    "faint": "#5a5f68",
    "line": "#dfdacd",
    "rule": "#8a877e",
    "shade": "#f2efe7",
    "accent": "#0b6670",
    "accent-wash": "#e3f1f1",
    "shift": "#1559b0",
    "reduce": "#964400",
    "reduce-wash": "#fdebd5",
    "goto": "#6f35b0",
    "accept": "#176b33",
    "conflict": "#b01c28",
    "conflict-wash": "#fde7e7",
    "highlight": "#ffef9e",
}
"""Those of the page's light theme."""
_GREYS = {"faint": "#444444", "line": "#cccccc", "rule": "#666666", "shade": "#f0f0f0"}
_COLOURED = {
    **{
        role: role.value
        for role in (Role.SHIFT, Role.REDUCE, Role.GOTO, Role.ACCEPT, Role.CONFLICT, Role.FAINT)
    },
    Role.DOT: "accent",
    Role.SUBSCRIPT: "faint",
    Role.LOST: "faint",
}
_FLAGS = {
    Role.NONTERMINAL: "nonterminal",
    Role.TERMINAL: "terminal",
    Role.STRONG: "bold",
    Role.CONFLICT: "bold",
    Role.CLASH: "bold",
    Role.SUBSCRIPT: "subscript",
    Role.LOST: "struck",
    Role.HANDLE: "handle",
}
_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")


class StyledText(NamedTuple):
    text: str
    colour: str = ""
    flags: tuple[str, ...] = ()


Line: TypeAlias = list[StyledText]


def paint(name: str, colour: bool) -> str:
    if colour:
        return COLOURS[name]
    return _GREYS.get(name) or ("#e2e2e2" if name.endswith("wash") or name == "highlight" else "#000000")


def flatten(text: Text, step: int | None = None) -> list[Line]:
    """What is timed is shown as at `step`, or else as at the end."""
    lines: list[Line] = [[]]

    def add(part: Text, colour: str, flags: tuple[str, ...]) -> None:
        if isinstance(part, str):
            if lines[-1] and lines[-1][-1][1:] == (colour, flags):
                part = lines[-1].pop().text + part
            lines[-1] += [StyledText(part, colour, flags)] * bool(part)
        elif not isinstance(part, Span):
            for piece in part:
                add(piece, colour, flags)
        elif isinstance(steps := part.subject, range):
            if (10**9 - 1 if step is None else step) in steps:
                add(part.text, colour, flags + ("fresh",) * (step == steps.start))
        elif part.role is not Role.CHOICE:
            if part.role is Role.LINE and lines[-1]:
                lines.append([])
            own = colour if "struck" in flags else _COLOURED.get(part.role, colour)
            add(part.text, own, (*flags, _FLAGS[part.role]) if part.role in _FLAGS else flags)

    add(text, "", ())
    return lines


def unstyled(line: Sequence[StyledText]) -> str:
    """Without styles, subscripts have characters of their own, and what is struck out is bracketed."""
    pieces, was_struck = [], False
    for run in line:
        is_struck = "struck" in run.flags
        pieces.append("(" * (is_struck > was_struck) + ")" * (is_struck < was_struck))
        pieces.append(run.text.translate(_SUBSCRIPTS) if "subscript" in run.flags else run.text)
        was_struck = is_struck
    return "".join(pieces) + ")" * was_struck
