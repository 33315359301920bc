"""A trace as the player needs it: sent once, and each step only says what is new."""

from dataclasses import dataclass
from typing import Any

from app.views.lab import Lab
from app.views.narration import narrate
from app.views.phrases import Text, plain, shorten
from app.views.sheet import Sheet
from app.views.tables import action_key, goto_key, parse_sheet, states_per_page
from core import Reduce
from core.parsing.stack import Stack

_MOST_ROWS = 200


@dataclass(frozen=True)
class Playback:
    """`script` holds two lists, each of rows in this order:

    entries  label, kind, caption, state, next entry. Both the stack and the input are chains of entries.
    steps    top of the stack, front of the input, action, sentence, column, handle length, GOTO column.
    """

    script: dict[str, Any]
    sentences: tuple[Text, ...]
    """Steps that do the same share a sentence."""

    def sentence_at(self, step: int) -> Text:
        return self.sentences[int(self.script["steps"][step][3])]


def playback(lab: Lab) -> Playback:
    trace, words = lab.trace, lab.words
    entries: list[tuple[str, str, str, int | None, int | None]] = []
    for position, token in enumerate(trace.tokens):
        following = position + 1 if position + 1 < len(trace.tokens) else None
        caption = "" if token.text == token.name else shorten(token.text, 14)
        kind = "unknown" if token.terminal is None else "terminal"
        entries.append((shorten(token.name, 40), kind, caption, None, following))

    places: dict[Stack | None, int] = {}

    def place_of(stack: Stack) -> int:
        """A step pushes at most one entry, so what is below the top already has its place."""
        if stack not in places:
            places[stack] = len(entries)
            symbol = None if stack.symbol is None else words.symbol(stack.symbol)
            label, kind = ("", "bottom") if symbol is None else (str(symbol.subject), symbol.role.value)
            entries.append(
                (label, kind, plain(words.state(stack.state)), stack.state, places.get(stack.below))
            )
        return places[stack]

    sentences: list[Text] = []
    sentence_numbers: dict[object, int] = {}
    steps = []
    for step in trace.steps:
        lookahead = trace.tokens[step.position].name
        uncovered = step.pushed.below.state if step.pushed and step.pushed.below else None
        number = sentence_numbers.setdefault(
            (step.stack.state, lookahead, step.action, uncovered), len(sentences)
        )
        if number == len(sentences):
            sentences.append(narrate(lab, step))
        action = "error" if step.action is None else type(step.action).__name__.lower()
        row: tuple[object, ...] = (place_of(step.stack), step.position, action, number, action_key(lookahead))
        if isinstance(step.action, Reduce):
            rule = lab.grammar.rules[step.action.rule]
            row += (len(rule.rhs), goto_key(rule.lhs))
        steps.append(row)
    return Playback({"entries": entries, "steps": steps}, tuple(sentences))


def consulted_sheet(lab: Lab) -> Sheet:
    """The parse table; of a large one, the rows and columns that this parse consults."""
    total, trace = len(lab.table.rows), lab.trace
    if total <= states_per_page(lab):
        return parse_sheet(lab, range(total))
    states = list(dict.fromkeys(step.stack.state for step in trace.steps))[:_MOST_ROWS]
    symbols = {token.name for token in trace.tokens} | {node.symbol for node in trace.nodes}
    return parse_sheet(lab, sorted(states), only=symbols)
