"""The four LR methods side by side: which automaton each uses, and on which terminals it reduces."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from core.grammar import Grammar, TerminalSet
from core.limits import MAX_STATES
from core.lr.automaton import Automaton, State
from core.lr.items import ItemId, number_items
from core.lr.lalr1 import lalr1_automaton
from core.lr.lr0 import lr0_automaton
from core.lr.lr1 import lr1_automaton
from core.lr.numbering import Numbering, renumber
from core.lr.precedence import settle
from core.lr.table import Table, fill_table
from core.sets import Sets, compute_sets


class Method(StrEnum):
    """From the weakest to the strongest."""

    LR0 = "lr0"
    SLR1 = "slr1"
    LALR1 = "lalr1"
    LR1 = "lr1"

    @property
    def label(self) -> str:
        """The name in print: `LALR(1)`."""
        return f"{self.name[:-1]}({self.name[-1]})"


@dataclass(frozen=True, eq=False)
class Construction:
    """What the methods have in common for one grammar, worked out once and when first needed."""

    grammar: Grammar

    @cached_property
    def sets(self) -> Sets:
        return compute_sets(self.grammar)

    @cached_property
    def lr0(self) -> Automaton:
        return lr0_automaton(number_items(self.grammar, self.sets), MAX_STATES)

    def table(
        self, method: Method, numbering: Numbering = Numbering.DISCOVERY, max_states: int = MAX_STATES
    ) -> Table:
        """`max_states` is a budget for LR(1), the one method whose automaton outgrows LR(0)'s."""
        match method:
            case Method.LR0:
                automaton, reduce_on = self.lr0, self._every_terminal
            case Method.SLR1:
                automaton, reduce_on = self.lr0, self._follow_of_left_side
            case Method.LALR1:
                automaton, reduce_on = lalr1_automaton(self.lr0), self._lookaheads_of_item
            case Method.LR1:
                automaton, reduce_on = lr1_automaton(self.lr0, max_states), self._lookaheads_of_item
        return settle(fill_table(renumber(automaton, numbering), reduce_on))

    def _every_terminal(self, state: State, item: ItemId) -> TerminalSet:
        return (1 << len(self.grammar.terminals)) - 1

    def _follow_of_left_side(self, state: State, item: ItemId) -> TerminalSet:
        return self.sets.follow[self.lr0.items.lhs[item]]

    def _lookaheads_of_item(self, state: State, item: ItemId) -> TerminalSet:
        if item in state.kernel:
            return state.lookaheads[state.kernel.index(item)]
        return state.closure.lookaheads(state.kernel, state.lookaheads)[self.lr0.items.lhs[item]]


def build_table(
    grammar: Grammar, method: Method | str = Method.LALR1, numbering: Numbering | str = Numbering.DISCOVERY
) -> Table:
    """The parse table of `grammar`. Its item sets are in `table.automaton`."""
    return Construction(grammar).table(Method(method), Numbering(numbering))
