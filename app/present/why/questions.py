"""Questions as they stand in an address: a kind, some numbers, and perhaps a symbol, joined by colons."""

from app.present.phrases import Link, Text, asking, faint, formula, join, to
from app.present.words import Words
from core.engine.automaton import StateItem
from core.grammar import Grammar, Symbol
from core.lr.items import Item


def state(number: int) -> Link:
    return to(why=f"state:{number}")


def cell(number: int, symbol: Symbol) -> Link:
    return to(why=f"cell:{number}:{symbol}")


def item(number: int, asked: Item) -> Link:
    return to(why=f"item:{number}:{asked.number}:{asked.dot}")


def lookahead(number: int, asked: Item, terminal: Symbol) -> Link:
    return to(why=f"lookahead:{number}:{asked.number}:{asked.dot}:{terminal}")


def member(grammar: Grammar, kind: str, nonterminal: Symbol, terminal: Symbol) -> Link:
    """`kind` is `first` or `follow`. A nonterminal goes by the number of its first rule."""
    return to(why=f"{kind}:{grammar.rules_of[nonterminal][0]}:{terminal}")


def nullable(grammar: Grammar, nonterminal: Symbol) -> Link:
    return to(why=f"nullable:{grammar.rules_of[nonterminal][0]}")


def askable_state(words: Words, number: int) -> Text:
    return asking(words.state(number), state(number))


def askable_lookaheads(words: Words, number: int, entry: StateItem, most: int | None = 12) -> Text:
    shown = entry.lookahead if most is None or len(entry.lookahead) <= most + 1 else entry.lookahead[:most]
    rest = len(entry.lookahead) - len(shown)
    more = asking(faint(f" and {rest} more"), item(number, entry.item)) if rest else ""
    return formula(
        join(
            words.between_lookaheads,
            (asking(words.symbol(t), lookahead(number, entry.item, t)) for t in shown),
        ),
        more,
    )


def askable_item(words: Words, number: int, entry: StateItem) -> Text:
    text = asking(words.item(entry.item), item(number, entry.item))
    return (
        (text, formula(faint(words.before_lookaheads)), askable_lookaheads(words, number, entry))
        if entry.lookahead
        else text
    )
