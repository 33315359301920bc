"""Alternatives as some courses write them: parted by `/`, empty under another name, or left to `…`."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from core.notation.notes import Notes, Offer, shown
from core.notation.source import Source
from core.notation.spelling import WORD
from core.notation.words import Kind, Statement, Word, alternatives

ALWAYS_EMPTY = frozenset(["ε", "ϵ", "ɛ", "Ɛ", "ℇ", "ԑ", "Ԑ", "%empty"])
"""These mean nothing wherever they stand. The others do only as a whole alternative."""
_EMPTY = frozenset(["Є", "є", "∈", "∊", "ǫ", "λ", "eps", "epsilon", "(empty)", "(epsilon)"])
_LIKELY_EMPTY = frozenset(["#", "^", "€", "∅", "Ø", "ø", "Λ", "ϕ", "φ", "lambda", "empty", "nothing"])
_PERHAPS_EMPTY = frozenset(["e", "E", "null", "nil", "none", "@", "&", "$", "~", "_", "£"])
_BARE_RANGE = re.compile(r"[01](?:-|\.\.\.?|…)[79]|a(?:-|\.\.\.?|…)z|A(?:-|\.\.\.?|…)Z")


def part_at_slashes(
    source: Source, statements: Sequence[Statement], choice: bool | None, notes: Notes
) -> None:
    """`S → aA/b`. It is division if the text has bars too, or if parting would leave nonsense."""
    slashes = [w for s in statements for w in s.body if w.kind is Kind.CHUNK and "/" in w.text]
    if not slashes:
        return
    # In `E → E+E / E/E / id`, the spaces tell the two uses apart.
    only_spaced = any(w.text == "/" for w in slashes) and any(w.text != "/" for w in slashes)
    bodies = [[piece for word in s.body for piece in _parted(word, only_spaced)] for s in statements]
    parts = [["".join(w.text for w in part) for part in alternatives(body)] for body in bodies]
    is_sensible = all(
        len(set(texts)) == len(texts)
        and all(text and text != s.head.text and text.count("(") == text.count(")") for text in texts)
        for s, body, texts in zip(statements, bodies, parts, strict=True)
        if any(word.kind is Kind.BAR and word.text == "/" for word in body)
    )
    has_bars = any(word.kind is Kind.BAR for s in statements for word in s.body)
    one_each = len({s.head.text for s in statements}) == len(statements)
    parts_off_empty = any(
        before.text == "/" and word.text in ALWAYS_EMPTY for body in bodies for before, word in pairwise(body)
    )
    likely = parts_off_empty or (is_sensible and not has_bars and one_each)
    line = source.line(slashes[0].at)
    if likely if choice is None else choice:
        for statement, body in zip(statements, bodies, strict=True):
            statement.body = body
        notes.once(
            "slashes",
            "`/` is read as parting alternatives.",
            line,
            Offer("Read it as a terminal", "slash", False),
        )
    elif likely or (is_sensible and not has_bars):
        notes.once(
            "slashes", "`/` is read as a terminal.", line, Offer("Let it part alternatives", "slash", True)
        )


def _parted(word: Word, only_spaced: bool) -> list[Word]:
    if word.kind is not Kind.CHUNK or (only_spaced and word.text != "/"):
        return [word]
    return [
        Word(
            piece[0],
            Kind.BAR if piece[0] == "/" else Kind.CHUNK,
            word.at + piece.start(),
            word.glued or piece.start() > 0,
        )
        for piece in re.finditer(r"/|[^/]+", word.text)
    ]


def drop_opening_bars(
    source: Source, statements: Sequence[Statement], choice: bool | None, notes: Notes
) -> None:
    """Some put a bar before every alternative, the first too. Others leave the first one empty."""

    def opens_so(statement: Statement) -> bool:
        if len(statement.body) < 2 or statement.body[0].kind is not Kind.BAR:
            return False
        before = source.text[statement.head.at : statement.body[0].at]
        return bool(re.search(r"(?:[:=>]|[^\w\s*/)]) *\n\s*$", before[-200:])) and not re.search(
            "/[/*]", before
        )

    listing = [s for s in statements if any(word.kind is Kind.BAR for word in s.body)]
    opened = [s for s in listing if opens_so(s)]
    if not opened:
        return
    rests = [alternatives(s.body)[1:] for s in opened]
    needs_empty = any(
        all(any(word.text == s.head.text for word in part) for part in rest)
        for s, rest in zip(opened, rests, strict=True)
    )
    likely = len(opened) == len(listing) and not needs_empty and any(len(rest) > 1 for rest in rests)
    line = source.line(opened[0].body[0].at)
    if likely if choice is None else choice:
        for statement in opened:
            del statement.body[0]
        offer = Offer("Read an empty alternative before it", "bar", False)
        notes.once(
            "opening bars", "The first `|` is read as only opening the list of alternatives.", line, offer
        )
    else:
        offer = Offer("Let it only open the list", "bar", True)
        notes.once("opening bars", "An empty alternative is read before the first `|`.", line, offer)


def drop_empty_words(
    source: Source,
    statements: Sequence[Statement],
    defined: Collection[str],
    choice: bool | None,
    notes: Notes,
) -> None:
    """A word for the empty string stands alone as an alternative, and is used in no other way."""
    alone: dict[str, list[Word]] = {}
    elsewhere: set[str] = set()
    among_operators: set[str] = set()
    for statement in statements:
        parts = [
            [word for word in part if word.kind is not Kind.PREC] for part in alternatives(statement.body)
        ]
        operators = [part[0].text for part in parts if len(part) == 1 and not WORD.search(part[0].text)]
        among_operators.update(operators if len(operators) > 1 and len(operators) == len(parts) else ())
        for part in parts:
            if len(part) == 1 and part[0].kind is not Kind.QUOTED:
                alone.setdefault(part[0].text, []).append(part[0])
            for word in part:
                if len(part) > 1 or word.kind is Kind.QUOTED or _rank(word.text) is None:
                    elsewhere.update(WORD.findall(word.text), re.findall(r"\W", word.text))

    dropped: set[int] = set()
    for text, words in alone.items():
        rank = _rank(text)
        if (
            rank is None
            or text in defined
            or (text in elsewhere and (rank is not _EMPTY or len(text) == 1) and not choice)
        ):
            continue
        is_ordinary = (
            text in among_operators or (text == "null" and "true" in alone) or (text == "e" and "f" in alone)
        )
        likely = rank is _LIKELY_EMPTY and not is_ordinary
        line = source.line(words[0].at)
        if rank is _EMPTY or (likely if choice is None else choice):
            dropped.update(word.at for word in words)
            if rank is not _EMPTY:
                offer = Offer("Read it as a terminal", "empty", False)
                notes.add("empty words", f"{shown(text)} is read as the empty string.", line, offer)
        elif not is_ordinary:
            offer = Offer("Read it as empty", "empty", True)
            notes.add(
                "empty words", f"{shown(text)} is read as a terminal, not as the empty string.", line, offer
            )
    for statement in statements:
        statement.body = [word for word in statement.body if word.at not in dropped or word.kind is Kind.BAR]


def _rank(text: str) -> frozenset[str] | None:
    key = text.lower() if len(text) > 1 else text
    return next((rank for rank in (_EMPTY, _LIKELY_EMPTY, _PERHAPS_EMPTY) if key in rank), None)


def fill_ellipses(source: Source, statement: Statement, notes: Notes) -> None:
    """`0 | 1 | … | 9`."""
    body, filled = statement.body, list[Word]()
    for place, word in enumerate(body):
        around = (
            body[place - 2 : place + 3] if word.text in ("...", "…", "..") and word.kind is Kind.CHUNK else []
        )
        if len(around) == 5 and around[1].kind is around[3].kind is Kind.BAR:
            first, last = around[0].text, around[4].text
            if (
                re.fullmatch(r"[a-z]{2}|[A-Z]{2}|[0-9]{2}", first + last)
                and len(first) == 1
                and ord(last) - ord(first) > 1
            ):
                between = [
                    around[0]._replace(text=chr(code), at=word.at)
                    for code in range(ord(first) + 1, ord(last))
                ]
                filled += [piece for member in between for piece in (around[1], member)][1:]
                message = f"`{word.text}` is read as all that lies between `{first}` and `{last}`."
                notes.add("ellipses", message, source.line(word.at))
                continue
        filled.append(word)
    *others, last_part = alternatives(filled)
    trails_off = [word[:2] for word in last_part] in ([("...", Kind.CHUNK)], [("…", Kind.CHUNK)])
    if trails_off and any(
        WORD.search(word.text) for part in others for word in part
    ):  # Not a list of operators.
        message = f"`{filled[-1].text}` is read as “and so on”, and left out. Quote it if it is a terminal."
        notes.add("ellipses", message, source.line(filled[-1].at))
        del filled[-2:]
    statement.body = filled


def read_bare_ranges(source: Source, statement: Statement, heads: Collection[str], notes: Notes) -> None:
    """`digit → 0-9`: a whole alternative that nobody would mean as a subtraction."""
    body = statement.body
    for place, word in enumerate(body):
        is_alone = all(body[n].kind is Kind.BAR for n in (place - 1, place + 1) if 0 <= n < len(body))
        if (
            is_alone
            and word.kind is Kind.CHUNK
            and _BARE_RANGE.fullmatch(word.text)
            and word.text[-1] not in heads
        ):
            first, last = word.text[0], word.text[-1]
            body[place] = word._replace(
                text="".join(map(chr, range(ord(first), ord(last) + 1))), kind=Kind.RANGE
            )
            message = f"`{word.text}` is read as any one character from `{first}` to `{last}`."
            notes.add("ranges", message, source.line(word.at))
