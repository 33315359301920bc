"""Sets of terminals, such as FIRST(A), FOLLOW(A) and the lookaheads of an item.

A `TerminalSet` is used like a `frozenset`: `a in s`, `s | t`, `s & t`, `s - t`, `s <= t` and `len(s)`.
Unlike a `frozenset`, it always lists its members in the grammar's order. Inside, it has one bit for
each terminal, so that a union stays quick when a grammar has hundreds of terminals.
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from typing import Any, TypeAlias, TypeVar, overload

Bits: TypeAlias = int
"""A set as the engine's loops hold it: bit n is 1 if the set contains the nth symbol of an alphabet."""

_Other = TypeVar("_Other")


class Alphabet:
    """The symbols that a set may contain, in order. Each symbol has its own bit."""

    string_length = 1
    """In the alphabet of LR(k), each symbol is the name of a string of up to this many terminals."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self.symbols = list(symbols)
        self.bit = {symbol: 1 << place for place, symbol in enumerate(self.symbols)}

    def __contains__(self, symbol: object) -> bool:
        return symbol in self.bit

    def __repr__(self) -> str:
        return f"<Alphabet of {len(self.symbols):,} symbols>"

    def name_of(self, string: Sequence[str]) -> str:
        """Return the symbol that stands for a string of `string_length` terminals."""
        return string[0]

    def string_of(self, name: str) -> tuple[str, ...]:
        """Return the string of terminals that a symbol stands for."""
        return (name,)

    def set_of(self, symbols: Iterable[str] = ()) -> "TerminalSet":
        """Return the set of those `symbols` that are in this alphabet."""
        return TerminalSet(self, self.bits_of(symbols))

    def bits_of(self, symbols: Iterable[str]) -> Bits:
        """Return the bits of those `symbols` that are in this alphabet."""
        bits = 0
        for symbol in symbols:
            bits |= self.bit.get(symbol, 0)
        return bits

    def members(self, bits: Bits) -> tuple[str, ...]:
        """Return the symbols whose bits are set, in order."""
        found = []
        while bits:
            lowest_bit = bits & -bits
            found.append(self.symbols[lowest_bit.bit_length() - 1])
            bits ^= lowest_bit
        return tuple(found)


class TerminalSet(Set[str]):
    """An immutable set of terminals. It prints as on the blackboard: `{+, ), $}`."""

    __slots__ = ("alphabet", "bits")

    def __init__(self, alphabet: Alphabet, bits: Bits = 0) -> None:
        self.alphabet = alphabet
        self.bits = bits

    def __contains__(self, symbol: Any) -> bool:
        return self.bits & self.alphabet.bit.get(symbol, 0) != 0

    def __iter__(self) -> Iterator[str]:
        return iter(self.alphabet.members(self.bits))

    def __len__(self) -> int:
        return self.bits.bit_count()

    def __bool__(self) -> bool:
        return self.bits != 0

    @overload
    def __or__(self, other: "TerminalSet") -> "TerminalSet": ...
    @overload
    def __or__(self, other: Set[_Other]) -> Set[str | _Other]: ...
    def __or__(self, other: Set[Any]) -> Set[Any]:
        if isinstance(other, TerminalSet) and other.alphabet is self.alphabet:
            return TerminalSet(self.alphabet, self.bits | other.bits)
        # The other set may contain anything, such as ε, so the union is an ordinary set.
        return frozenset(self).union(other)

    def __and__(self, other: Set[Any]) -> "TerminalSet":
        return TerminalSet(self.alphabet, self.bits & self._bits_of(other))

    def __sub__(self, other: Set[Any]) -> "TerminalSet":
        return TerminalSet(self.alphabet, self.bits & ~self._bits_of(other))

    def __le__(self, other: Set[Any]) -> bool:
        return self.bits & ~self._bits_of(other) == 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TerminalSet) and other.alphabet is self.alphabet:
            return self.bits == other.bits
        return super().__eq__(other)

    def __hash__(self) -> int:
        # A TerminalSet equals the frozenset with the same members, so it must have the same hash.
        return hash(frozenset(self))

    def __str__(self) -> str:
        return "{" + ", ".join(self) + "}"

    def __repr__(self) -> str:
        return "{" + ", ".join(repr(terminal) for terminal in self) + "}"

    def _bits_of(self, other: Set[Any]) -> Bits:
        if isinstance(other, TerminalSet) and other.alphabet is self.alphabet:
            return other.bits
        return self.alphabet.bits_of(other)

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> frozenset[Any]:
        """The operators that are inherited from `Set` call this to make their results."""
        return frozenset(members)
