"""This module reads sets, items and actions as students type them.

Students use many notations. Because the grammar is known, an unclear answer can usually be read by trying the
grammar's own symbols and rules against the text.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from core.errors import LabError
from core.grammar import EMPTY, Grammar, Symbol
from core.lr.items import Item
from core.notation.notes import shown
from core.notation.spelling import ARROW
from core.practice.cells import ACCEPT, EMPTY_CELL, REDUCE, SHIFT, WrittenAction, WrittenCell
from core.text import clean

_SPELLINGS_OF_EMPTY = ("ε", "ϵ", "ɛ", "λ", "∈", "epsilon", "eps", "%empty")
_SPELLINGS_OF_EMPTY_SET = ("-", "∅", "none", "{}")
_SPELLINGS_OF_EMPTY_CELL = ("", "e", "err", "error")
_DOTS = ".•·∙●"
_SUBSCRIPTS_TO_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

_EMPTY_PATTERN = f"(?:{'|'.join(_SPELLINGS_OF_EMPTY)})"
# An item may be numbered and may be in brackets, as in `2. [A → a • b, c]`.
_ITEM = re.compile(rf"\s*(?:\(?\d+[.)]\s+)?(?P<bracket>\[)?\s*(?P<lhs>\S.*?)\s*{ARROW}(?P<body>.*)")
# The lookaheads of an item come after a punctuation mark, or are in braces or brackets.
_LOOKAHEADS_PATTERN = r"(?:[,;:]|(?=[{\[])|$)\s*(?P<lookaheads>.*)"
# This matches `acc`, `s5`, `shift to state 5`, `r2`, `reduce by rule 2`, `goto I3`, `3` and the like.
_ACTION = re.compile(
    r"(?:(?P<accept>acc(?:ept)?|a|ok)|s|sh|shift|"
    r"(?P<reduce>r|re|reduce(?: by)?(?: rule)?)|g|go ?to)?"
    r"[ :(_]*(?:(?:to )?(?:state ?|i)?(?P<number>\d[\d-]*))?\)?"
)
_ACTION_SEPARATOR = re.compile(r"\s*(?:[/,;\n]|<br>| or )\s*|(?<=\d)\s+(?=[a-z])")
# Removing these from `reduce by A → a B` leaves only the rule, `A→aB`.
_AROUND_RULE = re.compile(rf"^\s*r(?:educe)?(?: by)?\b[ :]*|\s|{_EMPTY_PATTERN}", re.IGNORECASE)
# Removing these from `State 3:` or `I3` leaves only the label, `3`.
_AROUND_LABEL = re.compile(r"^(?:state|[isq])[ _]*(?=\d)|[.:]$", re.IGNORECASE)


class UnreadableAnswerError(LabError):
    """The answer cannot be understood. This does not mean that the student's reasoning is wrong."""


def read_symbols(grammar: Grammar, text: str) -> list[Symbol]:
    """Read a set of symbols, with or without braces and commas. Every spelling of ε becomes `EMPTY`."""
    names = _symbols_by_name(grammar)
    text = clean(text).strip()
    if text in _SPELLINGS_OF_EMPTY_SET and text not in names:
        return []
    if text.startswith("{") and text.endswith("}"):
        inside = text[1:-1]
        # If `{` is a symbol of the grammar, then `{ }` is the set of the two braces.
        if inside.strip() or "{" not in names:
            text = inside

    symbols = []
    for word in text.split():
        symbols.extend(_symbols_in_word(word, names))
    return list(dict.fromkeys(symbols))


def _symbols_by_name(grammar: Grammar) -> dict[str, Symbol]:
    """Return the symbol that each name stands for. The grammar's own names take priority."""
    names = dict.fromkeys(_SPELLINGS_OF_EMPTY, EMPTY)
    names["$"] = grammar.end
    for symbol in grammar.terminals + grammar.nonterminals:
        names[symbol] = symbol
    return names


