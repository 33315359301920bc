"""Phrases that the parts of a conflict's card share."""

from collections.abc import Sequence
from typing import assert_never

from app.present.phrases import Role, Span, Text, asking, formula, join, series
from app.present.why import questions
from app.present.words import Words
from core import Accept, Action, Reduce, Shift, Symbol
from core.conflicts.cells import Conflict
from core.conflicts.examples import Example
from core.grammar.derivations import sentence_of
from core.lr.items import DOT

_MAX_LOOKAHEADS = 8


def lookaheads_of(words: Words, conflicts: Sequence[Conflict]) -> Text:
    """List the lookaheads of some conflicts. Each links to the reason for the first cell that has it."""
    first_state: dict[Symbol, int] = {}
    for conflict in conflicts:
        first_state.setdefault(conflict.lookahead, conflict.state)
    links = []
    for lookahead, state in first_state.items():
        links.append(asking(words.symbol(lookahead), questions.cell(state, lookahead)))
    return series(links, most=_MAX_LOOKAHEADS)


def conflict_noun(conflicts: Sequence[Conflict]) -> str:
    """Return `conflict` or `conflicts`, to agree with how many there are."""
    return "conflict" if len(conflicts) == 1 else "conflicts"


def action_as_subject(words: Words, action: Action) -> Text:
    """Name an action at the start of a sentence, as in `Reducing by A → b`."""
    match action:
        case Shift():
            return Span(Role.SHIFT, "Shifting")
        case Reduce(rule):
            return (Span(Role.REDUCE, "Reducing"), " by ", words.rule(rule))
        case Accept():
            return Span(Role.ACCEPT, "Accepting")
        case _:
            assert_never(action)


def dotted_sentence(words: Words, example: Example) -> Text:
    """Write the sentence of an example, with a dot where the parser meets the conflict."""
    parts: list[Text] = [words.symbol(token) for token in sentence_of(words.grammar, example.derivation)]
    parts.insert(example.position, Span(Role.DOT, DOT))
    return formula(join(" ", parts))
