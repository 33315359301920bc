"""The LALR(1) automaton, without building LR(1) first.

The LR(1) automaton of a real language can have millions of states. So the lookaheads are found on the
LR(0) automaton itself. They are the smallest sets that obey the two rules of LR(1). For an item
`A → α • X β` of the state I:

    GOTO      `A → α X • β` in GOTO(I, X) has all of its lookaheads.
    closure   Each `X → • γ` in I has FIRST(β), and all of its lookaheads if β is nullable.

These are DeRemer and Pennello's relations *reads*, *includes* and *lookback*. They are stated for items
rather than for transitions, so that every item gets its lookaheads, and not only the complete ones.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias, TypeVar

from core.engine.automaton import Automaton, State
from core.engine.closure import Closure
from core.engine.items import START_ITEM, ItemId
from core.grammar import Symbol
from core.grammar.digraph import least_solution
from core.grammar.terminal_set import Bits

_Variable: TypeAlias = int
"""A variable of the equations stands for one set of lookaheads."""

_Key = TypeVar("_Key")


class _Equations:
    """There is a variable for each kernel item of each state, and for each nonterminal of each closure."""

    def __init__(self, lr0: Automaton) -> None:
        self.items = lr0.items
        self.initial: list[Bits] = []
        self.includes: list[list[_Variable]] = []
        self.of_kernel = [self._new_variables(state.kernel) for state in lr0.states]
        self.initial[self.of_kernel[0][START_ITEM]] = lr0.grammar.alphabet.bit[lr0.grammar.end]
        self._of_closure: dict[tuple[Closure, tuple[int, ...]], dict[Symbol, _Variable]] = {}
        for state, kernel_variables in zip(lr0.states, self.of_kernel, strict=True):
            self._add_rules(state, self._closure_variables(state), kernel_variables.items())

    def _new_variables(self, keys: Sequence[_Key]) -> dict[_Key, _Variable]:
        variables = {}
        for key in keys:
            variables[key] = len(self.initial)
            self.initial.append(0)
            self.includes.append([])
        return variables

    def _closure_variables(self, state: State) -> Mapping[Symbol, _Variable]:
        """Return the variables of a state's closure. If they are new, add the rules for its items.

        If two states have the same closure and it leads to the same states, then its lookaheads go to
        the same places. Such states share their variables. In a large grammar, most states do.
        """
        closure = state.closure
        targets = tuple(map(state.transitions.__getitem__, closure.moves))
        variables = self._of_closure.get((closure, targets))
        if variables is None:
            variables = self._new_variables(closure.nonterminals)
            self._of_closure[closure, targets] = variables
            sources = [(item, variables[self.items.lhs[item]]) for item in closure.added]
            self._add_rules(state, variables, sources)
        return variables

    def _add_rules(
        self,
        state: State,
        of_closure: Mapping[Symbol, _Variable],
        sources: Iterable[tuple[ItemId, _Variable]],
    ) -> None:
        """Add the rule for GOTO and the rule for closure, for each item with its variable."""
        items = self.items
        for item, source in sources:
            symbol = items.next_symbol[item]
            if symbol is None:
                continue
            moved = self.of_kernel[state.transitions[symbol]][item + 1]
            self.includes[moved].append(source)
            if symbol in of_closure:
                self.initial[of_closure[symbol]] |= items.beta_first[item]
                if items.beta_nullable[item]:
                    self.includes[of_closure[symbol]].append(source)


def lalr1_automaton(lr0: Automaton) -> Automaton:
    """Return the LR(0) automaton with the LALR(1) lookaheads on its items."""
    equations = _Equations(lr0)
    solution = least_solution(equations.initial, equations.includes)
    states = []
    for state, variables in zip(lr0.states, equations.of_kernel, strict=True):
        lookaheads = tuple([solution[variable] for variable in variables.values()])
        states.append(State(state.kernel, state.closure, state.transitions, lookaheads))
    return Automaton(lr0.items, tuple(states))
