"""This module reads and writes the option `picked`, which holds the items that are picked in the sandbox.

The items are separated by commas, and each is `rule.dot` or `rule.dot.lookaheads`. The lookaheads are a
hexadecimal number, whose bit n stands for the grammar's nth terminal. So with the terminals c, d and $,
`1.1.6` is rule 1 with the dot after its first symbol and the lookaheads d and $.

This format is released, and must not change.
"""

import re

from app.model.analysis import Analysis
from core.grammar import Grammar, TerminalSet
from core.lr.items import Item, ItemSet

_MOST_PICKED = 40
_WRITTEN_ITEM = re.compile(r"([0-9]{1,5})\.([0-9]{1,6})(?:\.([0-9a-f]{1,4000}))?")


def read_picked(analysis: Analysis, text: str) -> ItemSet:
    """Return the picked items. The grammar may have been edited since, so items that it lacks are dropped."""
    grammar = analysis.grammar
    picked = {}
    for rule_digits, dot_digits, lookahead_digits in _WRITTEN_ITEM.findall(text)[:_MOST_PICKED]:
        number = int(rule_digits)
        dot = int(dot_digits)
        if number not in analysis.sets.useful or dot > len(grammar.right_side(number)):
            continue
        item = Item(number, grammar.rules[number], dot)
        if analysis.method.description.has_lookaheads:
            picked[item] = _read_lookaheads(grammar, lookahead_digits)
        else:
            picked[item] = grammar.terminal_set()
    return ItemSet(picked)


def _read_lookaheads(grammar: Grammar, digits: str) -> TerminalSet:
    """An LR(1) item needs a lookahead, so it gets the end marker if the digits name no terminal."""
    number = int(digits or "0", 16)
    terminals = [terminal for place, terminal in enumerate(grammar.terminals) if number & (1 << place)]
    if not terminals:
        terminals = [grammar.end]
    return grammar.terminal_set(terminals)


def write_item(grammar: Grammar, item: Item, lookaheads: TerminalSet) -> str:
    """Return one item as it stands in the option."""
    if not lookaheads:
        return f"{item.number}.{item.dot}"
    number = sum(1 << grammar.terminals.index(terminal) for terminal in lookaheads)
    return f"{item.number}.{item.dot}.{number:x}"


def write_items(grammar: Grammar, items: ItemSet) -> dict[Item, str]:
    """Return each item as it stands in the option. Commas join them into the option's value."""
    return {item: write_item(grammar, item, lookaheads) for item, lookaheads in items.items()}
