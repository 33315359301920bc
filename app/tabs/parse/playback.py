"""A trace as the player needs it: sent once, and each step only says what is new."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, TypeAlias

from app.present.phrases import Text, plain, shorten
from app.present.sentences.narration import narrate
from app.present.sheet import Sheet
from app.present.sheets.tables import column_key, goto_key, parse_sheet, states_per_page
from app.present.worded import WordedAnalysis
from core import Reduce
from core.grammar import Symbol
from core.lr.stack import Stack
from core.methods.two_stack.borrowing import given_back_by
from core.parsing.scanner import Token
from core.parsing.trace import Move, Step, Trace

_MOST_ROWS = 100
_Entry: TypeAlias = tuple[str, str, str, int | None, int | None]


@dataclass(frozen=True)
class Playback:
    """`script` holds two lists, each of rows in this order:

    entries  label, kind, caption, state, next entry. Both the stack and the input are chains of entries.
    steps    top of the stack, front of the input, action, sentence, column; and for a reduce, the handle's
             length, the GOTO column (none on two stacks), and how many symbols are given back.
    """

    script: dict[str, Any]
    sentences: tuple[Text, ...]
    """Steps that do the same share a sentence."""

    def sentence_at(self, step: int) -> Text:
        return self.sentences[int(self.script["steps"][step][3])]


def token_entries(tokens: Sequence[Token]) -> list[_Entry]:
    return [
        (
            shorten(token.name, 40),
            "unknown" if token.terminal is None else "terminal",
            "" if token.text == token.name else shorten(token.text, 14),
            None,
            position + 1 if position + 1 < len(tokens) else None,
        )
        for position, token in enumerate(tokens)
    ]


def playback(analysis: WordedAnalysis) -> Playback:
    trace, words = analysis.trace, analysis.words
    entries = token_entries(trace.tokens)
    entries = [
        (e[0], "nonterminal", *e[2:]) if e[0] in analysis.grammar.rules_of and e[1] == "terminal" else e
        for e in entries
    ]
    places: dict[object, int] = {}

    def top_of(stack: Stack) -> int:
        """A step pushes at most one entry, so what is below the top already has its place."""
        if stack not in places:
            places[stack] = len(entries)
            kind = "bottom" if stack.symbol is None else words.symbol(stack.symbol).role.value
            entries.append(
                (
                    stack.symbol or "",
                    kind,
                    plain(words.state(stack.state)),
                    stack.state,
                    places.get(stack.below),
                )
            )
        return places[stack]

    def front_of(step: Step) -> int:
        if step.inserted and (step.inserted, step.position) not in places:
            places[step.inserted, step.position] = len(entries)
            entries.append((step.inserted, "terminal", "inserted", None, step.position))
        front = places.get((step.inserted, step.position), step.position)
        fresh = list(
            takewhile(
                lambda e: e.symbol and (e, front) not in places, step.ahead.downwards() if step.ahead else ()
            )
        )
        for entry in reversed(fresh):
            places[entry, front] = len(entries)
            kind = words.symbol(str(entry.symbol)).role.value
            entries.append((str(entry.symbol), kind, "", None, places.get((entry.below, front), front)))
        return places.get((step.ahead, front), front) if step.ahead else front

    sentences: list[Text] = []
    sentence_numbers: dict[object, int] = {}
    steps = []
    for step in trace.steps:
        lookahead = trace.column(step)
        pushed = step.pushed and step.pushed.below and (step.pushed.below.state, step.pushed.state)
        place = step.position if step.action in (Move.REPORT, Move.REPAIR) else None
        number = sentence_numbers.setdefault(
            (step.stack.state, lookahead, step.inserted, step.action, pushed, place, bool(step.ahead)),
            len(sentences),
        )
        if number == len(sentences):
            sentences.append(narrate(analysis, step))
        action = step.action.name if isinstance(step.action, Move) else type(step.action).__name__
        row: tuple[object, ...] = (
            top_of(step.stack),
            front_of(step),
            action.lower(),
            number,
            column_key(analysis, lookahead),
        )
        if isinstance(step.action, Reduce):
            rule = analysis.grammar.rules[step.action.rule]
            row += (
                len(rule.rhs),
                None if analysis.of_input.on_two_stacks else goto_key(rule.lhs),
                given_back_by(step.action),
            )
        steps.append(row)
    return Playback({"entries": entries, "steps": steps, "window": analysis.method.k}, tuple(sentences))


def consulted_symbols(trace: Trace) -> list[Symbol]:
    return [*map(trace.column, trace.steps), *(node.symbol for node in trace.nodes)]


def consulted_sheet(analysis: WordedAnalysis, states: Iterable[int], symbols: Iterable[Symbol]) -> Sheet:
    """The parse table; of a large one, the rows and columns that a parse consults."""
    total = analysis.table.state_count
    if total <= states_per_page(analysis):
        return parse_sheet(analysis, range(total))
    return parse_sheet(analysis, sorted(list(dict.fromkeys(states))[:_MOST_ROWS]), only=set(symbols))
