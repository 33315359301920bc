"""Searches a large grammar or automaton by the name of a symbol."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

from app.present.phrases import Text, count, formula, linked, say, series, to
from app.present.worded import WordedAnalysis
from core.engine.automaton import Automaton
from core.grammar import Symbol

_MOST_NAMES = 5


@dataclass(frozen=True)
class FoundStates:
    """These are the states to list after a search, with a remark that says what was found."""

    states: Sequence[int]
    remark: Text = ""


def symbols_like(text: str, among: Sequence[Symbol]) -> list[Symbol]:
    """Return the symbol with exactly this name, or else all whose names contain the text in either case."""
    text = text.strip()
    if text in among:
        return [text]
    return [name for name in among if text.lower() in name.lower()]


def search_states(analysis: WordedAnalysis, text: str) -> FoundStates:
    """Return the states whose kernel mentions a symbol like `text`. If none does, return all the states."""
    all_states = range(analysis.table.state_count)
    if not text.strip():
        return FoundStates(all_states)
    names = symbols_like(text, analysis.grammar.terminals + analysis.grammar.nonterminals)
    wanted = set(names)
    states = [number for number in all_states if _kernel_mentions(analysis.automaton, number, wanted)]
    if not states:
        remark = say("No kernel mentions a symbol like {}, so all the states are listed.", formula(text))
        return FoundStates(all_states, remark)
    remark = say(
        "Found {} whose kernel has {} on a left side or next to a dot. {}.",
        count(len(states), "state"),
        series([analysis.words.symbol(name) for name in names], "or", _MOST_NAMES),
        linked("List all the states", to(find="", page=None)),
    )
    return FoundStates(states, remark)


def _kernel_mentions(automaton: Automaton, number: int, wanted: Set[Symbol]) -> bool:
    """Return whether a kernel item has a wanted symbol as its left side, or just before or after its dot."""
    if automaton.symbol_into(number) in wanted:
        return True
    items = automaton.items
    for item in automaton.states[number].kernel:
        if items.next_symbol[item] in wanted or items.lhs[item] in wanted:
            return True
    return False
