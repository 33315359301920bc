"""An analysis leads from a document to everything that the core computes from it.

The results are held by four parts, and each part is worked out when it is first asked for:

    of_grammar     the grammar as it was read, and its sets
    of_method      the table of the chosen method
    of_input       the run of the parser on the input
    of_conflicts   the verdicts on the table's conflicts
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from app.model.cache import grammar_analysis_of
from app.model.conflict_analysis import ConflictAnalysis
from app.model.document import Document
from app.model.grammar_analysis import GrammarAnalysis
from app.model.input_analysis import InputAnalysis
from app.model.method_analysis import TRIAL_STATES, MethodAnalysis
from app.model.parsers import Parser
from core import Grammar, Method, Recovery, Table, Trace
from core.engine.automaton import Automaton
from core.grammar.sets import Sets
from core.limits import MAX_STATES
from core.methods.registry import BEYOND


@dataclass(frozen=True, eq=False)
class Analysis:
    """An analysis has four parts, and gives short names to the results that are used most."""

    document: Document

    @cached_property
    def of_grammar(self) -> GrammarAnalysis:
        return grammar_analysis_of(self.document)

    @cached_property
    def of_method(self) -> MethodAnalysis:
        return MethodAnalysis(self.of_grammar, self.method, self.document.numbering, self.document.defaults)

    @cached_property
    def of_input(self) -> InputAnalysis:
        return InputAnalysis(self.of_method, self.document)

    @cached_property
    def of_conflicts(self) -> ConflictAnalysis:
        return ConflictAnalysis(self.of_method)

    @property
    def grammar(self) -> Grammar:
        return self.of_grammar.reading.grammar

    @property
    def sets(self) -> Sets:
        return self.of_grammar.construction.sets

    @property
    def method(self) -> Method:
        return self.document.method

    @cached_property
    def table(self) -> Table:
        return self.of_method.table

    @property
    def automaton(self) -> Automaton:
        return self.table.automaton

    @cached_property
    def trace(self) -> Trace:
        return self.of_input.trace

    def with_method(self, method: Method, max_states: int = MAX_STATES) -> Self | None:
        """Analyse the same grammar and input with another method and the plain LR parser.

        Return None if that method has too many states.
        """
        if self.of_method.table_within(method, max_states) is None:
            return None
        changes = {"method": method, "parser": Parser.LR, "recovery": Recovery.NONE, "choose": ""}
        return type(self)(self.document.model_copy(update=changes))

    @cached_property
    def methods_beyond_lr1(self) -> dict[Method, Self | None]:
        """This holds the analysis with each method beyond LR(1), or None if that has too many states."""
        analyses = {}
        for method in BEYOND:
            max_states = MAX_STATES if method is self.method else TRIAL_STATES
            analyses[method] = self.with_method(method, max_states)
        return analyses