def _symbols_in_word(word: str, names: dict[str, Symbol]) -> list[Symbol]:
    """Read the symbols in a text that has no spaces, such as `a,b,'+'` or `ab`."""
    symbols = []
    position = 0
    follows_symbol = False
    while position < len(word):
        # A comma or a slash can be a terminal too, or begin one. Straight after a symbol, it is a separator.
        is_separator = follows_symbol and word[position] in ",/"
        spelling = "" if is_separator else _longest_spelling(word, position, names)
        if spelling:
            name = spelling if spelling in names else spelling[1:-1]
            symbols.append(names[name])
        elif word[position] not in ",/;":
            raise UnreadableAnswerError(f"{shown(word[position:])} is not a symbol of this grammar.")
        follows_symbol = bool(spelling)
        position += max(len(spelling), 1)
    return symbols


def _longest_spelling(text: str, start: int, names: Collection[str]) -> str:
    """Return the longest name, with or without quotes, that begins at `start`, or "" if there is none."""
    longest = ""
    for name in names:
        for spelling in (name, f"'{name}'", f'"{name}"'):
            if len(spelling) > len(longest) and text.startswith(spelling, start):
                longest = spelling
    return longest


@dataclass(frozen=True)
class WrittenItems:
    """An answer contains these items, each with the lookaheads that were written for it."""

    lookaheads: dict[Item, list[Symbol]] = field(default_factory=dict)
    shifts_empty: bool = False
    """Both `A → • ε` and `A → ε •` were written, as if the dot could move over ε."""


@dataclass(frozen=True)
class _ItemMatch:
    """A match is one item that was recognised in an answer."""

    item: Item
    lookahead_text: str
    has_dot_after_empty: bool
    """The item was written as `A → ε •`."""


def read_items(grammar: Grammar, text: str) -> WrittenItems:
    """Read items that are written one to a line or as a list. Lookaheads follow an item after a comma."""
    lookaheads: dict[Item, list[Symbol]] = {}
    dot_before_empty: set[Item] = set()
    dot_after_empty: set[Item] = set()
    for line in _split_items(grammar, text):
        for match in _match_alternatives(grammar, line):
            known = lookaheads.setdefault(match.item, [])
            for symbol in read_symbols(grammar, match.lookahead_text):
                if symbol not in known:
                    known.append(symbol)
            if match.item.rule.rhs:
                continue
            if match.has_dot_after_empty:
                dot_after_empty.add(match.item)
            else:
                dot_before_empty.add(match.item)
    return WrittenItems(lookaheads, shifts_empty=not dot_before_empty.isdisjoint(dot_after_empty))


def _split_items(grammar: Grammar, text: str) -> list[str]:
    """Split a list of items into parts that each have one left side and one arrow."""
    separators = ["\n"]
    if ";" not in grammar.terminals:
        separators.append(";")
    if "->" not in grammar.terminals and "→" not in grammar.terminals:
        # A comma starts another item if a nonterminal and an arrow come after it.
        nonterminals = "|".join(map(re.escape, grammar.nonterminals))
        separators.append(rf",(?= *\[? *(?:{nonterminals}) *(?:->|→))")
    text = clean(text).strip()
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1]
    return [part for part in re.split("|".join(separators), text) if part.strip()]


def _match_alternatives(grammar: Grammar, line: str) -> Iterator[_ItemMatch]:
    """Yield the items of a line such as `A → • a | • b`."""
    match = _ITEM.fullmatch(line.rstrip())
    lhs = _nonterminal_named(grammar, match["lhs"]) if match else None
    if match is None or lhs is None:
        example = str(Item(0, grammar.rules[0], 0)).replace("•", ".")
        raise UnreadableAnswerError(
            f"{shown(line)} is not an item. Write an item as a rule with a dot in it, such as `{example}`."
        )
    body = match["body"]
    if match["bracket"]:
        body = body.rstrip().removesuffix("]")
    alternatives = [body] if "|" in grammar.terminals else body.split("|")
    for alternative in alternatives:
        yield _match_item(grammar, lhs, alternative)


def _nonterminal_named(grammar: Grammar, name: str) -> Symbol | None:
    for nonterminal in grammar.nonterminals:
        if name in (nonterminal, f"<{nonterminal}>"):
            return nonterminal
    return None


