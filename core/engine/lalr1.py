"""The LALR(1) automaton: the LR(1) states with one core merged, and their lookaheads joined.

Building LR(1) first can take millions of states, so the lookaheads are found on the LR(0) automaton
itself. They are the least sets that obey LR(1)'s two rules. For an item `A → α • X β` of state I:

    GOTO      `A → α X • β` in GOTO(I, X) has all of its lookaheads;
    closure   each `X → • γ` in I has FIRST(β), and all of its lookaheads if β is nullable.

These are DeRemer and Pennello's *reads*, *includes* and *lookback*, stated for items rather than for
edges, so that every item gets its lookaheads and not only the complete ones.
"""

from collections.abc import Iterable, Mapping

from core.engine.automaton import Automaton, State
from core.engine.closure import Closure
from core.engine.items import ItemId
from core.grammar import Symbol, TerminalSet
from core.grammar.digraph import least_solution


def lalr1_automaton(lr0: Automaton) -> Automaton:
    items, grammar = lr0.items, lr0.grammar
    # One unknown set for each kernel item of each state, and one for each nonterminal of a closure.
    initial: list[TerminalSet] = []
    includes: list[list[int]] = []

    def unknowns(count: int) -> range:
        initial.extend([0] * count)
        includes.extend([[] for _ in range(count)])
        return range(len(initial) - count, len(initial))

    of_kernel = [dict(zip(state.kernel, unknowns(len(state.kernel)), strict=True)) for state in lr0.states]
    initial[0] = grammar.bit[grammar.end]

    def pass_on(
        state: State, of_closure: Mapping[Symbol, int], sources: Iterable[tuple[ItemId, int]]
    ) -> None:
        for item, source in sources:
            symbol = items.next_symbol[item]
            if symbol is None:
                continue
            includes[of_kernel[state.transitions[symbol]][item + 1]].append(source)
            if symbol in of_closure:
                initial[of_closure[symbol]] |= items.rest_first[item]
                if items.rest_nullable[item]:
                    includes[of_closure[symbol]].append(source)

    # States whose closures are the same and lead to the same states pour their lookaheads into the
    # same places, so they can share the closure's unknowns. In large grammars most states do.
    shared: dict[tuple[Closure, tuple[int, ...]], dict[Symbol, int]] = {}
    for state, kernel in zip(lr0.states, of_kernel, strict=True):
        closure = state.closure
        key = (closure, tuple(map(state.transitions.__getitem__, closure.moves)))
        of_closure = shared.get(key)
        if of_closure is None:
            sets = unknowns(len(closure.nonterminals))
            of_closure = shared[key] = dict(zip(closure.nonterminals, sets, strict=True))
            pass_on(state, of_closure, [(item, of_closure[items.lhs[item]]) for item in closure.added])
        pass_on(state, of_closure, kernel.items())

    solution = least_solution(initial, includes)
    states = (
        State(state.kernel, state.closure, state.transitions, tuple([solution[x] for x in kernel.values()]))
        for state, kernel in zip(lr0.states, of_kernel, strict=True)
    )
    return Automaton(items, tuple(states))
