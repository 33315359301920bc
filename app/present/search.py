"""Finding one's way in a large automaton, by the name of a symbol."""

from collections.abc import Sequence

from app.present.phrases import Text, count, formula, linked, say, series, to
from app.present.worded import WordedAnalysis
from core.grammar import Symbol


def symbols_like(text: str, among: Sequence[Symbol]) -> list[Symbol]:
    """The symbol of that very name, or else those whose names hold the text."""
    text = text.strip()
    return [text] if text in among else [name for name in among if text.lower() in name.lower()]


def states_with(analysis: WordedAnalysis, text: str) -> tuple[Sequence[int], Text]:
    """The states whose kernel mentions a symbol: before or after a dot, or on the left; and a line
    that says so.
    """
    everything = range(analysis.table.state_count)
    if not text.strip():
        return everything, ""
    items = analysis.automaton.items
    names = symbols_like(text, analysis.grammar.terminals + analysis.grammar.nonterminals)
    wanted = set(names)
    found = [
        number
        for number, state in enumerate(analysis.automaton.states)
        if analysis.automaton.symbol_into(number) in wanted
        or any(items.next_symbol[item] in wanted or items.lhs[item] in wanted for item in state.kernel)
    ]
    if not found:
        return everything, say(
            "No kernel mentions a symbol like {}, so all states are listed.", formula(text)
        )
    shown = series([analysis.words.symbol(name) for name in names], "or", 5)
    told = say("{} whose kernel is about {}. ", count(len(found), "state"), shown)
    return found, (told, linked("List all", to(find="", page=None)))
