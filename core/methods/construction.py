"""Builds the table of any method, and remembers it in case it is asked for again."""

from dataclasses import dataclass, replace

from core.budget import Budget
from core.engine.numbering import Numbering
from core.engine.precedence import apply_precedence
from core.engine.table import Table
from core.errors import LimitError
from core.grammar import Grammar
from core.limits import MAX_STATES
from core.methods.description import SharedParts
from core.methods.registry import Method


@dataclass(frozen=True)
class _BuiltTable:
    table: Table
    states_needed: int
    """With a smaller `max_states` than this, the table would have been refused."""


class Construction(SharedParts):
    """This builds the tables of one grammar. An answer never depends on what was asked before."""

    def __init__(self, grammar: Grammar) -> None:
        super().__init__(grammar)
        self._built: dict[tuple[Method, Numbering], _BuiltTable] = {}
        self._refusals: dict[tuple[Method, int], str] = {}

    def table(
        self, method: Method, numbering: Numbering = Numbering.DISCOVERY, max_states: int = MAX_STATES
    ) -> Table:
        """Return a method's table. `max_states` limits the methods that have more states than LR(0)."""
        built = self._built.get((method, numbering))
        if built is not None and built.states_needed <= max_states:
            return built.table
        if (method, max_states) in self._refusals:
            raise LimitError(self._refusals[method, max_states])

        budget = Budget(method.label, max_states)
        try:
            table = method.description.build(self, numbering, budget)
        except LimitError as error:
            self._refusals[method, max_states] = error.message
            raise
        budget.close()
        table = apply_precedence(replace(table, automaton=replace(table.automaton, method=method)))
        self._built[method, numbering] = _BuiltTable(table, budget.states_needed)
        return table

    @property
    def states_held(self) -> int:
        """This counts the states of all the tables that are remembered."""
        return sum(built.table.state_count for built in self._built.values())


def build_table(
    grammar: Grammar, method: Method | str = Method.LALR1, numbering: Numbering | str = Numbering.DISCOVERY
) -> Table:
    """Return the parse table of `grammar`. Its item sets are in `table.automaton`."""
    return Construction(grammar).table(Method(method), Numbering(numbering))
