"""Reads `A -> x y | z`."""

import re
from dataclasses import dataclass

from core.errors import GrammarError, LimitError
from core.grammar import EMPTY, Grammar, Rule
from core.limits import MAX_RULES, MAX_TEXT_BYTES
from core.text import unify_lines

_HEAD = re.compile(r"\s*(?:\(?(\d+)[.):]\s*)?(\S+?)\s*(?:->|→)")
_SYMBOL = re.compile(r""""[^"]+"|'[^']+'|\||[^\s|]+""")
_END_MARKERS = ("$", "eof", "EOF", "⊣")


@dataclass(frozen=True)
class Note:
    message: str
    line: int | None = None


@dataclass(frozen=True)
class Reading:
    grammar: Grammar
    notes: tuple[Note, ...] = ()


def read_grammar(text: str, start: str | None = None) -> Reading:
    if len(text) > MAX_TEXT_BYTES:
        raise LimitError(f"The grammar is longer than the limit of {MAX_TEXT_BYTES:,} bytes.")
    rules: list[Rule] = []
    numbered_zero = False
    for number, line in enumerate(unify_lines(text).split("\n"), 1):
        if not line.strip():
            continue
        head = _HEAD.match(line)
        if head is None:
            raise GrammarError("This line is no rule. Write it like `A -> x y | z`.", number, 1)
        numbered_zero |= not rules and head[1] == "0"
        alternatives: list[list[str]] = [[]]
        for symbol in _SYMBOL.finditer(line, head.end()):
            if symbol[0] == "|":
                alternatives.append([])
            elif symbol[0][0] in "'\"":
                if len(symbol[0]) < 3 or symbol[0][0] != symbol[0][-1]:
                    raise GrammarError("This quote is never closed.", number, symbol.start() + 1)
                alternatives[-1].append(symbol[0][1:-1])
            elif symbol[0] != EMPTY:
                alternatives[-1].append(symbol[0])
        rules += (Rule(head[2], tuple(rhs), number) for rhs in alternatives)
    if not rules:
        raise GrammarError("There is no rule yet. Write one like `A -> x y | z`.", 1, 1)
    if len(rules) > MAX_RULES:
        raise LimitError(f"The grammar has more than {MAX_RULES:,} rules, which is the limit.")

    first, used = rules[0], {symbol for rule in rules for symbol in rule.rhs}
    names = used | {rule.lhs for rule in rules}
    marker = first.rhs[-1] if first.rhs and first.rhs[-1] in _END_MARKERS else None
    alone = first.lhs not in used and all(rule.lhs != first.lhs for rule in rules[1:])
    end = next(name for name in _END_MARKERS if name not in names)
    if not start and alone and (marker or numbered_zero or first.lhs.endswith("'")):
        return Reading(Grammar(tuple(rules), marker or end))
    goal = start = start or first.lhs
    while goal in names:
        goal += "'"
    return Reading(Grammar((Rule(goal, (start,)), *rules), end))
