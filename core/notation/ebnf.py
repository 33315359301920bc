"""Writes EBNF out as plain rules.

    x?  [ x ]    x_opt   → ε | x
    x*  { x }    x_list  → ε | x_list x
    x+           x_list1 → x | x_list1 x
    ( x | y )    A_group → x | y

Lists recurse on the left, which keeps an LR parser's stack short. Equal parts share a helper, since two
helpers for the same thing would conflict with each other.
"""

from collections import Counter
from collections.abc import Container, Iterable
from typing import TypeAlias

from core.notation.draft import check_rule_count
from core.notation.ebnf_marks import CLOSING, POSTFIX, Place
from core.notation.source import Source
from core.notation.spelling import WORD
from core.notation.words import Kind, Statement, Word

Alternatives: TypeAlias = list[list[Word]]

_SUFFIXES = {"?": "opt", "*": "list", "+": "list1", "": "group"}
_MEANINGS = {"[": "?", "{": "*", "(": ""}
_DEEPEST = 50


class Expander:
    def __init__(self, source: Source, operators: Container[Place], taken: Iterable[str]) -> None:
        self.source, self.operators, self.taken = source, operators, set(taken)
        self.helpers: list[tuple[Word, Alternatives]] = []
        self._names: dict[object, Word] = {}
        self._uses: Counter[str] = Counter()
        self._size = 0

    def expand(self, number: int, statement: Statement) -> Alternatives:
        body = statement.body
        marks = [
            word.text if (number, place) in self.operators else "" for place, word in enumerate(body)
        ] + [""]
        groups: list[tuple[str, Alternatives]] = [("", [[]])]
        for place, word in enumerate(body):
            if marks[place] in POSTFIX:
                continue
            if marks[place] in CLOSING:
                if len(groups) > _DEEPEST:
                    raise self.source.error(
                        f"Brackets nest more than {_DEEPEST} deep here. Name a part.", word.at
                    )
                groups.append((marks[place], [[]]))
                continue
            if word.kind is Kind.BAR:
                groups[-1][1].append([])
                continue
            operator, part = "", [[word]]
            if marks[place]:
                opener, part = groups.pop()
                operator = _MEANINGS[opener]
            elif word.kind is Kind.RANGE:
                part = [[Word(member, Kind.QUOTED, word.at)] for member in word.text]
            if marks[place + 1] in POSTFIX:
                operator = marks[place + 1]

            current = groups[-1][1]
            is_last = (
                place + 1 == len(body)
                or body[place + 1].kind is Kind.BAR
                or marks[place + 1] in CLOSING.values()
            )
            if not operator and len(part) == 1:
                current[-1] += part[0]
            elif not operator and not current[-1] and is_last:
                current[-1:] = part
            else:
                current[-1].append(self._helper(statement.head, operator, part, word.at))
        return groups[0][1]

    def _helper(self, owner: Word, operator: str, part: Alternatives, at: int) -> Word:
        key = (operator, tuple(tuple((w.text, w.kind is Kind.QUOTED) for w in words) for words in part))
        if key in self._names:
            return self._names[key]
        is_one_word = len(part) == 1 and len(part[0]) == 1 and WORD.fullmatch(part[0][0].text)
        name = stem = f"{(part[0][0] if is_one_word else owner).text[:60]}_{_SUFFIXES[operator]}"
        while name in self.taken:
            self._uses[stem] += 1
            name = f"{stem}_{self._uses[stem] + 1}"
        self.taken.add(name)
        helper = self._names[key] = Word(name, Kind.NAME, at)
        filled = [words for words in part if words]
        longer = [[helper, *words] for words in filled]
        rules = {"": part, "?": [[], *filled], "*": [[], *longer], "+": part + longer}[operator]
        self.helpers.append((helper, rules))
        self._size += len(rules)
        check_rule_count(self._size)
        return helper
