"""Decides which of `* + ? ( ) [ ] { }` are operators of EBNF, and which are terminals.

Each kind of mark needs evidence from somewhere in the text. So `E → E * F` and `F → ( E )` are never
EBNF, and `block → { stmt* }` has literal braces around a repetition.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from core.notation.alternatives import ALWAYS_EMPTY
from core.notation.notes import Notes, Offer, Question, shown
from core.notation.source import Source
from core.notation.spelling import WORD
from core.notation.words import Kind, Statement, Word, alternatives

POSTFIX = ("*", "+", "?")
CLOSING = {"(": ")", "[": "]", "{": "}"}
_SYMBOLS = (Kind.NAME, Kind.QUOTED, Kind.ANGLED, Kind.RANGE)
_POINTER_TYPES = ("int", "char", "void", "float", "double")

Place: TypeAlias = tuple[int, int]
"""A statement, and a word of its body."""


class _Pair(NamedTuple):
    open: int
    close: int
    bars: int


@dataclass
class _Use:
    """One mark, or one pair of brackets, that could be EBNF."""

    kind: str
    """An opening bracket, or `*` for any postfix mark."""
    places: tuple[Place, ...]
    word: Word
    speaks_for: bool = False
    speaks_against: bool = False


def find_operators(
    source: Source, statements: Sequence[Statement], choice: bool | None, notes: Notes
) -> set[Place]:
    words = [word for statement in statements for word in statement.body]
    heads = {statement.head.text for statement in statements}
    quoted = {word.text for word in words if word.kind is Kind.QUOTED and word.text}
    # A writer who quotes punctuation, or every terminal, means what is left bare as notation.
    quotes_all = bool(quoted) and all(word.text in heads for word in words if word.kind is Kind.NAME)
    quotes_marks = any(not WORD.search(text) and text.strip("|'\"") for text in quoted)
    leaves_bare = any(w.kind is Kind.MARK and w.text not in "*+?()[]{}," for w in words)
    by_quotes = (quotes_all or quotes_marks) and not leaves_bare
    lists = {s.head.text for s in statements if _is_list(s)}
    uses = [use for n, s in enumerate(statements) for use in _Body(n, s, quoted, by_quotes, lists).uses()]

    proven = {use.kind for use in uses if use.speaks_for}
    refuted = {use.kind for use in uses if use.speaks_against}
    if choice is None and "*" in proven & refuted:
        word = next(use.word for use in uses if use.kind == "*" and use.speaks_against)
        offers = (Offer("Read it as EBNF", "ebnf", True), Offer("Read the marks as terminals", "ebnf", False))
        message = f"This `{word.text}` looks like a terminal, but other marks look like EBNF. Which is meant?"
        raise Question(message, *source.place(word.at), offers)
    if proven & {"[", "{"}:  # These two come together.
        proven |= {"[", "{"} - refuted
    if "*" in proven:
        proven.add("(")

    taken = [
        use for use in uses if (use.kind in proven and not use.speaks_against if choice is None else choice)
    ]
    if taken:
        message = f"{shown(taken[0].word.text)} is read as EBNF, and written out with the helper rules below."
        notes.once(
            "EBNF",
            message,
            source.line(taken[0].word.at),
            Offer("Read the marks as terminals", "ebnf", False),
        )
    elif doubtful := [use for use in uses if use.kind in (proven or {*CLOSING, "*"} - refuted)]:
        message = f"{shown(doubtful[0].word.text)} is read as a terminal, not as EBNF."
        notes.once(
            "EBNF",
            message,
            source.line(doubtful[0].word.at),
            Offer("Read it as EBNF", "ebnf", None if proven else True),
        )
    return {place for use in taken for place in use.places}


def _is_list(statement: Statement) -> bool:
    """Whether it repeats already, any number of times."""
    parts = [
        [word.text for word in part if word.text not in ALWAYS_EMPTY] for part in alternatives(statement.body)
    ]
    return [] in parts and any(statement.head.text in (part[0], part[-1]) for part in parts if part)


class _Body:
    def __init__(
        self, number: int, statement: Statement, quoted: set[str], by_quotes: bool, lists: set[str]
    ) -> None:
        self.number, self.lhs, self.body = number, statement.head.text, statement.body
        self.quoted, self.by_quotes, self.lists = quoted, by_quotes, lists
        self.pairs: dict[int, _Pair] = {}
        opened: list[list[int]] = []
        for place, word in enumerate(self.body):
            if word.kind is Kind.BAR and opened:
                opened[-1][1] += 1
            elif self._mark(place) in CLOSING:
                opened.append([place, 0])
            elif opened and self._mark(place) == CLOSING[self._mark(opened[-1][0])]:
                start, bars = opened.pop()
                self.pairs[place] = _Pair(start, place, bars)

    def uses(self) -> list[_Use]:
        postfixes = {place: use for place in range(1, len(self.body)) if (use := self._postfix(place))}
        brackets = (self._brackets(pair, postfixes.get(pair.close + 1)) for pair in self.pairs.values())
        return sorted([*postfixes.values(), *filter(None, brackets)], key=lambda use: use.places)

    def _mark(self, place: int) -> str:
        return self.body[place].text if self._kind(place) is Kind.MARK else ""

    def _kind(self, place: int) -> Kind:
        """Beyond either end of the body it is as if a bar stood there."""
        return self.body[place].kind if 0 <= place < len(self.body) else Kind.BAR

    def _is_lhs(self, place: int) -> bool:
        return self._kind(place) in (Kind.NAME, Kind.ANGLED) and self.body[place].text == self.lhs

    def _postfix(self, place: int) -> _Use | None:
        word, operand, group = self.body[place], self.body[place - 1], self.pairs.get(place - 1)
        if self._mark(place) not in POSTFIX or not (group or operand.kind in _SYMBOLS):
            return None
        use = _Use("*", ((self.number, place),), word)
        last = self._kind(place + 1) in (Kind.BAR, Kind.PREC) or self._mark(place + 1) in CLOSING.values()
        if word.text in self.quoted:  # Had the terminal been meant, it would be in quotes here too.
            use.speaks_for = word.glued or last or not self._is_lhs(place - 1)
            return use if use.speaks_for else None
        is_marked = operand.kind in (Kind.QUOTED, Kind.RANGE) or bool(
            group and (group.bars or group.close - group.open > 2)
        )
        if not word.glued:
            use.speaks_for = self.by_quotes and (last or word.text == "?") and not self._is_lhs(place - 1)
            return use if use.speaks_for else None
        if not last and (self._is_lhs(place - 1) or self._is_lhs(place + 1)) and not is_marked:
            return None  # `E* F`, with careless spaces.
        if not last and self.body[place + 1].glued and self._mark(place + 1) not in (",", ";"):
            use.speaks_for = bool(group and group.bars) or (self.by_quotes and is_marked)
            return use if use.speaks_for else None  # `E*F`
        start = group.open if group else place - 1
        if self._is_lhs(group.open + 1 if group and not is_marked else place - 1):
            # `R → R*` and `S → S S+` would say nothing as EBNF.
            use.speaks_against = self._kind(start - 1) is Kind.BAR or self._is_lhs(start - 1)
        is_compact = self.body[start].glued and self._kind(start - 1) is Kind.NAME and not is_marked
        use.speaks_for = not (use.speaks_against or is_compact or operand.text in _POINTER_TYPES)
        return use

    def _brackets(self, pair: _Pair, postfix: _Use | None) -> _Use | None:
        start, close, bars = pair
        opener, body = self._mark(start), self.body
        use = _Use(opener, ((self.number, start), (self.number, close)), body[start])
        if postfix:  # The brackets only group, and stand or fall with the mark after them.
            postfix.places += use.places
            return None
        fills_alternative = self._kind(start - 1) is Kind.BAR and self._kind(close + 1) is Kind.BAR
        is_hollow = close == start + 1 or Kind.BAR in (self._kind(start + 1), self._kind(close - 1))
        nests = self._is_lhs(start + 1) and (self._kind(start - 1) is Kind.BAR or bars > 0)
        holds_list = opener == "{" and close == start + 2 and body[start + 1].text in self.lists
        use.speaks_against = is_hollow or ((nests or holds_list) and opener not in self.quoted)
        if opener == "(":
            use.speaks_for = not use.speaks_against and (bars > 0 or "(" in self.quoted)
            return use if use.speaks_for else None
        # `term { + term }` and `if E then S [ else S ]` repeat what came just before.
        echoes = self._kind(start - 1) in _SYMBOLS and body[start - 1].text == body[close - 1].text
        is_list = echoes and (close - start > 2 or (opener == "{" and not self._is_lhs(start - 1)))
        leads_on = body[start + 1].text in (",", ";", "else") and not fills_alternative
        is_sign = close == start + 2 and self._mark(start + 1) in ("-", "+", ";", ",")
        evident = bars > 0 or is_list or leads_on or is_sign or self.by_quotes or opener in self.quoted
        use.speaks_for = evident and not use.speaks_against
        return use
