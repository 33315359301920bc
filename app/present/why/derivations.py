"""Write the derivation that puts a terminal into a FOLLOW set, as in `S ⇒ L = R ⇒ * R = R`."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from app.present.phrases import Role, Span, Text, formula, join, lines, width
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core.explain.follow_forms import FollowDerivation, follow_derivation
from core.grammar import Symbol

_MOST_STEPS = 7
"""A longer derivation shows only its ends, and the step that brings the two symbols together."""
_WIDEST_LINE = 32
"""The narrowest answer has room for about this many characters."""
_REACH = 48
"""A form is cut off about this many characters before and after the place that matters."""


class FollowExample(NamedTuple):
    """In the last form of the derivation, the nonterminal and the terminal are marked."""

    derivation: Text
    prefix: tuple[Symbol, ...]
    """These symbols stand before the marked nonterminal."""


def follow_example(analysis: WordedAnalysis, nonterminal: Symbol, terminal: Symbol) -> FollowExample | None:
    """Return None if no derivation has `terminal` directly after `nonterminal`."""
    derivation = follow_derivation(analysis.sets, nonterminal, terminal)
    if derivation is None:
        return None
    last = len(derivation.rewrites)
    shown = set(range(last + 1))
    if last > _MOST_STEPS:
        shown = {0, derivation.lead_in, derivation.lead_in + 1, last}

    steps: list[Text] = []
    for number, form in enumerate(derivation.forms()):
        if number not in shown:
            continue
        place = derivation.place if number == last else derivation.rewrites[number].place
        written = _write_form(analysis.words, form, place, is_marked=number == last)
        if number == 0:
            steps.append(written)
        else:
            steps.append((_arrow(derivation, number, is_one_step=number - 1 in shown), " ", written))

    return FollowExample(_in_lines(steps), prefix=form[: derivation.place])


def _in_lines(steps: Sequence[Text]) -> Text:
    """Break a derivation only before an arrow."""
    rows = [steps[0]]
    for step in steps[1:]:
        if width((rows[-1], " ", step)) <= _WIDEST_LINE:
            rows[-1] = (rows[-1], " ", step)
        else:
            rows.append(step)
    return lines(rows)


def _arrow(derivation: FollowDerivation, number: int, is_one_step: bool) -> Text:
    """Write the arrow before a form. That of a single step stands for its rule, which the page can light."""
    rule = derivation.rewrites[number - 1].rule
    if rule is None or not is_one_step:
        return "⇒*"
    return Span(Role.RULE, "⇒", rule)


def _write_form(words: Words, form: Sequence[Symbol], place: int, is_marked: bool) -> Text:
    start = place - _within_reach(reversed(form[:place]))
    end = place + 2 + _within_reach(form[place + 2 :])
    parts: list[Text] = [words.symbol(symbol) for symbol in form[start:end]]
    if is_marked:
        pair = slice(place - start, place - start + 2)
        parts[pair] = [Span(Role.STRONG, join(" ", parts[pair]))]
    if start > 0:
        parts.insert(0, "…")
    if end < len(form):
        parts.append("…")
    return formula(join(" ", parts))


def _within_reach(symbols: Iterable[Symbol]) -> int:
    """Count how many of the symbols begin before the reach is used up."""
    taken = 0
    characters = 0
    for symbol in symbols:
        if characters >= _REACH:
            break
        taken += 1
        characters += width(symbol) + 1
    return taken
