"""The shape of an answer, and phrases that several answers use."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.model.analysis import Lab
from app.present.phrases import Text, asking, count, formula, say, series
from app.present.why import questions
from core.engine.items import Item, ItemId
from core.grammar import Symbol

_LONGEST_CHAIN = 30


@dataclass(frozen=True)
class Reason:
    title: Text
    lines: Sequence[Text]
    onward: Sequence[Text] = ()
    """Links to go on with."""


def abridged(chain: Sequence[Text]) -> list[Text]:
    if len(chain) <= _LONGEST_CHAIN:
        return list(chain)
    half = _LONGEST_CHAIN // 2
    return [*chain[:half], f"… {count(len(chain) - 2 * half, 'more step')} …", *chain[-half:]]


def item_in(lab: Lab, state: int, item: ItemId | Item) -> Text:
    written = item if isinstance(item, Item) else lab.automaton.items[item]
    return asking(lab.words.item(written), questions.item(state, written))


def vanishing(lab: Lab, symbols: Sequence[Symbol]) -> Text:
    """`A and B are nullable`."""
    names = [asking(lab.words.symbol(s), questions.nullable(lab.grammar, s)) for s in dict.fromkeys(symbols)]
    return say("{} {} nullable", series(names), "is" if len(names) == 1 else "are")


def begins(lab: Lab, symbols: Sequence[Symbol], terminal: Symbol) -> Text:
    """Why `terminal` is in FIRST(`symbols`)."""
    words, bit = lab.words, lab.grammar.bit[terminal]
    place = next(place for place, symbol in enumerate(symbols) if lab.sets.first[symbol] & bit)
    text = say("{} comes next", words.symbol(terminal))
    if symbols[place] != terminal:
        question = questions.member(lab.grammar, "first", symbols[place], terminal)
        fact = say("{} is in {}", words.symbol(terminal), words.function("FIRST", symbols[place]))
        text = say("{} comes next, and {}", words.symbol(symbols[place]), asking(fact, question))
    return say("{}, so {}", vanishing(lab, symbols[:place]), text) if place else text


def goto_into(lab: Lab, source: int, target: int) -> Text:
    symbol = lab.words.symbol(str(lab.automaton.symbol_into(target)))
    return formula("GOTO(", questions.askable_state(lab.words, source), ", ", symbol, ")")
