"""The verdicts on a table's conflicts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.model.method_analysis import TRIAL_STATES, MethodAnalysis
from core import Method, Table
from core.conflicts.cells import Conflict
from core.conflicts.examples import ExampleBuilder
from core.conflicts.verdicts import Finding, Judge
from core.limits import MAX_STATES
from core.methods.registry import CLASSIC


@dataclass(frozen=True, eq=False)
class ConflictAnalysis:
    """Decides for each conflict whether the grammar is ambiguous or the method is too weak."""

    of_method: MethodAnalysis

    def findings(self, conflicts: Sequence[Conflict]) -> list[Finding]:
        if self.of_method.method in CLASSIC:
            return self.judge.findings(conflicts)
        return self.judge.whole_findings(conflicts)

    @cached_property
    def judge(self) -> Judge:
        """For a method beyond LR(1), the judge looks for its examples in the LALR(1) table."""
        method = self.of_method.method
        if method not in CLASSIC:
            method = Method.LALR1
        of_grammar = self.of_method.of_grammar
        table = self.of_method.table_by(method)
        examples = ExampleBuilder(table, of_grammar.construction.sets, of_grammar.shortest)
        return Judge(examples, method, self._table_to_try)

    def _table_to_try(self, method: Method) -> Table | None:
        """Return the table of a method that may have no such conflict, or None if it is too large."""
        max_states = MAX_STATES if method in CLASSIC else TRIAL_STATES
        return self.of_method.table_within(method, max_states)
