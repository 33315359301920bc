"""The verdicts on a table's conflicts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.model.method_analysis import TRIAL_STATES, MethodAnalysis
from core import Method, Table
from core.conflicts.cells import Conflict
from core.conflicts.examples import ExampleBuilder
from core.conflicts.verdicts import ConflictClassifier, Finding
from core.limits import MAX_STATES

STAND_IN_METHOD = Method.LALR1
"""For a method beyond LR(1), an ambiguity is searched for in the table of this method."""


@dataclass(frozen=True, eq=False)
class ConflictAnalysis:
    """This decides for each conflict whether the grammar is ambiguous or the method is too weak."""

    of_method: MethodAnalysis

    def findings(self, conflicts: Sequence[Conflict]) -> list[Finding]:
        """Return the verdict on each of these conflicts of the chosen method, with its evidence."""
        if self.of_method.method.description.has_terminal_columns:
            return self.classifier.classify(conflicts)
        return self.classifier.classify_by_grammar(conflicts)

    @cached_property
    def classifier(self) -> ConflictClassifier:
        """The classifier works on the chosen method's table, unless that method is beyond LR(1)."""
        method = self.of_method.method
        if not method.description.has_terminal_columns:
            method = STAND_IN_METHOD
        of_grammar = self.of_method.of_grammar
        table = self.of_method.table_by(method)
        examples = ExampleBuilder(table, of_grammar.construction.sets, of_grammar.shortest)
        return ConflictClassifier(examples, self._table_to_try)

    def _table_to_try(self, method: Method) -> Table | None:
        """Return the table of a method that may not have the conflict, or None if it is too large."""
        max_states = MAX_STATES if method.description.has_terminal_columns else TRIAL_STATES
        return self.of_method.table_within(method, max_states)
