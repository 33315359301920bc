"""The methods side by side: which automaton each uses, and on which terminals it reduces."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from core.budget import Budget
from core.engine.automaton import Automaton, State
from core.engine.items import ItemId, number_items
from core.engine.lalr1 import lalr1_automaton
from core.engine.lr0 import lr0_automaton
from core.engine.lr1 import lr1_automaton
from core.engine.lrk import ItemsK
from core.engine.numbering import Numbering, renumber
from core.engine.precedence import settle
from core.engine.table import Table, fill_table
from core.grammar import Grammar, TerminalSet
from core.grammar.first_k import FirstK
from core.grammar.sets import Sets, compute_sets
from core.limits import MAX_NODES, MAX_STATES, STEPS_PER_STATE
from core.two_stack.closure import Closer
from core.two_stack.contexts import Contexts, LongContexts, RegularContexts
from core.two_stack.symbols import Symbols
from core.two_stack.table import two_stack_automaton, two_stack_table


class Method(StrEnum):
    """The `CLASSIC` four, from the weakest to the strongest; then those that go beyond one token."""

    LR0 = "lr0"
    SLR1 = "slr1"
    LALR1 = "lalr1"
    LR1 = "lr1"
    LR2 = "lr2"
    LR3 = "lr3"
    TWO_STACK = "two-stack"
    TWO_STACK_EXTENDED = "two-stack-extended"
    TWO_STACK_REGULAR = "two-stack-regular"
    TWO_STACK_K2 = "two-stack-k2"

    @property
    def is_two_stack(self) -> bool:
        return self.startswith("two-stack")

    @property
    def k(self) -> int:
        """How many tokens the parser looks at."""
        return {"lr2": 2, "lr3": 3}.get(self, 1)

    @property
    def label(self) -> str:
        """The name in print: `LALR(1)`."""
        if self.is_two_stack:
            kind = {"-extended": "extended ", "-regular": "regular ", "-k2": "2-symbol "}
            return kind.get(self.removeprefix("two-stack"), "") + "two-stack"
        return f"{self.name[:-1]}({self.name[-1]})"


CLASSIC = (Method.LR0, Method.SLR1, Method.LALR1, Method.LR1)
BEYOND = tuple(method for method in Method if method not in CLASSIC)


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
        """`max_states` is a budget for the methods whose automata outgrow LR(0)'s."""
        budget = Budget(method.label, STEPS_PER_STATE * max(max_states, 500))
        match method:
            case Method.LR0:
                automaton, reduce_on = self.lr0, self._every_terminal
            case Method.SLR1:
                automaton, reduce_on = self.lr0, self._follow_of_left_side
            case Method.LALR1:
                automaton, reduce_on = lalr1_automaton(self.lr0), self._lookaheads_of_item
            case Method.LR1:
                automaton, reduce_on = lr1_automaton(self.lr0, max_states), self._lookaheads_of_item
            case Method.LR2 | Method.LR3:
                items = ItemsK.of(self.lr0.items, FirstK(self.grammar, self.sets.useful, method.k, budget))
                automaton, reduce_on = (
                    lr1_automaton(lr0_automaton(items, MAX_STATES), max_states),
                    self._lookaheads_of_item,
                )
            case _:
                closer = Closer(
                    self._contexts(method, budget),
                    method in (Method.TWO_STACK_EXTENDED, Method.TWO_STACK_K2),
                    budget,
                )
                items_1 = number_items(self.grammar, self.sets)
                table = two_stack_table(
                    two_stack_automaton(items_1, closer, numbering, min(max_states, MAX_NODES))
                )
                budget.close()
                return settle(table)
        filled = fill_table(renumber(automaton, numbering), reduce_on)
        budget.close()
        return settle(filled)

    def _contexts(self, method: Method, budget: Budget) -> Contexts:
        symbols = Symbols(self.grammar, self.sets)
        if method is Method.TWO_STACK_K2:
            return LongContexts(symbols, FirstK(self.grammar, self.sets.useful, 2, budget))
        return RegularContexts(symbols) if method is Method.TWO_STACK_REGULAR else Contexts(symbols)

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
