"""What a table's columns are, where they are more than the grammar's terminals."""

from collections.abc import Iterable, Mapping
from typing import Protocol

from core.errors import LimitError
from core.grammar import Grammar, Symbol, TerminalSet
from core.limits import MAX_COLUMNS


class Columns(Protocol):
    """Gives each column a bit, so that a set of them is an integer. For k = 1, the `Grammar` does."""

    @property
    def bit(self) -> Mapping[Symbol, TerminalSet]: ...

    def members(self, terminals: TerminalSet) -> tuple[Symbol, ...]: ...

    def spelled(self, column: Symbol) -> tuple[Symbol, ...]: ...


class Strings:
    """Strings of symbols, each given its bit when first met.

    A string is named by its symbols, with spaces.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.bit: dict[Symbol, TerminalSet] = {}
        self._rank = {symbol: place for place, symbol in enumerate(grammar.terminals + grammar.nonterminals)}
        self._strings: list[tuple[Symbol, ...]] = []
        self._bits: dict[tuple[Symbol, ...], TerminalSet] = {}

    def set_of(self, strings: Iterable[tuple[Symbol, ...]]) -> TerminalSet:
        bits = 0
        for string in strings:
            if string not in self._bits:
                if len(self._strings) == MAX_COLUMNS:
                    raise LimitError(
                        f"There are more than {MAX_COLUMNS:,} lookahead strings, which is the limit. "
                        "Try a smaller k."
                    )
                self._bits[string] = self.bit[" ".join(string)] = 1 << len(self._strings)
                self._strings.append(string)
            bits |= self._bits[string]
        return bits

    def strings(self, bits: TerminalSet) -> list[tuple[Symbol, ...]]:
        found = []
        while bits:
            found.append(self._strings[(bits & -bits).bit_length() - 1])
            bits &= bits - 1
        return found

    def in_order(self, strings: Iterable[tuple[Symbol, ...]]) -> list[tuple[Symbol, ...]]:
        return sorted(strings, key=lambda string: [self._rank[symbol] for symbol in string])

    def members(self, terminals: TerminalSet) -> tuple[Symbol, ...]:
        return tuple(" ".join(string) for string in self.in_order(self.strings(terminals)))

    def spelled(self, column: Symbol) -> tuple[Symbol, ...]:
        return self._strings[self.bit[column].bit_length() - 1]
