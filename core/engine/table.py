"""The ACTION and GOTO table.

A row is kept as sets of terminals, one for the shifts and one for each reduction. Conflicts are then
found by intersecting sets, and a cell is written out only when someone looks at it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, reduce
from operator import or_
from typing import NamedTuple

from core.engine.automaton import Automaton, State
from core.engine.columns import Columns
from core.engine.items import ItemId
from core.grammar import Grammar, Symbol, TerminalSet
from core.lr.actions import Accept, Action, Reduce, Shift


class Winner(StrEnum):
    SHIFT = "shift"
    REDUCE = "reduce"
    NEITHER = "neither"


class Settlement(NamedTuple):
    """Precedence has decided between shifting `terminal` and reducing by `rule`."""

    terminal: Symbol
    rule: int
    winner: Winner


class Row(NamedTuple):
    shifts: TerminalSet
    """The terminals to shift, and the end marker if the state accepts."""
    accepts: bool
    reductions: tuple[tuple[int, TerminalSet], ...]
    """Each rule to reduce by, in the grammar's order, with the terminals on which to do it."""
    errors: TerminalSet = 0
    """The terminals that `%nonassoc` forbids here."""
    settled: tuple[Settlement, ...] = ()
    default: int | None = None
    """The rule to reduce by where the cell would otherwise be empty."""

    @property
    def reduces(self) -> TerminalSet:
        terminals = 0
        for _, lookahead in self.reductions:
            terminals |= lookahead
        return terminals

    @property
    def conflicts(self) -> TerminalSet:
        """The terminals whose cell holds more than one action."""
        taken, contested = self.shifts, 0
        for _, lookahead in self.reductions:
            contested |= taken & lookahead
            taken |= lookahead
        return contested


@dataclass(frozen=True)
class Summary:
    """The size of a table and its conflicts, counted as Bison counts them."""

    states: int
    shift_reduce: int
    """Cells that hold a shift (or accept) and a reduce."""
    reduce_reduce: int
    """A cell with n reduces counts n − 1."""
    resolved: int = 0
    """Cells that precedence has settled."""

    @property
    def deterministic(self) -> bool:
        return not self.shift_reduce and not self.reduce_reduce


@dataclass(frozen=True, eq=False)
class Table:
    """ACTION and GOTO. A cell holds all of its actions: a conflict is a result to show."""

    automaton: Automaton
    rows: tuple[Row, ...]

    @property
    def grammar(self) -> Grammar:
        return self.automaton.grammar

    @property
    def columns(self) -> Columns:
        """Of ACTION. They are the terminals, but for LR(k) and the two-stack methods."""
        return self.automaton.items.columns

    @cached_property
    def column_names(self) -> tuple[Symbol, ...]:
        """Of LR(k)'s strings, only those in use."""
        if self.automaton.items.k == 1:
            return self.grammar.terminals
        return self.columns.members(reduce(or_, (row.shifts | row.reduces for row in self.rows)))

    def action(self, state: int, terminal: Symbol) -> tuple[Action, ...]:
        """ACTION[state, terminal], in yacc's order of preference: shift, then the earliest rule."""
        row, bit = self.rows[state], self.columns.bit.get(terminal, 0)
        if row.default is not None and self.is_default(state, terminal):
            return (Reduce(row.default),)
        reduces = [self.reduce_at(state, place) for place, (_, on) in enumerate(row.reductions) if on & bit]
        return (self._shift(state, terminal), *reduces) if row.shifts & bit else tuple(reduces)

    def reduce_at(self, state: int, place: int) -> Action:
        return Reduce(self.rows[state].reductions[place][0])

    def _shift(self, state: int, column: Symbol) -> Action:
        if self.rows[state].accepts and column == self.grammar.end:
            return Accept()
        return Shift(self.automaton.states[state].transitions[self.columns.spelled(column)[0]])

    def is_default(self, state: int, terminal: Symbol) -> bool:
        row = self.rows[state]
        return row.default is not None and not (row.shifts | row.reduces | row.errors) & self.columns.bit.get(
            terminal, 0
        )

    def actions_open(self, state: int, terminal: Symbol | None) -> tuple[Action, ...]:
        """What a parser may do. `%nonassoc` overrules a cell; a default suits even an unknown token."""
        row = self.rows[state]
        if terminal is None:
            return () if row.default is None else (Reduce(row.default),)
        return (
            ()
            if row.errors and row.errors & self.columns.bit.get(terminal, 0)
            else self.action(state, terminal)
        )

    def losers(self, state: int) -> dict[Symbol, list[Action]]:
        """The actions that precedence has removed from the cells of a row."""
        lost: dict[Symbol, list[Action]] = {}
        for terminal, rule, winner in self.rows[state].settled:
            cell, shift = lost.setdefault(terminal, []), self._shift(state, terminal)
            cell += [shift] * (winner is not Winner.SHIFT and shift not in cell)
            cell += [Reduce(rule)] * (winner is not Winner.REDUCE)
        return lost

    def actions(self, state: int) -> dict[Symbol, tuple[Action, ...]]:
        """The cells of a row of ACTION that are not empty."""
        row = self.rows[state]
        filled = self.columns.members(row.shifts | row.reduces) if row.default is None else self.column_names
        return {terminal: cell for terminal in filled if (cell := self.action(state, terminal))}

    def goto(self, state: int, nonterminal: Symbol) -> int:
        """GOTO[state, nonterminal]. After a reduce, the uncovered state always has this entry."""
        return self.automaton.states[state].transitions[nonterminal]

    def gotos(self, state: int) -> dict[Symbol, int]:
        """The cells of a row of GOTO that are not empty."""
        transitions = self.automaton.states[state].transitions
        return {x: target for x, target in transitions.items() if x in self.grammar.rules_of}

    @cached_property
    def summary(self) -> Summary:
        shift_reduce = reduce_reduce = 0
        for row in self.rows:
            if row.conflicts:
                reduces = row.reduces
                shift_reduce += (row.shifts & reduces).bit_count()
                reduce_reduce += sum(on.bit_count() for _, on in row.reductions) - reduces.bit_count()
        resolved = sum(len({s.terminal for s in row.settled}) for row in self.rows if row.settled)
        return Summary(len(self.rows), shift_reduce, reduce_reduce, resolved)


def fill_table(automaton: Automaton, reduce_on: Callable[[State, ItemId], TerminalSet]) -> Table:
    """Fill a row for each state. The methods differ only in `reduce_on`.

    `A → α • a β`   shift on a
    `A → α •`       reduce on the terminals `reduce_on(state, item)`
    `S' → S •`      accept on the end marker
    """
    items, grammar = automaton.items, automaton.grammar
    rows = []
    for state in automaton.states:
        shifts, complete = state.closure.shifts, list(state.closure.complete)
        for item in state.kernel:
            symbol = items.next_symbol[item]
            if symbol is None:
                complete.append(item)
            else:
                shifts |= grammar.bit.get(symbol, 0)
        if items.k > 1:
            expecting = (
                pair for pair in state.all_lookaheads().items() if items.next_symbol[pair[0]] in grammar.bit
            )
            shifts = reduce(or_, (items.shifted_on(*pair) for pair in expecting), 0)
        complete.sort()
        accepts = bool(complete) and items.rule[complete[0]] == 0
        if accepts:
            shifts |= items.at_end
        reductions = [(items.rule[item], reduce_on(state, item)) for item in complete if items.rule[item]]
        rows.append(Row(shifts, accepts, tuple(reductions)))
    return Table(automaton, tuple(rows))
