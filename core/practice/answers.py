"""Reads sets, items and actions as students type them. The grammar is known, which settles most doubts."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from core.engine.items import Item
from core.errors import LabError
from core.grammar import EMPTY, Grammar, Symbol
from core.notation.notes import shown
from core.notation.spelling import ARROW
from core.text import clean

_EMPTY = ("ε", "ϵ", "ɛ", "λ", "∈", "epsilon", "eps", "%empty")
_UNSUBSCRIPTED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_DOTS = ".•·∙●"
_ITEM = re.compile(rf"\s*(?:\(?\d+[.)]\s+)?(\[)?\s*(\S.*?)\s*{ARROW}(.*)")
_ACTION = re.compile(
    r"(?:(?P<accept>acc(?:ept)?|a|ok)|s|sh|shift|"
    r"(?P<reduce>r|re|reduce(?: by)?(?: rule)?)|g|go ?to)?"
    r"[ :(_]*(?:(?:to )?(?:state ?|i)?(?P<number>\d[\d-]*))?\)?"
)


class Unreadable(LabError):
    """The answer cannot be understood, which is no mistake of substance."""


def read_symbols(grammar: Grammar, text: str) -> list[Symbol]:
    """A set, with or without braces and commas. ε is given as `EMPTY`."""
    names = {name: name for name in grammar.terminals + grammar.nonterminals}
    names = dict.fromkeys(_EMPTY, EMPTY) | {"$": grammar.end} | names
    text = clean(text).strip()
    if text in ("-", "∅", "none", "{}") and text not in names:
        return []
    if text.startswith("{") and text.endswith("}") and (text[1:-1].strip() or "{" not in names):
        text = text[1:-1]
    found = []
    for piece in text.split():
        at = 0
        while at < len(piece):
            name = _longest(piece, at, names)
            if name and not (name in ",/" and at and piece[at - 1] != name):
                found.append(names[name if name in names else name[1:-1]])
            elif piece[at] not in ",/;":
                raise Unreadable(f"{shown(piece[at:])} is no symbol of this grammar.")
            at += len(name) if name else 1
    return list(dict.fromkeys(found))


def _longest(text: str, at: int, names: Collection[str]) -> str:
    spellings = (spelling for name in names for spelling in (name, f"'{name}'", f'"{name}"'))
    return max((spelling for spelling in spellings if text.startswith(spelling, at)), key=len, default="")


@dataclass
class WrittenItems:
    lookaheads: dict[Item, list[Symbol]] = field(default_factory=dict)
    shifts_empty: bool = False
    """Both `A → • ε` and `A → ε •` were written, as if the dot could move over ε."""


def read_items(grammar: Grammar, text: str) -> WrittenItems:
    """Items in lines or a list, or several after one arrow with `|`. Lookaheads follow a comma."""
    written, empties = WrittenItems(), set[tuple[int, bool]]()
    separators = "\n" if ";" in grammar.bit else "[\n;]"
    if "->" not in grammar.bit and "→" not in grammar.bit:  # Then an arrow after a comma starts another item.
        names = "|".join(map(re.escape, grammar.nonterminals))
        separators += rf"|,(?= *\[? *(?:{names}) *(?:->|→))"
    text = clean(text).strip()
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1]
    for line in filter(str.strip, re.split(separators, text)):
        match = _ITEM.fullmatch(line.rstrip())
        lhs = match and next((n for n in grammar.nonterminals if match[2] in (n, f"<{n}>")), None)
        if not match or not lhs:
            raise Unreadable(f"{shown(line)} is no item. Write one like `{_example(grammar)}`.")
        body = match[3].rstrip().removesuffix("]") if match[1] else match[3]
        for part in [body] if "|" in grammar.bit else body.split("|"):
            item, rest, after_empty = _fitting_item(grammar, lhs, part)
            empties.add((item.number, after_empty))
            written.shifts_empty |= not item.rule.rhs and (item.number, not after_empty) in empties
            lookaheads = written.lookaheads.setdefault(item, [])
            lookaheads += (s for s in read_symbols(grammar, rest) if s not in lookaheads)
    return written


def _example(grammar: Grammar) -> str:
    return str(Item(0, grammar.rules[0], 0)).replace("•", ".")


def _fitting_item(grammar: Grammar, lhs: Symbol, body: str) -> tuple[Item, str, bool]:
    """The item that spells the most of `body`; the lookaheads after it; and whether its dot follows an ε."""
    best: tuple[Item, str, bool] | None = None
    dot_pattern, empty = f"[{_DOTS}]", f"(?:{'|'.join(_EMPTY)})"
    for number in grammar.rules_of[lhs]:
        rule = grammar.rules[number]
        symbols = [rf"[<'\"]?{re.escape(symbol)}[>'\"]??" for symbol in grammar.right_side(number)]
        marker = rf"(?:{re.escape(grammar.end)})?" if not number else "" if symbols else f"{empty}?"
        for dot in range(len(symbols) + 1):
            parts = [
                *([] if symbols else [f"(?P<empty>{empty})?"]),
                *symbols[:dot],
                dot_pattern,
                *symbols[dot:],
                marker,
            ]
            match = re.fullmatch(
                r"\s*" + r"\s*".join(parts) + r"\s*(?:[,;:]|(?=[{\[])|$)\s*(?P<rest>.*)", body
            )
            if match and (best is None or len(match["rest"]) < len(best[1])):
                rest = match["rest"].strip()
                rest = rest[1:-1] if rest.startswith("[") and rest.endswith("]") and len(rest) > 2 else rest
                best = (Item(number, rule, dot), rest, bool(match.groupdict().get("empty")))
    if best is None:
        advice = (
            "It needs a dot." if not set(body) & set(_DOTS) else "An item is a whole rule with one dot in it."
        )
        raise Unreadable(f"{shown(f'{lhs} → {body}')} is no item of this grammar. {advice}")
    return best


def read_cell(grammar: Grammar, text: str) -> frozenset[tuple[str, str]]:
    """Pairs such as ("s", "5"), ("r", "2") and ("acc", "").

    A bare number is a move to a state, like a shift.
    """
    text = clean(text).strip().translate(_UNSUBSCRIPTED)
    if text.lower().strip(" -.·_") in ("", "e", "err", "error"):
        return frozenset()
    spelled = re.sub(
        rf"(?i)^\s*r(?:educe)?(?: by)?\b[ :]*|\s|{'|'.join(_EMPTY)}", "", re.sub(ARROW, "→", text, count=1)
    )
    for number, rule in enumerate(grammar.rules):
        if spelled == f"{rule.lhs}→{''.join(rule.rhs)}":
            return frozenset([("r", str(number))])
    actions = set()
    for part in re.split(r"\s*(?:[/,;\n]|<br>| or )\s*|(?<=\d)\s+(?=[a-z])", text.lower().strip("*")):
        match = _ACTION.fullmatch(part.strip())
        if part.strip() in ("s", "shift", "r", "reduce"):
            raise Unreadable(f"{shown(part)} needs a number: the state of a shift, or the rule of a reduce.")
        if match is None or not (match["accept"] or match["number"]):
            raise Unreadable(f"{shown(part)} is no action. Write one like `s5`, `r2`, `acc` or `3`.")
        is_accept = match["accept"] or (match["reduce"] and match["number"] == "0")
        actions.add(
            ("acc", "") if is_accept else ("r" if match["reduce"] else "s", read_label(match["number"]))
        )
    return frozenset(actions)


def read_label(text: str) -> str:
    """A state's name, without the `I` or `state` before it."""
    label = re.sub(
        r"(?i)^(?:state|[isq])[ _]*(?=\d)|[.:]$",
        "",
        text.strip().translate(_UNSUBSCRIPTED),
    )
    return label.lstrip("0") or "0" if label.isdigit() else label
