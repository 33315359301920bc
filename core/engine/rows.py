"""A row of ACTION is kept as a few bit sets: one for the shifts, and one for each reduction.

Conflicts are then found by intersecting sets, without writing out any cell.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from core.engine.automaton import Automaton, State
from core.engine.items import ItemId
from core.grammar import Symbol
from core.grammar.terminal_set import Bits
from core.lr.precedence import Winner

ReduceOnBits: TypeAlias = Callable[[Automaton, State, ItemId], Bits]
"""Given a complete item of a state, such a function returns the terminals on which to reduce."""


class Resolution(NamedTuple):
    """Precedence has decided between shifting `terminal` and reducing by `rule`."""

    terminal: Symbol
    rule: int
    winner: Winner


class TableRow(NamedTuple):
    """This is the row of ACTION for one state."""

    shifts: Bits
    """These are the terminals to shift. If the state accepts, the end marker is among them."""
    accepts: bool
    reductions: tuple[tuple[int, Bits], ...]
    """Each pair is a rule and the terminals on which to reduce by it. The rules are in order."""
    errors: Bits = 0
    """These are the terminals that `%nonassoc` forbids."""
    resolutions: tuple[Resolution, ...] = ()
    default: int | None = None
    """The parser reduces by this rule wherever the cell would otherwise be empty."""

    @property
    def reduces(self) -> Bits:
        """These are the terminals whose cell contains a reduce."""
        terminals = 0
        for _, lookaheads in self.reductions:
            terminals |= lookaheads
        return terminals

    @property
    def conflicts(self) -> Bits:
        """These are the terminals whose cell contains more than one action."""
        filled = self.shifts
        conflicts = 0
        for _, lookaheads in self.reductions:
            conflicts |= filled & lookaheads
            filled |= lookaheads
        return conflicts


def fill_rows(automaton: Automaton, reduce_on: ReduceOnBits) -> tuple[TableRow, ...]:
    """Return a row for each state, by the rules in `core.lr.table`."""
    items = automaton.items
    bit = automaton.grammar.alphabet.bit
    rows = []
    for state in automaton.states:
        shifts = state.closure.shifts
        complete = list(state.closure.complete)
        for item in state.kernel:
            symbol = items.next_symbol[item]
            if symbol is None:
                complete.append(item)
            elif symbol in bit:
                shifts |= bit[symbol]

        accepts = False
        reductions = []
        for item in sorted(complete):
            if items.rule[item] == 0:
                accepts = True
                shifts |= bit[automaton.grammar.end]
            else:
                reductions.append((items.rule[item], reduce_on(automaton, state, item)))
        rows.append(TableRow(shifts, accepts, tuple(reductions)))
    return tuple(rows)


def on_every_terminal(automaton: Automaton, state: State, item: ItemId) -> Bits:
    """This is the rule of `core.lr.lr0`."""
    return (1 << len(automaton.grammar.terminals)) - 1


def on_follow(automaton: Automaton, state: State, item: ItemId) -> Bits:
    """This is the rule of `core.lr.slr1`."""
    items = automaton.items
    return items.sets.follow[items.lhs[item]].bits


def on_lookaheads(automaton: Automaton, state: State, item: ItemId) -> Bits:
    """This is the rule of `core.lr.lr1`."""
    if item in state.kernel:
        return state.lookaheads[state.kernel.index(item)]
    return automaton.closure_lookaheads(state)[automaton.items.lhs[item]]
