"""The LR(k) table has a column for each lookahead string that some state uses."""

from dataclasses import dataclass, replace
from functools import cached_property

from core.budget import Budget
from core.engine.automaton import Automaton
from core.engine.numbering import Numbering, renumber
from core.engine.rows import fill_rows, on_lookaheads
from core.engine.table import Table
from core.grammar import Symbol
from core.grammar.terminal_set import Bits
from core.lr import lr1
from core.lr.actions import Shift
from core.lr.closure import closure
from core.lr.table import TableEntry, row_entries
from core.methods.description import SharedParts
from core.methods.lrk.automaton import LRkAutomaton, lrk_automaton


@dataclass(frozen=True, eq=False, repr=False)
class LRkTable(Table):
    """The columns of ACTION are the names of lookahead strings."""

    automaton: LRkAutomaton

    @cached_property
    def column_names(self) -> tuple[Symbol, ...]:
        used = 0
        for row in self.rows:
            used |= row.shifts | row.reduces
        return self.columns.members(used)


def build_lrk_table(parts: SharedParts, numbering: Numbering, budget: Budget, k: int) -> LRkTable:
    """Fill the rows as for LR(1), and then replace the terminals to shift by strings."""
    automaton = renumber(lrk_automaton(parts.lr0, k, budget), numbering)
    rows = []
    for number, row in enumerate(fill_rows(automaton, on_lookaheads)):
        shifts = _strings_to_shift(automaton, number)
        if row.accepts:
            shifts |= automaton.rules.at_end
        rows.append(row._replace(shifts=shifts))
    return LRkTable(automaton, tuple(rows))


def _strings_to_shift(automaton: LRkAutomaton, number: int) -> Bits:
    shifts = 0
    for item, lookaheads in automaton.lookahead_bits(number).items():
        if automaton.grammar.is_terminal(automaton.items.next_symbol[item]):
            shifts |= automaton.rules.from_dot(item, lookaheads)
    return shifts


def lrk_row_entries(automaton: Automaton, number: int) -> list[TableEntry]:
    """Return the entries of a row by the rules of LR(1), but with each shift under its strings."""
    assert isinstance(automaton, LRkAutomaton)
    kind = automaton.item_kind
    state = closure(automaton.kernel(number), kind)
    entries = []
    for entry in row_entries(state, automaton.states[number].transitions, kind.sets, lr1.reduce_on):
        if isinstance(entry.action, Shift) and automaton.grammar.is_terminal(entry.columns[0]):
            strings = automaton.alphabet.set_of()
            for item in entry.items:
                strings |= kind.from_dot(item, state[item])
            entry = replace(entry, columns=tuple(strings))
        entries.append(entry)
    return entries
