"""Lookahead strings, which are the columns of an LR(k) table, and their names.

A string is named by its terminals, joined by spaces. But a terminal may itself contain a space, so `end if x`
could mean two different strings. Such strings are named with quotes instead: `'end if' x` and `end 'if x'`.
"""

from collections.abc import Iterable, Sequence

from core.errors import LimitError
from core.grammar import Grammar
from core.grammar.first_k import String
from core.grammar.terminal_set import Alphabet, Bits
from core.limits import MAX_COLUMNS


class LookaheadStrings(Alphabet):
    """This alphabet holds the names of strings. It grows, because a string is added when first met."""

    def __init__(self, grammar: Grammar, k: int) -> None:
        super().__init__(())
        self.grammar = grammar
        self.string_length = k
        self._rank = {terminal: place for place, terminal in enumerate(grammar.terminals)}
        self._has_spaces = any(" " in terminal for terminal in grammar.terminals)
        self._string_of: dict[str, String] = {}
        self._bit_of: dict[String, Bits] = {}

    def add(self, strings: Iterable[String]) -> Bits:
        """Return the bit set of some strings, after adding the new ones to the alphabet."""
        bits = 0
        for string in strings:
            if string not in self._bit_of:
                self._add_new(string)
            bits |= self._bit_of[string]
        return bits

    def _add_new(self, string: String) -> None:
        if len(self.symbols) == MAX_COLUMNS:
            raise LimitError(
                f"The LR({self.string_length}) table has more than {MAX_COLUMNS:,} lookahead strings, "
                "which is the limit. Try a method with fewer tokens of lookahead."
            )
        name = self.name_of(string)
        bit = 1 << len(self.symbols)
        self.symbols.append(name)
        self.bit[name] = bit
        self._bit_of[string] = bit
        self._string_of[name] = string

    def strings(self, bits: Bits) -> list[String]:
        """Return the strings of a bit set, in the order in which they were first met."""
        return [self._string_of[name] for name in super().members(bits)]

    def members(self, bits: Bits) -> tuple[str, ...]:
        """Return the names of the strings of a bit set, sorted as in a dictionary."""
        return tuple(sorted(super().members(bits), key=lambda name: self.sort_key(self._string_of[name])))

    def sort_key(self, string: String) -> list[int]:
        """Strings are sorted by the grammar's order of their terminals."""
        return [self._rank[terminal] for terminal in string]

    def string_of(self, name: str) -> String:
        """Return the string that has this name. It must be in the alphabet."""
        return self._string_of[name]

    def name_of(self, string: Sequence[str]) -> str:
        """Return a name for a string that no other string of up to k terminals has."""
        name = " ".join(string)
        if not self._has_spaces or self._count_readings(name) <= 1:
            return name
        if not any(" " in terminal for terminal in string):
            return name  # Only one reading has no terminal with a space, so that one keeps the plain name.
        name = " ".join(_quoted_if_unclear(terminal) for terminal in string)
        # Terminals may contain quotes too, so even the quoted name could be the plain name of another string.
        while self._count_readings(name) > 0:
            name = f"({name})"
        return name

    def _count_readings(self, name: str) -> int:
        """Return in how many ways `name` is at most k terminals, joined by spaces."""
        readings = 0
        remainders = [name]
        for _ in range(self.string_length):
            shorter = []
            for remainder in remainders:
                for terminal in self.grammar.terminals:
                    if remainder == terminal:
                        readings += 1
                    elif remainder.startswith(terminal + " "):
                        shorter.append(remainder[len(terminal) + 1 :])
            remainders = shorter
        return readings


def _quoted_if_unclear(terminal: str) -> str:
    if any(character in terminal for character in " '\""):
        return repr(terminal)
    return terminal
