"""Writes a grammar in the plain notation, such that it reads back the same."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby

from core.errors import LabError
from core.grammar import EMPTY, Grammar, Rule, Symbol
from core.notation.reader import read_grammar
from core.notation.spelling import NAME

_LONGEST_LINE = 60
_HARMLESS = re.compile(r"[^\W\d]\w*+(?:-\w++)*+'*|\d++|[-+*/()\[\]{},;.:=<>!&^~?@$]{1,3}")


def tidy(grammar: Grammar) -> str:
    """With as few quotes as will do: the reader itself says whether a spelling leaves it in any doubt."""
    is_bare: Callable[[Symbol], object]
    for is_bare in (_HARMLESS.fullmatch, lambda name: name.isalnum(), lambda name: False):
        text = "".join(f"{line}\n" for line in _Printer(grammar, is_bare).lines())
        try:
            reading = read_grammar(text)
        except LabError:
            continue
        doubts = {offer.option for note in reading.notes for offer in note.offers} - {"start", "augment"}
        if reading.grammar == grammar and not doubts:
            break
    return text


class _Printer:
    def __init__(self, grammar: Grammar, is_bare: Callable[[Symbol], object]) -> None:
        self.grammar, self.is_bare = grammar, is_bare

    def symbol(self, name: Symbol) -> str:
        if name in self.grammar.rules_of:
            is_plain = re.fullmatch(NAME, name) and '"' not in name and not re.match(r"\d|.*'[^']", name)
            return name if is_plain or name.startswith("<") else f"<{name}>"
        return name if self.is_bare(name) else _quoted(name)

    def lines(self) -> Iterator[str]:
        grammar = self.grammar
        rule_0, rules = grammar.rules[0], grammar.rules[1:]
        has_marker = grammar.goal != rule_0.rhs
        if (grammar.end != "$" and not has_marker) or (
            has_marker and grammar.end not in ("$", "eof", "EOF", "⊣")
        ):
            yield f"%token {self.symbol(grammar.end)} 0"
        for text, terminal in grammar.spellings:
            if text not in grammar.bit and terminal[1:-1] != text:
                yield f"%token {self.symbol(terminal)} {_quoted(text)}"
        if not grammar.default_precedence:
            yield "%no-default-prec"
        for level in grammar.precedence:
            yield f"%{level.associativity} {' '.join(map(self.symbol, level.terminals))}"

        is_implied = rule_0.line is None and rules[0].lhs == grammar.start
        if (
            not is_implied
            or rules[0].lhs.endswith("'")
            or rules[0].rhs[-1:] in [(m,) for m in ("$", "eof", "EOF", "⊣", grammar.end)]
        ):
            label = "" if has_marker or rule_0.lhs.endswith("'") else "0. "
            yield f"{label}{self.symbol(rule_0.lhs)} → {self.right_side(rule_0)}"
        for lhs, group in groupby(rules, key=lambda rule: rule.lhs):
            head, sides = self.symbol(lhs), [self.right_side(rule) for rule in group]
            is_short = len(head) + sum(len(side) + 3 for side in sides) <= _LONGEST_LINE
            yield f"{head} → " + (" | " if is_short else f"\n{' ' * min(len(head), 3)} | ").join(sides)

    def right_side(self, rule: Rule) -> str:
        side = " ".join(map(self.symbol, rule.rhs)) or ("%empty" if EMPTY in self.grammar.rules_of else EMPTY)
        return side if rule.prec is None else f"{side} %prec {self.symbol(rule.prec)}"


def _quoted(name: str) -> str:
    quote = '"' if "'" in name else "'"
    return quote + re.sub(rf"\\(?=['\"\\ ]|$)|{quote}|^ (?=.* $)", r"\\\g<0>", name) + quote
