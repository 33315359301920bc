"""Questions as they stand in an address: a kind, some numbers and perhaps a symbol, joined by colons.

state:4                  Why does state 4 exist?
cell:4:a                 Why does the cell of state 4 under `a` contain what it does?
item:4:2:1               Why is the item of rule 2, with its dot at place 1, in state 4?
lookahead:4:2:1:a        Why does that item have the lookahead `a`?
nullable:2               Why is the left side of rule 2 nullable, or not?
first:2:a, follow:2:a    Why is `a` in its FIRST or FOLLOW set?
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from app.present.phrases import Link, Span, Text, asking, faint, formula, join, to
from app.present.words import MOST_MEMBERS, Words, and_more, braced, first_few
from core import Method
from core.engine.automaton import StateItem
from core.grammar import Grammar, Symbol
from core.lr.items import Item


@dataclass(frozen=True)
class AskedItem:
    """A question names an item in this way. The item may not exist, since the grammar can be edited."""

    state: int
    rule: int
    dot: int


def state(number: int) -> Link:
    return to(why=f"state:{number}")


def cell(number: int, symbol: Symbol) -> Link:
    return to(why=f"cell:{number}:{symbol}")


def cell_under(method: Method, number: int, symbol: Symbol) -> Link:
    """Ask about a cell in the table of any method, and show that table."""
    return to("table", method=method, state=number, why=f"cell:{number}:{symbol}")


def item(number: int, asked: Item) -> Link:
    return to(why=f"item:{number}:{asked.number}:{asked.dot}")


def lookahead(number: int, asked: Item, name: str) -> Link:
    return to(why=f"lookahead:{number}:{asked.number}:{asked.dot}:{name}")


def member(grammar: Grammar, kind: str, nonterminal: Symbol, terminal: Symbol) -> Link:
    """Ask about the set `first` or `follow`. A nonterminal is named by the number of its first rule."""
    return to(why=f"{kind}:{grammar.rules_of[nonterminal][0]}:{terminal}")


def nullable(grammar: Grammar, nonterminal: Symbol) -> Link:
    return to(why=f"nullable:{grammar.rules_of[nonterminal][0]}")


def askable_state(words: Words, number: int) -> Text:
    """Write a state as a link to the question why it exists."""
    return asking(words.state(number), state(number))


def askable_set(
    words: Words, names: Sequence[str], question_for: Callable[[str], Link], most: int | None = MOST_MEMBERS
) -> Span:
    """Write a set of lookaheads in braces, with each member as a link to its own question."""
    shown = first_few(names, most)
    members = [asking(words.lookahead(name), question_for(name)) for name in shown]
    return braced(members, len(names) - len(shown))


def askable_lookaheads(words: Words, number: int, entry: StateItem, most: int | None = MOST_MEMBERS) -> Text:
    """Write the lookaheads of an item for a column of their own, each as a link to its own question."""
    return _askable_list(number, entry, most, words.lookahead, words.between_lookaheads)


def askable_lookaheads_of_item(words: Words, number: int, entry: StateItem, most: int = MOST_MEMBERS) -> Text:
    """Write the same links as they stand after the item."""
    separator = words.notation.between_lookaheads_of_item
    return _askable_list(number, entry, most, words.lookahead_of_item, separator)


def _askable_list(
    number: int, entry: StateItem, most: int | None, write: Callable[[str], Text], separator: str
) -> Text:
    shown = first_few(entry.lookahead, most)
    links = [asking(write(name), lookahead(number, entry.item, name)) for name in shown]
    listed = join(separator, links)
    left_out = len(entry.lookahead) - len(shown)
    if not left_out:
        return formula(listed)
    # The answer about the item lists all of its lookaheads.
    return formula(listed, asking(and_more(left_out), item(number, entry.item)))


def askable_item(words: Words, number: int, entry: StateItem) -> Text:
    """Write an item of a state and its lookaheads, each as a link to its own question."""
    link = asking(words.item(entry.item), item(number, entry.item))
    if not entry.lookahead:
        return link
    return (link, formula(faint(words.before_lookaheads)), askable_lookaheads_of_item(words, number, entry))
