"""One of three honest verdicts on each conflict."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import combinations, islice

from core.conflicts.ambiguity import Search
from core.conflicts.cells import Conflict, conflicts_of
from core.conflicts.examples import Example, ExampleBuilder, context_for, example_in
from core.engine.discovery import discover
from core.engine.table import Table
from core.explain.merging import merging
from core.limits import SEARCH_BUDGET
from core.lr.actions import Shift
from core.methods.registry import BEYOND, CLASSIC, Method


class Verdict(StrEnum):
    AMBIGUOUS = "ambiguous"
    METHOD = "method"
    """A stronger method has no such conflict."""
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Finding:
    conflict: Conflict
    verdict: Verdict
    proof: tuple[Example, Example] | None = None
    """Two derivations of one sentence."""
    solved_by: Method | None = None


class Judge:
    """`table_by` gives the table of another method, with the same numbering; or None if that is too large."""

    def __init__(
        self, grower: ExampleBuilder, method: Method, table_by: Callable[[Method], Table | None]
    ) -> None:
        self.grower, self.table, self.method = grower, grower.table, method
        self.table_by = cache(table_by)
        self._merging = cache(lambda split: merging(split.automaton, self.table.automaton))

    def findings(self, conflicts: Sequence[Conflict], budget: int = SEARCH_BUDGET) -> list[Finding]:
        found = {c: Finding(c, Verdict.METHOD, solved_by=m) for c in conflicts if (m := self._solved_by(c))}
        search = Search(self.grower, discover(self.table.automaton))
        # A little for everyone first, so that a hopeless conflict does not starve the easy ones.
        for share in (budget // 500, budget // 50, budget // 5):
            for conflict in conflicts:
                for actions in islice(combinations(conflict.actions, 2), 10):
                    if conflict in found or search.spent >= budget:
                        break
                    if proof := search.prove(conflict, actions, share):
                        found[conflict] = Finding(conflict, Verdict.AMBIGUOUS, proof)
                        search.spent += 100  # For building its trees.
        # No method can parse an ambiguous grammar, so the others are worth trying only without a proof.
        is_open = len(found) < len(conflicts) and not any(finding.proof for finding in found.values())
        further = self._further() if is_open else None
        rest = Verdict.METHOD if further else Verdict.UNKNOWN
        return [found.get(conflict) or Finding(conflict, rest, solved_by=further) for conflict in conflicts]

    def is_plainly_ambiguous(self, conflicts: Sequence[Conflict]) -> bool:
        """Whether a short search finds two trees. It costs less than trying the other methods in vain."""
        search = Search(self.grower, discover(self.table.automaton))
        return any(search.prove(c, (c.actions[0], c.actions[1]), SEARCH_BUDGET // 500) for c in conflicts[:5])

    def whole_findings(self, conflicts: Sequence[Conflict]) -> list[Finding]:
        """For the conflicts of a method beyond LR(1), which are judged by the grammar as a whole."""
        if not conflicts:
            return []
        own = self.findings(conflicts_of(self.table))
        if proof := next((finding.proof for finding in own if finding.proof), None):
            return [Finding(conflict, Verdict.AMBIGUOUS, proof) for conflict in conflicts]
        further = self._further()
        return [
            Finding(c, Verdict.METHOD if further else Verdict.UNKNOWN, solved_by=further) for c in conflicts
        ]

    def _further(self) -> Method | None:
        return next((m for m in BEYOND if (table := self.table_by(m)) and table.summary.deterministic), None)

    def _solved_by(self, conflict: Conflict) -> Method | None:
        for method in CLASSIC[CLASSIC.index(self.method) + 1 :]:
            if (table := self.table_by(method)) and not any(self._still_torn(table, method, conflict)):
                return method
        return None

    def _still_torn(self, table: Table, method: Method, conflict: Conflict) -> Iterator[bool]:
        for state in self.members(conflict.state) if method is Method.LR1 else (conflict.state,):
            yield len(table.action(state, conflict.lookahead)) > 1

    def members(self, state: int) -> tuple[int, ...]:
        """The LR(1) states that `state` stands for."""
        split = self.table_by(Method.LR1)
        return (
            ()
            if split is None
            else (state,)
            if self.method is Method.LR1
            else self._merging(split).members[state]
        )

    def examples(self, conflict: Conflict) -> list[Example | None]:
        """For each action, an input that needs it. Where possible, they agree up to the conflict."""
        grower, actions = self.grower, conflict.actions
        alone = [
            None if isinstance(action, Shift) else context_for(grower, conflict, action, None)
            for action in actions
        ]
        paths = [*self._paths_in_lr1(conflict), *(context.path for context in alone if context)]
        path = paths[0] if paths else None
        contexts = [
            context_for(grower, conflict, action, path) or own
            for action, own in zip(actions, alone, strict=True)
        ]
        return [
            example_in(grower, conflict, action, context) if context else None
            for action, context in zip(actions, contexts, strict=True)
        ]

    def _paths_in_lr1(self, conflict: Conflict) -> list[tuple[int, ...]]:
        """On the way to an LR(1) state that has the conflict too, each action is right for some input."""
        split = self.table_by(Method.LR1)
        torn = [
            m for m in self.members(conflict.state) if split and len(split.action(m, conflict.lookahead)) > 1
        ]
        if split is None or not torn:
            return []
        path = [0]
        for symbol in min(map(discover(split.automaton).viable_prefix, torn), key=len):
            path.append(self.table.automaton.states[path[-1]].transitions[symbol])
        return [tuple(path)]
