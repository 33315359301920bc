"""This module decides what a bar before the first alternative means.

    term ::=                    items ->
      | term term                 | items item
      | VAR                       | items ; item

On the left, the writer puts a bar before every alternative. On the right, the first alternative is empty:
without it, `items` would derive no string.
"""

import re
from collections.abc import Sequence

from core.notation.notes import Notes, Offer, decide
from core.notation.stages.source import Source
from core.notation.textbook.words import RuleText, WordKind

_ARROW_AT_END_OF_LINE = re.compile(r"[^\w\s*/)] *\n\s*$")
"""This matches an arrow's last character and a line break. `*`, `/` and `)` would end a comment instead."""
_LOOK_BEHIND = 200


def drop_opening_bars(source: Source, rules: Sequence[RuleText], choice: bool | None, notes: Notes) -> None:
    """Drop the opening bars if every rule with bars has one, and no rule needs the empty alternative."""
    opened = [rule for rule in rules if _has_opening_bar(source, rule)]
    if not opened:
        return
    with_bars = [rule for rule in rules if _count_bars(rule) > 0]
    is_habit = len(opened) == len(with_bars) and any(_count_bars(rule) > 1 for rule in opened)
    is_likely = is_habit and not any(map(_needs_empty_alternative, opened))

    line = source.line(opened[0].body[0].at)
    if decide(choice, is_likely):
        for rule in opened:
            del rule.body[0]
        message = "The first `|` is read as the start of the list, with no empty alternative before it."
        offer = Offer("Add an empty first alternative", "bar", False)
    else:
        message = "Nothing comes before the first `|`, so the first alternative is read as the empty string."
        offer = Offer("Ignore the first bar", "bar", True)
    notes.add_once("opening bars", message, line, offer)


def _has_opening_bar(source: Source, rule: RuleText) -> bool:
    """Tell whether the rule starts with a bar on the line below its arrow."""
    if len(rule.body) < 2 or rule.body[0].kind is not WordKind.BAR:
        return False
    before = source.text[rule.lhs.at : rule.body[0].at]
    # A comment before the bar, such as `/* empty */`, stands for an empty alternative.
    if "//" in before or "/*" in before:
        return False
    return _ARROW_AT_END_OF_LINE.search(before[-_LOOK_BEHIND:]) is not None


def _count_bars(rule: RuleText) -> int:
    return len(rule.alternatives()) - 1


def _needs_empty_alternative(rule: RuleText) -> bool:
    """Tell whether every alternative after the opening bar is recursive."""
    for alternative in rule.alternatives()[1:]:
        if all(word.text != rule.lhs.text for word in alternative):
            return False
    return True
