"""The two-stack parser has one table, in which nonterminals are columns like any other."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from core.engine.automaton import Automaton
from core.engine.rows import TableRow
from core.engine.table import Table
from core.grammar import Symbol
from core.grammar.terminal_set import Alphabet, Bits
from core.lr.actions import Accept, Action, Shift
from core.lr.items import Item
from core.lr.table import TableEntry
from core.methods.two_stack.automaton import TwoStackAutomaton
from core.methods.two_stack.borrowing import borrowed_by, reduce_action
from core.methods.two_stack.symbols import SymbolSet


@dataclass(frozen=True, eq=False, repr=False)
class TwoStackTable(Table):
    """ACTION has a column for every symbol, and GOTO is empty."""

    automaton: TwoStackAutomaton
    _: KW_ONLY
    symbols: Alphabet
    given_back: tuple[tuple[int, ...], ...]
    """For each reduction of each row, this is the number of borrowed symbols that it gives back."""

    @property
    def columns(self) -> Alphabet:
        return self.symbols

    @cached_property
    def column_names(self) -> tuple[Symbol, ...]:
        # The left side of rule 0 is never pushed, so its column would be empty.
        return self.grammar.terminals + self.grammar.nonterminals[1:]

    def reduce_at(self, state: int, place: int) -> Action:
        rule, _ = self.rows[state].reductions[place]
        return reduce_action(rule, self.given_back[state][place])

    def gotos(self, state: int) -> dict[Symbol, int]:
        return {}


class _Reduction(NamedTuple):
    rule: int
    given_back: int


_ACCEPT = _Reduction(rule=0, given_back=0)


def two_stack_table(automaton: TwoStackAutomaton) -> TwoStackTable:
    """Every transition is a shift, and every complete item reduces unless it is postponed."""
    columns = Alphabet(automaton.grammar.terminals + automaton.grammar.nonterminals)
    rows = []
    given_back = []
    for number, state in enumerate(automaton.states):
        columns_of = _reductions(automaton, number, columns)
        accepts_on = columns_of.pop(_ACCEPT, 0)
        shifts = columns.bits_of(state.transitions) | accepts_on
        in_order = sorted(columns_of)
        reductions = tuple((reduction.rule, columns_of[reduction]) for reduction in in_order)
        rows.append(TableRow(shifts, accepts_on != 0, reductions))
        given_back.append(tuple(reduction.given_back for reduction in in_order))
    return TwoStackTable(automaton, tuple(rows), symbols=columns, given_back=tuple(given_back))


def _reductions(automaton: TwoStackAutomaton, number: int, columns: Alphabet) -> dict[_Reduction, Bits]:
    """Return the reductions of a state, each with the columns in which it stands."""
    columns_of: dict[_Reduction, Bits] = {}
    for item in automaton.closed_states[number].items:
        if not automaton.context_closure.after(item):
            reduction = _Reduction(item.rule, len(item.borrowed))
            columns_of.setdefault(reduction, 0)
            columns_of[reduction] |= columns.bits_of(automaton.reduces_on(number, item))
    return columns_of


def two_stack_row_entries(automaton: Automaton, number: int) -> list[TableEntry]:
    """Return what the items of a state put into its row: first the shifts, and then the reduces."""
    assert isinstance(automaton, TwoStackAutomaton)
    items_before: dict[Symbol, dict[Item, None]] = {}
    columns_of: dict[Item, SymbolSet] = {}
    for item in automaton.closed_states[number].items:
        after = automaton.context_closure.after(item)
        if after:
            items_before.setdefault(after[0], {})[automaton.plain_item(item)] = None
        else:
            columns = columns_of.setdefault(automaton.plain_item(item), {})
            columns.update(dict.fromkeys(automaton.reduces_on(number, item)))

    entries = []
    for symbol, target in automaton.states[number].transitions.items():
        entries.append(TableEntry(tuple(items_before[symbol]), Shift(target), (symbol,)))
    for complete, columns in columns_of.items():
        if complete.number == 0:
            entries.append(TableEntry((complete,), Accept(), tuple(columns)))
        else:
            action = reduce_action(complete.number, len(borrowed_by(complete)))
            entries.append(TableEntry((complete,), action, tuple(columns)))
    return entries
