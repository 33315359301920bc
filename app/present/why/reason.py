"""The shape of an answer, and phrases that several answers use."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Text, asking, count, formula, say, series
from app.present.why import questions
from app.present.worded import WordedAnalysis
from core.engine.items import ItemId
from core.grammar import Symbol
from core.lr.items import Item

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


def item_in(analysis: WordedAnalysis, state: int, item: ItemId | Item) -> Text:
    written = item if isinstance(item, Item) else analysis.automaton.items[item]
    return asking(analysis.words.item(written), questions.item(state, written))


def vanishing(analysis: WordedAnalysis, symbols: Sequence[Symbol]) -> Text:
    """`A and B are nullable`."""
    names = [
        asking(analysis.words.symbol(s), questions.nullable(analysis.grammar, s))
        for s in dict.fromkeys(symbols)
    ]
    return say("{} {} nullable", series(names), "is" if len(names) == 1 else "are")


def begins(analysis: WordedAnalysis, symbols: Sequence[Symbol], terminal: Symbol) -> Text:
    """Why `terminal` is in FIRST(`symbols`)."""
    words = analysis.words
    place = next(place for place, symbol in enumerate(symbols) if terminal in analysis.sets.first[symbol])
    text = say("{} comes next", words.symbol(terminal))
    if symbols[place] != terminal:
        question = questions.member(analysis.grammar, "first", symbols[place], terminal)
        fact = say("{} is in {}", words.symbol(terminal), words.function("FIRST", symbols[place]))
        text = say("{} comes next, and {}", words.symbol(symbols[place]), asking(fact, question))
    return say("{}, so {}", vanishing(analysis, symbols[:place]), text) if place else text


def goto_into(analysis: WordedAnalysis, source: int, target: int) -> Text:
    symbol = analysis.words.symbol(str(analysis.automaton.symbol_into(target)))
    return formula("GOTO(", questions.askable_state(analysis.words, source), ", ", symbol, ")")
