"""The two-stack automaton and its one table, in which nonterminals are columns like any other."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from core.engine.automaton import Automaton, State, StateItem
from core.engine.closure import close
from core.engine.columns import Strings
from core.engine.items import Item, Items
from core.engine.numbering import Numbering, order_of, reordered
from core.engine.table import Row, Table
from core.errors import LimitError
from core.grammar import Symbol
from core.lr.actions import Action, Reduce
from core.two_stack.closure import Closed, Closer, ContextItem
from core.two_stack.contexts import Context, Loop, RegularContexts


@dataclass(frozen=True, eq=False)
class TwoStackAutomaton(Automaton):
    """`states` give the edges, and each node's kernel less its contexts; `nodes` give the rest."""

    nodes: tuple[Closed, ...]
    closer: Closer

    def item_set(self, number: int) -> tuple[StateItem, ...]:
        node = self.nodes[number]
        kernel = frozenset(node.kernel)
        return (
            *self.written(node.kernel, True),
            *self.written(item for item in node.items if item not in kernel),
        )

    def written(self, items: Iterable[ContextItem], kernel: bool = False) -> list[StateItem]:
        """Items that differ only in their contexts are written as one."""
        contexts: dict[Item, list[str]] = {}
        for item in items:
            contexts.setdefault(self.core(item), []).append(self.name_of(item.context))
        return [StateItem(item, tuple(sorted(names)), kernel) for item, names in contexts.items()]

    def core(self, item: ContextItem) -> Item:
        return Item(item.rule, self.grammar.rules[item.rule], item.dot, item.borrowed)

    def name_of(self, context: Context) -> str:
        def loop(part: Loop) -> str:
            assert isinstance(self.closer.contexts, RegularContexts)
            tails = self.closer.contexts.tails[part.nonterminal]
            return "(" + "|".join(" ".join(tail) or "ε" for tail in tails) + ")*"

        return " ".join(loop(part) if isinstance(part, Loop) else part for part in context)

    def symbol_into(self, number: int) -> Symbol | None:
        return self.core(self.nodes[number].kernel[0]).before[-1] if number else None

    def reduces_on(self, number: int, item: ContextItem) -> list[Symbol]:
        """A complete item yields to a shift wherever some other item will bring the decision back."""
        contexts, shifted = self.closer.contexts, self.nodes[number].shifted
        return [
            s for s in contexts.look(item.context) if s not in shifted or s in contexts.firm(item.context)
        ]

    def put_off(self, number: int) -> dict[Symbol, Item]:
        """The symbols that are shifted to put a decision off, each with a reduction that waits for it."""
        waiting: dict[Symbol, Item] = {}
        for item in self.nodes[number].items:
            own = len(self.grammar.right_side(item.rule))
            if item.dot >= own:
                borrowing = self.closer.after(item)
                lookaheads = self.closer.contexts.look((*borrowing, *item.context))
                taken = () if borrowing else self.reduces_on(number, item)
                for symbol in lookaheads:
                    if symbol in self.states[number].transitions and symbol not in taken:
                        waiting.setdefault(symbol, self.core(item))
        return waiting


@dataclass(frozen=True, eq=False)
class TwoStackTable(Table):
    automaton: TwoStackAutomaton
    symbols: Strings
    given_back: tuple[tuple[int, ...], ...]
    """For each reduction of each row, how many borrowed symbols it gives back."""

    @property
    def columns(self) -> Strings:
        return self.symbols

    @cached_property
    def column_names(self) -> tuple[Symbol, ...]:
        return self.grammar.terminals + self.grammar.nonterminals[1:]

    def reduce_at(self, state: int, place: int) -> Action:
        return Reduce(self.rows[state].reductions[place][0], self.given_back[state][place])

    def gotos(self, state: int) -> dict[Symbol, int]:
        return {}


def two_stack_automaton(
    items: Items, closer: Closer, numbering: Numbering, max_nodes: int
) -> TwoStackAutomaton:
    """Nodes are equal only if their kernels are, contexts included. Edges go by their symbols' names."""
    kernels: list[tuple[ContextItem, ...]] = [(ContextItem(0, 0, (), (items.grammar.end,)),)]
    numbers: dict[frozenset[ContextItem], int] = {frozenset(kernels[0]): 0}
    nodes, states, nothing = [], [], close(items, ())
    for kernel in kernels:  # The list grows as nodes are discovered.
        nodes.append(closer.close(kernel))
        moved: dict[Symbol, list[ContextItem]] = {}
        for item in nodes[-1].items:
            for symbol in closer.after(item)[:1]:
                moved.setdefault(symbol, []).append(item._replace(dot=item.dot + 1))
        transitions = {}
        for symbol in sorted(moved):
            transitions[symbol] = numbers.setdefault(frozenset(moved[symbol]), len(kernels))
            kernels += [tuple(moved[symbol])] * (len(numbers) > len(kernels))
        if len(kernels) > max_nodes:
            raise LimitError(
                f"The two-stack automaton has more than {max_nodes:,} nodes, which is the limit. "
                "Its size can grow exponentially: try a part of the grammar."
            )
        cores = (
            items.first_of_rule[i.rule] + min(i.dot, len(items.grammar.right_side(i.rule))) for i in kernel
        )
        states.append(State(tuple(dict.fromkeys(cores)), nothing, transitions))
    found = Automaton(items, tuple(states))
    order = order_of(found, numbering)
    return TwoStackAutomaton(
        items, reordered(found, order).states, tuple(nodes[old] for old in order), closer
    )


def two_stack_table(automaton: TwoStackAutomaton) -> TwoStackTable:
    grammar, columns = automaton.grammar, Strings(automaton.grammar)
    columns.set_of((symbol,) for symbol in grammar.terminals + grammar.nonterminals)
    rows, given_back = [], []
    for number, node in enumerate(automaton.nodes):
        reductions: dict[tuple[int, int], int] = {}
        for item in node.items:
            if not automaton.closer.after(item):
                key = (item.rule, len(item.borrowed))
                reductions[key] = reductions.get(key, 0) | columns.set_of(
                    (s,) for s in automaton.reduces_on(number, item)
                )
        accepts = reductions.pop((0, 0), 0)
        shifts = accepts | columns.set_of((symbol,) for symbol in automaton.states[number].transitions)
        rows.append(
            Row(
                shifts,
                bool(accepts),
                tuple((rule, reductions[rule, back]) for rule, back in sorted(reductions)),
            )
        )
        given_back.append(tuple(back for _, back in sorted(reductions)))
    return TwoStackTable(automaton, tuple(rows), columns, tuple(given_back))