def _match_item(grammar: Grammar, lhs: Symbol, body: str) -> _ItemMatch:
    """Return the item of `lhs` that matches the most of `body`. The rest of `body` is its lookaheads."""
    best: _ItemMatch | None = None
    for number in grammar.rules_of[lhs]:
        for dot, pattern in enumerate(_item_patterns(grammar, number)):
            match = re.fullmatch(pattern, body)
            if match is None:
                continue
            if best is None or len(match["lookaheads"]) < len(best.lookahead_text):
                best = _ItemMatch(
                    item=Item(number, grammar.rules[number], dot),
                    lookahead_text=_without_brackets(match["lookaheads"].strip()),
                    has_dot_after_empty=bool(match.groupdict().get("empty")),
                )
    if best is not None:
        return best

    if any(dot in body for dot in _DOTS):
        advice = "An item is a whole rule with exactly one dot in its right side."
    else:
        advice = "An item needs a dot in its right side."
    written = shown(f"{lhs} → {body}")
    raise UnreadableAnswerError(f"{written} is not an item of this grammar. {advice}")


def _item_patterns(grammar: Grammar, number: int) -> list[str]:
    """Return a regular expression for each item of a rule, in the order of the positions of the dot."""
    # Each symbol may be in quotes or angle brackets.
    symbols = [rf"[<'\"]?{re.escape(symbol)}[>'\"]??" for symbol in grammar.right_side(number)]
    opening = []
    closing = []
    if not symbols:
        opening.append(f"(?P<empty>{_EMPTY_PATTERN})?")
    if number == 0:
        closing.append(f"(?:{re.escape(grammar.end)})?")
    elif not symbols:
        closing.append(f"{_EMPTY_PATTERN}?")

    patterns = []
    for dot in range(len(symbols) + 1):
        parts = [*opening, *symbols[:dot], f"[{_DOTS}]", *symbols[dot:], *closing, _LOOKAHEADS_PATTERN]
        patterns.append(r"\s*" + r"\s*".join(parts))
    return patterns


def _without_brackets(text: str) -> str:
    """Remove the brackets from `[a, b]`. A bare `[]` is kept, because it is two terminals."""
    if text.startswith("[") and text.endswith("]") and text != "[]":
        return text[1:-1]
    return text


def read_cell(grammar: Grammar, text: str) -> WrittenCell:
    """Read the actions in one cell of a table. A bare number is a move to a state, like a shift."""
    text = clean(text).strip().translate(_SUBSCRIPTS_TO_DIGITS)
    if text.lower().strip(" -.·_") in _SPELLINGS_OF_EMPTY_CELL:
        return EMPTY_CELL
    rule_number = _rule_written_out(grammar, text)
    if rule_number is not None:
        return frozenset([WrittenAction(REDUCE, str(rule_number))])
    parts = _ACTION_SEPARATOR.split(text.lower().strip("*"))  # Markdown puts bold text between asterisks.
    return frozenset(_read_action(part) for part in parts)


def _rule_written_out(grammar: Grammar, text: str) -> int | None:
    """Return the number of the rule in a cell such as `reduce by A → a B`, if the cell has that form."""
    with_plain_arrow = re.sub(ARROW, "→", text, count=1)
    written = _AROUND_RULE.sub("", with_plain_arrow)
    for number, rule in enumerate(grammar.rules):
        if written == rule.lhs + "→" + "".join(rule.rhs):
            return number
    return None


def _read_action(text: str) -> WrittenAction:
    action = text.strip()
    if action in ("s", "shift"):
        raise UnreadableAnswerError(f"{shown(text)} needs a number. Add the state to shift to, as in `s5`.")
    if action in ("r", "reduce"):
        raise UnreadableAnswerError(f"{shown(text)} needs a number. Add the rule to reduce by, as in `r2`.")
    match = _ACTION.fullmatch(action)
    if match is None or not (match["accept"] or match["number"]):
        raise UnreadableAnswerError(
            f"{shown(text)} is not an action. Write `s5` to shift to state 5, `r2` to reduce by rule 2, "
            "`acc` to accept, or `3` to go to state 3."
        )
    # To reduce by rule 0 is to accept.
    if match["accept"] or (match["reduce"] and match["number"] == "0"):
        return WrittenAction(ACCEPT)
    target = read_label(match["number"])
    if match["reduce"]:
        return WrittenAction(REDUCE, target)
    return WrittenAction(SHIFT, target)


def read_label(text: str) -> str:
    """Read the label of a state, without the `I` or `state` before it and without leading zeros."""
    label = _AROUND_LABEL.sub("", text.strip().translate(_SUBSCRIPTS_TO_DIGITS))
    if not label.isdigit():
        return label
    return label.lstrip("0") or "0"
