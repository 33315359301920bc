"""The parse table has a row for each state. The items of the state i fill its row:

    A → α • a β      ACTION[i, a] = shift j, where GOTO(i, a) is the state j
    A → α • B β      GOTO[i, B] = j, where GOTO(i, B) is the state j
    A → α •          ACTION[i, a] = reduce by A → α, for certain terminals a
    S' → S •         ACTION[i, $] = accept

The methods differ in the terminals on which a complete item reduces. A cell that gets more than one action
is a *conflict*. It keeps all of its actions, so that the conflict can be shown.

This is the SLR(1) table of the rules (1) `S → ( S )` and (2) `S → n`:

    state    (     )     n     $      S
      0      s2          s3           1
      1                        acc
      2      s2          s3           4
      3            r2          r2
      4            s5
      5            r1          r1
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from core.grammar import Grammar, Symbol, TerminalSet
from core.grammar.sets import Sets
from core.lr.actions import Accept, Action, Reduce, Shift, preference
from core.lr.collection import CanonicalCollection
from core.lr.items import Item, ItemSet

ReduceOn: TypeAlias = Callable[[Item, TerminalSet, Sets], TerminalSet]
"""Given a complete item and its lookaheads, a method's function returns the terminals on which to reduce."""


@dataclass(frozen=True)
class TableEntry:
    """The `items` put the `action` into each of the `columns`. An entry of GOTO is written as a `Shift`."""

    items: tuple[Item, ...]
    action: Action
    columns: tuple[Symbol, ...]


@dataclass(frozen=True)
class ParseTable:
    """These are the ACTION and GOTO tables. A row of `cells` leaves its empty cells out."""

    grammar: Grammar
    collection: CanonicalCollection
    cells: tuple[Mapping[Symbol, tuple[Action, ...]], ...]

    def action(self, state: int, terminal: Symbol) -> tuple[Action, ...]:
        """Return all the actions in ACTION[state, terminal]."""
        return self.cells[state].get(terminal, ())

    def goto(self, state: int, nonterminal: Symbol) -> int:
        """Return GOTO[state, nonterminal]."""
        return self.collection.transitions[state][nonterminal]

    @property
    def has_conflicts(self) -> bool:
        for row in self.cells:
            for cell in row.values():
                if len(cell) > 1:
                    return True
        return False


def row_entries(
    state: ItemSet, transitions: Mapping[Symbol, int], sets: Sets, reduce_on: ReduceOn
) -> list[TableEntry]:
    """Return what the items of one state put into its row, in the order of the items."""
    grammar = sets.grammar
    items_before: dict[Symbol | None, list[Item]] = {}
    for item in state:
        items_before.setdefault(item.next_symbol(grammar), []).append(item)

    entries = []
    for item, lookaheads in state.items():
        symbol = item.next_symbol(grammar)
        if symbol is not None:
            # All the items with the dot before this symbol make the same entry, so it is listed once.
            if item == items_before[symbol][0]:
                entries.append(TableEntry(tuple(items_before[symbol]), Shift(transitions[symbol]), (symbol,)))
        elif item.number == 0:
            entries.append(TableEntry((item,), Accept(), (grammar.end,)))
        else:
            terminals = reduce_on(item, lookaheads, sets)
            entries.append(TableEntry((item,), Reduce(item.number), tuple(terminals)))
    return entries


def fill_table(collection: CanonicalCollection, sets: Sets, reduce_on: ReduceOn) -> ParseTable:
    """Return the table that has a row for each state of the collection."""
    rows = []
    for state, transitions in zip(collection.states, collection.transitions, strict=True):
        row: dict[Symbol, list[Action]] = {}
        for entry in row_entries(state, transitions, sets, reduce_on):
            for symbol in entry.columns:
                if sets.grammar.is_terminal(symbol):
                    row.setdefault(symbol, []).append(entry.action)
        rows.append({terminal: tuple(sorted(cell, key=preference)) for terminal, cell in row.items()})
    return ParseTable(sets.grammar, collection, tuple(rows))
