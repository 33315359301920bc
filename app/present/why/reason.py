"""The shape of an answer, and phrases that several answers use."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Role, Span, Text, asking, count, formula, say, series
from app.present.why import questions
from app.present.why.paths import StatePath
from app.present.worded import WordedAnalysis
from core.engine.items import ItemId
from core.grammar import Symbol
from core.lr.items import Item

_LONGEST_CHAIN = 30
_LONGEST_STACK = 40


class ContrastSide(NamedTuple):
    """This is the ground on which one method decides."""

    label: Text
    text: Text


@dataclass(frozen=True)
class Contrast:
    """A contrast sets two methods side by side, for one complete item in one cell."""

    heading: Text
    weaker: ContrastSide
    stronger: ContrastSide


@dataclass(frozen=True)
class Reason:
    """The title is the question, and the lines are the paragraphs of its answer."""

    title: Text
    lines: Sequence[Text]
    onward: Sequence[Text] = ()
    """These links lead to other views of the same subject."""
    path: StatePath | None = None
    """The page lights this in the diagram and in the list of item sets."""
    contrasts: Sequence[Contrast] = ()
    listing: Text = ""
    """This list follows the lines. It is there to be looked up, so its rules do not count as cited."""

    @property
    def cited_rules(self) -> list[int]:
        """Return the numbers of the rules that the answer mentions, in order."""
        pending = [self.title, *self.lines]
        for contrast in self.contrasts:
            pending += [contrast.heading, contrast.weaker.text, contrast.stronger.text]
        numbers = set()
        while pending:
            text = pending.pop()
            if isinstance(text, tuple):
                pending += text
            elif isinstance(text, Span):
                pending.append(text.text)
                if text.role is Role.RULE and isinstance(text.subject, int):
                    numbers.add(text.subject)
        return sorted(numbers)


def abridged(chain: Sequence[Text]) -> list[Text]:
    """Return the lines of an answer. The middle of a very long one is left out."""
    if len(chain) <= _LONGEST_CHAIN:
        return list(chain)
    half = _LONGEST_CHAIN // 2
    left_out = len(chain) - 2 * half
    return [*chain[:half], f"… {count(left_out, 'more step')} …", *chain[-half:]]


def stack_symbols(analysis: WordedAnalysis, stack: Sequence[Symbol]) -> Text:
    """Write the symbols on a stack. Of a very deep one, only the top is written."""
    shown = analysis.words.symbols(stack[-_LONGEST_STACK:])
    if len(stack) > _LONGEST_STACK:
        return ("… ", shown)
    return shown


def item_in(analysis: WordedAnalysis, state: int, item: ItemId | Item) -> Text:
    """Write an item as a link to the question why it is in a state."""
    if not isinstance(item, Item):
        item = analysis.automaton.items[item]
    return asking(analysis.words.item(item), questions.item(state, item))


def goto_into(analysis: WordedAnalysis, source: int, target: int) -> Text:
    """Write `GOTO(source, X)`, where X is the symbol that leads into `target`."""
    symbol = analysis.words.symbol(str(analysis.automaton.symbol_into(target)))
    return formula("GOTO(", questions.askable_state(analysis.words, source), ", ", symbol, ")")


def are_nullable(analysis: WordedAnalysis, symbols: Sequence[Symbol]) -> Text:
    """Return a clause such as "A and B are nullable", in which each symbol links to its reason."""
    links = []
    for symbol in dict.fromkeys(symbols):
        links.append(asking(analysis.words.symbol(symbol), questions.nullable(analysis.grammar, symbol)))
    if len(links) == 1:
        return say("{} is nullable", links[0])
    return say("{} are nullable", series(links))


def is_in_set(analysis: WordedAnalysis, kind: str, nonterminal: Symbol, terminal: Symbol) -> Text:
    """Return a clause such as "a is in FIRST(A)", as a link to its reason. `kind` is `first` or `follow`."""
    words = analysis.words
    clause = say("{} is in {}", words.symbol(terminal), words.function(kind.upper(), nonterminal))
    return asking(clause, questions.member(analysis.grammar, kind, nonterminal, terminal))


def is_followed_by(
    analysis: WordedAnalysis, symbol: Symbol, rest: Sequence[Symbol], terminal: Symbol
) -> Text:
    """Return a clause that says why `terminal` can follow `symbol`, when it is in FIRST(`rest`)."""
    words = analysis.words
    place = 0
    while terminal not in analysis.sets.first[rest[place]]:
        place += 1
    follower = rest[place]

    if place == 0:
        clause = say("{} is followed by {}", words.symbol(symbol), words.symbol(follower))
    else:
        clause = say(
            "{} can be followed by {}, because {}",
            words.symbol(symbol),
            words.symbol(follower),
            are_nullable(analysis, rest[:place]),
        )
    if follower == terminal:
        return clause
    return say("{}, and {}", clause, is_in_set(analysis, "first", follower, terminal))
