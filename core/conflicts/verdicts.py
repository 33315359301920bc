"""Gives each conflict one of three verdicts, and claims no more than it has shown.

The evidence is gathered in this order:

1. A stronger classic method has no conflict in the matching cells. Then the method is too weak.
2. The search finds a sentence with two trees. Then the grammar is ambiguous.
3. A method beyond LR(1) has no conflicts at all. Then, again, the method is too weak.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import combinations, islice

from core.conflicts.ambiguity import AmbiguitySearch
from core.conflicts.cells import Conflict, conflicts_of
from core.conflicts.examples import Example, ExampleBuilder
from core.conflicts.matching_states import matching_states
from core.conflicts.proofs import Proof
from core.engine.discovery import discover
from core.engine.table import Table
from core.limits import SEARCH_BUDGET
from core.memo import memoized
from core.methods.registry import BEYOND, CLASSIC, Method

_ROUND_DIVISORS = (500, 50, 5)
"""In each round, one search may use the budget divided by this number.

Every conflict gets a short search first, so that a hopeless one cannot use up what the easy ones need.
"""
_MAX_ACTION_PAIRS = 10
"""A cell may contain hundreds of actions, so only this many pairs of them are searched."""
_PROOF_COST = 100
"""Building the trees of a proof is charged to the budget as this many moves."""
_QUICK_CONFLICTS = 5
"""The quick test for ambiguity looks at this many conflicts."""


class Verdict(StrEnum):
    """This says what has been shown about a conflict."""

    AMBIGUOUS = "ambiguous"
    """Some sentence has at least two trees."""
    METHOD = "method"
    """A stronger method does not have this conflict."""
    UNKNOWN = "unknown"
    """Neither of those could be shown."""


@dataclass(frozen=True)
class Finding:
    """This is the verdict on one conflict, with its evidence."""

    conflict: Conflict
    verdict: Verdict
    proof: Proof | None = None
    solved_by: Method | None = None
    """This is the weakest method that was found not to have the conflict."""
    too_large: tuple[Method, ...] = ()
    """If the verdict is unknown, these stronger classic methods could not be tested because of their size."""
    is_ambiguous_elsewhere: bool = False
    """If this is true, the verdict is unknown but another conflict has a proof. So the methods beyond LR(1)
    were not tried."""


class ConflictClassifier:
    """This classifies the conflicts in a table that has one token of lookahead.

    `table_by` returns the table of another method in the same numbering, or None if that is too large.
    """

    def __init__(self, examples: ExampleBuilder, table_by: Callable[[Method], Table | None]) -> None:
        self._examples = examples
        self._table = examples.table
        self._table_by = table_by
        methods = list(Method)
        later_methods = methods[methods.index(Method(self._table.method)) + 1 :]
        self.stronger_methods = tuple(method for method in later_methods if method in CLASSIC)
        """These are the classic methods that are stronger than the table's, with the weakest first."""

    def classify(self, conflicts: Sequence[Conflict], budget: int = SEARCH_BUDGET) -> list[Finding]:
        """Return a finding for each conflict. All the searches for an ambiguity share the budget."""
        findings: dict[Conflict, Finding] = {}
        for conflict in conflicts:
            method = self._classic_method_without(conflict)
            if method is not None:
                findings[conflict] = Finding(conflict, Verdict.METHOD, solved_by=method)

        remaining = [conflict for conflict in conflicts if conflict not in findings]
        proofs = self._search_for_proofs(remaining, budget)
        # No method can parse an ambiguous grammar, so the others are worth trying only without a proof.
        method_beyond = None
        if remaining and not proofs:
            method_beyond = self._deterministic_method_beyond_lr1()
        for conflict in remaining:
            finding = _finding(conflict, proofs.get(conflict), method_beyond)
            if finding.verdict is Verdict.UNKNOWN:
                finding = self._with_what_was_not_tested(finding, is_ambiguous_elsewhere=bool(proofs))
            findings[conflict] = finding
        return [findings[conflict] for conflict in conflicts]

    def classify_by_grammar(self, conflicts: Sequence[Conflict]) -> list[Finding]:
        """Give every conflict of a method beyond LR(1) the verdict on the grammar as a whole.

        The search cannot follow the items of such a method, so a proof comes from this classifier's table.
        """
        if not conflicts:
            return []
        for own in self.classify(conflicts_of(self._table)):
            if own.proof is not None:
                return [Finding(conflict, Verdict.AMBIGUOUS, own.proof) for conflict in conflicts]
        method_beyond = self._deterministic_method_beyond_lr1()
        return [_finding(conflict, None, method_beyond) for conflict in conflicts]

    def is_quickly_proved_ambiguous(self) -> bool:
        """Return whether a short search finds two trees. It costs less than trying other methods in vain."""
        search = AmbiguitySearch(self._examples)
        budget = SEARCH_BUDGET // _ROUND_DIVISORS[0]
        for conflict in conflicts_of(self._table)[:_QUICK_CONFLICTS]:
            if search.prove(conflict, (conflict.actions[0], conflict.actions[1]), budget) is not None:
                return True
        return False

    def examples(self, conflict: Conflict) -> list[Example | None]:
        """Return a sentence that needs each action. Where possible, they agree up to the conflict."""
        return self._examples.examples_for(conflict, self._path_to_lr1_conflict(conflict))

    def states_matching(self, state: int, stronger: Table) -> tuple[int, ...]:
        """Return the states of a stronger method's table that stand for `state`."""
        return self._matching_states(stronger)[state]

    @memoized
    def _matching_states(self, stronger: Table) -> Sequence[tuple[int, ...]]:
        return matching_states(self._table, stronger)

    def _with_what_was_not_tested(self, finding: Finding, is_ambiguous_elsewhere: bool) -> Finding:
        too_large = tuple(method for method in self.stronger_methods if self._table_by(method) is None)
        return replace(finding, too_large=too_large, is_ambiguous_elsewhere=is_ambiguous_elsewhere)

    def _classic_method_without(self, conflict: Conflict) -> Method | None:
        """Return the weakest of the stronger classic methods that does not have this conflict."""
        for method in self.stronger_methods:
            table = self._table_by(method)
            if table is not None and not self._states_that_keep(conflict, table):
                return method
        return None

    def _states_that_keep(self, conflict: Conflict, stronger: Table) -> list[int]:
        """Return the matching states of a stronger table that also have a conflict on this lookahead."""
        states = self.states_matching(conflict.state, stronger)
        return [state for state in states if conflict.lookahead in stronger.conflict_columns(state)]

    def _deterministic_method_beyond_lr1(self) -> Method | None:
        for method in BEYOND:
            table = self._table_by(method)
            if table is not None and table.summary.deterministic:
                return method
        return None

    def _search_for_proofs(self, conflicts: Sequence[Conflict], budget: int) -> dict[Conflict, Proof]:
        """Search in rounds, each with longer searches than the last, until the budget is used up."""
        search = AmbiguitySearch(self._examples)
        proofs: dict[Conflict, Proof] = {}
        for divisor in _ROUND_DIVISORS:
            for conflict in conflicts:
                if conflict in proofs:
                    continue
                for actions in islice(combinations(conflict.actions, 2), _MAX_ACTION_PAIRS):
                    if search.moves_tried + _PROOF_COST * len(proofs) >= budget:
                        return proofs
                    proof = search.prove(conflict, actions, budget // divisor)
                    if proof is not None:
                        proofs[conflict] = proof
                        break
        return proofs

    def _path_to_lr1_conflict(self, conflict: Conflict) -> list[int] | None:
        """Return the states on a shortest stack with which even canonical LR(1) has this conflict.

        Canonical LR(1) has no needless action, so with that stack each action is right for some input.
        """
        canonical = self._table_by(Method.LR1)
        if canonical is None:
            return None
        states = self._states_that_keep(conflict, canonical)
        if not states:
            return None
        discovery = discover(canonical.automaton)
        prefixes = [discovery.viable_prefix(state) for state in states]
        path = [0]
        for symbol in min(prefixes, key=len):
            path.append(self._table.automaton.states[path[-1]].transitions[symbol])
        return path


def _finding(conflict: Conflict, proof: Proof | None, solved_by: Method | None) -> Finding:
    """Return the finding that this evidence supports."""
    if proof is not None:
        return Finding(conflict, Verdict.AMBIGUOUS, proof)
    if solved_by is not None:
        return Finding(conflict, Verdict.METHOD, solved_by=solved_by)
    return Finding(conflict, Verdict.UNKNOWN)
