"""The table of the chosen method, and how its states came about."""

from dataclasses import dataclass
from functools import cached_property

from app.model.grammar_analysis import GrammarAnalysis
from core import LimitError, Method, Numbering, Table
from core.engine.defaults import with_default_reductions
from core.engine.discovery import Discovery, discover
from core.explain.merging import Merging, merging
from core.limits import MAX_STATES
from core.lr.table import TableEntry
from core.memo import memoized

TRIAL_STATES = 600
"""A method beyond LR(1) that the user did not choose is tried up to this many states."""
QUICK_STATES = 3_000
"""A page does not wait for more states than this from a method that is not the chosen one."""


@dataclass(frozen=True, eq=False)
class MethodAnalysis:
    """This applies one method to one grammar. Each result is worked out when it is first asked for."""

    of_grammar: GrammarAnalysis
    method: Method
    numbering: Numbering
    uses_default_reductions: bool

    @cached_property
    def table(self) -> Table:
        """This is the chosen method's table, with default reductions if they are wanted and possible."""
        table = self.table_by(self.method)
        if self.uses_default_reductions and self.method.description.has_terminal_columns:
            return with_default_reductions(table)
        return table

    def table_by(self, method: Method, max_states: int = MAX_STATES) -> Table:
        """Return any method's table in the same numbering, without default reductions."""
        return self.of_grammar.construction.table(method, self.numbering, max_states)

    def table_within(self, method: Method, max_states: int) -> Table | None:
        """Return the same as `table_by`, or None if the table is past a limit."""
        try:
            return self.table_by(method, max_states)
        except LimitError:
            return None

    @cached_property
    def discovery(self) -> Discovery:
        """This is the order in which the construction finds the states."""
        return discover(self.table.automaton, self.numbering is Numbering.TERMINALS_FIRST)

    @cached_property
    def merging(self) -> Merging | None:
        """This says which LR(1) states each LALR(1) state merges. It is None if LR(1) has too many states."""
        canonical = self.table_within(Method.LR1, QUICK_STATES)
        if canonical is None:
            return None
        return merging(canonical.automaton, self.table_by(Method.LALR1).automaton)

    @property
    def has_lookaheads(self) -> bool:
        """This is true if the items of this method carry lookaheads."""
        return self.method.description.has_lookaheads

    @memoized
    def row_entries(self, state: int) -> list[TableEntry]:
        """Return what the items of a state put into its row, before precedence is applied."""
        return self.method.description.row_entries(self.table.automaton, state)

    def clamp_state(self, number: int | None) -> int | None:
        """Return the nearest state that exists, since an address may be older than the last edit."""
        if number is None:
            return None
        return min(number, self.table.state_count - 1)
