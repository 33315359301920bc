"""A document, and what the core makes of it. Each part is worked out when a view first asks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.model.cache import Study, study_of
from app.model.document import Document
from app.present.words import Words
from core import Grammar, LimitError, Method, Numbering, Reading, Recovery, Table, Trace, parse, parse_glr
from core.conflicts.cells import Conflict
from core.conflicts.examples import Grower
from core.conflicts.verdicts import Finding, Judge
from core.engine.automaton import Automaton
from core.engine.defaults import with_default_reductions
from core.engine.discovery import Discovery, discover
from core.explain.merging import Merging, merging
from core.grammar.sentences import Shortest
from core.grammar.sets import Sets
from core.limits import MAX_STATES
from core.methods import BEYOND, CLASSIC, Construction
from core.parsing.glr import GlrRun

TRIAL_STATES = 600
"""For a method beyond LR(1) that is tried unasked."""
QUICK_STATES = 3_000
"""A page does not wait for more states than this from a method that is not the chosen one."""


@dataclass(frozen=True, eq=False)
class Lab:
    document: Document
    state_names: tuple[str, ...] = ()
    """A student's own, in place of our numbers."""

    @cached_property
    def _study(self) -> Study:
        return study_of(self.document)

    @property
    def reading(self) -> Reading:
        return self._study.reading

    @property
    def grammar(self) -> Grammar:
        return self.reading.grammar

    @property
    def method(self) -> Method:
        return self.document.method

    @property
    def construction(self) -> Construction:
        return self._study.construction

    @property
    def sets(self) -> Sets:
        return self._study.construction.sets

    @property
    def shortest(self) -> Shortest:
        return self._study.shortest

    def table_by(self, method: Method, max_states: int = MAX_STATES) -> Table:
        """Without default reductions."""
        return self._study.table(method, self.document.numbering, max_states)

    def under(self, method: Method, max_states: int = MAX_STATES) -> "Lab | None":
        """The same document under another method; None if that has too many states."""
        try:
            self.table_by(method, max_states)
        except LimitError:
            return None
        plain = {"method": method, "parser": "lr", "recovery": Recovery.NONE, "choose": ""}
        return Lab(self.document.model_copy(update=plain))

    @cached_property
    def table(self) -> Table:
        table = self.table_by(self.method)
        return with_default_reductions(table) if self.document.defaults and self.method in CLASSIC else table

    @property
    def automaton(self) -> Automaton:
        return self.table.automaton

    @cached_property
    def discovery(self) -> Discovery:
        return discover(self.automaton, self.document.numbering is Numbering.TERMINALS_FIRST)

    @cached_property
    def merging(self) -> Merging | None:
        """None where LR(1) is too large to wait for."""
        split = self.under(Method.LR1, QUICK_STATES)
        return merging(split.automaton, self.table_by(Method.LALR1).automaton) if split else None

    @property
    def on_two_stacks(self) -> bool:
        return self.method.is_two_stack or self.document.parser == "two-stack"

    @property
    def has_lookaheads(self) -> bool:
        """Whether the items have."""
        return self.method not in (Method.LR0, Method.SLR1)

    @cached_property
    def beyond(self) -> "dict[Method, Lab | None]":
        """The methods that look further, each None if it outgrows a small budget."""
        return {m: self.under(m, MAX_STATES if m is self.method else TRIAL_STATES) for m in BEYOND}

    @cached_property
    def trace(self) -> Trace:
        return parse(
            self.table, self.document.input, self.document.recovery, self.document.chosen, self.on_two_stacks
        )

    @cached_property
    def glr(self) -> GlrRun:
        return parse_glr(self.table, self.document.input)

    @cached_property
    def judge(self) -> Judge:
        def table_by(method: Method) -> Table | None:
            is_at_hand = self.under(method, MAX_STATES if method in CLASSIC else TRIAL_STATES)
            return self.table_by(method) if is_at_hand else None

        base = self.method if self.method in CLASSIC else Method.LALR1
        return Judge(Grower(self.table_by(base), self.sets, self.shortest), base, table_by)

    def findings(self, conflicts: Sequence[Conflict]) -> list[Finding]:
        return (
            self.judge.findings(conflicts) if self.method in CLASSIC else self.judge.whole_findings(conflicts)
        )

    @cached_property
    def words(self) -> Words:
        by_members = self.document.merged and self.method is Method.LALR1 and self.merging
        return Words(
            self.grammar,
            self.document.cells == "full",
            self.state_names or (merged_names(by_members) if by_members else ()),
            self.method,
        )

    def state_at(self, number: int | None) -> int | None:
        """A state number from an address, which may be older than the last edit."""
        return None if number is None else min(number, len(self.table.rows) - 1)


def merged_names(merged: Merging) -> tuple[str, ...]:
    """3 and 6 make 36, as long as that cannot be taken for a number of its own."""
    joint = "" if len(merged.merged_into) <= 10 else "-"
    return tuple(joint.join(map(str, members[:4])) + "…" * (len(members) > 4) for members in merged.members)
