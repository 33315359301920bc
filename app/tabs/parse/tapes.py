"""The player draws the stack and the input as *tapes*, which are rows of chips.

A tape is a linked list of entries. A step changes only the front of a tape, so the steps share the rest, and
the data grows only with the number of steps. `static/js/tape.js` reads these records.
"""

from collections.abc import Sequence
from typing import NamedTuple

from app.present.phrases import plain, shorten
from app.present.words import Words
from app.tabs.parse.records import JsonObject, json_objects
from core import Stack, Step, Symbol, Token

_LONGEST_LABEL = 40
_LONGEST_CAPTION = 14


class Chip(NamedTuple):
    """A chip says how an entry looks. Entries that look alike share one."""

    label: str = ""
    kind: str = "terminal"
    """The other kinds are `nonterminal`, `unknown` (text that is not a token) and `bottom` (state 0)."""
    caption: str = ""
    """This is written in small type: the name of the state, or the token's text in quotes."""
    state: int | None = None


class TapeEntry(NamedTuple):
    """An entry is one place on a tape. Its fields are indexes into the lists of chips and of entries."""

    chip: int
    next: int | None = None
    """This is the entry below on the stack, or the entry that follows in the input."""


def is_quoted(token: Token) -> bool:
    """A token's text is shown in quotes if it differs from the name of its terminal."""
    return token.terminal is not None and token.text not in ("", token.terminal)


class Tapes:
    """This collects the entries of all steps. Each method returns the index of a tape's first entry."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._entries: list[TapeEntry] = []
        self._chip_numbers: dict[Chip, int] = {}
        self._stack_chips: dict[tuple[Symbol | None, int], Chip] = {}
        self._stack_entries: dict[Stack | None, int] = {}
        self._inserted_entries: dict[tuple[Symbol, int], int] = {}
        self._right_stack_entries: dict[tuple[Stack, int], int] = {}

    @classmethod
    def of_input(cls, words: Words, tokens: Sequence[Token]) -> "Tapes":
        """Begin with the tokens, so that the index of a token's entry is its position in the input."""
        tapes = cls(words)
        for position, token in enumerate(tokens[:-1]):
            tapes._add(tapes._token_chip(token), position + 1)
        tapes._add(tapes._token_chip(tokens[-1]), None)
        return tapes

    def as_json(self) -> JsonObject:
        return {"chips": json_objects(self._chip_numbers), "entries": json_objects(self._entries)}

    def stack_at(self, step: Step) -> int:
        """Return the top of the stack. The steps must be given in order.

        A step pushes at most one symbol, so the stack below the top already has its entry.
        """
        stack = step.stack
        if stack not in self._stack_entries:
            below = self._stack_entries.get(stack.below)
            self._stack_entries[stack] = self._add(self._stack_chip(stack), below)
        return self._stack_entries[stack]

    def input_at(self, step: Step) -> int:
        """Return the front of the input, including the symbols that the parser has put before it."""
        front = step.position
        if step.inserted is not None:
            front = self._with_inserted(step.inserted, front)
        if step.ahead is not None:
            front = self._with_right_stack(step.ahead, front)
        return front

    def _with_inserted(self, terminal: Symbol, rest: int) -> int:
        if (terminal, rest) not in self._inserted_entries:
            self._inserted_entries[terminal, rest] = self._add(Chip(terminal, caption="inserted"), rest)
        return self._inserted_entries[terminal, rest]

    def _with_right_stack(self, right_stack: Stack, rest: int) -> int:
        """Put the symbols of the right stack before `rest`. Only those on top can need new entries."""
        front = rest
        new_symbols = []
        for stack in right_stack.downwards():
            if (stack, rest) in self._right_stack_entries:
                front = self._right_stack_entries[stack, rest]
                break
            if stack.symbol is not None:
                new_symbols.append((stack, stack.symbol))
        for stack, symbol in reversed(new_symbols):
            front = self._add(Chip(symbol, self._kind_of(symbol)), front)
            self._right_stack_entries[stack, rest] = front
        return front

    def _add(self, chip: Chip, next_entry: int | None) -> int:
        chip_number = self._chip_numbers.setdefault(chip, len(self._chip_numbers))
        self._entries.append(TapeEntry(chip_number, next_entry))
        return len(self._entries) - 1

    def _token_chip(self, token: Token) -> Chip:
        label = shorten(token.name, _LONGEST_LABEL)
        if token.terminal is None:
            return Chip(label, "unknown")
        caption = ""
        if is_quoted(token):
            caption = f"“{shorten(token.text, _LONGEST_CAPTION)}”"
        return Chip(label, self._kind_of(token.terminal), caption)

    def _stack_chip(self, stack: Stack) -> Chip:
        key = (stack.symbol, stack.state)
        if key not in self._stack_chips:
            kind = "bottom" if stack.symbol is None else self._kind_of(stack.symbol)
            state_name = plain(self._words.state(stack.state))
            self._stack_chips[key] = Chip(stack.symbol or "", kind, state_name, stack.state)
        return self._stack_chips[key]

    def _kind_of(self, symbol: Symbol) -> str:
        return "nonterminal" if symbol in self._words.grammar.rules_of else "terminal"
