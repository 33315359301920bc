"""What stands in the margin of a rule is no part of it: `(1)`, `…… (4.1)`, `[5 marks]`, `(empty string)`."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from core.limits import MAX_LINES
from core.notation.masking import Masked
from core.notation.notes import Notes, Offer, shown
from core.notation.spelling import ARROW, USUAL_WORDS, WORD

_BODY = re.compile(rf"^(?:[^\n|]{{1,200}}?{ARROW}|[ \d]*+\|) *+(.*)", re.MULTILINE)
_LEADER = r"(?: *[-.…_]{3,40} *| +)"
_NUMBER = re.compile(rf"(?<=[^\s|]){_LEADER}[(\[]\w?(\d{{1,5}})[)\]] *$")
_BRACKETED = re.compile(rf"(?<=[^\s|])(?P<gap>{_LEADER})[(\[](?P<inside>\w[\w .,'-]{{0,60}})(?<! )[)\]]$")
_SURELY_A_LABEL = re.compile(r"(?i)(?:rule|prod\w*|eq\w*)\.? ?\d+|\d+ ?(?:marks?|points?|pts?)|\d+\.\d+")
_ASIDE = re.compile(
    r"(?<=[^\s|])(?:  +; (?=\w+ \w)|(?=\. [A-Z][a-z]+ [a-z].*[.?]$)|(?= with (?:the )?(?:input|string) ))"
    r"(?P<inside>.*)"
)
_REACH = 120
"""How much of the end of a line is looked at."""

_Place = tuple[int, int]


def without_margins(masked: Masked, choice: bool | None, notes: Notes) -> Masked:
    text = masked.text
    bodies = [
        (body.start(1), body.start(1) + len(body[1].rstrip()))
        for body in islice(_BODY.finditer(text), MAX_LINES)
    ]
    places = _counting_up(text, bodies)
    if not places and (places := list(_remarks(text, bodies))):
        remark, line = shown(masked.typed(*places[0])), masked.source.line(places[0][0])
        if choice is False:
            notes.once(
                "remarks",
                f"{remark} is read as symbols.",
                line,
                Offer("Read it as a remark", "comments", True),
            )
            return masked
        notes.once(
            "remarks", f"{remark} is read as a remark.", line, Offer("Read it as symbols", "comments", False)
        )
    pieces, done = list[str](), 0
    for start, end in places:
        pieces += (text[done:start], " " * (end - start))
        done = end
    return replace(masked, text="".join(pieces) + text[done:])


def _counting_up(text: str, bodies: list[_Place]) -> list[_Place]:
    """Rule numbers count up, line by line or alternative by alternative."""
    parts = [
        (start + part.start(), start + part.end())
        for start, end in bodies
        for part in re.finditer(r"[^|]+", text[start:end])
    ]
    for places in (parts, bodies):
        labels = [
            label for start, end in places if (label := _NUMBER.search(text, max(start, end - _REACH), end))
        ]
        numbers = [int(label[1]) for label in labels]
        if len(numbers) >= max(2, len(places) - 1) and numbers == list(
            range(numbers[0], numbers[0] + len(numbers))
        ):
            return [label.span() for label in labels]
    return []


def _remarks(text: str, bodies: list[_Place]) -> Iterator[_Place]:
    """A remark is set off from the rule, and its words occur nowhere else."""
    uses = Counter(WORD.findall(text))

    def strangers(words: str) -> list[bool]:
        return [
            uses[w] == 1 and w not in USUAL_WORDS - {"case", "string"}
            for w in WORD.findall(words)
            if len(w) > 1
        ]

    brackets = [_BRACKETED.search(text, max(start, end - _REACH), end) for start, end in bodies]
    # Some books name every rule, as in `Exp → id (IdExp)`.
    is_custom = len(bodies) > 2 and all(found and any(strangers(found["inside"])) for found in brackets)
    for (start, end), found in zip(bodies, brackets, strict=True):
        if found:
            inside, is_set_off = found["inside"], len(found["gap"]) > 2
            is_foreign = any(strangers(inside)) and all(strangers(inside))
            explains_empty = text[found.start() - 1] in "εϵλ" and is_foreign
            is_number = bool(re.fullmatch(r"\d[\d, -]*", inside))
            if (
                is_custom
                or explains_empty
                or _SURELY_A_LABEL.fullmatch(inside)
                or (is_set_off and (is_number or is_foreign))
            ):
                yield found.span()
        elif (aside := _ASIDE.search(text, max(start, end - _REACH), end)) and sum(
            strangers(aside["inside"])
        ) > 1:
            yield aside.span()
